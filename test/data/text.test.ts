import { describe, expect, test } from 'vitest';
import { refuseIfTooLarge } from '../../src/core/data/read';
import { faultsOf, read, valuesOf } from './support';

const XY = { x: [1, 3], y: [2.5, 4] };
const SITES = { site: ['Åre', 'Köln'], mass: [1040.5, 9.75] };
const UNNAMED = { column1: [1, 3], column2: [2.5, 4] };

async function expectRead(content, expected, note, options) {
  const table = await read(content, options);
  expect(valuesOf(table)).toEqual(expected);
  expect(faultsOf(table)).toEqual([]);
  if (note) expect(table.notes.join('\n')).toMatch(note);
  else expect(table.notes).toEqual([]);
}
const reads = (cases) =>
  test.for(cases)('%s', ([, content, expected, note, options]) => expectRead(content, expected, note, options));

describe('dialects', () =>
  reads([
    ['mixed line ends', 'x,y\r1,2.5\r\n3,4\n', XY],
    ['doubled line ends', 'x\r\r\n1\r\r\n2\r\r\n3\r\r\n', { x: [1, 2, 3] }, /skipped/],
    ['a sep= line', 'sep=:\nx:y\n1:2.5\n3:4', XY],
    ['trailing delimiters', 'x,y,\n1,2.5,\n3,4,\n', XY],
    ['trailing delimiters below the header', 'x;y\n1;2,5;\n3;4;\n', XY],
    ['a Markdown fence', '```csv\nx,y\n1,2.5\n3,4\n```\n', XY],
    ['full-width digits', 'x,y\n１,２．５\n3,4', XY],
    ['Ctrl-Z', 'x,y\r\n1,2.5\r\n3,4\r\n\x1a', XY],
    ['spaces after commas', 'x, y\n1, "2.5"\n3, 4', XY],
    ['aligned text', '   x    y\n   1  2.5\n   3  4.0  \n', XY],
    ['aligned text with decimal commas', 'x y\n1 2,5\n3 4,0\n', XY],
    [
      'aligned text with spaces in values',
      'big city   n\nNew York   8\nRome       3',
      { 'big city': ['New York', 'Rome'], n: [8, 3] },
    ],
    ['tabs that only align', 'name\t\tn\nAlexandra\t8\nBo\t\t3', { name: ['Alexandra', 'Bo'], n: [8, 3] }],
    ['Markdown', '| x | y |\n|---|---|\n| 1 | 2.5 |\n| 3 | 4 |', XY, /Ruled/],
    ['semicolons inside values', 'id,tags\n1,2;3\n2,4;5', { id: [1, 2], tags: ['2;3', '4;5'] }],
    ['commas inside names', 'a, g;b, g\n1,5;2,5', { 'a, g': [1.5], 'b, g': [2.5] }],
    ['one column of decimal commas', 'x\n1,5\n2,25\n3,5', { x: [1.5, 2.25, 3.5] }],
    ['one column grouped by spaces', 'net pay\n1 234\n987\n2 500', { 'net pay': [1234, 987, 2500] }, /Thousands/],
    ['one column of names', 'full name\nAl Roe\nBo Li', { 'full name': ['Al Roe', 'Bo Li'] }],
    ['one column with commas', 'name\nRoe, A\nLi, B\nCy', { name: ['Roe, A', 'Li, B', 'Cy'] }],
    ['one column of words', 'room\nRoom 1\nRoom 2', { room: ['Room 1', 'Room 2'] }],
    [
      'one column of times',
      'when\n2024-05-01 10:00\n2024-05-01 11:00',
      { when: ['2024-05-01 10:00', '2024-05-01 11:00'] },
    ],
    [
      'pairs that may be numbers',
      '1,5\n2,7',
      { column1: [1, 2], column2: [5, 7] },
      /1,5 were read as 2 columns.*delimiter/,
    ],
    ['the same, once told', '1,5\n2,7', { column1: [1.5, 2.7] }, /column1/, { delimiter: ';' }],
    ['quotes', 'a,n\n"x, ""y""\r\nz",1\n5" nail,2', { a: ['x, "y"\nz', '5" nail'], n: [1, 2] }, /lines 2 to 3/],
    ["R's escaped quotes", '"a" "n"\n"say \\"hi\\"" 1\n"C:\\" 2', { a: ['say "hi"', 'C:\\'], n: [1, 2] }],
    ['an unclosed quote', 'a,n\n"p,1\nq,2\n"r",3', { a: ['"p', 'q', 'r'], n: [1, 2, 3] }, /quote.*line 2/],
    ['a short row', 'x,y\n1\n3,4\n5,6', { x: [1, 3, 5], y: [null, 4, 6] }, /Short rows.*line 2/],
  ]));

