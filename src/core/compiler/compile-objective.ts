// Compiles a block into a function of some variables, with its gradient.
import type { CheckedBlock } from '../language/check/check';
import { NUMBER, type Given } from '../language/types';
import { assemble, type Draft } from './assemble';
import type { Recorded } from './compile-draws';
import { differentiate } from './gradient/reverse';
import { Builder } from './ir/builder';
import type { Node } from './ir/ir';
import { Layout } from './layout';
import { evaluate, siteOf } from './lower/frame';
import { inMemory, lengthOf, scalar, vectorExtent } from './lower/operand';
import { createFrame, createUnit } from './lower/unit';
import { read } from './lower/variables';
import { removeDeadCode } from './passes/dead-code';
import { hoistInvariants } from './passes/invariants';
import { sumScores } from './passes/scores';
import type { Program } from './program';

export interface ObjectiveRequest {
  checked: CheckedBlock;
  givens: ReadonlyMap<string, Given>;
  /** Their elements, laid end to end, are the position. One with a `size` is a vector. */
  variables: { name: string; size?: number }[];
  /** A vector counts as its sum. */
  value: Recorded;
  isNegated: boolean;
  loopLimit: number;
  functions: ObjectiveFunction[];
}

/**
 * Each reads the position from memory and gives the score, which is the value or its negative. Outside a domain the
 * score is −∞, but `strict` fails there and says why. `gradient` also writes the score's derivatives, for its own draws.
 */
export type ObjectiveFunction = 'score' | 'gradient' | 'strict';

export interface ObjectiveProgram extends Program {
  size: number;
  position: number;
  gradient: number;
}

export function compileObjective(request: ObjectiveRequest): ObjectiveProgram {
  const { checked, givens, variables, value } = request;
  const layout = new Layout();
  const size = variables.reduce((total, variable) => total + (variable.size ?? 1), 0);
  const [position, gradient] = [0, 1].map(() => layout.allocate(8 * (size + 1)));
  const fixed = new Map([...givens].filter(([name]) => !variables.some((variable) => variable.name === name)));
  const last = checked.statements.at(-1);
  // Taken straight from its expression, a vector of terms is never stored.
  const direct = last?.kind === 'assign' && last.left.kind === 'name' && last.left.name === value.name && last.value;

  const draft = (name: ObjectiveFunction): Draft => {
    const unit = { ...createUnit(layout, new Builder()), rejects: name !== 'strict', hasGradient: name === 'gradient' };
    const { b } = unit;
    const main = { parameters: [], body: b.block };
    const frame = createFrame(unit, checked, fixed);
    const site = siteOf(frame, value.span);
    let address = position;
    for (const variable of variables) {
      const operand =
        variable.size === undefined
          ? scalar(b.load(b.int(address), b.int(0)))
          : inMemory(b, vectorExtent(b, b.int(variable.size)), NUMBER, b.int(address));
      frame.variables.set(variable.name, { operand });
      address += 8 * (variable.size ?? 1);
    }
    unit.execute(direct ? checked.statements.slice(0, -1) : checked.statements, frame);
    const terms = direct ? evaluate(direct, frame) : read(site, frame, value.name);
    const score = (term: Node): unknown =>
      b.append({ op: 'score' }, 'void', [request.isNegated ? b.op('negate', term) : term]);
    if (terms.rank === 0) score(terms.value);
    else b.forEach(lengthOf(b, terms), (i) => score(terms.at(i)));
    removeDeadCode(main);
    hoistInvariants(main);
    if (name === 'gradient') differentiate(site, { start: position, end: position + 8 * size }, gradient);
    removeDeadCode(main);
    sumScores(main, b);
    return { main, builder: b };
  };
  const drafts = Object.fromEntries(request.functions.map((name) => [name, draft(name)]));
  return { ...assemble(drafts, layout, request.loopLimit), size, position, gradient };
}
