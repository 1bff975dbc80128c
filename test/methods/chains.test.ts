import { describe, expect, test } from 'vitest';
import { renderResult } from '../../src/cli/table';
import { maths } from '../../src/core/kernels/kernels';
import { verdictOf } from '../../src/core/result/wording';
import { chainSet, mapChains, normalChains, snapshotOf, summarise } from '../support/chains';
import { expectClose, expectCovers } from '../support/close';

const healthy = normalChains();
const other = normalChains({ seed: 777 });
const slow = normalChains({ phi: 0.95 });
const withRecord = (key, value, x = healthy, extra = {}) =>
  chainSet({ x }, extra, (chain) => ({ [key]: x[chain].map((_, i) => value(i, chain)) }));
const warnings = (set) =>
  summarise(set)
    .findings.filter(({ severity }) => severity !== 'info')
    .map(({ code }) => code);
const finding = (set, code) => summarise(set).findings.find((found) => found.code === code);
const shortened = (chains, length) => chains.map((chain) => chain.subarray(0, length));

describe('figures', () => {
  test('are those of the target, with an error that allows for autocorrelation', () => {
    const { outputs, draws, details, findings } = summarise(
      chainSet({ x: normalChains({ phi: 0.8, length: 20_000 }) }),
      { level: 0.9 },
    );
    expectCovers(outputs.x, 0);
    expectClose([outputs.x.mcse, outputs.x.sd, ...outputs.x.interval], [Math.sqrt(9 / 80_000), 1, -1.645, 1.645], 0.05);
    expect(outputs.x.interval).toEqual([outputs.x.quantiles['0.05'], outputs.x.quantiles['0.95']]);
    expect([draws, details, findings]).toEqual([
      20_000,
      { chains: 4, acceptance_rate: null, divergences: null, thin: 1 },
      [],
    ]);
  });

  test('a constant has no error, no diagnostics and no alarm', () => {
    const { outputs, findings } = summarise(chainSet({ x: healthy, c: mapChains(healthy, () => 0.1) }));
    expect(outputs.c).toMatchObject({ estimate: 0.1, mcse: 0, sd: 0, rhat: null, ess_bulk: null, ess_tail: null });
    expect(findings).toEqual([]);
  });

  test('chains of unequal length are cut to the shortest, with a word', () => {
    const set = chainSet({ x: [healthy[0], healthy[1].subarray(0, 700), [], healthy[3]] });
    const { outputs, details, findings } = summarise(set);
    expect(outputs).toEqual(summarise(chainSet({ x: shortened([healthy[0], healthy[1], healthy[3]], 700) })).outputs);
    expect(details.chains).toBe(3);
    expect(findings).toMatchObject([
      { code: 'chains-unequal', severity: 'info', message: expect.stringMatching(/700 to 1,000.*chain 3/) },
    ]);
  });

  test('before any draw there is nothing, and in warm-up there are no figures', () => {
    const extra = { plannedDraws: 1000, warmup: { iterations: 1000, thin: 1 } };
    expect(summarise(chainSet({ x: [[], []] }, extra))).toBeUndefined();
    const { result } = snapshotOf(chainSet({ x: [[], []] }, extra, (i) => ({ warmup: [healthy[i]] })));
    expect(result).toMatchObject({ draws: 0, outputs: { x: { estimate: null, rhat: null } } });
    expect(verdictOf(result).severity).toBe('warning');
  });
});

