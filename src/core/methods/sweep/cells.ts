// From a file with `sweep` to the runs that it stands for.
import type { CommonSettings } from '../../config/common';
import type { Entry } from '../../config/document';
import { loadInputs, type Inputs } from '../../config/inputs';
import { cellsOf, refuseUnswept } from '../../config/sweep';
import type { TableLoader } from '../../data/table';
import type { Given } from '../../language/types';
import { formatNumber } from '../../result/format';
import { refuse, type Span } from '../../result/problem';
import type { Constant, SweptRun } from '../../result/result';
import { describeConstants } from '../../result/sweep';
import type { Job } from '../method';
import { blameCell } from './blame';
import { SweepJob } from './job';

export interface CellInputs {
  constants: SweptRun['constants'];
  inputs: Inputs;
}

/** A check, which runs as the user types, compiles no more of the runs than this. */
const MOST_CHECKED = 12;

function constantOf({ rank, rows, columns, values }: Given): Constant {
  const all = Array.from(values, (value) => (Number.isFinite(value) ? value : formatNumber(value)));
  if (rank < 2) return rank === 0 ? all[0] : all;
  return Array.from({ length: rows }, (_, row) => all.slice(row * columns, (row + 1) * columns));
}

export async function loadCells(
  settings: CommonSettings,
  file: Entry[],
  overrides: [name: string, value: string][],
  loadTable: TableLoader,
): Promise<CellInputs[]> {
  const { sweep = [] } = settings;
  refuseUnswept(sweep, file);
  const others = overrides.filter(([name]) => !sweep.some(({ key }) => key === name));
  const cells = new Map<string, CellInputs>();
  for (const entries of cellsOf(sweep, settings.constants, overrides)) {
    const inputs = await loadInputs({ ...settings, constants: entries }, others, loadTable);
    const constants = Object.fromEntries(
      sweep.flatMap(({ key }) => [inputs.givens.get(key) ?? []].flat().map((given) => [key, constantOf(given)])),
    );
    const name = describeConstants(constants);
    if (cells.has(name)) refuse(`The sweep has ${name} twice. List each value once.`, sweep[0].keySpan);
    cells.set(name, { constants, inputs });
  }
  return [...cells.values()];
}

export async function prepareSweep(
  cells: CellInputs[],
  prepare: (inputs: Inputs) => Promise<() => Job>,
  span?: Span,
): Promise<() => Job> {
  const prepareCell = ({ constants, inputs }: CellInputs): Promise<() => Job> =>
    prepare(inputs).catch((error) => blameCell(constants, error));
  // A fault of the first is most likely the file's, whatever the values.
  const checked = [await prepare(cells[0].inputs)];
  for (const cell of cells.slice(1, MOST_CHECKED)) checked.push(await prepareCell(cell));
  return () =>
    new SweepJob(
      cells.map((cell, i) => ({
        constants: cell.constants,
        findings: cell.inputs.findings,
        prepare: async () => checked[i] ?? prepareCell(cell),
      })),
      span,
    );
}
