// The distribution from which rejection draws its candidates.
import { compileDraws } from '../../compiler/compile-draws';
import { check } from '../../language/check/check';
import { readDistributionCall } from '../../language/distribution-call';
import type { Expression, Statement } from '../../language/syntax';
import type { Given } from '../../language/types';
import { UseFinder } from '../../language/uses';
import { refuse, type Span } from '../../result/problem';
import { checkCurve, type CheckedCurve } from '../curves/check-curve';
import { compileCurve } from '../curves/compile-curve';
import type { Support } from '../curves/grid';
import { callOf } from '../curves/rewrite';
import type { ProposalPrograms } from './plan';
import type { SampleSettings } from './settings';

type Givens = ReadonlyMap<string, Given>;

export interface CheckedProposal {
  draw: Statement;
  logPdf: CheckedCurve;
  /** The file names none. */
  isDefault: boolean;
  span: Span;
}

function refuseDiscrete(distribution: Expression): void {
  const { family, components } = readDistributionCall(distribution);
  components.forEach(refuseDiscrete);
  if (components.length > 0 || family.values === 'continuous') return;
  refuse(
    `The proposal must be a continuous distribution of one number, and ${family.name} is ` +
      `${family.values === 'vector' ? 'of a vector' : 'discrete'}. For a discrete target, give its cdf or use method: simulate.`,
    distribution.span,
  );
}

function uniformOn(support: Support, span: Span): Expression {
  if (!support.every(Number.isFinite)) {
    refuse(
      'rejection needs a proposal where the support is not finite. Add one with tails at least as heavy as the ' +
        'density’s, such as proposal: cauchy(0, 1), or give support two finite ends.',
      span,
    );
  }
  return callOf('uniform', ...support.map((value): Expression => ({ kind: 'number', value, span })));
}

export function checkProposal(settings: SampleSettings, support: Support, givens: Givens, near: Span): CheckedProposal {
  const distribution = settings.proposal ?? uniformOn(support, settings.algorithm?.span ?? near);
  const { span } = distribution;
  refuseDiscrete(distribution);
  const x: Expression = { kind: 'name', name: 'x', span };
  if (new UseFinder(new Map()).of(distribution).reads.has('x'))
    refuse('The proposal cannot depend on x, which is drawn from it. One that does belongs to method: mcmc.', span);
  const draw: Statement = { kind: 'draw', left: x, distribution, span };
  const binding = check([draw], withoutX(givens)).scope.get('x');
  if (binding?.state === 'typed' && binding.type.rank > 0)
    refuse('The proposal must draw one number, so its parameters must be single numbers.', span);
  const block: Statement[] = [{ kind: 'value', value: callOf('logpdf', distribution, x), span }];
  const logPdf = checkCurve({ key: 'proposal', variable: 'x', block }, givens);
  return { draw, logPdf, isDefault: !settings.proposal, span };
}

const withoutX = (givens: Givens): Givens => new Map([...givens].filter(([name]) => name !== 'x'));

export function compileProposal(proposal: CheckedProposal, all: Givens, loopLimit: number): ProposalPrograms {
  const { draw, logPdf, span } = proposal;
  const givens = withoutX(all);
  return {
    draw: compileDraws({ checked: check([draw], givens), givens, recorded: [{ name: 'x', span }], loopLimit }),
    logPdf: compileCurve(logPdf, givens, loopLimit),
  };
}
