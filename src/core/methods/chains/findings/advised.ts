import { formatCount, listWords } from '../../../result/format';
import type { Finding } from '../../../result/result';
import type { Adviser, Trouble } from '../chains';
import type { Examined } from '../examine';

const MOST_NAMED = 3;

/** A warning: what was seen and why it matters, and then what the adviser would change. */
export function advised(advise: Adviser, trouble: Trouble, seen: string, worst?: Examined): Finding {
  const { remedy, line = worst?.variable.line, moreDraws } = advise(trouble);
  return {
    code: trouble.code,
    severity: 'warning',
    message: `${seen} ${remedy}`.trim(),
    ...(worst && { output: worst.name }),
    ...(line !== undefined && { line }),
    ...(moreDraws !== undefined && { moreDraws }),
  };
}

/** "a, b, c and 12 more". */
export function listFirst<Item>(items: Item[], describe: (item: Item) => string): string {
  const named = items.length > MOST_NAMED + 1 ? items.slice(0, MOST_NAMED) : items;
  const rest = items.length - named.length;
  return listWords([...named.map(describe), ...(rest > 0 ? [`${formatCount(rest)} more`] : [])]);
}

export const nameChains = (numbers: number[]): string =>
  `chain${numbers.length > 1 ? 's' : ''} ${listFirst(numbers, String)}`;
