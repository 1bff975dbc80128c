import { Refusal, type Problem } from '../core/result/problem';

/** Any error as something to tell the user, without a stack trace. */
export function problemsOf(error: unknown): Problem[] {
  if (error instanceof Refusal) return error.problems;
  const cause = error instanceof Error ? error.message : String(error);
  if (/call stack/i.test(cause))
    return [{ message: 'An expression is too long or too deeply nested. Give its parts names.' }];
  if (/memory|allocation/i.test(cause))
    return [{ message: 'There is not enough memory. Use fewer threads, outputs or elements.' }];
  return [
    { message: `Aleator itself failed: ${cause}. This is not your file's fault; please report it, with the file.` },
  ];
}