describe('what is not data', () =>
  reads([
    ['a title', 'Spring survey\nx,y\n1,2.5\n3,4', XY, /line 1 \("Spring survey"\)/],
    ['a padded title', 'Survey,\n,\nx,y\n1,2.5\n3,4\n,\n', XY, /Survey/],
    ['a title with commas', 'Survey, spring, 2024\nx,y\n1,2.5\n3,4', XY, /Survey/],
    ['a title above aligned text', 'The spring field survey\nx y\n1 2.5\n3 4', XY, /Skipped above/],
    ['a title above one column', 'Spring survey\n\nx\n1\n3', { x: [1, 3] }, /Spring/],
    [
      'a title above words',
      'Staff,\nname,role\nAl,cook\nBo,vet',
      { name: ['Al', 'Bo'], role: ['cook', 'vet'] },
      /Staff/,
    ],
    ['settings above the header', 'Operator,Bo\nSize,2\n\nx,y\n1,2.5\n3,4', XY, /Operator.*Size/],
    ['skip', 'a,b\n7,8\nx,y\n1,2.5\n3,4', XY, undefined, { skip: 2 }],
    ['units', 'x,y\n(s),(kg)\n1,2.5\n3,4', XY, /units/],
    ['comments', '# a, b\nx,y\n1,2.5\n# 9,9\n3,4\n#end', XY, /Comments were skipped: lines 1, 4 and 6/],
    ['a name with #', '# of items,y\n1,2.5\n3,4', { '# of items': [1, 3], y: [2.5, 4] }, /header/],
    ['a name with %', '% done,y\n1,2\n3,4', { '% done': [1, 3], y: [2, 4] }, /header/],
    ['labels with #', 'id,y\n#1,2.5\n#b,4\n#N/A,5', { id: ['#1', '#b', null], y: [2.5, 4, 5] }, /missing/],
    ["NumPy's header", '# x y\n1 2.5\n3 4', XY, /comment on line 1 was taken as the header/],
    ['blank rows', 'x,y\n1,2.5\n\n,\n3,4\n\n', XY, /Blank rows were skipped: lines 3 and 4/],
    ['a blank line in one column', 'x\n1\n\n3\n4\n\n', { x: [1, null, 3, 4] }, /missing values: line 3/],
    ['a repeated header', 'x,y\n1,2.5\n\ufeffx,y\n3,4', XY, /Repeats.*line 3/],
    ['notes below', 'x,y\n1,2.5\n3,4\n\nSource: a, b, c\nProvisional', XY, /5 \("Source: a"\) and 6/],
    ['a total', 'x,y\n1,2.5\n3,4\nTotal,6.5', XY, /line 4 \("Total"\)/],
    ['a mean', 'g,y\na,2\nb,4\nMean,3', { g: ['a', 'b'], y: [2, 4] }, /Mean/],
    [
      'subtotals',
      'g,y\na,1\nb,2\nSubtotal,3\nc,4\nd,5\nSubtotal,9\nGrand total,12',
      { g: [...'abcd'], y: [1, 2, 4, 5] },
      /4.*7.*8/,
    ],
    ['a firm called Total', 'g,y\nBP,1\nTotal,5\nEni,2', { g: ['BP', 'Total', 'Eni'], y: [1, 5, 2] }, /Kept as data/],
    ['a total that does not add up', 'g,y\na,1\nTotal sales,5', { g: ['a', 'Total sales'], y: [1, 5] }, /Kept as data/],
    ['a person called Max', 'g,y\nAl,1\nMax,5', { g: ['Al', 'Max'], y: [1, 5] }],
    ['a code for missing', 'y\n1\n-999', { y: [1, -999] }, /-999 in "y".*missing/],
    ['a total without a label', 'y\n1\n2\n3\n4\n10', { y: [1, 2, 3, 4, 10] }, /sum of the others/],
    ['a last row with gaps', 'g,x,y\na,1,2\nb,3,4\nc,,', { g: [...'abc'], x: [1, 3, null], y: [2, 4, null] }],
    ['a first row with gaps', 'g,x,y\nc,,\na,1,2\nb,3,4', { g: [...'cab'], x: [null, 1, 3], y: [null, 2, 4] }],
  ]));

