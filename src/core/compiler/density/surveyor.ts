// Runs the careful form of a model: to find how its state is laid out, to choose starts, and to explain rejections.
import { formatCount } from '../../result/format';
import { refuse } from '../../result/problem';
import { Machine } from '../machine';
import { ModelFailure, type Program } from '../program';
import type { SiteLayout, StateLayout } from './state';
import type { SurveyCells } from './survey-lowering';

export interface SurveyProgram extends Program {
  cells: SurveyCells;
  sites: Omit<SiteLayout, 'offset' | 'length' | 'runs'>[];
}

/** See `SurveyCells`. `index` counts the site's coordinates, and `position` the variable's elements. */
export type Suggester = (
  site: number,
  index: number,
  position: number,
) => { given: number; suggested: number; trust: number; turn: number };

export interface Survey {
  /** Present if the model ran to its end. */
  found?: { layout: StateLayout; state: Float64Array };
  /** The first thing that went wrong. */
  fault?: ModelFailure;
  /** What stopped the model. */
  stop?: ModelFailure;
}

const MOST_ELEMENTS = 1e6;

export class Surveyor {
  private readonly machine: Machine;
  private suggest?: Suggester;
  private fault?: ModelFailure;
  private kept: { coordinates: number[]; positions: number[]; ends: number[] }[] = [];

  constructor(private readonly program: SurveyProgram) {
    const { cells, failures } = program;
    this.machine = new Machine(program, {
      remark: (id, ...values) => void (this.fault ??= new ModelFailure(failures[id], values)),
      suggest: (site, index, position) => {
        const answer = this.suggest?.(site, index, position);
        for (const key of ['given', 'suggested', 'trust', 'turn'] as const)
          this.machine.writeDouble(cells[key], answer?.[key] ?? NaN);
      },
      keep: (site, index, position, coordinate, ends) => {
        if (index >= MOST_ELEMENTS)
          refuse(
            `${program.sites[site].name} has over ${formatCount(MOST_ELEMENTS)} unknown elements, which is the most that a parameter may have.`,
            program.sites[site].span,
          );
        this.kept[site].ends[index] = ends;
        this.kept[site].coordinates[index] = coordinate;
        this.kept[site].positions[index] = position;
      },
    });
  }

  /** The seed and the task fix any draws from priors. */
  run(suggest: Suggester, seed = 0, task = 0): Survey {
    const { machine, program } = this;
    [this.suggest, this.fault] = [suggest, undefined];
    this.kept = program.sites.map(() => ({ coordinates: [], positions: [], ends: [] }));
    for (const { length, runs } of program.cells.sites) for (const cell of [length, runs]) machine.writeInt(cell, 0);
    machine.seed(seed, task);
    try {
      machine.run();
      return { found: this.gather(), fault: this.fault };
    } catch (error) {
      if (!(error instanceof ModelFailure)) throw error;
      return { fault: this.fault ?? error, stop: error };
    }
  }

  /** How often the last run came past a site. */
  runsOf(site: number): number {
    return this.machine.readInt(this.program.cells.sites[site].runs);
  }

  /** What is wrong at a state, if anything. */
  explain(layout: StateLayout, state: Float64Array): ModelFailure | undefined {
    return this.replay(layout, state).fault;
  }

  replay({ sites }: StateLayout, state: Float64Array): Survey {
    return this.run((number, index) => {
      const { isFree, offset } = sites[number];
      const coordinate = state[offset + index];
      return { given: isFree ? NaN : coordinate, suggested: coordinate, trust: Infinity, turn: NaN };
    });
  }

  private gather(): Survey['found'] {
    const sites = this.program.sites.map((site, i) => ({
      ...site,
      offset: 0,
      length: this.kept[i].coordinates.length,
      runs: this.runsOf(i),
    }));
    let [count, freeCount] = [0, 0];
    for (const site of [...sites.filter(({ isFree }) => isFree), ...sites.filter(({ isFree }) => !isFree)]) {
      site.offset = count;
      count += site.length;
      if (site.isFree) freeCount = count;
    }
    const [state, positions, ends] = [new Float64Array(count), new Int32Array(count), new Uint8Array(count)];
    sites.forEach(({ offset }, i) => {
      state.set(this.kept[i].coordinates, offset);
      ends.set(this.kept[i].ends, offset);
      positions.set(this.kept[i].positions, offset);
    });
    return { layout: { sites, freeCount, count, positions, ends }, state };
  }
}
