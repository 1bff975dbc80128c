// Data files by their names. The Explorer menu in package.json repeats the first pattern.
export const DATA_NAME = /(\.(csv|tsv|txt|dat|xlsx|parquet|jsonl|ndjson)|(?<!\.sim)\.json)$/i;

export const DATA_ENDINGS = ['csv', 'tsv', 'txt', 'dat', 'xlsx', 'parquet', 'json', 'jsonl', 'ndjson'];

const inAnyCase = (ending: string): string => ending.replace(/./g, (letter) => `[${letter}${letter.toUpperCase()}]`);

/** The formats that are data whenever they have the name, and that open as text. */
export const LENS_GLOB = `**/*.{${['csv', 'tsv', 'jsonl', 'ndjson'].map(inAnyCase).join(',')}}`;
