// The probability beyond a threshold, in words.
import { formatCount, formatNumber, formatToError, pluralise } from './format';
import type { Exceedance } from './plot';

const FEW = 20;

export function describeExceedance(name: string, { at, beyond, draws, worth }: Exceedance, step: number): string {
  const event = `P(${name} > ${formatNumber(at[step], 15)})`;
  const [count, rarer] = [beyond[step], Math.min(beyond[step], draws - beyond[step])];
  const effective = worth ?? draws;
  if (rarer < FEW) {
    // The upper end of a 95% interval for a Poisson count, by its square root.
    const bound = formatNumber(Math.min((Math.sqrt((rarer * effective) / draws + 1) + 0.98) ** 2 / effective, 1), 2);
    const seen = `${formatCount(count)} of ${pluralise(draws, 'draw')}`;
    return rarer === count
      ? `${event} is below about ${bound}: ${seen}`
      : `${event} is within about ${bound} of 1: ${seen}`;
  }
  const share = count / draws;
  const error = Math.sqrt((share * (1 - share)) / effective);
  return `${event} = ${formatToError(share, error)} ± ${formatToError(error, error)}${worth === undefined ? '' : ' at most'}`;
}
