// Which CODA files belong together. Only their names say so.
import { inNaturalOrder } from './draws';

/** The names that a chain file's index may have, in small letters and the likeliest first. */
function indexNames(chain: string): string[] {
  const name = chain.toLowerCase();
  // JAGS and OpenBUGS: CODAchain1.txt. R2WinBUGS: coda1.txt. JAGS puts pooled monitors in a chain 0 with its own index.
  const numbered = /^(.*?)(?:chain|(?<=coda))[-_ ]?(\d*)(\.\w+)$/.exec(name);
  const classic = /^(.*?)([-_]?\d*)\.out$/.exec(name);
  return [
    ...(numbered ? [`${numbered[1]}index${numbered[2]}${numbered[3]}`, `${numbered[1]}index${numbered[3]}`] : []),
    ...(classic ? [`${classic[1]}${classic[2]}.ind`, `${classic[1]}.ind`] : []),
  ];
}

export const isNamedLikeChain = (name: string): boolean => indexNames(name).length > 0;

export function indexFor(chain: string, neighbours: string[]): string | undefined {
  for (const wanted of indexNames(chain)) {
    const matches = neighbours.filter((name) => name.toLowerCase() === wanted);
    if (matches.length > 0) return matches.find((name) => name[0] === chain[0]) ?? matches[0];
  }
  return undefined;
}

export const chainsFor = (index: string, neighbours: string[]): string[] =>
  neighbours
    .filter((name) => indexNames(name).includes(index.toLowerCase()) && indexFor(name, neighbours) === index)
    .sort(inNaturalOrder);