describe('mixing', () => {
  const apart = (gap) => mapChains(healthy, (x, chain) => (chain === 2 ? x + gap : x));

  test('one finding names the worst outputs, counts the rest, and takes its remedy from the adviser', () => {
    const set = chainSet({ fine: other, a: apart(1), b: apart(4), c: apart(2), d: apart(0.8), e: apart(0.9) });
    const { findings } = summarise(set, {
      advise: ({ code, output }) => ({ remedy: `Mend ${output}.`, ...(code === 'ess-low' && { line: 99 }) }),
    });
    expect(findings).toMatchObject([
      {
        code: 'rhat-high',
        output: 'b',
        line: 3,
        message: expect.stringMatching(/for b \(1\.\d+\), c .*, a .* and 2 more\..* Mend b\.$/),
      },
      { code: 'ess-low', output: 'b', line: 99 },
    ]);
  });

  test('chains that stand still are named, but not one that merely missed a rare value', () => {
    expect(finding(chainSet({ x: mapChains(healthy, (_, chain) => chain / 10) }), 'rhat-high').message).toContain(
      'No chain ever moves',
    );
    expect(
      finding(chainSet({ x: mapChains(healthy, (x, chain) => (chain === 1 ? 0.01 : x)) }), 'rhat-high').message,
    ).toContain('never moves in chain 2');
    expect(warnings(chainSet({ x: mapChains(healthy, (x, chain) => (chain === 1 ? 0 : Number(x > 2.3))) }))).toEqual(
      [],
    );
  });

  test('a low ESS says how much longer to run, and the tail of a 0/1 output is no alarm', () => {
    // Each draw is worth (1 − φ)/(1 + φ) = 1/39 of an independent one, so about four times as many are needed.
    const times = /about (\d+) times/.exec(finding(chainSet({ x: slow }), 'ess-low').message)[1];
    expect(Number(times)).toBeGreaterThanOrEqual(4);
    const coin = summarise(chainSet({ x: mapChains(healthy, (x) => Number(x > 0)) }));
    expect([coin.outputs.x.ess_tail, coin.findings]).toEqual([null, []]);
  });

  test.each([1, 3, 10])('%i draws a chain are too few, even where the diagnostics are undefined', (length) => {
    expect(warnings(chainSet({ x: shortened(healthy, length) }))).toContain('ess-low');
  });

  test('a run that is merely early raises no alarm, and does not pass for sound', () => {
    const early = chainSet({ x: shortened(slow, 300) }, { plannedDraws: 20_000 });
    expect(summarise(early).findings).toMatchObject([{ code: 'chains-unfinished', severity: 'info' }]);
    expect(verdictOf(snapshotOf(early).result).text).toContain('do not rely');
    expect(warnings(chainSet({ x: shortened(apart(5), 300) }, { plannedDraws: 1000 }))).toContain('rhat-high');
    expect(summarise(chainSet({ x: healthy }, { plannedDraws: 2000 })).findings).toEqual([]);
  });

  test('copies are found, also where they merged from different starts', () => {
    const merged = healthy[0].map((x, i) => (i < 50 ? x + 0.9 ** i : x));
    for (const copy of [healthy[0], merged])
      expect(finding(chainSet({ x: [healthy[0], healthy[1], copy] }), 'duplicate-chains').message).toContain(
        'chain 3 repeats chain 1',
      );
    expect(warnings(chainSet({ x: healthy, counter: mapChains(healthy, (_, chain, i) => i % 7) }))).toEqual([]);
  });
});

