// The figures of `sample` that belong to no output.
import { formatNumber, formatToError } from './format';
import type { Details } from './result';

/** A name and a value each. Other methods have none. */
export function samplerRows(details: Details): string[][] {
  const { bound = null, normalizing_constant: constant = null, normalizing_constant_mcse: error = null } = details;
  const { log_normalizing_constant: log = null, ks_p_value: pValue = null } = details;
  const rows: string[][] = [];
  if (bound !== null) rows.push(['bound', formatNumber(bound, 5)]);
  if (constant !== null) {
    const text = error
      ? `${formatToError(constant, error)} ± ${formatToError(error, error)}`
      : formatNumber(constant, 7);
    rows.push(['normalising constant', text]);
  } else if (log !== null) rows.push(['log of the normalising constant', formatToError(log, 0.1)]);
  if (pValue !== null) rows.push(['KS p-value against the target', formatNumber(pValue, 2)]);
  return rows;
}
