import type { Gallery } from '../../result/plot';
import { figure, type Finding, type Output, type WeightDetails } from '../../result/result';
import { OrderFinder } from '../../stats/order';
import { gatherFindings } from '../draws/findings';
import type { Ledger } from '../draws/ledger';
import type { OriginFinder } from '../draws/origins';
import { elementNames } from '../draws/outputs';
import type { Summary } from '../method';
import { createDesignJudge, type DesignJudge } from '../simulate/by-design';
import { assess, type Subject } from './assess';
import { degenerateWeights, gapInTarget, harmlessGap, UNCHECKED } from './findings';
import { Painter, type Checkpoint } from './gallery';
import { NEGLIGIBLE } from './judge';
import { PLAIN, Scout, STRAYING } from './scout';
import type { Setup } from './setup';
import type { Tally } from './tally';
import { assessWeights, type Weights } from './weights';

const OF_WEIGHTS = ['weights-degenerate', 'proposal-support'];

/** Turns what the tasks have left into outputs, findings and plots. */
export class Summariser {
  private readonly finder = new OrderFinder();
  private readonly judgeDesign: DesignJudge;
  private strays?: Scout;
  private plain?: Scout;
  private weights?: Weights;

  constructor(
    private readonly setup: Setup,
    private readonly ledger: Ledger,
    private readonly settings: { seed: number; level: number },
    private readonly findOrigin: OriginFinder,
  ) {
    this.judgeDesign = createDesignJudge(setup.target.checked, setup.target.reported);
  }

  weigh({ weights }: Tally): Weights {
    const { setup, ledger } = this;
    if (this.weights?.draws === ledger.draws) return this.weights;
    this.strays ??= setup.strays && new Scout(setup.strays(), this.settings.seed, STRAYING);
    this.strays?.keepUpWith(ledger.draws);
    return (this.weights = assessWeights(ledger, weights, !setup.target.isUnnormalised, this.strays, this.finder));
  }

  summarise(tally: Tally, history: Checkpoint[], withPlots: boolean): Summary {
    const { setup, ledger, finder } = this;
    const { level } = this.settings;
    const weights = this.weigh(tally);
    const plain = withPlots || (weights.isPlain && !weights.areFaithful) ? this.drawPlainly() : undefined;
    const painter = withPlots && new Painter(setup, ledger, weights, history, plain, level, finder);
    const general = this.judgeWeights(weights);
    const outputs: [string, Output][] = [];
    const findings: Finding[] = [...general];
    const gallery: Gallery = { outputs: [], groups: [] };

    setup.target.reported.forEach((reported, variable) => {
      const { shape, unfit, elements, firstBadTask = 0 } = ledger.accounts[variable];
      const names = shape && !unfit ? elementNames(reported, shape) : [];
      const mayBeByDesign = this.judgeDesign(
        reported,
        elements.map(({ moments }) => moments),
      );
      const assessed = elements.map((series, element) => {
        const subject: Subject = {
          name: names[element],
          variable,
          element,
          series,
          tally: tally.elements[variable][element],
          isRandom: reported.isRandom,
          mayBeByDesign,
          plainDraws: weights.isPlain ? plain?.columns[variable][element] : undefined,
          mayNotEnd: !weights.hasFoundAll && this.plain?.hasGivenUp === true,
          origin: () => this.findOrigin(variable, firstBadTask),
        };
        return { ...subject, ...assess(subject, weights, level, finder) };
      });
      outputs.push(...assessed.map(({ name, output }): [string, Output] => [name, output]));
      // What is wrong with all the weights need not be said again of each output.
      const verdicts = assessed.flatMap(({ name, verdict }) =>
        verdict && !(OF_WEIGHTS.includes(verdict.code) && general.length > 0) ? { name, verdict } : [],
      );
      findings.push(...gatherFindings(verdicts, reported.line));
      if (painter) painter.addTo(gallery, reported, assessed);
    });
    if (this.isUnchecked(weights)) findings.push({ ...UNCHECKED, line: this.proposalLine() });
    if (weights.missed.line && !findings.some(({ code }) => code === 'proposal-support'))
      findings.push(harmlessGap(weights));
    return {
      outputs: Object.fromEntries(outputs),
      details: detailsOf(weights),
      findings,
      ...(withPlots && { gallery }),
    };
  }

  /** A draw that failed would leave the rest a biased sample. */
  private drawPlainly(): Scout | undefined {
    const { withoutProposal } = this.setup;
    this.plain ??= withoutProposal && new Scout(withoutProposal(), this.settings.seed, PLAIN);
    this.plain?.keepUpWith(this.ledger.draws);
    return this.plain?.failed === 0 ? this.plain : undefined;
  }

  /** A self-normalised estimate divides by the sum of the weights, so it needs them all to be sound. A plain one does not. */
  private judgeWeights(weights: Weights): Finding[] {
    const { isPlain, fault, missed, ess } = weights;
    if (isPlain) return [];
    const line = this.proposalLine();
    return [
      ...(missed.outside > NEGLIGIBLE / Math.sqrt(ess) ? [gapInTarget(missed.line)] : []),
      ...(fault ? [{ ...degenerateWeights(fault, weights, line !== undefined), ...(line && { line }) }] : []),
    ];
  }

  /** Whether the scouts met faults that keep them from vouching for the proposal. */
  private isUnchecked({ hasFoundAll }: Weights): boolean {
    const { strays, plain } = this;
    if (strays && (strays.hasGivenUp || strays.failed > 0.9 * strays.tried)) return true;
    return !hasFoundAll && plain !== undefined && plain.failed > 0 && !plain.hasGivenUp;
  }

  private proposalLine(): number | undefined {
    return this.setup.proposed.at(0)?.span.start.line;
  }
}

/** A model that observes nothing has an evidence of exactly 1. */
const detailsOf = ({ isPlain, ess, paretoK, logMean, logMeanError }: Weights): WeightDetails => ({
  self_normalized: !isPlain,
  ess: figure(ess),
  pareto_k: figure(paretoK),
  log_evidence: isPlain ? 0 : figure(logMean),
  log_evidence_mcse: isPlain ? 0 : figure(logMeanError),
});
