// From a recipe, or from selected text, to the simulation file that runs it.
import path from 'node:path';
import { composeSimulation } from '../../core/config/compose';
import { numbersIn } from '../../core/data/selection';
import { formatCount } from '../../core/result/format';
import { refuse } from '../../core/result/problem';
import type { SimulationSource } from '../../core/result/run';
import type { Recipe } from './interview';

/** A selection is read on the extension host's thread, and written out in full. */
const LONGEST_SELECTION = 200_000;

export const simulationName = (origin: string, purpose: string): string =>
  `${path.parse(origin).name}-${purpose}.sim.yaml`;

export const summaryOf = (file: string): Recipe => ({ title: `Summary of ${path.basename(file)}`, method: 'describe' });

/** `file` is the absolute path of the data. */
export function sourceForFile(file: string, { title, method, test, where, ...rest }: Recipe): SimulationSource {
  const seed = method === 'describe' ? undefined : 1;
  return {
    name: simulationName(file, method),
    text: composeSimulation({ title, method, test, data: path.basename(file), where, ...rest, seed }),
    folder: path.dirname(file),
  };
}

/** `origin` is the name of the document that the pieces were selected in. */
export function sourceForSelection(pieces: string[], origin: string, folder?: string): SimulationSource {
  const text = pieces.join('\n');
  if (text.length > LONGEST_SELECTION) {
    refuse(
      `The selection has over ${formatCount(LONGEST_SELECTION)} characters. Save it as a data file, and use Describe on that.`,
    );
  }
  const selection = numbersIn(text).map((x) => (Number.isNaN(x) ? 'NA' : x));
  return {
    name: simulationName(origin, 'selection'),
    text: composeSimulation({ title: `Numbers selected in ${origin}`, method: 'describe', data: { selection } }),
    folder,
  };
}
