import type { Reading, Simulation } from '../methods/simulation';
import { resultTables } from '../result/estimates';
import { pluralise } from '../result/format';
import type { Preview } from '../result/preview';
import type { Result } from '../result/result';
import { describeWork } from '../result/wording';
import { OrderFinder } from '../stats/order';
import { chooseOutputs, rowOf } from './rows';
import { siftFindings, type Length } from './shortness';
import { thumbnailOf, thumbnailOfPlot } from './thumbnails';
import { unweighted } from './weighted';

const UNREACHED_RUNS = 'The preview did not reach all of the sweep’s runs.';

function extentOf(result: Result, planned: number | undefined, length: Length): string {
  const { draws, method, details } = result;
  if (method === 'describe') return pluralise(details.data?.rows ?? draws, 'row');
  if (length !== 'whole' && planned && draws < planned) return describeWork(result, planned);
  const made = describeWork({ ...result, partial: undefined });
  const shortened = details.chains ? 'from shortened chains' : 'a short run';
  return method === 'diagnose' ? made : `${made}, ${length === 'whole' ? 'the whole run' : shortened}`;
}

/** What belongs to no output, in a line. */
function figuresOf(result: Result): string[] {
  const rows = resultTables(result).flatMap(({ kind, rows }) => (kind === 'figures' ? rows : []));
  const line = result.details.model ?? rows.map(([name, value]) => `${name}: ${value}`).join(' · ');
  return line ? [line] : [];
}

/** Of what has been merged so far, if that gives any figure. `reach` is what the run will be once it has ended. */
export function previewOf(
  { method, job, snapshot }: Simulation,
  { settings, inputs }: Reading,
  reach: Length,
): Preview | undefined {
  const table = job.tabulate?.();
  const taken = snapshot({ compile_ms: 0, run_ms: 0 }, method === 'test' || settings.sweep !== undefined);
  if (!taken || (taken.result.partial && taken.result.draws === 0)) return undefined;
  const { result, gallery } = taken;
  const length = result.partial ? 'short' : result.details.exact ? 'whole' : reach;
  const finder = new OrderFinder();
  const shown = table && unweighted(table);
  const picture = (name: string) => {
    const plots = gallery?.outputs.find(({ output }) => output === name)?.plots;
    const plot = plots?.find(({ title }) => title === 'Histogram' || title === 'Null distribution');
    if (plot) return thumbnailOfPlot(plot);
    const column = table?.names.indexOf(name) ?? -1;
    const values =
      shown?.blocks.flatMap((block) => block[column] ?? []) ?? [inputs.givens.get(name)?.values ?? []].flat();
    return { thumbnail: thumbnailOf(values, finder) };
  };
  const rows = chooseOutputs(result).map((name) => ({ ...rowOf(result, name, length === 'whole'), ...picture(name) }));
  const { findings, notes } = siftFindings(result.findings, length);
  return {
    kind: method === 'diagnose' ? 'Draws' : 'Preview',
    extent: extentOf(result, settings.draws, length),
    rows,
    omitted: Object.keys(result.outputs).length - rows.length,
    findings,
    notes: [...figuresOf(result), ...(result.runs && result.partial ? [UNREACHED_RUNS] : []), ...notes],
  };
}
