import { isKernel, signatureOf, type KernelName } from '../../kernels/kernels';
import { refuse } from '../../result/problem';
import { walk, type HostFunction, type IrFunction } from '../ir/ir';
import { FAILURE_VALUES } from '../program';
import { list, name, section, TYPE_CODES, unsigned, type WasmType } from './encoding';
import { emitFunction, type Callee } from './function';

const HEADER = [0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0];
const SECTION = { types: 1, imports: 2, functions: 3, exports: 7, code: 10 };
const KIND = { function: 0, memory: 2 };
/** What engines accept in one function. */
const MAX_LOCALS = 50_000;

const HOST_PARAMETERS: Record<HostFunction, WasmType[]> = {
  fail: ['i32', ...Array<WasmType>(FAILURE_VALUES).fill('f64')],
  grow: ['i32', 'i32', 'i32'],
  reshape: ['i32', 'i32', 'i32'],
  supply: [],
  remark: ['i32', ...Array<WasmType>(FAILURE_VALUES).fill('f64')],
  suggest: ['i32', 'i32', 'i32'],
  keep: ['i32', 'i32', 'i32', 'f64', 'f64'],
};

function typeOf(callee: Callee): number[] {
  const encode = (parameters: readonly string[], result = 'void'): number[] => {
    const codes = (types: readonly string[]): number[] => list(types.map((type) => [TYPE_CODES[type as WasmType]]));
    return [0x60, ...codes(parameters), ...codes(result === 'void' ? [] : [result])];
  };
  if (typeof callee !== 'string')
    return encode(
      callee.parameters.map(({ type }) => type),
      callee.result?.type,
    );
  return isKernel(callee)
    ? encode(signatureOf(callee).params, signatureOf(callee).result)
    : encode(HOST_PARAMETERS[callee]);
}

/** A module that shares the kernels' memory. `inner` are the functions that only the exported ones call. */
export function emitModule(
  exported: Record<string, IrFunction>,
  inner: IrFunction[],
  loopLimit: number,
): Uint8Array<ArrayBuffer> {
  const functions = [...Object.values(exported), ...inner];
  const imported = new Set<KernelName | HostFunction>(['fail']);
  for (const top of functions.flatMap(({ body }) => body.nodes)) {
    walk(top, (node) => node.op !== 'pure' && 'name' in node && imported.add(node.name));
  }
  const callees = [...imported, ...functions];
  const indices = new Map<Callee, number>(callees.map((callee, i) => [callee, i]));
  const indexOf = (callee: Callee): number => indices.get(callee) ?? -1;
  const bodies = functions.map((ir) => emitFunction(ir, { indexOf, loopLimit }));
  if (bodies.some((code) => code.localCount > MAX_LOCALS)) {
    refuse('The model is too large to compile. Replace repeated lines with loops or vectors.');
  }

  const imports = [...imported].map((callee, i) => [
    ...name(isKernel(callee) ? 'kernels' : 'host'),
    ...name(callee),
    KIND.function,
    ...unsigned(i),
  ]);
  const sections = [
    section(SECTION.types, callees.map(typeOf)),
    section(SECTION.imports, [...imports, [...name('kernels'), ...name('memory'), KIND.memory, 0, 0]]),
    section(
      SECTION.functions,
      functions.map((ir) => unsigned(indexOf(ir))),
    ),
    section(
      SECTION.exports,
      Object.entries(exported).map(([key, ir]) => [...name(key), KIND.function, ...unsigned(indexOf(ir))]),
    ),
    section(
      SECTION.code,
      bodies.map((code) => code.finish()),
    ),
  ];
  return new Uint8Array(HEADER.concat(...sections));
}
