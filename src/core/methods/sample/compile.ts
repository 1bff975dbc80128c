// Checks and compiles every block of a file, and runs none.
import { compileDraws, type DrawsProgram, type DrawsRequest } from '../../compiler/compile-draws';
import type { Placed } from '../../config/fields';
import type { Inputs } from '../../config/inputs';
import type { Span } from '../../result/problem';
import type { Details, Finding } from '../../result/result';
import { checkCurve, type CheckedCurve } from '../curves/check-curve';
import { compileCurve, compileLogCurve } from '../curves/compile-curve';
import type { CurveProgram, LogCurveProgram } from '../curves/curve';
import { landmarksOf } from '../curves/landmarks';
import { namesUsed, type Reported } from '../draws/outputs';
import { checkDerive, withInlet } from './derive';
import type { ProposalPrograms } from './plan';
import { checkProposal, compileProposal } from './proposal';
import { algorithmOf, boundOf, supportOf, targetOf, type Algorithm, type Form, type SampleSettings } from './settings';
import type { Subject } from './subject';

export interface Envelope {
  proposal: ProposalPrograms;
  isDefault: boolean;
  span: Span;
  bound?: Placed<number>;
  squeeze?: { log: LogCurveProgram; span: Span };
}

export interface Compiled {
  form: Form;
  algorithm: Algorithm;
  algorithmSpan: Span;
  subject: Subject;
  /** The target as it is written, and the logarithm of its density, where it is one. */
  target: CurveProgram;
  logDensity?: LogCurveProgram;
  envelope?: Envelope;
  request: DrawsRequest;
  program: DrawsProgram;
  reported: Reported[];
  findings: Finding[];
  details: Details;
}

/** The two forms of a density, with their values where a condition fails. */
const OUTSIDE: Partial<Record<Form, number>> = { density: 0, log_density: -Infinity };

function hiddenName({ key, variable, span }: CheckedCurve, inputs: Inputs): Finding[] {
  if (!inputs.givens.has(variable)) return [];
  const kind = inputs.isColumn(variable) ? 'column' : 'constant';
  const message = `In ${key}, ${variable} is the variable, and not the ${kind} of that name. To use the ${kind}, rename it.`;
  return [{ code: 'name-hidden', severity: 'info', message, line: span.start.line }];
}

export function compileSample(settings: SampleSettings, inputs: Inputs): Compiled {
  const { form, block } = targetOf(settings);
  const algorithm = algorithmOf(settings, form);
  const support = supportOf(settings, inputs.givens);
  const bound = boundOf(settings, inputs.givens);
  const variable = form === 'quantile' ? 'u' : 'x';
  const target = checkCurve({ key: form, variable, block, outside: OUTSIDE[form] }, inputs.givens);
  const proposal = algorithm === 'rejection' ? checkProposal(settings, support, inputs.givens, target.span) : undefined;
  const squeeze =
    settings.squeeze && checkCurve({ key: 'squeeze', variable, block: settings.squeeze, outside: 0 }, inputs.givens);
  const { checked, reported, notes } = checkDerive(settings, inputs);

  const curves = [target, proposal?.logPdf, squeeze].filter((curve) => curve !== undefined);
  const { givens, findings, rowsUsed } = inputs.select(
    [...curves.flatMap(({ reads }) => reads), ...namesUsed(checked, reported)],
    [...curves.flatMap((curve) => [...curve.checked.positional]), ...checked.positional],
  );
  const { loop_limit: loopLimit } = settings;
  const request = { checked, givens: withInlet(givens), recorded: reported, loopLimit };

  return {
    form,
    algorithm,
    algorithmSpan: settings.algorithm?.span ?? target.span,
    subject: {
      key: form,
      span: target.span,
      support,
      landmarks: curves.flatMap((curve) => landmarksOf(curve, givens)),
    },
    target: compileCurve(target, givens, loopLimit),
    logDensity: form in OUTSIDE ? compileLogCurve(target, givens, loopLimit, form === 'log_density') : undefined,
    envelope: proposal && {
      proposal: compileProposal(proposal, givens, loopLimit),
      isDefault: proposal.isDefault,
      span: proposal.span,
      bound,
      squeeze: squeeze && { log: compileLogCurve(squeeze, givens, loopLimit), span: squeeze.span },
    },
    request,
    program: compileDraws(request),
    reported,
    findings: [...findings, ...notes, ...hiddenName(target, inputs)],
    details: inputs.report(rowsUsed),
  };
}
