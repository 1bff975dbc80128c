// Seeded damage to texts and to plain data. ALEATOR_FUZZ_RUNS sets how many cases each target gets.
import { Refusal } from '../../src/core/result/problem';
import { problemsOf } from '../../src/runtime/problems';

export const RUNS = Number(process.env.ALEATOR_FUZZ_RUNS ?? 300);

/** `below(n)` gives a whole number under n. */
export function chooser(seed) {
  let state = Math.imul(seed + 1, 0x9e3779b1) | 1;
  const below = (count) => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 0) % count;
  };
  return { below, among: (items) => items[below(items.length)] };
}

const ODDITIES = [
  ...[
    '',
    ' ',
    '\n',
    '\r',
    '\t',
    '\0',
    '\ufeff',
    '\u2028',
    '\ud800',
    '−',
    '“',
    'μ',
    '😀',
    '`',
    '"',
    "'",
    '\\',
    '#',
    '&a',
    '*a',
    '!!',
    '---',
  ],
  ...[
    '[',
    ']',
    '(',
    ')',
    '{',
    '}',
    '[]',
    '{}',
    '[[1]]',
    ',',
    ':',
    ';',
    '.',
    '|',
    '~',
    '=',
    '+=',
    '-',
    '^',
    '/',
    '@',
    '%',
    '<',
    '==',
  ],
  ...[
    '0',
    '-1',
    '1',
    '2',
    '0.5',
    '1e-320',
    '1e308',
    'inf',
    '-inf',
    'NaN',
    '0/0',
    'true',
    'null',
    '1:0',
    '[1, 2]',
    'zeros(0)',
    '__proto__',
  ],
];

/** A few words are dropped, repeated, swapped or replaced, by an oddity or by a word of any of `others`. */
export function mutateText(text, others, { below, among }) {
  const cut = (whole) => whole.match(/[\p{L}\p{N}_.]+|[^]/gu) ?? [''];
  const words = cut(text);
  for (let edits = 1 + below(3); edits > 0; edits--) {
    const places = words.flatMap((word, i) => (below(4) === 0 || /\w/.test(word) ? i : []));
    const at = places.length > 0 ? among(places) : 0;
    among([
      () => words.splice(at, 1 + below(3)),
      () => words.splice(at, 1, among(ODDITIES)),
      () => words.splice(at, 1, among(ODDITIES)),
      () => words.splice(at, 0, among(ODDITIES)),
      () => words.splice(at, 1, among(words) ?? ''),
      () => words.splice(at, 1, among(cut(among(others)))),
      () => words.splice(words.indexOf('\n', at) + 1, 0, `${among(among(others).split('\n'))}\n`),
    ])();
  }
  return words.join('');
}

/** One value somewhere inside is replaced. */
export function mutateData(data, choose) {
  const keys = typeof data === 'object' && data !== null && !ArrayBuffer.isView(data) ? Object.keys(data) : [];
  if (keys.length === 0 || choose.below(12) === 0)
    return choose.among([undefined, null, NaN, -1, 0, 7, 0.5, 'x', [], {}, new Float64Array(3), true]);
  const key = choose.among(keys);
  return Object.assign(Array.isArray(data) ? [...data] : { ...data }, { [key]: mutateData(data[key], choose) });
}

/** What is wrong with how `work` ended: nothing for a result, or for a refusal that `isPlaced`. */
export async function faultOf(work, isPlaced = () => true) {
  try {
    await work();
    return undefined;
  } catch (error) {
    if (!(error instanceof Refusal)) return error.stack;
    const odd = problemsOf(error).find(
      (problem) => !isPlaced(problem) || /itself failed|\[object /.test(problem.message),
    );
    return odd && `Unplaced or garbled: ${odd.message}`;
  }
}

/** The cases at fault, each with its input. */
export async function fuzz(make, examine) {
  const faults = [];
  for (let seed = 0; seed < RUNS; seed++) {
    const input = make(chooser(seed));
    const fault = await examine(input);
    if (fault) faults.push({ seed, fault, input });
  }
  return faults;
}
