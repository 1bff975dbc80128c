// The part of a set of chains that the figures rest on.
import type { Chain, ChainSet, ChainVariable, SamplerRecord } from './chains';

export interface Element {
  name: string;
  variable: ChainVariable;
  /** Its place in a chain's `draws`. */
  index: number;
}

/** The chains that have draws, each cut to the length of the shortest. */
export class CommonDraws {
  readonly chains: Chain[];
  readonly elements: Element[];
  readonly length: number;
  /** How many draws there will be in the end for each one now: 1 once the chains are finished. */
  readonly growth: number;
  readonly isUnderWay: boolean;

  constructor(readonly set: ChainSet) {
    let index = 0;
    this.elements = set.variables.flatMap((variable) =>
      variable.elements.map((name) => ({ name, variable, index: index++ })),
    );
    this.chains = set.chains.filter((chain) => lengthOf(chain) > 0);
    this.length = this.chains.length > 0 ? Math.min(...this.chains.map(lengthOf)) : 0;
    const { plannedDraws = 0 } = set;
    this.isUnderWay = this.length === 0 || set.chains.some((chain) => lengthOf(chain) < plannedDraws);
    this.growth = Math.max(plannedDraws / this.length, 1);
  }

  /** In all the chains together. */
  get count(): number {
    return this.chains.length * this.length;
  }

  /** From 1, among all the chains, with draws or not. */
  numberOf(chain: number): number {
    return this.set.chains.indexOf(this.chains[chain]) + 1;
  }

  drawsOf({ index }: Element, length = this.length): Float64Array[] {
    return this.chains.map(({ draws }) => draws[index].subarray(0, length));
  }

  /** For each chain, what the sampler said, if it did. */
  recordsOf(key: keyof SamplerRecord): (Float64Array | undefined)[] {
    return this.chains.map((chain) => chain[key]?.subarray(0, this.length));
  }

  /** The sum of a record over the chains that have it, and how many draws that covers. */
  tally(key: keyof SamplerRecord): { sum: number; draws: number } | undefined {
    const records = this.recordsOf(key).filter((record) => record !== undefined);
    let [sum, draws] = [0, 0];
    for (const record of records) {
      for (let i = 0; i < record.length; i++) sum += record[i];
      draws += record.length;
    }
    return draws > 0 && Number.isFinite(sum) ? { sum, draws } : undefined;
  }
}

export const lengthOf = ({ draws }: Chain): number => draws[0]?.length ?? 0;
