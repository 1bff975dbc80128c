import type * as vscode from 'vscode';
import type { Recipe, SimulationSource } from '../core/result/run';

/** Everything that a result came from. */
export interface Launch {
  /** What the panel knows it by: a document's URI, or one made up for a composed text. */
  file: string;
  source: SimulationSource;
  /** The keys that were changed in the panel. */
  keys: Record<string, string>;
  /** Present where it replaced the text's own. */
  seed?: string;
  /** The absolute path of the file whose run `source` diagnoses. Its siblings are sought afresh each time. */
  chainFile?: string;
  /** It asks for more draws of the run before. */
  goesOn?: boolean;
  /** The absolute path of the saved result or the run folder that it opens, and the release that made that. */
  saved?: string;
  release?: string;
}

export const overriddenKeys = ({ keys, seed }: Launch): Record<string, string> => (seed ? { ...keys, seed } : keys);

export function recipeOfLaunch(launch: Launch): Recipe {
  const { name, text, folder } = launch.source;
  return { name, text, folder, keys: overriddenKeys(launch) };
}

const KEY = 'lastLaunch';
/** VS Code loads a workspace's state at every start, so it has to stay small. */
const LONGEST_KEPT = 500_000;

/** The launch behind the panel's result, which outlasts a window reload as the panel does. */
export class LastLaunch {
  private launch?: Launch;
  /** Hears of each launch as it starts, and again when its files are read anew. */
  onKeep?: (launch: Launch) => void;

  constructor(private readonly state: vscode.Memento) {
    this.launch = state.get<Launch>(KEY);
  }

  of(file: string): Launch | undefined {
    return this.launch?.file === file ? this.launch : undefined;
  }

  keep(launch: Launch): void {
    this.launch = launch;
    this.onKeep?.(launch);
    void this.state.update(KEY, launch.source.text.length <= LONGEST_KEPT ? launch : undefined);
  }
}
