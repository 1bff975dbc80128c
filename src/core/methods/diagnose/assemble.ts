// The draws of several files → one set of chains.
import type { ReadChain } from '../../data/draws/draws';
import type { FileOfDraws } from '../../data/draws/read';
import type { Chain, ChainSet, ChainVariable, SamplerRecord } from '../chains/chains';

/** A chain, with where it came from. */
export interface Sourced {
  file: FileOfDraws;
  chain: ReadChain;
}

export const lengthOf = ({ chain }: Sourced): number => chain.draws[0].length;

export const columnOf = ({ file, chain }: Sourced, name: string): Float64Array | undefined =>
  chain.draws[file.names.indexOf(name)];

function samplerRecord(source: Sourced): SamplerRecord {
  const { maxDepth, isFixed } = source.file;
  if (isFixed) return {};
  const complete = (name: string): Float64Array | undefined => {
    const column = columnOf(source, name);
    return column?.some(Number.isNaN) ? undefined : column;
  };
  return {
    divergences: complete('divergent__') ?? complete('n_divergent__'),
    depthHits: maxDepth ? complete('treedepth__')?.map((depth) => Number(depth >= maxDepth)) : undefined,
    energy: complete('energy__'),
    acceptance: complete('accept_stat__'),
  };
}

function chainOf(source: Sourced, elements: string[]): Chain {
  const { draws, warmup } = source.chain;
  const positions = new Map(source.file.names.map((name, i) => [name, i]));
  const pick = (columns: Float64Array[]): Float64Array[] => elements.map((name) => columns[positions.get(name) ?? -1]);
  return { draws: pick(draws), ...(warmup && { warmup: pick(warmup) }), ...samplerRecord(source) };
}

export function assemble(sources: Sourced[], variables: ChainVariable[]): ChainSet {
  const elements = variables.flatMap((variable) => variable.elements);
  const { thin = 1, warmupIterations, plannedDraws } = sources[0].file;
  return {
    variables,
    chains: sources.map((source) => chainOf(source, elements)),
    thin,
    ...(warmupIterations && { warmup: { iterations: warmupIterations, thin } }),
    plannedDraws,
  };
}
