import { expect, test } from 'vitest';
import { faultsOf, read, valuesOf } from './support';

const json = (text) => read(text, {}, 'data.json');
const TABLE = { g: ['a', 'b'], x: [1.5, null] };

test.for([
  ['records', '[{"g": "a", "x": 1.5}, {"g": "b"}]', TABLE],
  ['a key that comes late', '[{"a": 1}, {"b": true}]', { a: [1, null], b: [null, true] }],
  ['nested records', '[{"size": {"h": 2}, "tags": [1], "__proto__": 3}]', { 'size.h': [2], ['__proto__']: [3] }],
  ['wrapped records', '{"count": 2, "items": [{"g": "a", "x": 1.5}, {"g": "b", "x": null}]}', TABLE],
  ['vectors', '{"g": ["a", "b"], "x": ["1.5", "NaN"]}', TABLE],
  ['rows', '[["g", "x"], ["a", 1.5], ["b", null]]', TABLE],
  ['numbers', '[1, 2.616]', { column1: [1, 2.616] }],
  [
    "Python's words, and comments",
    '// c\n{"x": [NaN, -Infinity,], "g": ["NaN,]", "//"]}',
    { x: [null, -Infinity], g: ['NaN,]', '//'] },
  ],
  ["pandas' default", '{"g":{"0":"a","1":"b"},"x":{"0":1.5,"1":null}}', TABLE],
  ["pandas' default, sorted", '{"x":{"2":5,"0":6,"1":7}}', { row: [2, 0, 1], x: [5, 6, 7] }],
  ['a pandas series', '{"0":1.5,"1":null}', { column1: [1.5, null] }],
  ['pandas by index', '{"0":{"g":"a","x":1.5},"1":{"g":"b","x":null}}', TABLE],
  ['pandas split', '{"columns":["g","x"],"index":[0,1],"data":[["a",1.5],["b",null]]}', TABLE],
  ['JSON Lines under a comment', '// made today\n{"x": 1}\n{"x": 2}', { x: [1, 2] }],
  ['JSON Lines', '{"g": "a", "x": 1.5}\r\n\r\n{"g": "b", "x": NaN}\r\n', TABLE],
])('%s', async ([, text, expected]) => {
  const table = await json(text);
  expect(valuesOf(table)).toEqual(expected);
  expect([table.rows, faultsOf(table)]).toEqual([Object.values(expected)[0].length, []]);
});

test('data for Stan keeps its shapes, and is no table', async () => {
  const table = await json('{"N": 2, "y": [1, "-Inf"], "X": [[1, 2, 3], [4, 5, 6]], "cube": [[[1]]]}');
  expect(valuesOf(table)).toEqual({ N: [2], y: [1, -Infinity], X: [1, 2, 3, 4, 5, 6] });
  expect(table.columns.map(({ rank, rows, columns }) => [rank, rows, columns].join())).toEqual([
    '0,1,1',
    '1,2,1',
    '2,2,3',
  ]);
  expect(table.rows).toBeUndefined();
  expect(table.notes.join()).toMatch(/Left out.*"cube"/);
});

test('a stray word is placed by its record or line', async () => {
  expect(faultsOf(await json('[{"x": 1}, {"x": "oops"}, {"x": 2}]')).join()).toMatch(/Record 2 has "oops"/);
  expect(faultsOf(await json('{"x": 1}\n\n{"x": "oops"}\n{"x": 2}')).join()).toMatch(/Line 3 has "oops"/);
});

test.for([
  ['[\n{"x": 1},\n{"x": oops},\n{"x": 3}]', /line 3.*oops/],
  ['[\n{"x": 1}\n{"x": 2}]', /line 3/],
  ['{"x": 1}\n{"x": 2}\n{"x"', /line 3 ends too soon/],
  ['[{"x": 1}, 5]', /Record 2 is "5"/],
  ['{"a": [{"x": 1}], "b": [{"x": 2}]}', /several tables/],
  ['[]', /no rows/],
  ['{}', /no data/],
])('%j is refused', ([text, message]) => expect(json(text)).rejects.toThrow(message));
