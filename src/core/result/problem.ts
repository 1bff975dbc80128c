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
  /** What was probably meant by the name, key, label or sign at the start of `span`. */
  meant?: string;
}

export class Refusal extends Error {
  constructor(readonly problems: Problem[]) {
    super(problems.map((problem) => problem.message).join('\n'));
  }
}

export function refuse(message: string, span?: Span, meant?: string): never {
  throw new Refusal([{ message, span, ...(meant !== undefined && { meant }) }]);
}

/** What `step` refuses with, if anything. */
export function problemsIn(step: () => unknown): Problem[] {
  try {
    step();
    return [];
  } catch (error) {
    if (error instanceof Refusal) return error.problems;
    throw error;
  }
}

/** Nothing if `work` refuses. */
export function unlessRefused<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof Refusal) return undefined;
    throw error;
  }
}

/** Gives a place to whatever `work` refuses without one. */
export async function placedAt<T>(place: Span | undefined, work: () => Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    throw new Refusal(error.problems.map((problem) => ({ ...problem, span: problem.span ?? place })));
  }
}

export const comparePositions = (a: Position, b: Position): number => a.line - b.line || a.column - b.column;

export const joinSpans = (first: Span, last: Span): Span => ({ start: first.start, end: last.end });
