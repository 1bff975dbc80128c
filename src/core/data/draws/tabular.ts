// Any table as draws: a row for each, and perhaps columns that say which chain and iteration it is.
import { formatCount, listSome, pluralise } from '../../result/format';
import { refuse } from '../../result/problem';
import { quote } from '../notes';
import type { Column, Table } from '../table';
import { type Draws, inNaturalOrder, type ReadChain } from './draws';
import { pickRows } from './lines';
import { findRoles, withBrackets, withTightIndices } from './names';

/** What R, readr, pandas, BEAST and MrBayes call a first column that counts the rows. */
const COUNTER = /^(X|\.\.\.1|index|state|sample|gen|step)$/i;

function isCounter({ name, values, isRowNames }: Column, position: number): boolean {
  if (isRowNames) return true;
  const step = values[1] - values[0];
  const counts = (): boolean => values.every((value, i) => Number.isInteger(value) && value === values[0] + i * step);
  return position === 0 && COUNTER.test(name) && values.length > 2 && step > 0 && counts();
}

const isWhole = ({ element, values }: Column): boolean =>
  element.kind === 'number' && values.every((value) => Number.isInteger(value) || Number.isNaN(value));
const isFlag = ({ element, values }: Column): boolean =>
  element.kind !== 'text' && values.every((value) => value === 0 || value === 1);

function refuseGaps({ name, missing, values }: Column): void {
  if (missing === 0) return;
  const first = formatCount(values.findIndex(Number.isNaN) + 1);
  refuse(`${name} has ${pluralise(missing, 'missing value')}, the first in row ${first} of the data. Fill it in.`);
}

function rowsByChain(rows: number, chain?: Column): [label: string | undefined, rows: number[]][] {
  if (!chain) return [[undefined, Array.from({ length: rows }, (_, row) => row)]];
  const groups = new Map<number, number[]>();
  chain.values.forEach((value, row) => groups.get(value)?.push(row) ?? groups.set(value, [row]));
  if (groups.size > 1 && groups.size > rows / 2)
    refuse(`Most values of ${chain.name} occur once, so it does not name chains. Rename that column.`);
  return [...groups]
    .map(([value, members]): [string, number[]] => [chain.element.levels?.[value - 1] ?? String(value), members])
    .sort(([a], [b]) => inNaturalOrder(a, b));
}

/** Autocorrelation means something only in the order of the iterations, and only if each comes once. */
function inOrderOf(order: Column | undefined, rows: number[], label?: string): number[] {
  if (!order) return rows;
  const { name, values } = order;
  const sorted = rows.toSorted((a, b) => values[a] - values[b]);
  const again = sorted.find((row, i) => i > 0 && values[row] === values[sorted[i - 1]]);
  if (again === undefined) return sorted;
  return refuse(
    `Row ${formatCount(again + 1)} of the data repeats ${name} ${values[again]}` +
      (label === undefined ? '. If it starts another chain, add a column named chain.' : ` of chain ${label}.`) +
      ' If the table has a row for each variable, reshape it so that each variable has a column.',
  );
}

/** Stan's dots are indices only beside its own columns. An export guards a name that looks like a formula with a '. */
function tidyNames(columns: Column[]): string[] {
  const isFromStan = columns.some(({ name }) => name === 'lp__');
  return columns
    .map(({ name }) => withTightIndices(name.replace(/^'(?=[-+=@])/, '')))
    .map((name) => (isFromStan ? withBrackets(name) : name));
}

export function drawsOfTable({ columns, rows, format, notes }: Table): Draws {
  if (rows === undefined) refuse('This is not one table. Give it a column for each variable and a row for each draw.');
  const roles = findRoles(columns.map(({ name }) => name));
  const playing = (position = -1, suits = (column: Column): boolean => !column.fault): Column | undefined =>
    columns[position] && suits(columns[position]) ? columns[position] : undefined;
  const [chain, warmup] = [playing(roles.chain), playing(roles.warmup, isFlag)];
  const [iteration, draw] = [playing(roles.iteration, isWhole), playing(roles.draw, isWhole)];
  const order = iteration ?? draw;
  for (const { fault } of columns) if (fault) refuse(fault);
  for (const column of [chain, order]) if (column) refuseGaps(column);

  const rest = columns.filter(
    (column, i) => ![chain, warmup, iteration, draw].includes(column) && !isCounter(column, i),
  );
  const words = rest.filter(({ element }) => element.kind === 'text').map(({ name }) => quote(name));
  const numeric = rest.filter(({ element }) => element.kind !== 'text');
  const chains = rowsByChain(rows, chain).map(([label, all]): ReadChain => {
    const [kept, early] = [0, 1].map((flag) => all.filter((row) => (warmup?.values[row] ?? 0) === flag));
    const pick = (members: number[]): Float64Array[] => {
      const ordered = inOrderOf(order, members, label);
      return numeric.map(({ values }) => pickRows(values, ordered));
    };
    return { label, draws: pick(kept), ...(early.length > 0 && { warmup: pick(early) }) };
  });
  if (numeric.length === 0) refuse('No column holds draws. A variable needs a column of numbers.');
  const early = chains.reduce((most, { warmup }) => Math.max(most, warmup?.[0].length ?? 0), 0);
  return {
    kind: 'table',
    format,
    names: tidyNames(numeric),
    chains,
    notes: [
      ...notes,
      ...(words.length > 0 ? [`Columns of text were left out: ${listSome(words)}.`] : []),
      ...(early > 0 ? [`The rows that ${warmup?.name} marks were left out of the figures.`] : []),
    ],
    ...(early > 0 && { warmupIterations: early }),
  };
}
