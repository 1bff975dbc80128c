// What a simulation file may hold. Lists of plain numbers are read in bulk, and count towards none of these.
import type { Code } from '../language/tokens';
import { formatCount } from '../result/format';
import { refuse } from '../result/problem';

const LONGEST_TEXT = 5e6;
const MOST_ITEMS = 300_000;
export const DEEPEST = 50;
/** All the references together may repeat this many values. */
export const MOST_REPEATED = 2e6;

export const TOO_DEEP = `Lists and keys nest more than ${DEEPEST} deep here. Look for a bracket that is not closed.`;

/** The parser takes a kilobyte for each item, so they are counted first. */
export function refuseIfTooLong(text: string, locate: Code['locate']): void {
  let [items, characters] = [0, 0];
  for (const { 0: word, index } of text.matchAll(/[,[{\n]|- |[^ ,[{\n]+/g)) {
    characters += word.length;
    if (/^(?:[,[{\n]|- )$/.test(word)) items++;
    if (items <= MOST_ITEMS && characters <= LONGEST_TEXT) continue;
    const limit =
      items > MOST_ITEMS
        ? `${formatCount(MOST_ITEMS)} lines and list items`
        : `${formatCount(LONGEST_TEXT)} characters`;
    refuse(`Here the file passes the limit of ${limit}. Put the data in a file of its own, and name that as data.`, {
      start: locate(index),
      end: locate(index),
    });
  }
}
