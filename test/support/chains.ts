// Chains made up for tests, from a generator simple enough to repeat in R.
import { maths } from '../../src/core/kernels/kernels';
import { adviseElsewhere } from '../../src/core/methods/chains/advice';
import { summariseChains } from '../../src/core/methods/chains/summary';

/** Park and Miller's, as in R: u <- function() { s <<- (s * 48271) %% 2147483647; s / 2147483647 } */
export function uniforms(seed) {
  return () => (seed = (seed * 48271) % 2147483647) / 2147483647;
}

/** Standard normal in the long run, with correlation `phi` from one draw to the next. It starts from 0. */
export function autoregressive(uniform, length, phi = 0) {
  let x = 0;
  return Float64Array.from(
    { length },
    () => (x = phi * x + Math.sqrt(1 - phi * phi) * maths().normalQuantile(uniform())),
  );
}

export function normalChains({ chains = 4, length = 1000, phi = 0, seed = 1 } = {}) {
  const uniform = uniforms(seed);
  return Array.from({ length: chains }, () => autoregressive(uniform, length, phi));
}

export const mapChains = (chains, change) => chains.map((draws, chain) => draws.map((x, i) => change(x, chain, i)));

/** From each element's chains, by name. Variables stand on lines 1, 2, … */
export function chainSet(elements, extra = {}, records = () => ({})) {
  const variables = new Map();
  for (const element of Object.keys(elements)) {
    const name = element.replace(/\[.*/, '');
    if (!variables.has(name)) variables.set(name, { name, elements: [], isParameter: true, line: variables.size + 1 });
    variables.get(name).elements.push(element);
  }
  const columns = Object.values(elements);
  const chains = columns[0].map((_, i) => ({
    draws: columns.map((column) => Float64Array.from(column[i])),
    ...records(i),
  }));
  return { variables: [...variables.values()], chains, thin: 1, ...extra };
}

export const summarise = (set, options = {}) =>
  summariseChains(set, { level: 0.95, withPlots: false, advise: adviseElsewhere, ...options });

/** As a finished run would report it. */
export function snapshotOf(set, { method = 'mcmc', ...options } = {}) {
  const { gallery, plannedDraws, ...summary } = summarise(set, { withPlots: true, ...options });
  const partial = plannedDraws > summary.draws ? { planned_draws: plannedDraws } : undefined;
  const heading = { format: 1, method, title: 'Chains', seed: 1, level: 0.95, timing: { compile_ms: 1, run_ms: 2 } };
  return { result: { ...heading, ...summary, partial }, gallery };
}
