// Tells draws from ordinary data by the first lines of a file.
import { kindOf } from '../cells';
import { isCodaChain, isCodaIndex } from './coda';
import { isNamedLikeChain } from './coda-names';
import { linesOf } from './lines';
import { findRoles } from './names';
import { isComment, readStanHeader } from './stan-header';

const ROWS_JUDGED = 20;

/** The names and the first rows of delimited text or JSON Lines, roughly split. The last line may be cut, and is dropped. */
export function glanceAt(head: string): { names: string[]; rows: string[][] } {
  const all = linesOf(head).filter((line) => !isComment(line));
  const lines = all.slice(0, Math.min(Math.max(all.length - 1, 1), ROWS_JUDGED + 1));
  if (lines[0]?.startsWith('{')) {
    const pairsOf = (line: string) => [...line.matchAll(/"([^"]*)"\s*:\s*"?([^,"}]*)/g)];
    const rows = lines.map((line) => pairsOf(line).map(([, , value]) => value));
    return { names: pairsOf(lines[0]).map(([, name]) => name), rows };
  }
  const bare = lines.map((line) => line.replace(/\[[^[\]]*\]/g, '').replaceAll('"', ''));
  const delimiter = ['\t', ';', ','].find((mark) => bare[0]?.includes(mark)) ?? /\s+/;
  const [names = [], ...rows] = bare.map((line) => line.split(delimiter).map((cell) => cell.trim()));
  return { names, rows };
}

/** Shops, proteins and hotels have chains too. Those of a sampler count from 0 or 1, in blocks or in turn, beside numbers. */
function hasChainColumn(head: string): boolean {
  const { names, rows } = glanceAt(head);
  const { chain, iteration, draw } = findRoles(names);
  if (chain === undefined) return false;
  if ((iteration ?? draw) !== undefined || names[chain].toLowerCase() !== 'chain' || names.includes('lp__'))
    return true;
  const labels = rows.map((cells) => cells[chain] ?? '');
  const period = new Set(labels).size;
  const isRegular =
    labels.every((label, i) => label === labels[i % period]) ||
    labels.every((label, i) => i === 0 || label === labels[i - 1] || (i >= 4 && !labels.slice(0, i).includes(label)));
  const isLabel = /^(\d{1,2}|[ck]\d+|chain\W?_?\w+|[a-z])$/i.test(labels[0] ?? '');
  const areNumbers = rows.every((cells) => cells.every((cell, i) => i === chain || !/word|date/.test(kindOf(cell))));
  return isLabel && isRegular && period <= rows.length / 2 && areNumbers;
}

export type DrawsKind = 'Stan' | 'CODA chain' | 'CODA index' | 'table';

/** Undefined for ordinary data, and for what Stan writes that is not a chain. */
export function recogniseDraws(name: string, head: string): DrawsKind | undefined {
  const stan = readStanHeader(head);
  if (stan) return stan.otherOutput ? undefined : 'Stan';
  if (isNamedLikeChain(name) && isCodaChain(head)) return 'CODA chain';
  if (/index.*\.\w+$|\.ind$/i.test(name) && isCodaIndex(head)) return 'CODA index';
  return hasChainColumn(head) ? 'table' : undefined;
}
