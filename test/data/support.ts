import fs from 'node:fs';
import path from 'node:path';
import { readTable } from '../../src/core/data/read';

export const fixture = (name) => fs.readFileSync(path.join(import.meta.dirname, 'fixtures', name));

export const read = (content, options = {}, name = 'data.csv') =>
  readTable(typeof content === 'string' ? Buffer.from(content) : content, name, options);

/** Each column as a plain list, with null for a missing value. */
export const valuesOf = ({ columns }) =>
  Object.fromEntries(
    columns.map(({ name, element, values }) => [
      name,
      Array.from(values, (value) =>
        Number.isNaN(value)
          ? null
          : (element.levels?.[value - 1] ?? (element.kind === 'logical' ? value === 1 : value)),
      ),
    ]),
  );

export const faultsOf = ({ columns }) => columns.flatMap(({ fault }) => fault ?? []);
