// The text of the file that reproduces a result.
import path from 'node:path';
import { isMap, isNode, isScalar, parseDocument } from 'yaml';
import { withKeys } from '../core/config/compose';
import { readDocument } from '../core/config/document';
import { Refusal } from '../core/result/problem';
import type { SimulationSource } from '../core/result/run';

/** The absolute path of the data file that a simulation names, if it names one and can be read. */
export function dataFileOf({ text, folder }: SimulationSource): string | undefined {
  try {
    const document = readDocument(text);
    const data = document.kind === 'map' ? document.entries.find(({ key }) => key === 'data')?.value : undefined;
    if (data?.kind !== 'text') return undefined;
    const written = data.text.trim().replaceAll('\\', '/');
    return folder || path.isAbsolute(written) ? path.resolve(folder ?? '', written) : undefined;
  } catch (error) {
    if (error instanceof Refusal) return undefined;
    throw error;
  }
}

/** Edits the text in place: to parse and print it would reorder keys such as "2024", and lose numbers such as 1e999. */
function withJsonKey(text: string, [key, value]: [string, string]): string {
  const literal = /^(0|[1-9]\d*)(\.\d+)?$/.test(value) ? value : JSON.stringify(value);
  const { contents } = parseDocument(text, { schema: 'failsafe' });
  const pairs = isMap(contents) ? contents.items : [];
  const present = pairs.find((pair) => isScalar(pair.key) && pair.key.value === key)?.value;
  if (isNode(present)) return text.slice(0, present.range[0]) + literal + text.slice(present.range[1]);
  return text.replace(/\{(\s*)/, (opening, space) => `${opening}${JSON.stringify(key)}: ${literal},${space || ' '}`);
}

/** `keys` replaced those of `source` in the run. `folder` is where the file will be, if that is on the disk. */
export function reproduce(source: SimulationSource, keys: Record<string, string>, folder?: string): string {
  const data = dataFileOf(source);
  const changes = data ? { ...keys, data: (folder ? path.relative(folder, data) : data).replaceAll('\\', '/') } : keys;
  const isJson = source.name.endsWith('.json') && source.text.trimStart().startsWith('{');
  return isJson ? Object.entries(changes).reduce(withJsonKey, source.text) : withKeys(source.text, changes);
}

/** `chosen`, with an ending that makes it a simulation in the format of the file named `original`. */
export function withSimulationEnding(chosen: string, original: string): string {
  const [wanted, ending] = original.endsWith('.json') ? [/\.sim\.json$/, 'json'] : [/\.sim\.ya?ml$/, 'yaml'];
  return wanted.test(chosen) ? chosen : `${chosen.replace(/(\.sim)?(\.(ya?ml|json))?$/i, '')}.sim.${ending}`;
}
