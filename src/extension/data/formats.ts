// Data files by their names. The Explorer menu in package.json repeats the first pattern.
export const DATA_NAME = /(\.(csv|tsv|txt|dat|xlsx|parquet|jsonl|ndjson)|(?<!\.sim)\.json)$/i;

export const DATA_ENDINGS = ['csv', 'tsv', 'txt', 'dat', 'xlsx', 'parquet', 'json', 'jsonl', 'ndjson'];

const inAnyCase = (ending: string): string => ending.replace(/./g, (letter) => `[${letter}${letter.toUpperCase()}]`);

const globFor = (...endings: string[]): string => `**/*.{${endings.map(inAnyCase).join(',')}}`;

/** The formats that are data whenever they have the name, and that open as text. */
export const LENS_GLOB = globFor('csv', 'tsv', 'jsonl', 'ndjson');

/** The files that may hold draws, which only their contents can tell. */
export const DRAWS_GLOB = globFor('csv', 'tsv', 'jsonl', 'ndjson', 'txt', 'dat', 'out', 'ind');
export const DRAWS_NAME = new RegExp(`${DATA_NAME.source}|\\.(out|ind)$`, 'i');