describe('the sampler', () => {
  test('one divergence is enough, and thinning counts its transitions', () => {
    const set = withRecord('divergences', (i, chain) => Number(i === 5 && chain === 1), healthy, { thin: 5 });
    expect(finding(set, 'divergences').message).toContain('1 of 20,000 transitions');
    expect(summarise(set).details.divergences).toBe(1);
    expect(summarise(withRecord('divergences', () => 0))).toMatchObject({ details: { divergences: 0 }, findings: [] });
  });

  test('the tree depth is a warning only when it is often reached', () => {
    expect(warnings(withRecord('depthHits', (i) => Number(i % 10 === 0)))).toEqual(['tree-depth']);
    expect(
      finding(
        withRecord('depthHits', (i) => Number(i === 0)),
        'tree-depth',
      ).severity,
    ).toBe('info');
  });

  test('E-BFMI names the chain whose energy moves slowly', () => {
    expect(
      finding(
        withRecord('energy', (i, chain) => (chain === 3 ? slow : other)[chain][i]),
        'bfmi-low',
      ).message,
    ).toMatch(/in chain 4 \(0\.1\d?|in chain 4 \(0\.09/);
    expect(warnings(withRecord('energy', (i, chain) => other[chain][i]))).toEqual([]);
  });

  test.each([
    [0.97, slow, true, true],
    [0.02, slow, true, true],
    [0.3, slow, true, false],
    [0.97, healthy, true, false],
    [0.97, slow, false, false],
    [0, mapChains(healthy, () => 2), true, true],
  ])('the acceptance rate is blamed only for harm that it did (%d, case %#)', (rate, x, hasProposals, isBlamed) => {
    expect(warnings(withRecord('acceptance', () => rate, x, { hasProposals })).includes('acceptance-rate')).toBe(
      isBlamed,
    );
  });
});

describe('values', () => {
  const correlated = (seed) => normalChains({ phi: 0.5, seed });
  const studentT = (df) => (x) => maths().studentTQuantile(maths().normalCdf(x), df);

  test('draws that are not finite are counted, and spoil only their own output', () => {
    const { outputs, findings } = summarise(
      chainSet({ x: healthy, y: mapChains(other, (x, _, i) => (i < 3 ? NaN : x)) }),
    );
    expect(findings).toMatchObject([
      { code: 'non-finite', severity: 'error', output: 'y', line: 2, message: expect.stringContaining('12 of 4,000') },
    ]);
    expect([outputs.y.estimate, typeof outputs.x.estimate]).toEqual([null, 'number']);
  });

  test.each([1, 1.5])('t with %d degrees of freedom has a heavy tail', (df) => {
    expect(warnings(chainSet({ x: mapChains(correlated(1), studentT(df)) }))).toEqual(['heavy-tail']);
  });

  test('a hundred lognormal outputs have none, nor have draws that are repeated', () => {
    const skewed = Array.from({ length: 100 }, (_, i) => [
      `x[${i + 1}]`,
      mapChains(correlated(1000 * i + 1), Math.exp),
    ]);
    expect(warnings(chainSet(Object.fromEntries(skewed)))).not.toContain('heavy-tail');
    expect(
      warnings(chainSet({ x: mapChains(healthy, (_, chain, i) => Math.exp(healthy[chain][i - (i % 4)])) })),
    ).toEqual([]);
  });

  test('a rare event matters on its own, and not among latent indicators', () => {
    const [rare, never] = [3, 9].map((limit) => mapChains(healthy, (x) => Number(x > limit)));
    expect(warnings(chainSet({ x: other, hit: rare }))).toEqual(['rare-event']);
    expect(summarise(chainSet({ x: other, hit: never })).findings).toMatchObject([
      { code: 'never-varied', severity: 'info' },
    ]);
    expect(summarise(chainSet({ x: other, 'z[1]': rare, 'z[2]': never })).findings).toEqual([]);
  });
});

test('the terminal tells how the chains ran, and marks bad diagnostics', () => {
  const set = chainSet({ x: healthy, y: normalChains({ phi: 0.9 }) }, { warmup: { iterations: 500, thin: 1 } }, () => ({
    acceptance: new Float64Array(1000).fill(0.8),
    divergences: new Float64Array(1000),
  }));
  const text = renderResult(snapshotOf(set).result, 'a.sim.yaml');
  expect(text).toContain('4 chains × 1,000 draws · 500 warm-up · acceptance 80% · 0 divergences · seed 1');
  expect(text).toMatch(/^x .* 1\.001 +4,188 +4,097$/m);
  expect(text).toMatch(/^y .* 1\.033! +225! +410$/m);
});

test('the ends of an interval have the digits that they deserve, and one near 0 is not rounded away', () => {
  const set = chainSet({ x: healthy, scale: mapChains(healthy, (x) => 10 * x * x), k: mapChains(healthy, Math.round) });
  const text = renderResult(snapshotOf(set).result, 'a.sim.yaml');
  expect(text).toMatch(/^x .* -\d\.\d\d to \d\.\d\d /m);
  expect(text).toMatch(/^scale .* 0\.0\d+ to \d\d /m);
  expect(text).toMatch(/^k .* -2 to 2 /m);
});
