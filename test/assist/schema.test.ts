// The schema is written from the fields. After changing one: npx vitest run test/assist/schema.test.ts --update
import Ajv from 'ajv';
import { format } from 'prettier';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { buildSchema } from '../../src/core/assist/schema';
import { loadKeys } from '../../src/core/methods/keys';
import { check, EXAMPLES } from './support';

const written = JSON.stringify(buildSchema(await loadKeys()));
const isValid = new Ajv({ allowUnionTypes: true, strictTypes: false }).compile(JSON.parse(written));

test('the schema is up to date', async () =>
  expect(await format(written, { parser: 'json', printWidth: 120 })).toMatchFileSnapshot(
    '../../schema/aleator.schema.json',
  ));

test('every example is valid', () => {
  for (const text of EXAMPLES) expect(isValid(parse(text)) || isValid.errors, text).toBe(true);
});

test.each([
  'draws: 1_000\nlevel: 1 - 1/20\ntitle: 2024\nconstants: {a: 2*pi, m: [[1, a], [0, true]]}\nmodel: x = 1',
  'method: describe\ndata: deliveries.csv\nread: {header: true, delimiter: ",", missing: [-999, "?"]}\nbins: 12\nbandwidth: scott',
  'method: describe\ndata: {a: [1, NA, null], g: [u, v, u]}\ncolumns: a',
  'method: mcmc\nmodel: a ~ flat()\ninit:\n  - a: 1\n  - a: 2',
])('%j is valid, and Aleator agrees', async (text) =>
  expect([isValid(parse(text)), await check(text)]).toEqual([true, []]),
);

test.each([
  'model: x = 1\ndrawz: 5',
  'model: x = 1\ndraws: many',
  'model: x = 1\ndraws: 0.5',
  'model: x = 1\nlevel: 95',
  'model: x = 1\nwarmup: 10',
  'model: [x = 1]',
  'model: x = 1\nconstants: [1, 2]',
  'draws: 5',
  'method: simulat\nmodel: x = 1',
  'method: mcmc\nmodel: x ~ flat()\nsampler: hmc',
  'method: describe\ndata: deliveries.csv\nread: {separator: ";"}',
  'method: describe\ndata: deliveries.csv\noutputs: [a]',
  'method: bootstrap\ndata: deliveries.csv',
])('%j is not valid, and Aleator agrees', async (text) =>
  expect([isValid(parse(text)), (await check(text)).length > 0]).toEqual([false, true]),
);
