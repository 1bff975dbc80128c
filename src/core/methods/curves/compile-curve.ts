import { assemble } from '../../compiler/assemble';
import { Builder } from '../../compiler/ir/builder';
import type { Node } from '../../compiler/ir/ir';
import { newBlock } from '../../compiler/ir/values';
import { siteOf } from '../../compiler/lower/frame';
import { numberOf, scalar } from '../../compiler/lower/operand';
import { createFrame, createUnit } from '../../compiler/lower/unit';
import { read } from '../../compiler/lower/variables';
import { overloadsOf } from '../../language/functions/catalogue';
import type { Expression } from '../../language/syntax';
import type { Given } from '../../language/types';
import { problemsIn, refuse } from '../../result/problem';
import { checkCurve, splitValue, VALUE, type CheckedCurve } from './check-curve';
import { CURVE_BLOCK, type CurveProgram, type LogCurveProgram } from './curve';
import { callOf, rewriteTree, withoutCancellation } from './rewrite';
import { termwiseLog } from './termwise-log';

type Givens = ReadonlyMap<string, Given>;

/** Where an argument leaves its domain, as an sd of 0 does, it goes on to the next point. */
class CurveBuilder extends Builder {
  override leaveUnless(holds: Node): void {
    this.when(this.op('not', holds), () => this.append({ op: 'skip' }, 'void'));
  }
}

/** Runs none of the user's code. */
export function compileCurve(
  { checked, variable, span }: CheckedCurve,
  givens: Givens,
  loopLimit: number,
): CurveProgram {
  const unit = { ...createUnit(undefined, new CurveBuilder()), rejects: true };
  const { b, layout } = unit;
  const [input, output] = [layout.allocate(8 * CURVE_BLOCK), layout.allocate(8 * CURVE_BLOCK)];
  const count = b.variable('i32');
  const body = newBlock(b.block, true, true);
  const index = b.variable('i32', body);
  b.within(body, () => {
    const frame = createFrame(unit, checked, new Map([...givens].filter(([name]) => name !== variable)));
    frame.variables.set(variable, { operand: scalar(b.load(b.int(input), index)) });
    unit.execute(checked.statements, frame);
    b.store(b.int(output), index, numberOf(read(siteOf(frame, span), frame, VALUE)));
  });
  const isIndependent = body.nodes.slice(0, -1).every(({ op }) => op === 'pure' || op === 'kernel' || op === 'load');
  b.append({ op: 'for', index, body, carries: [], isIndependent }, 'void', [count]);
  const main = { parameters: [count], body: b.block };
  return { ...assemble({ run: { main, builder: b } }, layout, loopLimit), input, output };
}

const spelling = (expression: Expression): string =>
  JSON.stringify(expression, (key, part) => (/span$/i.test(key) ? undefined : part));

/** The logarithm of a curve, which is NaN where the curve is negative; or the curve itself, if it `isLog` already. */
export function compileLogCurve(
  curve: CheckedCurve,
  givens: Givens,
  loopLimit: number,
  isLog = false,
): LogCurveProgram {
  const { functions } = curve.checked;
  const ownLog = !isLog && functions.get('log');
  if (ownLog) refuse(`${curve.key} needs the built-in log. Give this function another name.`, ownLog.span);
  const hidesBuiltIn = [...functions.keys()].some((name) => overloadsOf(name).length > 0);
  const [before, value] = hidesBuiltIn ? splitValue(curve) : rewriteTree(splitValue(curve), withoutCancellation);
  const compile = (log: Expression): CurveProgram => {
    const block = [...before, { kind: 'value' as const, value: log, span: value.span }];
    return compileCurve(checkCurve({ ...curve, block, outside: -Infinity }, givens), givens, loopLimit);
  };
  const direct = isLog ? value : callOf('log', value);
  const termwise = termwiseLog(value, before, functions, isLog);
  const program: LogCurveProgram = { direct: compile(direct) };
  // Some rewritings do not check, such as that of the sum of a matrix. The direct form then stands alone.
  if (!hidesBuiltIn && spelling(termwise) !== spelling(direct))
    problemsIn(() => (program.termwise = compile(termwise)));
  return program;
}
