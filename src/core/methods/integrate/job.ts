import type { Plot } from '../../result/plot';
import type { Finding } from '../../result/result';
import type { Summary } from '../method';
import { SimulateJob, type Blueprint } from '../simulate/job';

/** The advice for a model's output does not suit an integrand. */
const REWORDED = new Map([
  [
    'heavy-tail',
    'The integrand takes huge values so often that its variance looks infinite: the error bar cannot be trusted, and the integral may diverge. ' +
      'Look for a pole or a slow tail, and change the variable to remove it, as x = t^2 does for 1/sqrt(x).',
  ],
  [
    'rare-event',
    'Hardly any point gave a value different from the rest, so the part of the range that matters may have been missed. Narrow the limits to it, or raise draws.',
  ],
]);

const reword = (finding: Finding): Finding => ({ ...finding, message: REWORDED.get(finding.code) ?? finding.message });

export class IntegrateJob extends SimulateJob {
  constructor(
    blueprint: Blueprint,
    private readonly pictures: () => Plot[],
  ) {
    super(blueprint);
  }

  override summarise(withPlots: boolean): Summary | undefined {
    const summary = super.summarise(withPlots);
    for (const { plots } of summary?.gallery?.outputs ?? []) {
      for (const plot of plots) delete plot.exceedance;
      plots.splice(0, plots.length, ...plots.filter(({ title }) => title !== 'ECDF'), ...this.pictures());
    }
    return summary && { ...summary, findings: summary.findings.map(reword) };
  }
}
