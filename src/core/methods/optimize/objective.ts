// Checks and compiles the objective.
import { compileObjective, type ObjectiveFunction, type ObjectiveProgram } from '../../compiler/compile-objective';
import type { Inputs, Selection } from '../../config/inputs';
import { readDistributionCall } from '../../language/distribution-call';
import {
  allStatements,
  placeOf,
  rewriteStatements,
  type Expression,
  type Statement,
  type StatementOf,
} from '../../language/syntax';
import { givenNumber, type Given } from '../../language/types';
import { nodesOf, UseFinder } from '../../language/uses';
import { listWords } from '../../result/format';
import { refuse, Refusal, type Span } from '../../result/problem';
import { checkCurve, VALUE, type CheckedCurve } from '../curves/check-curve';
import type { Range } from '../curves/ranges';
import type { Algorithm } from './plan';
import type { OptimizeSettings } from './settings';

export interface CompiledObjective extends Selection {
  program: ObjectiveProgram;
  isNoisy: boolean;
  span: Span;
  /** The variables that it never reads. */
  unused: Range[];
}

/** Tells whether an expression depends on any of some names, directly or through what the block makes of them. */
function dependenceOn(names: string[], { block, checked }: CheckedCurve): (expression: Expression) => boolean {
  const finder = new UseFinder(checked.functions);
  const reached = new Set(names);
  const depends = (node: Expression | Statement): boolean =>
    [...finder.of(node).reads].some((name) => reached.has(name));
  const simple = allStatements(block).filter(({ kind }) => kind === 'assign' || kind === 'draw');
  for (let known = 0; known < reached.size;) {
    known = reached.size;
    for (const statement of simple.filter(depends)) for (const name of finder.of(statement).writes) reached.add(name);
  }
  return depends;
}

/** By inversion, the same uniform gives a draw that moves smoothly with its parameters, and can be differentiated. */
function byInversion(draw: StatementOf<'draw'>): Statement {
  const { call, family, algorithm } = readDistributionCall(draw.distribution);
  if (algorithm || family.values === 'vector' || family.takesComponents || family.name === 'normal') return draw;
  const { span } = call;
  return {
    ...draw,
    distribution: {
      ...call,
      args: [...call.args, { name: 'algorithm', value: { kind: 'string', value: 'inversion', span }, span }],
    },
  };
}

function refuseJumps(draws: StatementOf<'draw'>[]): void {
  for (const { distribution, span } of draws) {
    const { family } = readDistributionCall(distribution);
    if ((family.values !== 'continuous' || family.takesComponents) && family.name !== 'mv_normal')
      refuse(
        `This draw depends on the variables, and has no gradient with respect to them. Use algorithm: random-direction.`,
        span,
      );
  }
}

/** Unless something is rounded or counted, hardly any point meets an equality, and a search would stay where it began. */
function refuseEqualities(block: Statement[], isSteered: (expression: Expression) => boolean): void {
  const tests = block.flatMap((statement) => (statement.kind === 'condition' ? nodesOf(statement.value) : []));
  const equality = tests.find((node) => node.kind === 'comparison' && node.operators.includes('==') && isSteered(node));
  const isStep = (node: Expression | Statement): boolean =>
    node.kind === 'comparison' ||
    (node.kind === 'call' && ['round', 'floor', 'ceil', 'sign', 'rank'].includes(node.name));
  if (
    equality &&
    ![...block.filter(({ kind }) => kind !== 'condition').flatMap(nodesOf), ...nodesOf(equality).slice(1)].some(isStep)
  )
    refuse(
      'A search cannot move along an equality. Build it in instead: compute one variable from the others, as in y = 10 - x, or rescale, as in shares = w / sum(w).',
      equality.span,
    );
}

export function prepareObjective(
  block: Statement[],
  ranges: Range[],
  algorithm: Algorithm,
  settings: OptimizeSettings,
  inputs: Inputs,
): CompiledObjective {
  const standIns = ranges.map(({ name, size }): [string, Given] => [name, { ...givenNumber(0), rank: size ? 1 : 0 }]);
  const variable = listWords(ranges.map(({ name, size }) => (size ? `value of ${name}` : name)));
  const checkBlock = (statements: Statement[]): CheckedCurve =>
    checkCurve(
      { key: 'objective', variable, block: statements, outside: NaN, mayDraw: true },
      new Map([...inputs.givens, ...standIns]),
    );
  const written = checkBlock(block);
  const names = ranges.map(({ name }) => name);
  const allDraws = allStatements(block).filter((statement) => statement.kind === 'draw');
  const isChancy = dependenceOn(
    allDraws.flatMap(({ left }) => placeOf(left)?.name ?? []),
    written,
  );
  const chancy = block.find((statement) => statement.kind === 'condition' && isChancy(statement.value));
  if (chancy)
    refuse(
      'In objective, a condition constrains the variables, so it cannot depend on a draw. Add a penalty instead.',
      chancy.span,
    );
  const isSteered = dependenceOn(names, written);
  refuseEqualities(block, isSteered);
  const steered = allDraws.filter(({ distribution }) => isSteered(distribution));
  if (algorithm === 'stochastic-gradient') refuseJumps(steered);
  const { checked, reads, draws, span } = checkBlock(
    rewriteStatements(block, (statement) =>
      statement.kind === 'draw' && steered.includes(statement) ? byInversion(statement) : statement,
    ),
  );
  const selection = inputs.select(
    reads.filter((name) => !names.includes(name)),
    checked.positional,
  );
  const compile = (...more: ObjectiveFunction[]): ObjectiveProgram =>
    compileObjective({
      checked,
      givens: selection.givens,
      variables: ranges,
      value: { name: VALUE, span },
      isNegated: !settings.maximize,
      loopLimit: settings.loop_limit,
      functions: ['strict', 'score', ...more],
    });
  const withGradient = (): ObjectiveProgram => {
    try {
      return compile('gradient');
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      const plain = compile();
      if (algorithm !== 'stochastic-gradient') return plain;
      return refuse(
        'This has no gradient with respect to the variables. Use algorithm: random-direction.',
        error.problems[0].span,
      );
    }
  };
  const used = new UseFinder(checked.functions);
  const unused = ranges.filter(
    ({ name }) => !checked.statements.some((statement) => used.of(statement).reads.has(name)),
  );
  return { ...selection, program: withGradient(), isNoisy: draws, span, unused };
}
