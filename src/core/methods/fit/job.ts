import { quoteName } from '../../language/syntax';
import type { Control, Gallery } from '../../result/plot';
import { refuse } from '../../result/problem';
import { figure, type Details, type Finding, type Output } from '../../result/result';
import type { Progress } from '../../result/run';
import type { Job, Summary } from '../method';
import { Objective } from '../search/surface';
import { isDiscrete, passesForContinuous, type Data } from './candidates';
import { componentsOf } from './em';
import { familyEstimates, mixtureEstimates } from './errors';
import { RECIPES } from './families';
import { fitFindings, overlapFindings, rankingFindings, startFindings, unfairRanking } from './findings';
import { FittedLaw, parameterNames, spell, spellRounded } from './fitted-law';
import type { Estimate, FitPlan, Fitted } from './plan';
import { fitPlots, trailPlot } from './plots';

const GROUP = 'fit';
const MOST_TRAILS = 20;

export interface Subject {
  data: Data;
  /** What the line of model language defines. */
  name: string;
  level: number;
  details: Details;
  findings: Finding[];
  controls: Control[];
}

/** The fit that is reported. */
interface Choice {
  family: string;
  fitted: Fitted;
  /** One for each parameter. A fixed one has no name. */
  names: (string | undefined)[];
  estimates: Estimate[];
  details: Details;
  findings: Finding[];
  otherTrails: number[][];
}

const countFree = ({ parameters }: Fitted): number => parameters.filter(({ link }) => link !== 'fixed').length;
const aicOf = (fitted: Fitted): number => 2 * countFree(fitted) - 2 * fitted.logLikelihood;

/** Its `estimate` is the value on the data, so `mcse` is 0, and `sd` is the standard error. */
const outputOf = ({ value, error, interval: [low, high] }: Estimate, shift: number): Output => ({
  estimate: figure(value + shift),
  mcse: 0,
  sd: figure(error),
  interval: [figure(low + shift), figure(high + shift)],
  interval_kind: 'confidence',
  quantiles: {},
});

export class FitJob implements Job<FitPlan, Fitted> {
  private readonly fits: Fitted[] = [];

  constructor(
    readonly plan: FitPlan,
    readonly taskCount: number,
    private readonly subject: Subject,
  ) {}

  merge(part: Fitted): void {
    this.fits.push(part);
  }

  progress(): Progress {
    return { done: this.fits.length, total: this.taskCount };
  }

  summarise(withPlots: boolean): Summary | undefined {
    if (this.fits.length < this.taskCount) return undefined;
    const { plan, subject } = this;
    const { data } = subject;
    const choice = plan.kind === 'mixture' ? this.chooseStart(plan) : this.chooseFamily(plan);
    const { family, fitted, names, estimates } = choice;
    const law = new FittedLaw(spell(family, this.valuesOf(fitted)), data, isDiscrete(family));
    const distance = law.distance();
    const shiftOf = (i: number): number => (fitted.parameters[i].link === 'place' ? data.centre : 0);
    const outputs = names.flatMap((name, i) =>
      name === undefined ? [] : [[name, outputOf(estimates[i], shiftOf(i))] as const],
    );
    const hasErrors = outputs.every(([, { sd }]) => sd !== null);
    const isSmooth = !RECIPES.get(family)?.search;
    const judged = {
      isSmooth,
      family,
      ending: fitted.ending,
      count: data.count,
      parameters: countFree(fitted),
      distance,
      ofCounts: law.isDiscrete ? law.countsTest(countFree(fitted)) : 1,
      hasErrors,
    };
    const weights = family === 'mixture' ? outputs.flatMap(([, output], i) => (i % 3 === 0 ? output : [])) : [];
    const findings = [...fitFindings(judged), ...overlapFindings(weights, data.count), ...choice.findings].map(
      (finding) => ({
        ...finding,
        line: data.span.start.line,
      }),
    );
    return {
      draws: 0,
      outputs: Object.fromEntries(outputs),
      details: {
        ...subject.details,
        distribution: family,
        n: data.count,
        log_likelihood: figure(fitted.logLikelihood),
        aic: figure(aicOf(fitted)),
        ks_distance: distance,
        model: this.modelOf(family, fitted),
        ...choice.details,
      },
      findings: [...subject.findings, ...findings],
      ...(withPlots && { gallery: this.gallery(choice, law) }),
    };
  }

