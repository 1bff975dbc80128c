// Writes simulation files, for runs that start from a data file or a flag, and for saving them.
import { Document, parseDocument, visit } from 'yaml';

export type Setting = string | number | boolean | Setting[] | { [key: string]: Setting | undefined };

const FORMAT = { lineWidth: 0, flowCollectionPadding: false, indent: 2 };

/** Keys in the order given. Whatever the text of a value, it reads back as that text. */
export function composeSimulation(settings: Record<string, Setting | undefined>): string {
  const document = new Document(settings, { schema: 'failsafe', customTags: ['int', 'float', 'bool'] });
  visit(document, { Seq: (_, list) => void (list.flow = true) });
  return document.toString(FORMAT);
}

/** The same file with the values that --set gave. A name that is swept has them there. */
export function withConstants(text: string, constants: [name: string, value: string][] = []): string {
  if (constants.length === 0) return text;
  const document = parseDocument(text, { schema: 'failsafe' });
  for (const [name, value] of constants) {
    const key = document.hasIn(['sweep', name]) ? 'sweep' : 'constants';
    document.setIn([key, name], parseDocument(value, { schema: 'failsafe' }).contents);
  }
  return document.toString(FORMAT);
}

/** The same file, comments and all, with some keys replaced or added. */
export function withKeys(text: string, keys: Record<string, string | string[] | undefined>): string {
  const document = parseDocument(text, { schema: 'failsafe' });
  for (const [key, value] of Object.entries(keys))
    if (value !== undefined)
      document.set(key, Array.isArray(value) ? document.createNode(value, { flow: true }) : value);
  return document.toString(FORMAT);
}
