/** A place in a file. Lines and columns count from 1; columns count UTF-16 code units. */
export interface Position {
  line: number;
  column: number;
}

/** From `start` up to, but not including, `end`. */
export interface Span {
  start: Position;
  end: Position;
}

/** A reason why a simulation cannot run or go on. The message gives the cause and the fix. */
export interface Problem {
  message: string;
  /** Absent where the fault is not in the file, as with a bad flag. */
  span?: Span;
}

export class Refusal extends Error {
  constructor(readonly problems: Problem[]) {
    super(problems.map((problem) => problem.message).join('\n'));
  }
}

export function refuse(message: string, span?: Span): never {
  throw new Refusal([{ message, span }]);
}

/** Gives a place to whatever `work` refuses without one. */
export async function placedAt<T>(place: Span | undefined, work: () => Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    throw new Refusal(error.problems.map(({ message, span = place }) => ({ message, span })));
  }
}

export const joinSpans = (first: Span, last: Span): Span => ({ start: first.start, end: last.end });
