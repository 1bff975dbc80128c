// A data command is a few questions about a file's columns, whose answers become the keys of a simulation.
import type { Setting } from '../../core/config/compose';
import type { ColumnOutline } from '../../core/result/run';

/** The keys of a simulation file, but for `data`. */
export type Recipe = { title: string; method: string } & Record<string, Setting | undefined>;

export interface Choice<T> {
  label: string;
  description?: string;
  detail?: string;
  value: T;
}

export interface TextQuestion {
  prompt: string;
  value: string;
  /** What is wrong with an answer, if anything. */
  objection(text: string): string | undefined | Promise<string | undefined>;
}

/** The user left a question unanswered. */
export class Dismissal extends Error {}

/** Either question may throw a `Dismissal`. */
export interface Interview {
  columns: ColumnOutline[];
  /** Absent where the data is not one table. */
  rows?: number;
  /** The first choice is the default. */
  pick<T>(question: string, choices: Choice<T>[]): Promise<T>;
  write(question: TextQuestion): Promise<string>;
  /** Why a recipe would be refused, if it would. */
  check(recipe: Recipe): Promise<string | undefined>;
}

/** A question with one answer is not asked. */
export const choose = async <T>(interview: Interview, question: string, choices: Choice<T>[]): Promise<T> =>
  choices.length === 1 ? choices[0].value : interview.pick(question, choices);

/** One thing that a command can do, which goes on to ask its own questions. */
export interface Offer {
  label: string;
  description: string;
  /** Whether the file has the columns for it. */
  suits(interview: Interview): boolean;
  plan(interview: Interview): Promise<Recipe>;
}

/** Undefined if no offer suits the file. */
export async function followOffer(
  interview: Interview,
  question: string,
  offers: Offer[],
): Promise<Recipe | undefined> {
  const choices = offers
    .filter((offer) => offer.suits(interview))
    .map(({ label, description, plan }) => ({ label, description, value: plan }));
  return choices.length > 0 ? (await choose(interview, question, choices))(interview) : undefined;
}