describe('names', () =>
  reads([
    ['no header', '1,2.5\n3,4', UNNAMED, /Line 1 was taken as data.*header: true/],
    ['no header under a title', 'Survey\n1;2,5;7\n3;4;8', { ...UNNAMED, column3: [7, 8] }, /Survey/],
    ['no header, with words', 'a,1\nb,2', { column1: ['a', 'b'], column2: [1, 2] }, /taken as data/],
    ['no header, with a gap', 'NA\n1\n2', { column1: [null, 1, 2] }, /taken as data/],
    ['header: false', 'a,b\nc,d', { column1: ['a', 'c'], column2: ['b', 'd'] }, undefined, { header: false }],
    ['header: true', '10;20\n1;2', { 10: [1], 20: [2] }, undefined, { header: true }],
    ['years', 'land,2019,2020\nA,1.5,2\nB,3,4', { land: ['A', 'B'], 2019: [1.5, 3], 2020: [2, 4] }, /header: false/],
    ['repeated and empty', 'x,x,,x_2\n1,2,3,4', { x: [1], x_3: [2], column3: [3], x_2: [4] }, /"x_3" and "column3"/],
    ['unfit for backticks', '"a\nb",c`d\n1,2', { 'a b': [1], "c'd": [2] }, /backticks/],
    ['decomposed', 'e\u0301,g\n1,o\u0308\n2,ö', { é: [1, 2], g: ['ö', 'ö'] }],
    ['markup', '<img src=x>,y\n1,2', { '<img src=x>': [1], y: [2] }],
    ['brackets', '[Na],[K]\n1,2', { '[Na]': [1], '[K]': [2] }],
    ['write.csv', '"","x","y"\n"1",1,2.5\n"2",3,4', XY, /numbers the rows/],
    ['write.table', '"x" "y"\n"a" 1 2.5\n"b" 3 4', { row: ['a', 'b'], ...XY }, /row names/],
    ['write.table of one column', '"x"\n"1" 5\n"2" 7', { x: [5, 7] }, /numbers the rows/],
    ['a printed data frame', '  x   y\n1 1 2.5\n2 3 4.0', XY, /numbers the rows/],
    ["pandas' index, twice", ',Unnamed: 0,x,y\n0,0,1,2.5\n1,1,3,4', XY, /numbers the rows/],
    ["pandas' numbered columns", ',0,1\n0,1.5,2\n1,3,4', { 0: [1.5, 3], 1: [2, 4] }, /taken as the header/],
    ['an index of years', ',x\n1990,1\n1991,3', { row: [1990, 1991], x: [1, 3] }, /row names/],
  ]));

