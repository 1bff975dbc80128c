import type { Placed } from '../../config/fields';
import { type FoundFile, nameFiles } from '../../data/draws/draws';
import { type DrawsOptions, type FileOfDraws, readDraws } from '../../data/draws/read';
import type { DrawsTable } from '../../result/draws-table';
import { placedAt, refuse, type Span } from '../../result/problem';
import type { Progress } from '../../result/run';
import { adviseElsewhere } from '../chains/advice';
import type { ChainSet } from '../chains/chains';
import { summariseChains } from '../chains/summary';
import { tabulateChains } from '../chains/table';
import type { Job, Summary } from '../method';
import { refuseDisagreement } from './agreement';
import { assemble, type Sourced } from './assemble';
import { fileFindings } from './findings';
import { reportOn } from './report';
import { chooseVariables, variablesOf } from './variables';

interface Settings extends DrawsOptions {
  outputs?: Placed<string>[];
  level: number;
  /** Of the `files` key. */
  span?: Span;
}

const noDraws = (files: string[]): string =>
  `There are no draws in ${nameFiles(files)}. If the sampler is starting or warming up, wait for it.`;

export class DiagnoseJob implements Job {
  readonly plan = undefined;
  readonly taskCount = 0;
  private loaded?: { set: ChainSet } & Pick<Summary, 'details' | 'findings'>;

  constructor(
    private readonly found: FoundFile[],
    private readonly settings: Settings,
  ) {}

  load(isCancelled: () => boolean): Promise<void> {
    return placedAt(this.settings.span, async () => {
      const files: FileOfDraws[] = [];
      for await (const file of readDraws(this.found, this.settings)) {
        if (isCancelled()) return;
        files.push(file);
      }
      this.take(files);
    });
  }

  private take(all: FileOfDraws[]): void {
    const { outputs } = this.settings;
    const names = all.map(({ file }) => file);
    const files = all.filter(({ chains }) => chains.length > 0);
    if (files.length === 0) refuse(noDraws(names));
    refuseDisagreement(files);
    const sources = files.flatMap((file) => file.chains.map((chain): Sourced => ({ file, chain })));
    const variables = variablesOf(files[0]);
    if (variables.length === 0) refuse(`${files[0].file}: Every column is the sampler's own, and none a variable.`);
    const empty = all.filter(({ chains }) => chains.length === 0);
    this.loaded = {
      set: assemble(sources, outputs ? chooseVariables(variables, outputs) : variables),
      details: { files: names, data: reportOn(files) },
      findings: fileFindings(sources, empty),
    };
  }

  merge(): void {}

  progress(): Progress {
    return { done: this.loaded ? 1 : 0, total: 1 };
  }

  summarise(withPlots: boolean): Summary | undefined {
    if (!this.loaded) return undefined;
    const { set, details, findings } = this.loaded;
    const { level, span } = this.settings;
    const summary = summariseChains(set, { level, withPlots, advise: adviseElsewhere });
    if (!summary) refuse(noDraws(details.files ?? []), span);
    return { ...summary, details: { ...summary.details, ...details }, findings: [...findings, ...summary.findings] };
  }

  tabulate(): DrawsTable {
    return tabulateChains(this.loaded?.set ?? { variables: [], chains: [], thin: 1 });
  }
}
