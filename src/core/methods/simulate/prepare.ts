// From a model and the keys around it to the stages of its run.
import { compileDraws, type DrawsProgram, type DrawsRequest } from '../../compiler/compile-draws';
import type { Placed } from '../../config/fields';
import type { Inputs } from '../../config/inputs';
import { check, type CheckedBlock } from '../../language/check/check';
import { readDistributionCall } from '../../language/distribution-call';
import { allStatements, placeOf } from '../../language/syntax';
import { refuse } from '../../result/problem';
import type { Finding } from '../../result/result';
import { checkOutputs, namesUsed } from '../draws/outputs';
import { correlate } from './correlate';
import { designFor, SAMPLINGS, type Design, type Sampling } from './designs/design';
import { mayHideTail } from './designs/tail-cell';
import type { Blueprint, Draft } from './job';
import { controlsFor, truthsFor, type Gap } from './knowns';
import { sensitivityStage } from './sensitivity/stage';
import { DEFAULT_STRATA, type SimulateSettings } from './settings';

/** What `integrate` has too is enough. Its samplings may be others. */
export type Wishes = Omit<SimulateSettings, 'sampling' | 'controls' | 'correlate' | 'sensitivity' | 'truth'> &
  Partial<Pick<SimulateSettings, 'controls' | 'correlate' | 'sensitivity' | 'truth'>> & { sampling?: Placed<Sampling> };

const USUAL_DRAWS = 100_000;
/** Under `compare`, the other samplings' draws serve only to allow for tails, which is not worth much memory. */
const MOST_RETAINED_BY_ENTRANT = 2e6;

function refuseInvalid({ model, sampling, controls, compare, precision, strata }: Wishes): void {
  const isArranged = sampling && sampling.value !== 'random';
  const clash = isArranged ? sampling : compare?.value ? compare : controls?.value.length ? controls : undefined;
  const condition = allStatements(model).find(({ kind }) => kind === 'condition');
  if (condition && clash) {
    const reason = clash === controls ? 'changes the means of the controls' : 'breaks the arrangement of the rest';
    refuse(
      `The condition on line ${condition.span.start.line} leaves out draws, which ${reason}. ` +
        'Remove this key, or report the event and the output times the event, and divide their means.',
      clash.span,
    );
  }
  if (compare?.value && precision)
    refuse(
      'compare gives every sampling the same draws, and precision would stop each at its own. Remove one.',
      precision.span,
    );
  if (strata && !compare?.value && sampling?.value !== 'stratified' && sampling?.value !== 'neyman')
    refuse('strata is for sampling: stratified or neyman. Add one of those, or remove it.', strata.span);
}

function warnOfRedraws({ redraws }: CheckedBlock, inputs: Inputs): Finding[] {
  return [...redraws]
    .filter(({ left }) => inputs.isColumn(placeOf(left)?.name ?? ''))
    .map(({ left, span }) => ({
      code: 'data-redrawn',
      severity: 'warning',
      message:
        `~ replaces the data in ${placeOf(left)?.name} with new draws, so the results do not depend on what was observed. ` +
        'To learn from the data takes method: mcmc. If new draws are what you want, write method: simulate.',
      line: span.start.line,
    }));
}

/** The single whole numbers that every draw draws, such as whether a risk strikes. */
function chancesIn({ statements, scope }: CheckedBlock): Gap[] {
  return statements.flatMap((statement) => {
    if (statement.kind !== 'draw' || statement.left.kind !== 'name') return [];
    const [{ span }, { name }] = [statement, statement.left];
    const binding = scope.get(name);
    const isWhole = readDistributionCall(statement.distribution).family.values === 'whole';
    return isWhole && binding?.state === 'typed' && binding.type.rank === 0
      ? { name, label: name, rank: 0, span, line: span.start.line, isRandom: true, isListed: false, isSet: true }
      : [];
  });
}

/** Checks and compiles, and runs none of the user's code. */
export function prepareDraws(wishes: Wishes, inputs: Inputs): Blueprint {
  const { model, outputs, draws, method, sampling, compare, precision, sensitivity, loop_limit: loopLimit } = wishes;
  const { checked: written, reported, notes } = checkOutputs(model, 'value', outputs, inputs.givens);
  refuseInvalid(wishes);
  const correlated = correlate(wishes.correlate ?? [], written, inputs.givens);
  const additions = [truthsFor(wishes.truth ?? [], reported), controlsFor(wishes.controls?.value ?? [])];
  const statements = [
    ...correlated.rewrite(written.statements),
    ...additions.flatMap((addition) => addition.statements),
  ];
  const checked = statements.length > written.statements.length ? check(statements, inputs.givens) : written;
  const [truths, controls] = additions.map((addition) => addition.recorded(checked));
  const chances = precision ? chancesIn(checked) : [];
  const recorded = [...reported, ...truths, ...chances, ...controls];
  const { givens, findings, rowsUsed } = inputs.select(namesUsed(checked, recorded), checked.positional);

  const isLight = reported.every(({ rank }) => rank === 0) && reported.length * draws <= MOST_RETAINED_BY_ENTRANT;
  const programs = new Map<string, DrawsProgram>();
  const draftFor = (kind: Sampling, isMain: boolean): Draft => {
    const request: DrawsRequest = {
      checked,
      givens,
      loopLimit,
      recorded: isMain ? recorded : reported,
      inputs: kind === 'random' ? undefined : 'designed',
    };
    const key = `${request.inputs} ${request.recorded.length}`;
    const program = programs.get(key) ?? compileDraws(request);
    programs.set(key, program);
    const firstControl = isMain ? recorded.length - controls.length : reported.length;
    const { span } = (isMain ? (sampling ?? wishes.controls) : compare) ?? {};
    const wanted = { draws, strata: wishes.strata?.value ?? DEFAULT_STRATA, isOpen: precision !== undefined, span };
    const arranged: { design?: Design; draws: number } =
      kind !== 'random' || firstControl < request.recorded.length ? designFor(kind, wanted) : { draws };
    const needsDraws = isLight && mayHideTail(arranged.design, arranged.draws);
    return {
      sampling: kind,
      request,
      stage: {
        program,
        ...arranged,
        outputs: reported.length,
        firstControl,
        ...(!isMain && !needsDraws && { retains: 0 }),
      },
    };
  };
  const main = draftFor(sampling?.value ?? 'random', true);
  const entrants = compare?.value
    ? SAMPLINGS.map((kind) => (kind === main.sampling && controls.length === 0 ? main : draftFor(kind, false)))
    : [];
  const subject = {
    checked: written,
    correlated,
    request: { checked, givens, loopLimit, recorded: reported },
    span: sensitivity?.span,
  };
  return {
    seed: wishes.seed,
    level: wishes.level,
    written,
    reported,
    truths,
    chances,
    controls,
    main,
    entrants,
    precision,
    samplingLine: (sampling ?? wishes.controls ?? compare)?.span?.start.line,
    hasRatios: sampling !== undefined || controls.length > 0,
    sensitivity: sensitivity?.value
      ? sensitivityStage({ ...subject, draws: precision ? Math.min(draws, USUAL_DRAWS) : draws })
      : undefined,
    findings: [...findings, ...notes, ...correlated.findings, ...(method ? [] : warnOfRedraws(written, inputs))],
    details: inputs.report(rowsUsed),
  };
}