describe('values', () => {
  const column = (cells, delimiter = '\t') =>
    ['i', ...cells].map((cell, i) => (i ? `${i}${delimiter}${cell}` : `i${delimiter}v`)).join('\n');

  test.for([
    [['1,234.5', '1,234', '12,34,567', "1'234.5"], [1234.5, 1234, 1234567, 1234.5], /Thousands/],
    [
      ['1.234,5', '1.234', '1 234,5', '1\u00a0234', '1\u202f234\u202f567'],
      [1234.5, 1234, 1234.5, 1234, 1234567],
      /Thousands/,
    ],
    [['−1.5', '(2)', '3-', '+4', '($5.50)'], [-1.5, -2, -3, 4, -5.5], /negative/],
    [['$1,234', '-$2', '$ 3'], [1234, -2, 3], /Currency/],
    [['1,5 €', '-2 €'], [1.5, -2], /Currency/],
    [['12%', '0.7 %', '-1.1%'], [0.12, 0.007, -0.011], /12% is 0.12/],
    [
      ['Inf', '-inf', '1.5D+02', '2e-3', '.5', '5.'],
      [Infinity, -Infinity, 150, 0.002, 0.5, 5],
    ],
    [
      ['2.616', '3.215'],
      [2.616, 3.215],
    ],
    [['', 'NA', 'n/a', 'NaN', 'null', '.', '-', '#DIV/0!', 'None', '1'], [...Array(9).fill(null), 1], /missing.*\(8\)/],
    [['TRUE', 'false', 'NA'], [true, false, null], /missing/],
    [['yes', 'No'], [true, false], /true and false/],
    [['T', 'F'], [true, false], /true and false/],
    [
      ['F', 'F'],
      ['F', 'F'],
    ],
    [['F', 'M', 'NA'], ['F', 'M', null], /missing/],
    [['None', 'Mild', '-'], ['None', 'Mild', '-'], /Kept as a label/],
    [['NA', 'EU'], ['NA', 'EU'], /Kept as a label/],
    [['NA', 'K'], ['NA', 'K'], /Kept as a label/, { missing: [] }],
    [['-999.0', '?', '1'], [null, null, 1], /\(2\)/, { missing: ['-999', '?'] }],
    [['1,234', '5'], [1.234, 5], undefined, { decimal: ',' }],
    [['007', '12'], ['007', '12'], /leading zeros/],
    [['9007199254740993', '1'], ['9007199254740993', '1'], /long runs/],
    [
      ['01.02.2024', '2024-02-01', '10:30'],
      ['01.02.2024', '2024-02-01', '10:30'],
    ],
    [['a', '1.50', 'b'], ['a', '1.50', 'b'], /more words than numbers/],
  ])('%j', ([cells, v, note, options]) => expectRead(column(cells), { i: v.map((_, i) => i + 1), v }, note, options));

  test('a column that starts as numbers keeps their spelling when it proves to be text', async () => {
    const cells = [...Array(300).fill('1.50'), ...Array(400).fill('low')];
    expect(valuesOf(await read(column(cells))).v).toEqual(cells);
  });

  test('one column shows the decimal mark of another', async () => {
    expect(valuesOf(await read('a;b;c\n1.234;0,5;1,234'))).toEqual({ a: [1234], b: [0.5], c: [1.234] });
  });

  test.for([
    [column(['12.5', '1O.4', '9.9']), /Line 3 has "1O.4" in the column v.*missing: \["1O.4"\]/],
    ['name,score\nBo,absent\nAl,3\nCy,4', /Line 2 has "absent"/],
    ['Survey\nx\n1\n2', /Line 2 has "x".*skip: 1/],
    ['x\n1\n2\noops', /Line 4 has "oops"/],
    ['a,n\n"p\nq",1\nr,2\ns,<5', /Line 5 has "<5"/],
    [column(['1.234', '2.500'], ';'), /Line 2 has "1.234".*decimal/],
    [column(['1,234', '987']), /Line 2 has "1,234".*decimal/],
    [column(['1.5', '2.5', '3,5']), /Line 4 has "3,5".*decimal/],
    [column(['12%', '15']), /Line 3 has "15".*unit/],
    [column(['$1', '€2']), /Line 3 has "€2".*unit/],
  ])('the fault of %j', async ([content, fault]) =>
    expect(faultsOf(await read(content))).toEqual([expect.stringMatching(fault)]),
  );

  test('notes stay short, however much there is to note', async () => {
    const row = Array(300).fill('$1').join(',');
    const { notes } = await read(
      `${Array(300).fill('x').join(',')}\n${`${row}\n# note\n\n1\n`.repeat(500)}${row}\n${row}`,
    );
    expect(notes.length).toBeGreaterThan(3);
    expect(notes.join('').length).toBeLessThan(800);
  });
});

