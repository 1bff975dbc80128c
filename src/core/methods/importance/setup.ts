// From the settings to the programs of a run.
import { compileDraws, type DrawsProgram, type DrawsRequest, type Recorded } from '../../compiler/compile-draws';
import { siteOf } from '../../compiler/lower/frame';
import { GAP_LINE, LOG_STRAY_WEIGHT, StrayLowering } from '../../compiler/weights/stray-lowering';
import { SurveyLowering } from '../../compiler/weights/survey-lowering';
import { LOG_WEIGHT, WeightLowering } from '../../compiler/weights/weight-lowering';
import type { CommonSettings } from '../../config/common';
import type { Inputs } from '../../config/inputs';
import type { Statement } from '../../language/syntax';
import type { Details, Finding } from '../../result/result';
import { namesUsed } from '../draws/outputs';
import { checkProposal } from './proposal';
import { ambiguousArrays, drawsIn, nameOf, readTarget, type Draw, type Target } from './target';
import { weave } from './weave';

export type ImportanceSettings = CommonSettings & { model: Statement[]; proposal?: Statement[] };

export interface Setup {
  target: Target;
  /** The proposal's own statements that draw. */
  proposed: Draw[];
  /** Proposed numbers that are recorded only to be plotted. They follow the reported variables. */
  plotted: Recorded[];
  request: DrawsRequest;
  program: DrawsProgram;
  /** What is known before any draw. */
  findings: Finding[];
  details: Details;
  /** The other forms of the model, where they exist. They record what `request` does, and the strays two more. */
  strays?(): DrawsRequest;
  withoutProposal?(): DrawsRequest;
  survey?(): DrawsRequest;
}

export const MOST_PROPOSALS_PLOTTED = 3;

export function setUp(settings: ImportanceSettings, inputs: Inputs, observed: Draw[] = []): Setup {
  const { model, proposal = [], outputs, loop_limit: loopLimit } = settings;
  const target = readTarget(model, outputs, inputs.givens, observed);
  const { reported, checked: bare } = target;
  checkProposal(proposal, bare.statements, inputs.givens);
  const { checked, duties } = weave(bare.statements, proposal, inputs.givens);
  const { givens, findings, rowsUsed } = inputs.select(namesUsed(checked, reported), checked.positional);

  const proposed = drawsIn(proposal);
  const { span } = model[0];
  const plotted = [...new Set(proposed.map(nameOf))]
    .filter((name) => {
      const binding = bare.scope.get(name);
      const isNumber = binding?.state === 'typed' && binding.type.rank === 0 && !binding.mayBeUnset;
      return isNumber && !reported.some((variable) => variable.name === name);
    })
    .slice(0, MOST_PROPOSALS_PLOTTED)
    .map((name) => ({ name, span }));
  const recorded = [...reported, ...plotted, { name: LOG_WEIGHT, span }];
  const request: DrawsRequest = {
    checked,
    givens,
    recorded,
    loopLimit,
    lower: (frame) => new WeightLowering(frame.unit, duties).lower(frame),
  };
  const strays = (): DrawsRequest => ({
    ...request,
    recorded: [...recorded, { name: LOG_STRAY_WEIGHT, span }, { name: GAP_LINE, span }],
    lower: (frame) => new StrayLowering(siteOf(frame, span), duties).lower(frame),
  });
  const withoutProposal = (): DrawsRequest => ({
    ...request,
    checked: bare,
    lower: (frame) => new WeightLowering(frame.unit, new Map()).lower(frame),
  });
  const ambiguous = ambiguousArrays(bare.statements);
  const survey = (): DrawsRequest => ({
    ...request,
    lower: (frame) => new SurveyLowering(frame.unit, duties, ambiguous).lower(frame),
  });
  return {
    target,
    proposed,
    plotted,
    request,
    program: compileDraws(request),
    findings: [...findings, ...target.notes],
    details: inputs.report(rowsUsed),
    ...(proposed.length > 0 && { strays }),
    ...(proposed.length > 0 && !target.isImproper && { withoutProposal }),
    ...(ambiguous.length > 0 && { survey }),
  };
}
