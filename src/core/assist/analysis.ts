// All that the editor's help knows of one version of a file.
import { readNumbers } from '../config/constants';
import { readDataKey, readReadOptions } from '../config/data';
import type { Fields } from '../config/fields';
import type { Given } from '../language/types';
import type { Keys } from '../methods/keys';
import { DEFAULT_METHOD } from '../methods/methods';
import { problemsIn } from '../result/problem';
import { factsOf, type ColumnFacts, type DataFile } from './columns';
import { bareMention, definitionsIn, mentionsIn, type Definition, type Mention } from './mentions';
import { touches, type MapNode, type Node } from './outline/nodes';
import { outline } from './outline/outline';
import { pairOf, toValue, wordsOf } from './outline/scalars';
import { readPiece, type Piece } from './piece';
import { findSlots, takes, type Slot } from './slots';

/** What `read` gives, or nothing if it refuses. */
export function attempt<T>(read: () => T): T | undefined {
  let result: T | undefined;
  problemsIn(() => (result = read()));
  return result;
}

/** The keys of a file, which is enough for some questions. */
export class Outlined {
  readonly root: MapNode;

  constructor(readonly text: string) {
    const root = outline(text);
    this.root = root.kind === 'map' ? root : { kind: 'map', start: 0, end: 0, pairs: [], isFlow: false };
  }

  valueOf(key: string): Node | undefined {
    return pairOf(this.text, this.root, key)?.value;
  }

  wordsUnder(key: string): string | undefined {
    const value = this.valueOf(key);
    return value?.kind === 'scalar' ? wordsOf(this.text, value) : undefined;
  }

  get method(): string {
    return this.wordsUnder('method') || DEFAULT_METHOD;
  }

  get dataFile(): DataFile | undefined {
    const [path, read] = [this.wordsUnder('data'), this.valueOf('read')];
    if (!path) return undefined;
    return { path, read: (read && attempt(() => readReadOptions(toValue(this.text, read), 'read').value)) ?? {} };
  }
}

export class Analysis extends Outlined {
  /** Those that its method takes. */
  readonly fields: Fields;
  readonly slots: Slot[];
  readonly pieces: Piece[];
  readonly definitions: Definition[];
  /** In the order of the file. */
  readonly mentions: Mention[];
  /** The mentions that give each variable, constant or column a value. */
  readonly setters = new Map<string, Mention[]>();
  readonly fileColumns: ReadonlyMap<string, ColumnFacts>;
  private readonly values = new Map<string, Given | undefined>();

  /** `columns` are those of its data file, if that could be read. */
  constructor(
    text: string,
    keys: Keys,
    readonly columns?: ColumnFacts[],
  ) {
    super(text);
    this.fields = keys.get(this.method) ?? keys.get(DEFAULT_METHOD) ?? {};
    this.fileColumns = new Map(this.dataFile && columns?.map((column) => [column.name, column]));
    // Another method's key still holds what it holds there: the method may be yet to be typed.
    const fields: Fields = Object.assign({}, ...[...keys.values()].reverse(), this.fields);
    this.slots = findSlots(text, this.root, { kind: 'fields', fields });

    const isBare = (slot: Slot): boolean => {
      if (slot.asKey?.form.kind === 'map') return slot.forms.length === 0;
      return (
        takes(slot, 'column', 'variable') && !(takes(slot, 'numbers') && /^[-+.\d]/.test(wordsOf(text, slot.scalar)))
      );
    };
    const bare = new Set(this.slots.filter(isBare));
    const givens = new Set([...this.fileColumns.keys(), ...[...bare].map((slot) => bareMention(text, slot).name)]);
    // An output may be the name of a column as it stands, spaces and all.
    for (const slot of this.slots)
      if (takes(slot, 'output') && /\W/.test(wordsOf(text, slot.scalar)) && givens.has(wordsOf(text, slot.scalar)))
        bare.add(slot);
    this.pieces = this.slots
      .filter((slot) => !bare.has(slot) && takes(slot, 'block', 'expression', 'distribution', 'output', 'numbers'))
      .map((slot) => readPiece(text, slot));
    this.definitions = this.pieces.flatMap(definitionsIn);
    this.mentions = [
      ...[...bare].map((slot) => bareMention(text, slot)).filter(({ name }) => name !== ''),
      ...this.pieces.flatMap((piece) => mentionsIn(piece, this.definitions)),
    ].sort((a, b) => a.start - b.start);
    for (const mention of this.mentions) {
      if (mention.role !== 'variable' || !mention.sets) continue;
      if (!this.setters.get(mention.name)?.push(mention)) this.setters.set(mention.name, [mention]);
    }
  }

  slotAt(offset: number): Slot | undefined {
    return this.slots.find(({ scalar }) => touches(scalar, offset));
  }

  pieceAt(offset: number): Piece | undefined {
    return this.pieces.find(({ slot }) => touches(slot.scalar.body, offset));
  }

  mentionAt(offset: number): Mention | undefined {
    return this.mentions.findLast((mention) => touches(mention, offset));
  }

  /** Where a constant, or a column that is written in place, is defined. */
  givenBy(name: string): Mention | undefined {
    return this.setters.get(name)?.find(({ sets }) => sets === 'constant' || sets === 'column');
  }

  definitionOf(name: string): Definition | undefined {
    return this.definitions.find((definition) => definition.name === name);
  }

  /** The value of a constant, if it can be worked out. */
  constant(name: string): Given | undefined {
    if (this.values.has(name)) return this.values.get(name);
    const definition = this.givenBy(name);
    const node = definition?.sets === 'constant' ? definition.slot.asKey?.pair.value : undefined;
    if (!node) return undefined;
    const earlier = new Map<string, Given>();
    for (const { name: used, start } of this.mentions) {
      const isEarlier = touches(node, start) && used !== name && (this.givenBy(used)?.start ?? Infinity) < node.start;
      const value = isEarlier ? this.constant(used) : undefined;
      if (value) earlier.set(used, value);
    }
    this.values.set(
      name,
      attempt(() => readNumbers(toValue(this.text, node), name, earlier)),
    );
    return this.values.get(name);
  }

  column(name: string): ColumnFacts | undefined {
    const definition = this.givenBy(name);
    const node = definition?.sets === 'column' ? definition.slot.asKey?.pair.value : undefined;
    if (!node) return this.fileColumns.get(name);
    const entries = [{ key: name, value: toValue(this.text, node) }];
    const table = attempt(() => readDataKey({ kind: 'map', entries }, 'data').value);
    return typeof table === 'object' ? factsOf(table.columns[0], name) : undefined;
  }

  /** What a name is before any block sets it. */
  originOf(name: string): 'constant' | 'column' | undefined {
    const sets = this.givenBy(name)?.sets;
    return sets === 'constant' ? sets : sets || this.fileColumns.has(name) ? 'column' : undefined;
  }
}
