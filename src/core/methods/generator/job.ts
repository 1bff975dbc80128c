import { formatCount, formatPValue, listWords } from '../../result/format';
import type { Details, Finding, Output } from '../../result/result';
import type { Progress } from '../../result/run';
import type { Job, Summary } from '../method';
import { isTooEven, passes, TESTS, type TestName } from './battery';
import { cycleLength, unmetConditions } from './congruential';
import { generatorPlots } from './plots';
import type { Examined, GeneratorPart, GeneratorPlan } from './tasks';

const GROUP = 'generator';

const SYMPTOMS: Record<TestName, string> = {
  uniformity: 'the numbers are not spread evenly',
  ks: 'their cdf is not the uniform’s',
  pairs: 'pairs do not fill the square',
  triples: 'triples do not fill the cube',
  runs: 'they turn up and down too seldom or too often',
  autocorrelation: 'nearby numbers are correlated',
};

function failure({ outcomes }: Examined, line?: number): Finding[] {
  const failed = TESTS.filter((test) => !passes(test, outcomes[test]));
  const describe = (test: TestName): string =>
    isTooEven(test, outcomes[test])
      ? `${test} (more even than chance allows)`
      : `${test} (p ${formatPValue(outcomes[test].p).replace(/^(?=\d)/, '= ')}: ${SYMPTOMS[test]})`;
  const message = `The generator fails ${listWords(failed.map(describe))}. A sound one fails any of the six less than once in 1,000 runs. Do not simulate with it.`;
  return failed.length > 0 ? [{ code: 'generator-fails', severity: 'warning', message, line }] : [];
}

export class GeneratorJob implements Job<GeneratorPlan, GeneratorPart> {
  readonly taskCount = 1;
  readonly isStreamed = true;
  private examined?: Examined;
  private readonly period: { details: Details; findings: Finding[] };

  constructor(
    readonly plan: GeneratorPlan,
    private readonly line?: number,
  ) {
    this.period = ['lcg', 'randu'].includes(plan.generator) ? this.periodOf() : { details: {}, findings: [] };
  }

  merge(part: GeneratorPart): void {
    this.examined = part ?? this.examined;
  }

  progress(): Progress {
    return { done: this.examined?.count ?? 0, total: this.plan.draws };
  }

  summarise(withPlots: boolean): Summary | undefined {
    const { examined, plan, period } = this;
    if (!examined) return undefined;
    const { outcomes, first, count } = examined;
    const outputOf = (test: TestName): Output => ({
      estimate: outcomes[test].p,
      mcse: null,
      sd: null,
      interval: [null, null],
      interval_kind: 'monte-carlo',
      quantiles: {},
    });
    const detailOf = (test: TestName) => {
      const { p, ...figures } = outcomes[test];
      return { ...figures, p_value: p, passed: passes(test, outcomes[test]) };
    };
    const byTest = <T>(make: (test: TestName) => T): Record<string, T> =>
      Object.fromEntries(TESTS.map((test) => [test, make(test)]));
    const outputs = TESTS.map((output) => ({ output, group: GROUP, plots: [], sample: [] }));
    return {
      outputs: byTest(outputOf),
      details: {
        generator: plan.generator,
        first: Array.from(first.subarray(0, 5)),
        ...period.details,
        tests: byTest(detailOf),
      },
      // The cells are sized for the whole run, so only that is judged.
      findings: [...(count === plan.draws ? failure(examined, this.line) : []), ...period.findings],
      ...(withPlots && { gallery: { outputs, groups: [{ name: GROUP, plots: generatorPlots(examined) }] } }),
    };
  }

  private periodOf(): GeneratorJob['period'] {
    const { lcg, seed, draws } = this.plan;
    const [length, unmet] = [cycleLength(lcg, BigInt(seed) % lcg.m), unmetConditions(lcg)];
    const repeats = `From this seed it repeats after ${formatCount(length)} number${length > 1n ? 's' : ''}`;
    const findings: Finding[] = [];
    if (length < draws)
      findings.push({
        code: 'generator-fails',
        severity: 'warning',
        message: `${repeats}, fewer than were drawn. Use a larger m, or other constants.`,
      });
    if (unmet.length > 0) {
      const isBest = length === lcg.m - 1n;
      findings.push({
        code: 'short-period',
        severity: 'info',
        message: isBest
          ? `${repeats}: every state but one, which is as good as a prime m allows.`
          : `It does not visit all m states, since ${unmet.join('; and ')}. ${repeats}.`,
      });
    }
    return {
      details: { full_period: unmet.length === 0, cycle_length: String(length) },
      findings: findings.map((finding) => ({ ...finding, line: this.line })),
    };
  }
}