describe('encodings', () => {
  const text = 'site;mass\r\nÅre;1040,5\r\nKöln;9,75\r\n';
  const latin1 = (bytes) => Buffer.from(bytes, 'latin1');
  const CYRILLIC = latin1('\xe3\xee\xf0\xee\xe4;n\n\xce\xec\xf1\xea;1');

  reads([
    ['a byte-order mark', `\ufeff${text}`, SITES],
    ['UTF-16', Buffer.from(`\ufeff${text}`, 'utf16le'), SITES],
    ['big-endian UTF-16 without a mark', Buffer.from(text, 'utf16le').swap16(), SITES],
    ['UTF-16 that starts in another script', Buffer.from('город\tn\nОмск\t1', 'utf16le'), { город: ['Омск'], n: [1] }],
    ['Windows-1252', latin1(text), SITES, /guessed.*"Åre".*encoding/],
    ['a named code page', CYRILLIC, { город: ['Омск'], n: [1] }, undefined, { encoding: 'cp1251' }],
  ]);

  test('the format is stated', async () =>
    expect((await read(latin1(text))).format).toBe('CSV with semicolons and decimal commas, in Windows-1252'));

  test.for([
    [CYRILLIC, /line 1.*encoding/],
    [latin1('city,n\nWroc\xb3aw,1'), /line 2.*encoding/],
    [Buffer.concat([Buffer.from('a,n\nÅre,1\n'), latin1('K\xf6ln,2')]), /line 2.*encoding/],
  ])('one that cannot be told is refused (%#)', ([bytes, message]) => expect(read(bytes)).rejects.toThrow(message));
});

test.for([
  ['', /empty/],
  ['\n\n', /no data/],
  ['x,y\n', /Line 1.*no data follows/],
  ['a,n\np,1\nq,2\nr, jr,3', /Line 4 has 3 values.*"3".*delimiter/],
  ['id,x\n1,2,5\n2,3,5', /Line 2 has 3 values.*header on line 1/],
  ['a b c\n1 2 3\n4   6\n7 8 9', /Line 3 has 2 values.*NA/],
  ['<html><table><tr><td>1</td></tr></table>', /HTML.*\.xlsx or CSV/],
  [Buffer.from('d0cf11e0a1b11ae1', 'hex'), /old \.xls.*\.xlsx/],
  [Buffer.from('1f8b0800', 'hex'), /compressed.*Unpack/],
  ['$FL2@(#) SPSS', /SPSS.*CSV/],
  [Buffer.from('0102030400ff', 'hex'), /binary/],
  ['x\n1', /sheet does not apply/, { sheet: '1' }],
  ['x\n1', /"klingon".*not known/, { encoding: 'klingon' }],
  ['x\n1', /skip/, { skip: 5 }],
  [`${'1,'.repeat(60_000)}1`, /limit of 50,000/],
])('refusal %#', ([content, message, options]) => expect(read(content, options)).rejects.toThrow(message));

test('the content decides the format, not the name', async () => {
  expect(valuesOf(await read('x\ty\n1\t2.5\n3\t4', {}, 'export.xls'))).toEqual(XY);
  expect(valuesOf(await read('{"x": [1, 3], "y": [2.5, 4]}', {}, 'data.txt'))).toEqual(XY);
});

test('a file over the limit of its format is refused by its size', () => {
  refuseIfTooLarge(2e8, 'big.csv');
  expect(() => refuseIfTooLarge(2e8, 'big.json')).toThrow(/200 MB.*limit of 100 MB/);
});

test('a long column of identifiers keeps its repeats, gaps and numerals', async () => {
  const tail = [
    'id7',
    'NA',
    '#DIV/0!',
    'id24000',
    '12',
    '$5',
    'none',
    'x_1',
    'x_1',
    'none',
    '#DIV/0!',
    '',
    'b-9',
    'id24000',
  ];
  const ids = [...Array.from({ length: 25_000 }, (_, i) => `id${i}`), ...tail];
  const table = await read(`id,x\n${ids.map((id) => `${id},1\n`).join('')}`, { missing: ['b-9'] });
  const expected = ids.map((id) => (['NA', '#DIV/0!', '', 'b-9'].includes(id) ? null : id));
  const [{ missing, element }] = table.columns;
  expect(missing).toBe(5);
  expect(valuesOf(table).id).toEqual(expected);
  expect(element.levels).toEqual([...new Set(expected.filter(Boolean))].sort());
});