  private valuesOf({ parameters }: Fitted): number[] {
    return parameters.map(({ link, value }) => value + (link === 'place' ? this.subject.data.centre : 0));
  }

  private modelOf(family: string, fitted: Fitted): string {
    return `${quoteName(this.subject.name)} ~ ${spellRounded(family, this.valuesOf(fitted), this.subject.data)}`;
  }

  private chooseFamily({ candidates }: FitPlan & { kind: 'families' }): Choice {
    const { data, level } = this.subject;
    const all = candidates.map((candidate, i) => ({
      candidate,
      distribution: candidate.family,
      fitted: this.fits[i],
      aic: aicOf(this.fits[i]),
    }));
    const ranked = all.filter(({ fitted }) => fitted.ending !== 'failed').sort((a, b) => a.aic - b.aic);
    const failed = all.filter((entry) => !ranked.includes(entry)).map(({ distribution }) => distribution);
    if (ranked.length === 0)
      refuse(
        `The likelihood of ${failed[0]} has no maximum that could be found on ${data.label}. Many tied values, or a spread that is tiny beside the mean, can cause this. Try distribution: auto.`,
        data.span,
      );
    const [{ candidate, distribution: family, fitted }] = ranked;
    const isUnfair =
      !isDiscrete(family) &&
      data.plain.min >= 0 &&
      !passesForContinuous(data) &&
      ranked.some((entry) => isDiscrete(entry.distribution));
    const ranking = ranked.map(({ distribution, aic, fitted: own }) => ({
      distribution,
      aic,
      log_likelihood: own.logLikelihood,
      model: this.modelOf(distribution, own),
    }));
    return {
      family,
      fitted,
      names: parameterNames(family).map((name, i) => (fitted.parameters[i].link === 'fixed' ? undefined : name)),
      estimates: familyEstimates(candidate, fitted, data.count, level),
      details: { ranking },
      findings: [...(isUnfair ? [unfairRanking(family)] : []), ...rankingFindings(ranked, failed)],
      otherTrails: [],
    };
  }

  private chooseStart({ program }: FitPlan & { kind: 'mixture' }): Choice {
    const { data, level } = this.subject;
    const standing = ({ ending }: Fitted): number => (ending === 'failed' ? 2 : ending === 'collapsed' ? 1 : 0);
    const [fitted, ...others] = this.fits.toSorted(
      (a, b) => standing(a) - standing(b) || b.logLikelihood - a.logLikelihood,
    );
    if (fitted.ending === 'failed')
      refuse(`No mixture could be fitted to ${data.label}. Rescale it, or set far outliers aside.`, data.span);
    return {
      family: 'mixture',
      fitted,
      names: fitted.parameters.map((_, i) => `${['weight', 'mean', 'sd'][i % 3]}[${Math.floor(i / 3) + 1}]`),
      estimates: mixtureEstimates(new Objective(program), fitted, data.count, level),
      details: { components: program.size / 3 },
      findings: startFindings(this.fits, fitted),
      otherTrails: others
        .filter((other) => standing(other) === 0)
        .slice(0, MOST_TRAILS)
        .map(({ trail }) => trail),
    };
  }

  private gallery({ family, fitted, names, otherTrails }: Choice, law: FittedLaw): Gallery {
    const { data, controls } = this.subject;
    const components = family === 'mixture' ? componentsOf(this.valuesOf(fitted)) : [];
    const parts = components.map(({ weight, mean, sd }): [FittedLaw, number] => [
      new FittedLaw(spell('normal', [mean, sd]), data, false),
      weight,
    ]);
    return {
      outputs: names.flatMap((output) => (output === undefined ? [] : { output, group: GROUP, plots: [], sample: [] })),
      groups: [{ name: GROUP, plots: [...fitPlots(data, law, parts), ...trailPlot(fitted.trail, otherTrails)] }],
      controls,
    };
  }
}
