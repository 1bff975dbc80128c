// Compiles a block into a program that runs it many times and records some of its variables.
import type { CheckedBlock } from '../language/check/check';
import type { Given, Rank } from '../language/types';
import type { Span } from '../result/problem';
import { assemble } from './assemble';
import type { Node } from './ir/ir';
import { newBlock } from './ir/values';
import { blameOf } from './lower/blame';
import { siteOf, type Frame } from './lower/frame';
import { DesignedInputs, type InputMap } from './lower/inputs';
import { scalar } from './lower/operand';
import { createFrame, createUnit } from './lower/unit';
import { read } from './lower/variables';
import type { Program } from './program';

/** A variable to record. A failure to read it is laid to `span`. */
export interface Recorded {
  name: string;
  span: Span;
}

/** Where one variable's draws go. Element j of draw i is at j · stride + i in the buffer. */
export interface Recorder {
  name: string;
  rank: Rank;
  /** A number's buffer, or an array's slot. */
  address: number;
  /** For an array, the cells with the rows and columns that the host expects, and the count of elements that it wants. */
  cells: { rows: number; columns: number; count: number };
}

/** `run(count)` makes up to `blockSize` draws, and gives how many met every condition. */
export interface DrawsProgram extends Program {
  recorders: Recorder[];
  blockSize: number;
  stride: number;
  inputs?: InputMap;
}

export interface DrawsRequest {
  checked: CheckedBlock;
  givens: ReadonlyMap<string, Given>;
  recorded: Recorded[];
  loopLimit: number;
  /** Record, in place of each variable, the line to blame if it is NaN or infinite, and otherwise 0. */
  recordsBlame?: boolean;
  /** Uniforms come from the kernels' design. If `replayed`, the host is called before each draw, to seed what else draws. */
  inputs?: 'designed' | 'replayed';
  /** Lowers one draw, where that is more than running the statements forward. */
  lower?(frame: Frame): void;
}

export function compileDraws(request: DrawsRequest): DrawsProgram {
  const { checked, givens, recorded, loopLimit, recordsBlame } = request;
  const unit = createUnit();
  if (recordsBlame) unit.blame = new Map();
  const { b, layout } = unit;
  const hasArrays = recorded.some(({ name }) => {
    const binding = checked.scope.get(name);
    return binding?.state === 'typed' && binding.type.rank > 0;
  });
  const blockSize = hasArrays ? 256 : 1024;
  // The odd stride keeps the elements of one draw from competing for the same lines of the cache.
  const stride = blockSize + 8;
  const count = b.variable('i32');
  const keptCell = layout.cell();
  const mayReject = (): boolean => layout.tables.marks.some(({ kind }) => kind === 'rejected' || kind === 'weightless');
  let recorders: Recorder[] = [];

  b.storeCell(keptCell, b.int(0));
  const body = newBlock(b.block, true, true);
  const index = b.variable('i32', body);
  const inputs = request.inputs && new DesignedInputs(b, layout, body);
  if (inputs) {
    unit.designedUniform = () => inputs.uniform();
    unit.intercept = (statement) => (inputs.enter(statement), false);
  }
  b.within(body, () => {
    if (inputs) b.call('beginRow');
    if (request.inputs === 'replayed' || [...givens.values()].some(({ varies }) => varies)) b.host('supply');
    const frame = createFrame(
      unit,
      checked,
      givens,
      recorded.map(({ name }) => name),
    );
    if (request.lower) request.lower(frame);
    else unit.execute(checked.statements, frame);
    const row = mayReject() ? b.loadCell(keptCell, 'i32') : index;
    recorders = recorded.map((output, i) => record(frame, output, i, row, stride));
    if (mayReject()) b.storeCell(keptCell, b.op('intAdd', row, b.int(1)));
  });
  b.append({ op: 'for', index, body, carries: [], isIndependent: false }, 'void', [count]);
  const main = { parameters: [count], body: b.block, result: mayReject() ? b.loadCell(keptCell, 'i32') : count };
  return {
    ...assemble({ run: { main, builder: b } }, layout, loopLimit),
    recorders,
    blockSize,
    stride,
    inputs: inputs?.finish(),
  };
}

function record(frame: Frame, { name, span }: Recorded, position: number, row: Node, stride: number): Recorder {
  const { b, layout } = frame.unit;
  const site = siteOf(frame, span);
  const operand = frame.unit.blame ? scalar(blameOf(site, name)) : read(site, frame, name);
  const cells = { rows: layout.cell(), columns: layout.cell(), count: layout.cell() };
  if (operand.rank === 0) {
    const address = layout.allocate(8 * stride);
    b.store(b.int(address), row, operand.value);
    return { name, rank: 0, address, cells };
  }
  const slot = layout.cell();
  const isAsExpected = b.op(
    'and',
    b.op('intEqual', operand.rows, b.loadCell(cells.rows, 'i32')),
    b.op('intEqual', operand.columns, b.loadCell(cells.columns, 'i32')),
  );
  b.when(b.op('not', isAsExpected), () => b.host('reshape', b.int(position), operand.rows, operand.columns));
  const start = b.offset(b.loadCell(slot, 'i32'), row);
  b.forEach(b.loadCell(cells.count, 'i32'), (j) =>
    b.store(start, b.op('intMultiply', j, b.int(stride)), operand.at(j)),
  );
  return { name, rank: operand.rank, address: slot, cells };
}
