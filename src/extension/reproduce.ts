// The text of the file that reproduces a result.
import path from 'node:path';
import { isMap, isNode, isScalar, parseDocument } from 'yaml';
import { withKeys } from '../core/config/compose';
import { readDocument } from '../core/config/document';
import { unlessRefused } from '../core/result/problem';
import type { SimulationSource } from '../core/result/run';

/** The paths under a key, as they are written. None if the file cannot be read. */
function pathsUnder(key: string, text: string): string[] {
  const document = unlessRefused(() => readDocument(text));
  const value = document?.kind === 'map' ? document.entries.find((entry) => entry.key === key)?.value : undefined;
  const items = value?.kind === 'list' && key === 'files' ? value.items : [value];
  return items.flatMap((item) => (item?.kind === 'text' ? item.text.trim() : []));
}

const absolutePaths = (key: string, { text, folder }: SimulationSource): string[] =>
  pathsUnder(key, text)
    .map((written) => written.replaceAll('\\', '/'))
    .flatMap((written) => (folder || path.isAbsolute(written) ? path.resolve(folder ?? '', written) : []));

/** The absolute path of the data file that a simulation names, if it names one and can be read. */
export const dataFileOf = (source: SimulationSource): string | undefined => absolutePaths('data', source).at(0);

/** The absolute paths and globs of the draws that it names. */
export const drawsFilesOf = (source: SimulationSource): string[] => absolutePaths('files', source);

/** Edits the text in place: to parse and print it would reorder keys such as "2024", and lose numbers such as 1e999. */
function withJsonKey(text: string, [key, value]: [string, string | string[]]): string {
  const literal = typeof value === 'string' && /^(0|[1-9]\d*)(\.\d+)?$/.test(value) ? value : JSON.stringify(value);
  const { contents } = parseDocument(text, { schema: 'failsafe' });
  const pairs = isMap(contents) ? contents.items : [];
  const present = pairs.find((pair) => isScalar(pair.key) && pair.key.value === key)?.value;
  if (isNode(present)) return text.slice(0, present.range[0]) + literal + text.slice(present.range[1]);
  return text.replace(/\{(\s*)/, (opening, space) => `${opening}${JSON.stringify(key)}: ${literal},${space || ' '}`);
}

/** `keys` replaced those of `source` in the run. `folder` is where the file will be, if that is on the disk. */
export function reproduce(source: SimulationSource, keys: Record<string, string>, folder?: string): string {
  const moved = (file: string): string => (folder ? path.relative(folder, file) : file).replaceAll('\\', '/');
  const [data, files] = [dataFileOf(source), drawsFilesOf(source)];
  const changes = { ...keys, ...(data && { data: moved(data) }), ...(files.length > 0 && { files: files.map(moved) }) };
  const isJson = source.name.endsWith('.json') && source.text.trimStart().startsWith('{');
  return isJson ? Object.entries(changes).reduce(withJsonKey, source.text) : withKeys(source.text, changes);
}

/** `chosen`, with an ending that makes it a simulation in the format of the file named `original`. */
export function withSimulationEnding(chosen: string, original: string): string {
  const [wanted, ending] = original.endsWith('.json') ? [/\.sim\.json$/, 'json'] : [/\.sim\.ya?ml$/, 'yaml'];
  return wanted.test(chosen) ? chosen : `${chosen.replace(/(\.sim)?(\.(ya?ml|json))?$/i, '')}.sim.${ending}`;
}
