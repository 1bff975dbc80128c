import type { Builder } from './ir/builder';
import type { IrFunction } from './ir/ir';
import type { Layout } from './layout';
import { removeDeadCode } from './passes/dead-code';
import { interleave, isWorthInterleaving } from './passes/interleave';
import { regroupCounters } from './passes/regroup';
import { replaceLoops } from './passes/replace-loops';
import { hoistStreams } from './passes/streams';
import { buildStrips, isWorthStaging } from './passes/strips';
import type { Program } from './program';
import { emitModule } from './wasm/module';

/** The back end: from a function in the IR to a program that exports it as `run`. */
export function assemble(main: IrFunction, builder: Builder, layout: Layout, loopLimit: number): Program {
  regroupCounters(main, builder);
  removeDeadCode(main);
  const functions = [main, ...hoistStreams(main, builder, layout)];
  for (const ir of functions) replaceLoops(ir, builder, isWorthStaging, (loop) => buildStrips(loop, builder, layout));
  replaceLoops(main, builder, isWorthInterleaving, (loop) => interleave(loop, builder));
  removeDeadCode(main);
  return { ...layout.tables, code: emitModule(functions, loopLimit) };
}
