// The table of estimates, and the small ones that follow it.
import { variableOf } from './names';
import { presentationOf } from './presentations';
import type { Result } from './result';
import type { EstimatesLayout, SideTable } from './tables';

export const estimatesLayout = (result: Result): EstimatesLayout => presentationOf(result).layout(result);

export const outputTables = (result: Result, name: string): SideTable[] =>
  presentationOf(result).outputTables?.(result, name) ?? [];

export const resultTables = (result: Result): SideTable[] => presentationOf(result).resultTables?.(result) ?? [];

/** In the order to show them. An object puts keys such as "2019" first, so such columns go back to the data's order. */
export function outputNames({ method, outputs, details }: Result): string[] {
  const names = Object.keys(outputs);
  if (method !== 'describe' || !/^\d+$/.test(names[0] ?? '')) return names;
  const places = new Map(details.data?.columns.map((name, i) => [name, i]));
  return names.sort((a, b) => (places.get(a) ?? places.size) - (places.get(b) ?? places.size));
}

/** The whole table of estimates, as text. A figure that is beyond its limit is marked with a !. */
export function estimatesTable(result: Result): SideTable {
  const { subject, columns, cells, rowName } = estimatesLayout(result);
  const rowOf = (name: string): string[] => {
    const output = result.outputs[name];
    return [
      rowName ?? name,
      ...cells(output, name).map((text, i) => (columns[i].isBad?.(output) && /\d|inf/.test(text) ? `${text} !` : text)),
    ];
  };
  return {
    kind: 'main',
    headings: [subject, ...columns].map(({ title }) => title),
    rows: outputNames(result).map(rowOf),
  };
}

/** The table to take elsewhere, where no list of findings will stand beside it. */
export function tableWithWarnings(result: Result): SideTable {
  const table = estimatesTable(result);
  const doubts = result.findings.filter(({ severity }) => severity !== 'info');
  if (doubts.length === 0 && !result.partial) return table;
  const codesOf = (name: string): string[] => [
    ...(result.partial ? ['partial'] : []),
    ...new Set(
      doubts
        .filter(
          ({ output }) => !output || !Object.hasOwn(result.outputs, output) || variableOf(output) === variableOf(name),
        )
        .map(({ code }) => code),
    ),
  ];
  return {
    ...table,
    headings: [...table.headings, 'warnings'],
    rows: outputNames(result).map((name, i) => [...table.rows[i], codesOf(name).join(' ')]),
  };
}
