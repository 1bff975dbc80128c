// What hovers and suggestions say, as Markdown.
import { alternativesOf, type Key } from '../config/forms';
import type { Family } from '../distributions/family';
import { describeRank, type Given } from '../language/types';
import { formatCount, formatNumber, listWords, pluralise } from '../result/format';
import { signatureOf, usagesOfBuiltIn, usagesOfFamily } from './callables';
import type { ColumnFacts } from './columns';
import { code, paragraphs, plain, shorten } from './markdown';

const MOST_SHOWN = 8;

export const STATEMENT_DOCS: Record<string, string> = {
  condition: 'Keeps only the draws where the test holds. Under mcmc, the density is zero where it fails.',
  target: 'target += adds to the log density of a model under mcmc.',
};

export function describeKey({ doc, read, byDefault, example }: Key): string {
  const choices = alternativesOf(read.form).flatMap((form) => (form.kind === 'choice' ? form.choices : []));
  const shown =
    typeof byDefault === 'number'
      ? Number.isInteger(byDefault)
        ? formatCount(byDefault)
        : String(byDefault)
      : byDefault;
  return paragraphs(
    plain(doc),
    choices.length > 0 && `Choices: ${listWords(choices.map(code), 'or')}.`,
    shown !== undefined && `Default: ${choices.includes(shown) ? code(shown) : plain(shown)}.`,
    example !== undefined && 'Required.',
  );
}

export const describeBuiltIn = (name: string): string =>
  paragraphs(
    ...new Set(usagesOfBuiltIn(name).map((usage) => `${code(signatureOf(usage))}  \n${plain(usage.doc ?? '')}`)),
  );

export function describeFamily(family: Family): string {
  const usages = usagesOfFamily(family);
  const parameters = new Map(usages.flatMap((usage) => usage.parameters.map(({ name, doc = '' }) => [name, doc])));
  const { r, scipy } = family.equivalents ?? {};
  return paragraphs(
    `${usages.map((usage) => code(signatureOf(usage))).join(' or ')}  \n${plain(family.summary)}`,
    [...parameters].map(([name, doc]) => `- ${code(name)}: ${plain(doc)}`).join('\n'),
    [r && `R: ${code(r)}`, scipy && `SciPy: ${code(scipy)}`].filter(Boolean).join(' · '),
  );
}

/** As plain text. */
export function describeValue({ rank, element, rows, columns, values }: Given): string {
  const spell = (value: number): string => (element.kind === 'logical' ? String(value === 1) : formatNumber(value, 7));
  if (rank === 0) return spell(values[0]);
  if (rank === 2) return `a ${rows} × ${columns} matrix`;
  const shown = Array.from(values.subarray(0, MOST_SHOWN), spell).join(', ');
  return rows > MOST_SHOWN ? `[${shown}, …], ${formatCount(rows)} in all` : `[${shown}]`;
}

/** As plain text. */
export function describeColumn({ kind, rank, rows, missing }: ColumnFacts): string {
  const elements = { number: 'numbers', logical: 'true or false', text: 'text' }[kind];
  const shape = rank === 1 ? `${elements}, ${pluralise(rows, 'row')}` : describeRank(rank);
  return missing > 0 ? `${shape}, ${formatCount(missing)} missing` : shape;
}

export function describeLabels({ labels }: ColumnFacts): string | undefined {
  if (!labels?.count) return undefined;
  const shown = labels.first.slice(0, MOST_SHOWN).map((label) => code(shorten(`"${label}"`, 40)));
  const rest = labels.count - shown.length;
  return `Values: ${listWords(rest > 0 ? [...shown, `${formatCount(rest)} more`] : shown)}.`;
}
