// A pilot run must not raise an alarm that the file's own run may well not. Nor may it pass for sound what it has
// reason to doubt, so such alarms become one quiet note.
import { UNFINISHED } from '../result/convergence';
import { listWords } from '../result/format';
import { variableOf } from '../result/names';
import type { Finding } from '../result/result';

export type Length = 'short' | 'ample' | 'whole';

interface Doubt {
  /** What is left open, given the variable. */
  about(name: string): string;
  /** A run of the method's usual length is enough to raise it. */
  standsIfAmple?: boolean;
}

const RARITY: Doubt = { about: (name) => `the rare values of ${name}` };
const MIXING: Doubt = { about: () => 'whether the chains mix' };
const SEARCH: Doubt = { about: () => 'whether this is the optimum' };
const TUNING: Doubt = { about: () => 'whether the sampler suits the model', standsIfAmple: true };

const DOUBTS = new Map<string, Doubt>([
  ['rare-event', RARITY],
  ['never-varied', RARITY],
  ['precision-not-reached', { about: () => 'whether the precision is reached' }],
  ['few-draws', { about: (name) => `the error of ${name}` }],
  ['heavy-tail', { about: (name) => `the tail of ${name}`, standsIfAmple: true }],
  ['weights-degenerate', { about: () => 'the weights', standsIfAmple: true }],
  ['large-bias', { about: (name) => `the bias of ${name}`, standsIfAmple: true }],
  ['powerless-test', { about: () => 'a small p-value', standsIfAmple: true }],
  ['path-too-short', { about: () => 'the simulated shares' }],
  ['rare-states', RARITY],
  ['sobol-draws', { about: () => 'the number of draws' }],
  ['region-missed', { about: () => 'whether the points reach all of the integrand' }],
  ['sweep-idle', { about: () => 'whether the sweep changes anything', standsIfAmple: true }],
  ['restarts-disagree', SEARCH],
  ['not-converged', SEARCH],
  ['several-optima', SEARCH],
  ['rhat-high', MIXING],
  ['ess-low', MIXING],
  ['acceptance-rate', MIXING],
  ['parameter-stuck', MIXING],
  ['duplicate-chains', MIXING],
  [UNFINISHED, MIXING],
  ['divergences', TUNING],
  ['bfmi-low', TUNING],
  ['tree-depth', TUNING],
]);

const MOST_NAMED = 4;

export function siftFindings(all: Finding[], length: Length): { findings: Finding[]; notes: string[] } {
  const open = new Set<string>();
  const findings = all.filter(({ code, output = 'an output', severity }) => {
    const doubt = DOUBTS.get(code);
    if (!doubt || length === 'whole' || (length === 'ample' && doubt.standsIfAmple)) return true;
    if (severity !== 'info' || code === UNFINISHED) open.add(doubt.about(variableOf(output)));
    return false;
  });
  const named = open.size > MOST_NAMED ? [...[...open].slice(0, MOST_NAMED - 1), 'more'] : [...open];
  const note = `Too short to judge ${listWords(named)}. Run the file before you rely on these figures.`;
  return { findings, notes: open.size > 0 ? [note] : [] };
}
