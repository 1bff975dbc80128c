// The other chains of a run, among the files beside one of them. Names find the candidates, and contents decide.
import { chainsFor, indexFor } from './coda-names';
import { inNaturalOrder } from './draws';
import { linesOf } from './lines';
import { findRoles } from './names';
import { glanceAt, recogniseDraws } from './recognise';
import { readStanHeader, type StanHeader } from './stan-header';

/** The first lines of a file in the folder, or nothing if it cannot be read. */
export type HeadReader = (name: string) => Promise<string>;

/** CmdStanR and older CmdStanPy: model-202401011200-1-ab12cd.csv. */
const STAMPED = /^(.*-\d{8,}-)(\d{1,3})-(\w{5,8})(\.csv)$/i;
const AFTER_THE_WORD = /^(.*chain[-_ .]?)(\d{1,3})()(?!\d)(.*)$/i;
const LAST_NUMBER = /^(.*)(?<!\d)(\d{1,3})()(?!\d)(.*)$/;

/** `family` is what the names of one run share, and `tag` the random part that they may. */
function parseName(name: string): { family: string; number?: number; tag?: string } {
  const match = STAMPED.exec(name) ?? AFTER_THE_WORD.exec(name) ?? LAST_NUMBER.exec(name);
  return match ? { family: `${match[1]}/${match[4]}`, number: Number(match[2]), tag: match[3] } : { family: name };
}

/** Every file that `findSiblings` may choose or consult. While none of them changes, nor does its answer. */
export function candidatesFor(name: string, neighbours: string[]): string[] {
  const families = new Set([name, ...chainsFor(name, neighbours)].map((own) => parseName(own).family));
  const chains = neighbours.filter((other) => families.has(parseName(other).family));
  return [...new Set([name, ...chains, ...chains.flatMap((chain) => indexFor(chain, neighbours) ?? [])])].sort(
    inNaturalOrder,
  );
}

/** What the chains of one run have in common, as CmdStan and rstan name it. `file` is that of the data. */
const OF_THE_RUN = [
  ...['stan_version_major', 'stan_version_minor', 'model', 'method', 'file', 'algorithm', 'engine', 'metric'],
  ...['num_samples', 'num_warmup', 'num_chains', 'save_warmup', 'thin', 'max_depth', 'delta'],
  ...['iter', 'warmup', 'max_treedepth', 'adapt_delta', 'sampler_t'],
];

/** A head may end in the middle of the names. */
function isSameRun(a: StanHeader, b: StanHeader): boolean {
  const shared = Math.min(a.names.length, b.names.length);
  const isWhole = shared > 0 && shared < 1000;
  const namesOf = ({ names }: StanHeader): string => (isWhole ? names : names.slice(0, Math.max(shared - 1, 0))).join();
  return (
    !b.otherOutput &&
    namesOf(a) === namesOf(b) &&
    OF_THE_RUN.every((key) => a.settings.get(key) === b.settings.get(key))
  );
}

/** CmdStan's default seed is the time in milliseconds, which chains that start together may share by chance. */
const areFromTheClock = (a: number, b: number): boolean => a > 1e6 && a !== b && Math.abs(a - b) < 2000;

/**
 * The interfaces give the chains of a run one seed, and a loop in a shell gives each its own. So a seed that is shared
 * marks a run, and files left over from an earlier one stay out.
 */
function ofOneStanRun(name: string, heads: Map<string, string>): string[] {
  const headers = new Map([...heads].map(([file, head]) => [file, readStanHeader(head)]));
  const own = headers.get(name);
  const alike = [...headers].flatMap(([file, header]) =>
    file === name || (own && header && isSameRun(own, header)) ? file : [],
  );
  const seeds = new Map(alike.map((file) => [file, Number(headers.get(file)?.settings.get('seed') ?? 0)]));
  const seedOf = (file: string): number | string => {
    const seed = seeds.get(file) ?? 0;
    return [...seeds.values()].some((other) => areFromTheClock(seed, other)) ? file : seed;
  };
  const sharingSeed = (file: string): string[] => alike.filter((other) => seedOf(other) === seedOf(file));
  const { tag } = parseName(name);
  const tagged = alike.filter((file) => parseName(file).tag === tag);
  if (tag && tagged.length > 1) return tagged;
  const isSeeded = sharingSeed(name).length > 1 || tag || Number(own?.settings.get('num_chains')) > 1;
  const run = isSeeded ? sharingSeed(name) : alike.filter((file) => sharingSeed(file).length === 1);
  // Where two files claim one chain, there is no telling which belongs.
  const isSole = (file: string): boolean =>
    run.every((other) => other === file || parseName(other).number !== parseName(file).number);
  return run.filter((file) => file === name || isSole(file));
}

/** Numbered tables are often whole runs. They are chains if their names say so, or each starts with a chain of its own. */
function ofOneTableRun(name: string, heads: Map<string, string>): string[] {
  const headerOf = (file: string): string =>
    glanceAt(heads.get(file) ?? '')
      .names.toSorted()
      .join();
  const firstLabel = (file: string): string | undefined => {
    const { names, rows } = glanceAt(heads.get(file) ?? '');
    return rows[0]?.[findRoles(names).chain ?? -1];
  };
  const alike = [...heads.keys()].filter((file) => headerOf(file) === headerOf(name));
  const labels = alike.flatMap((file) => firstLabel(file) ?? []);
  const areChains = labels.length > 0 ? new Set(labels).size === labels.length : AFTER_THE_WORD.test(name);
  return areChains ? alike : [name];
}

/** In their natural order, with `name` among them unless it is a CODA index. */
export async function findSiblings(name: string, neighbours: string[], readHead: HeadReader): Promise<string[]> {
  const heads = new Map<string, string>();
  for (const candidate of candidatesFor(name, neighbours)) heads.set(candidate, await readHead(candidate));
  const kindOf = (file: string) => recogniseDraws(file, heads.get(file) ?? '');
  const kind = kindOf(name);
  if (kind === 'Stan') return ofOneStanRun(name, heads);
  if (kind !== 'CODA chain' && kind !== 'CODA index')
    return readStanHeader(heads.get(name) ?? '') ? [name] : ofOneTableRun(name, heads);
  const contentsOf = (index = ''): string => linesOf(heads.get(index) ?? '').join();
  const index = contentsOf(kind === 'CODA index' ? name : indexFor(name, neighbours));
  const chains = [...heads.keys()].filter(
    (file) => kindOf(file) === 'CODA chain' && contentsOf(indexFor(file, neighbours)) === index,
  );
  return chains.length > 0 ? chains : [name];
}
