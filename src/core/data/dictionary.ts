// Numbers the different words of a column, and sorts them. A Map and Array.sort take many seconds over millions.

/** FNV-1a. */
function hashOf(word: string): number {
  let hash = 0x811c9dc5 | 0;
  for (let i = 0; i < word.length; i++) hash = Math.imul(hash ^ word.charCodeAt(i), 0x01000193);
  return hash ^ (hash >>> 15);
}

export class Dictionary {
  readonly words: string[] = [];
  /** Open addressing, in pairs: a word's position plus one, and its hash. At most half are in use. */
  private slots = new Int32Array(8);
  private slotsUsed = 0;
  private lastSlot = 0;
  private lastHash = 0;

  /** The position of the word, or -1. */
  find(word: string): number {
    const { slots, words } = this;
    const hash = hashOf(word);
    const mask = slots.length - 2;
    let slot = hash & mask;
    while (slots[slot] !== 0 && (slots[slot + 1] !== hash || words[slots[slot] - 1] !== word)) slot = (slot + 2) & mask;
    this.lastSlot = slot;
    this.lastHash = hash;
    return slots[slot] - 1;
  }

  /** Adds the word that `find` has just failed to find, and returns its position. */
  addSought(word: string): number {
    const count = this.words.push(word);
    this.slots[this.lastSlot] = count;
    this.slots[this.lastSlot + 1] = this.lastHash;
    if (4 * ++this.slotsUsed > this.slots.length) this.grow();
    return count - 1;
  }

  /** Gives the word a position without entering it, so that `find` does not see it. */
  append(word: string): number {
    return this.words.push(word) - 1;
  }

  private grow(): void {
    const old = this.slots;
    const slots = (this.slots = new Int32Array(2 * old.length));
    const mask = slots.length - 2;
    for (let from = 0; from < old.length; from += 2) {
      if (old[from] === 0) continue;
      let slot = old[from + 1] & mask;
      while (slots[slot] !== 0) slot = (slot + 2) & mask;
      slots[slot] = old[from];
      slots[slot + 1] = old[from + 1];
    }
  }
}

/** Below this many words, comparing them is quicker than making keys. */
const FEWEST_FOR_KEYS = 2000;
const FEWEST_FOR_NATIVE_SORT = 24;

/** At each place in a word, what turns its code unit into a digit, and the base. A word that has ended has digit 0. */
function digitsOf(words: string[]): { offsets: Int32Array; bases: Int32Array } {
  let [shortest, longest] = [Infinity, 0];
  for (const { length } of words) {
    shortest = Math.min(shortest, length);
    longest = Math.max(longest, length);
  }
  const [lowest, highest] = [new Int32Array(longest).fill(0xffff), new Int32Array(longest)];
  for (const word of words) {
    for (let at = 0; at < word.length; at++) {
      const code = word.charCodeAt(at);
      if (code < lowest[at]) lowest[at] = code;
      if (code > highest[at]) highest[at] = code;
    }
  }
  const offsets = lowest.map((code, at) => (at < shortest ? code : code - 1));
  return { offsets, bases: highest.map((code, at) => code - offsets[at] + 1) };
}

function sortRange(keys: Float64Array, start: number, end: number): void {
  if (end - start >= FEWEST_FOR_NATIVE_SORT) keys.subarray(start, end).sort();
  else {
    for (let i = start + 1; i < end; i++) {
      const key = keys[i];
      let to = i;
      for (; to > start && keys[to - 1] > key; to--) keys[to] = keys[to - 1];
      keys[to] = key;
    }
  }
}

/**
 * The positions of the words in order of code units. A radix sort from the left: as many characters as fit are packed
 * with the word's position into one double, those are sorted, and runs that tie go round again.
 */
export function orderOf(words: string[]): Int32Array {
  const order = new Int32Array(words.length);
  for (let i = 0; i < order.length; i++) order[i] = i;
  if (words.length < FEWEST_FOR_KEYS)
    return order.sort((a, b) => Number(words[a] > words[b]) - Number(words[a] < words[b]));
  const { offsets, bases } = digitsOf(words);
  const room = 2 ** Math.ceil(Math.log2(words.length));
  const keys = new Float64Array(words.length);
  const pending = [{ start: 0, end: words.length, from: 0 }];
  for (let run = pending.pop(); run; run = pending.pop()) {
    const { start, end, from } = run;
    let to = from;
    for (let size = room; to < bases.length && size * bases[to] < 2 ** 53;) size *= bases[to++];
    for (let i = start; i < end; i++) {
      const word = words[order[i]];
      let key = 0;
      for (let at = from; at < to; at++)
        key = key * bases[at] + (at < word.length ? word.charCodeAt(at) - offsets[at] : 0);
      keys[i] = key * room + order[i];
    }
    sortRange(keys, start, end);
    for (let first = start, i = start; i < end; first = i) {
      const floor = Math.floor(keys[first] / room) * room;
      for (; i < end && keys[i] < floor + room; i++) order[i] = keys[i] - floor;
      if (i - first > 1 && to < bases.length && words[order[first]].length >= to)
        pending.push({ start: first, end: i, from: to });
    }
  }
  return order;
}
