import { formatNumber } from '../../result/format';
import type { Finding } from '../../result/result';
import type { Summary } from '../method';
import { SimulateJob, type Blueprint } from '../simulate/job';
import { INTEGRAL } from './models';
import type { Profile } from './profile';

/** The advice for a model's output does not suit an integrand. */
const REWORDED = new Map([
  [
    'heavy-tail',
    'A few points carry most of the estimate, so its error bar cannot be trusted. If the integrand lives in a small part of the range, or far from 0, narrow the limits to that. ' +
      'If it has a pole or a slow tail, the integral may diverge: change the variable to remove it, as x = t^2 does for 1/sqrt(x).',
  ],
  [
    'rare-event',
    'Hardly any point gave a value different from the rest, so the part of the range that matters may have been missed. Narrow the limits to it, or raise draws.',
  ],
  [
    'non-finite',
    'The integrand was NaN or infinite at some points, so there is no estimate. Look for a log or square root of a negative number, or for a factor such as exp(x) that overflows far out. Guard it with ifelse, or narrow the limits.',
  ],
]);

/** In errors of the estimate. */
const MOST_UNREACHED = 2;

const reword = (finding: Finding): Finding => ({ ...finding, message: REWORDED.get(finding.code) ?? finding.message });

export class IntegrateJob extends SimulateJob {
  /** Only an integrand of one variable has a `profile`. */
  constructor(
    blueprint: Blueprint,
    private readonly profile?: Profile,
  ) {
    super(blueprint);
  }

  override summarise(withPlots: boolean): Summary | undefined {
    const summary = super.summarise(withPlots);
    if (!summary) return undefined;
    for (const { plots } of summary.gallery?.outputs ?? []) {
      for (const plot of plots) delete plot.exceedance;
      plots.splice(0, plots.length, ...plots.filter(({ title }) => title !== 'ECDF'), ...(this.profile?.plot() ?? []));
    }
    const output = summary.outputs[INTEGRAL];
    // With no point that counts, nothing says how much one would.
    if (output.estimate === 0 && output.sd === 0) Object.assign(output, { mcse: null, interval: [null, null] });
    const findings = summary.findings.map(reword);
    const isTrusted = findings.every(({ output: about, severity }) => about !== INTEGRAL || severity === 'info');
    return { ...summary, findings: [...findings, ...(isTrusted && output.mcse ? this.unreached(output.mcse) : [])] };
  }

  private unreached(mcse: number): Finding[] {
    const { profile, main } = this;
    if (!profile || main.stage.isOwnForm) return [];
    const { min, max } = main.momentsOf(0, 0);
    const { area, at } = profile.unreached(Math.max(-min, max), profile.bulk());
    const message = `No point fell where a search finds about ${formatNumber(area, 2)} of the integral, most of it near ${formatNumber(at, 3)}, so the estimate and its error leave that out. Split the range there, or change the variable.`;
    return area > MOST_UNREACHED * mcse
      ? [{ code: 'region-missed', severity: 'warning', message, output: INTEGRAL }]
      : [];
  }
}
