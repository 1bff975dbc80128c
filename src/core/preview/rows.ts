// A result's outputs as the rows of a preview.
import { estimatesLayout, outputNames } from '../result/estimates';
import { formatToError, UNDEFINED } from '../result/format';
import { presentationOf } from '../result/presentations';
import { variableOf } from '../result/names';
import type { Fact, PreviewRow } from '../result/preview';
import type { Output, Result } from '../result/result';

const MOST_ROWS = 48;
const FEWEST_ELEMENTS = 2;

/** Long vectors give up their elements first, so that every variable is seen. */
export function chooseOutputs(result: Result): string[] {
  const variables = new Map<string, string[]>();
  for (const name of outputNames(result)) {
    const variable = variableOf(name);
    if (!variables.get(variable)?.push(name)) variables.set(variable, [name]);
  }
  const taking = (most: number): string[] => [...variables.values()].flatMap((names) => names.slice(0, most));
  let most = 12;
  while (most > FEWEST_ELEMENTS && taking(most).length > MOST_ROWS) most--;
  return taking(most).slice(0, MOST_ROWS);
}

/** `mayAlarm` says whether a poor R-hat or ESS is the file's fault, and not the preview's. */
export function rowOf(result: Result, name: string, mayAlarm: boolean): PreviewRow {
  const output = result.outputs[name];
  const { columns, cells } = estimatesLayout(result);
  const texts = cells(output, name);
  const shown = columns.map((column, i) => ({ ...column, text: texts[i] })).filter(({ text }) => text !== UNDEFINED);
  const cell = (key: string) => shown.find((column) => column.key === key);
  const fact = (key: string, label?: string): Fact[] => {
    const found = cell(key);
    if (!found) return [];
    return [
      { text: `${label ?? found.heading} ${found.text}`, ...(mayAlarm && found.isBad?.(output) && { isBad: true }) },
    ];
  };
  const value = cell('estimate')?.text ?? UNDEFINED;
  const mcse = cell('mcse')?.text;
  const error = mcse && Number(mcse) > 0 ? { text: mcse, meaning: 'Monte Carlo error' } : undefined;

  if (output.interval_kind === 'confidence')
    return { name, value, error: standardError(output), facts: fact('interval') };
  if (output.interval_kind === 'credible')
    return { name, value, error, facts: [...fact('sd'), ...fact('rhat'), ...fact('ess_bulk', 'ESS')] };
  if (result.details.test && !result.runs)
    return {
      name: 'p-value',
      value,
      error,
      facts: [...fact('statistic'), ...(result.details.exact ? [{ text: 'exact' }] : [])],
    };
  const keys = presentationOf(result).briefly ?? (error ? ['sd', 'variance_ratio', 'bias', 'rmse'] : []);
  return { name, value, error, facts: keys.flatMap((key) => fact(key)) };
}

/** Of a statistic of data. A column's `sd` is its spread, and a bootstrap's is the standard error itself. */
function standardError({ sd, n = 1 }: Output): PreviewRow['error'] {
  const error = sd && sd / Math.sqrt(n);
  return error ? { text: formatToError(error, error), meaning: 'standard error' } : undefined;
}
