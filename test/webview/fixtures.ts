export const started = (file = 'file:///a.sim.yaml') => ({ type: 'started', file, name: 'a.sim.yaml' });
export const live = (snapshot) => ({ type: 'snapshot', snapshot });
export const finished = (snapshot) => ({ type: 'ended', ending: { status: 'finished', snapshot } });

export const plotOf = (layers, x = {}, y = {}) => ({
  title: 'Trace',
  x: { label: 'draw', ...x },
  y: { label: 'value', ...y },
  layers,
});

/** Output i has the estimate `shift` + i, and the draws 1, 3, 2 above that. */
export function snapshotOf(names, { shift = 0, ...result } = {}) {
  const output = (estimate) => ({
    estimate,
    mcse: 0.012,
    sd: 1.2,
    interval: [estimate - 0.024, estimate + 0.024],
    interval_kind: 'monte-carlo',
    quantiles: { '0.05': estimate - 2, '0.5': estimate, '0.95': estimate + 2 },
  });
  const plots = (name, i) => {
    const sample = [1, 3, 2].map((value) => value + shift + i);
    const line = { kind: 'line', role: 'primary', label: name, x: [1, 2, 3], y: sample };
    return { output: name, sample, plots: [plotOf([line, { ...line, role: 'faint' }], {}, { label: name })] };
  };
  return {
    result: {
      format: 1,
      method: 'simulate',
      title: 'A model',
      seed: 1,
      draws: 10_000,
      level: 0.95,
      outputs: Object.fromEntries(names.map((name, i) => [name, output(shift + i)])),
      details: {},
      findings: [],
      timing: { compile_ms: 2, run_ms: 10 },
      ...result,
    },
    gallery: { outputs: names.map(plots), groups: [] },
  };
}
