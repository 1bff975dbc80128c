// Files → their draws. A file's content says what it is; its name only leads to a CODA index.
import { refuse } from '../../result/problem';
import { decodeData } from '../encoding';
import { Notes } from '../notes';
import { readTable } from '../read';
import { containerOf } from '../signatures';
import type { ReadOptions } from '../table';
import { isCodaChain, isCodaIndex, readCodaChain, readCodaIndex } from './coda';
import { chainsFor, indexFor, isNamedLikeChain } from './coda-names';
import { baseName, type Draws, type FoundFile, inFile, inNaturalOrder } from './draws';
import { cutLineNote, HEAD_BYTES, headOf, linesOf, wholeLines } from './lines';
import { readStan } from './stan';
import { isComment, readStanHeader } from './stan-header';
import { drawsOfTable } from './tabular';

export interface DrawsOptions {
  /** For tables. A sampler's own format needs none but the encoding. */
  read: ReadOptions;
  /** The files were seen to grow a moment ago. */
  areGrowing?: boolean;
}

export interface FileOfDraws extends Draws {
  file: string;
}

const NOTHING_YET: Draws = { kind: 'table', format: 'empty', names: [], chains: [], notes: [] };

const decode = async (bytes: Uint8Array, { encoding }: ReadOptions): Promise<string> =>
  (await decodeData(bytes, encoding, new Notes())).text;

/** Comments and a row of names at most. */
const endsBeforeRows = (text: string): boolean =>
  linesOf(text)
    .filter((line) => !isComment(line))
    .every((line, i) => i === 0 && !/^\s*[-+\d[{]/.test(line));

const distinct = (files: FoundFile[]): FoundFile[] =>
  [...new Map(files.toReversed().map((file) => [file.id, file])).values()].sort((a, b) =>
    inNaturalOrder(a.name, b.name),
  );

/** An index stands for its chains, unless one of those is named too. */
async function withoutIndices(files: FoundFile[]): Promise<{ chains: FoundFile[]; indices: FoundFile[] }> {
  const [chains, indices]: FoundFile[][] = [[], []];
  for (const file of files)
    (isCodaIndex(headOf(await inFile(file, () => file.read(HEAD_BYTES)))) ? indices : chains).push(file);
  const named = new Set(chains.map(({ id }) => id));
  for (const index of indices) {
    await inFile(index, async () => {
      const names = chainsFor(baseName(index.name), await index.listNeighbours());
      const own = await Promise.all(names.map((name) => index.neighbour(name)));
      if (!own.some(({ id }) => named.has(id))) chains.push(...own);
      if (own.length + named.size === 0)
        refuse('This is a CODA index, and no chain file was found beside it. Name the chain files too.');
    });
  }
  return { chains: distinct(chains), indices };
}

async function findIndex(file: FoundFile, head: string, named: FoundFile[]): Promise<FoundFile | undefined> {
  const name = baseName(file.name);
  const beside = isNamedLikeChain(name) ? indexFor(name, await file.listNeighbours()) : undefined;
  if (beside) return file.neighbour(beside);
  if (!isCodaChain(head)) return undefined;
  if (named.length === 1) return named[0];
  return refuse(
    'This looks like a CODA chain, but its index was not found. Put CODAindex.txt beside CODAchain1.txt, or line1.ind ' +
      'beside line1.out, or name the index among the files. If it is a plain table, give its columns a row of names.',
  );
}

/** Many a finished table has no last line end, so its last row counts, unless the file is growing or the row is short. */
async function readPlain(bytes: Uint8Array, name: string, { read, areGrowing }: DrawsOptions): Promise<Draws> {
  const options = { ...read, hasFullRows: true };
  const attempt = async (part: Uint8Array, encoding = read.encoding): Promise<Draws> =>
    drawsOfTable(await readTable(part, baseName(name), { ...options, encoding }));
  const isOpen =
    containerOf(bytes) === 'text' && !/\.json$/i.test(name) && ![0x0a, 0x0d].includes(bytes[bytes.length - 1]);
  const text = isOpen ? await decode(bytes, read) : '';
  const { whole, cutLine } = wholeLines(text);
  if (cutLine === undefined || cutLine <= 2) return attempt(bytes);
  const withNote = (draws: Draws, note: string): Draws => ({ ...draws, notes: [...draws.notes, note] });
  const withoutLast = async (): Promise<Draws> =>
    withNote(await attempt(new TextEncoder().encode(whole), 'utf-8'), cutLineNote(cutLine));
  if (areGrowing || (text.endsWith(',') && !whole.trimEnd().endsWith(','))) return withoutLast();
  return attempt(bytes).then(
    (draws) => withNote(draws, `Line ${cutLine} has no line end, and was taken to be whole.`),
    (error) => withoutLast().catch(() => Promise.reject(error)),
  );
}

async function readFile(file: FoundFile, indices: FoundFile[], options: DrawsOptions): Promise<Draws> {
  const bytes = await file.read();
  if (bytes.length === 0) return NOTHING_YET;
  const head = containerOf(bytes) === 'text' ? headOf(bytes) : '';
  if (readStanHeader(head)) {
    const text = await decode(bytes, options.read);
    // The row of names can be far longer than the head.
    const header = readStanHeader(text.slice(0, 32 * HEAD_BYTES));
    if (header) return readStan(text, header);
  }
  if (head !== '' && bytes.length < HEAD_BYTES && endsBeforeRows(head)) return NOTHING_YET;
  const index = await findIndex(file, head, indices);
  if (!index) return readPlain(bytes, file.name, options);
  const entries = await inFile(index, async () => readCodaIndex(await decode(await index.read(), options.read)));
  return readCodaChain(await decode(bytes, options.read), entries);
}

/** In the natural order of their names, each once. One file is in memory as text at a time. */
export async function* readDraws(files: FoundFile[], options: DrawsOptions): AsyncGenerator<FileOfDraws> {
  const { chains, indices } = await withoutIndices(distinct(files));
  for (const file of chains) yield { ...(await inFile(file, () => readFile(file, indices, options))), file: file.name };
}
