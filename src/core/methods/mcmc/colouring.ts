// Splits a variable's coordinates into colours: sets in which no two share a term of the log density. One run of the
// model then tries a value for all of a colour, so n latent variables cost a few runs and not n (Gonzalez and others 2011).
import type { Target } from './chain/target';
import type { Colour } from './plan';

/** After this many rounds, terms are taken to depend on all that lies between their first and their last coordinate. */
const CAREFUL_ROUNDS = 6;

/** For each term, the first and the last of the candidates that can reach it, by their positions; or −1. */
function endsOf(target: Target, candidates: number[]): [Int32Array, Int32Array] | undefined {
  const count = candidates.length;
  const reach = (tagOf: (position: number) => number, positionOf: (tag: number) => number): Int32Array | undefined => {
    const tags = new Float64Array(target.count);
    candidates.forEach((coordinate, i) => (tags[coordinate] = tagOf(i)));
    const reached = target.reach(tags);
    return reached && Int32Array.from(reached, (tag) => (tag > 0 ? positionOf(tag) : -1));
  };
  const [first, last] = [
    reach(
      (i) => count - i,
      (tag) => count - tag,
    ),
    reach(
      (i) => i + 1,
      (tag) => tag - 1,
    ),
  ];
  return first && last && [first, last];
}

function listTerms(candidates: number[], owners: Int32Array): Colour {
  const coordinates = Int32Array.from(candidates);
  if (candidates.length === 1) return { coordinates };
  const lists = candidates.map((): number[] => []);
  owners.forEach((owner, term) => lists[owner]?.push(term));
  let end = 0;
  return {
    coordinates,
    terms: { ends: Int32Array.from(lists, ({ length }) => (end += length)), positions: Int32Array.from(lists.flat()) },
  };
}

/** Drops candidates until no term has two. */
function findColour(target: Target, all: number[]): Colour {
  let candidates = all;
  for (let round = 0; candidates.length > 1; round++) {
    const [first, last] = endsOf(target, candidates) ?? [];
    if (!first || !last) break;
    if (first.every((position, term) => position === last[term])) return listTerms(candidates, first);
    const isDropped = new Uint8Array(candidates.length);
    if (round < CAREFUL_ROUNDS) {
      first.forEach((position, term) => {
        if (position !== last[term] && !isDropped[position]) isDropped[last[term]] = 1;
      });
    } else {
      // The earliest candidate that each one may share a term with, and then a greedy choice.
      const earliest = Int32Array.from(candidates, (_, i) => i);
      last.forEach(
        (position, term) => position >= 0 && (earliest[position] = Math.min(earliest[position], first[term])),
      );
      for (let i = earliest.length - 2; i >= 0; i--) earliest[i] = Math.min(earliest[i], earliest[i + 1]);
      for (let i = 0, kept = -1; i < earliest.length; i++) {
        if (kept >= earliest[i]) isDropped[i] = 1;
        else kept = i;
      }
    }
    candidates = candidates.filter((_, i) => !isDropped[i]);
  }
  return { coordinates: Int32Array.of(all[0]) };
}

/** The target must stand at a state at which the model runs to its end. */
export function colour(target: Target, coordinates: number[]): Colour[] {
  const colours: Colour[] = [];
  let left = coordinates;
  // A few coordinates may be tied to all the others. After that many in a row, the rest are taken to be so too.
  for (let singles = 0; left.length > 0 && singles < 4;) {
    const found = findColour(target, left);
    const taken = new Set(found.coordinates);
    singles = found.terms ? 0 : singles + 1;
    colours.push(found);
    left = left.filter((coordinate) => !taken.has(coordinate));
  }
  return [...colours, ...left.map((coordinate) => ({ coordinates: Int32Array.of(coordinate) }))];
}
