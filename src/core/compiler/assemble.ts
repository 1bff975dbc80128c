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

/** A function in the IR, with the builder that made it. */
export interface Draft {
  main: IrFunction;
  builder: Builder;
}

/** Gives the functions that the optimised one now calls. */
function optimise({ main, builder }: Draft, layout: Layout): IrFunction[] {
  regroupCounters(main, builder);
  removeDeadCode(main);
  const refills = hoistStreams(main, builder, layout);
  for (const ir of [main, ...refills])
    replaceLoops(ir, builder, isWorthStaging, (loop) => buildStrips(loop, builder, layout));
  replaceLoops(main, builder, isWorthInterleaving, (loop) => interleave(loop, builder));
  removeDeadCode(main);
  return refills;
}

/** The back end: from functions in the IR to a program that exports them by name. */
export function assemble(drafts: Record<string, Draft>, layout: Layout, loopLimit: number): Program {
  const inner = Object.values(drafts).flatMap((draft) => optimise(draft, layout));
  const exported = Object.fromEntries(Object.entries(drafts).map(([name, { main }]) => [name, main]));
  return { ...layout.tables, code: emitModule(exported, inner, loopLimit) };
}
