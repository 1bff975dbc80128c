import { strToU8, unzipSync, zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { faultsOf, fixture, read, valuesOf } from './support';

describe('workbooks', () => {
  const survey = fixture('survey.xlsx');
  const withParts = (parts) =>
    zipSync({
      ...unzipSync(survey),
      ...Object.fromEntries(Object.entries(parts).map(([name, xml]) => [name, strToU8(xml)])),
    });
  const withRows = (rows) =>
    withParts({ 'xl/worksheets/sheet1.xml': `<x:worksheet><x:sheetData>${rows}</x:sheetData></x:worksheet>` });

  test('the first visible sheet with cells is read, by the rules of any table', async () => {
    const table = await read(survey, {}, 'misnamed.csv');
    expect(valuesOf(table)).toEqual({
      site: ['Åre', 'Köln', 'A & B'],
      mass: [12.5, null, 2.616],
      typed: [1040.5, 2, null],
      share: [0.12, 0.5, 1],
      day: ['2024-02-29', '2024-03-01 18:00:05', '1900-01-01'],
      at: ['09:30:00', '00:00:00', '23:59:59'],
      ok: [true, false, true],
      zip: ['00501', '10115', '00007'],
    });
    expect(table.notes.join('\n')).toMatch(
      /"Field & lab".*"Typos".*sheet[^]*Spring survey[^]*row 7[^]*#DIV[^]*stored as text/,
    );
  });

  test.for(['typos', '4'])('sheet: %s', async (sheet) => {
    const table = await read(survey, { sheet });
    expect(faultsOf(table).join()).toMatch(/Row 3 has "1O.4" in the column x/);
    expect(table.notes.join()).toMatch(/never calculated.*row 3/);
  });

  test('prefixes, rich text and cells without addresses', async () => {
    const name =
      '<x:c t="inlineStr"><x:is><x:r><x:t>a</x:t></x:r><x:r><x:t>b</x:t></x:r><x:rPh><x:t>c</x:t></x:rPh></x:is></x:c>';
    const rows = `<x:row>${name}</x:row><x:row><x:c><x:f>1+1</x:f><x:v>2</x:v></x:c></x:row>`;
    expect(valuesOf(await read(withRows(rows)))).toEqual({ ab: [2] });
  });

  test('refusals', async () => {
    await expect(read(survey, { sheet: 'Nope' })).rejects.toThrow(/no sheet "Nope".*"Typos"/);
    await expect(read(survey, { sheet: '1' })).rejects.toThrow(/"Blank" is empty/);
    await expect(read(survey.subarray(0, 3000))).rejects.toThrow(/damaged/);
    await expect(read(zipSync({ 'content.xml': strToU8('<a/>') }))).rejects.toThrow(/\.ods.*\.xlsx/);
    await expect(read(withRows('<row r="1048576"><c r="XFD1048576"><v>1</v></c></row>'))).rejects.toThrow(/limit/);
  });

  test('a part that unpacks past the limit is refused before it is unpacked', async () => {
    const bytes = Buffer.from(zipSync(unzipSync(survey), { level: 0 }));
    // In the central directory, the unpacked size stands 22 bytes before the name.
    bytes.writeUInt32LE(3e9, bytes.lastIndexOf('xl/worksheets/sheet1.xml') - 22);
    await expect(read(bytes)).rejects.toThrow(/unpacks to 3,001 MB/);
  });
});

describe('Parquet', () => {
  test('every plain type', async () => {
    const table = await read(fixture('types.parquet'));
    expect(valuesOf(table)).toEqual({
      count: [5, null, -7],
      id: ['9007199254740993', '1', '2'],
      price: [12.34, null, -0.07],
      wide: [-1.5, 2, null],
      x: [0.5, null, -2],
      site: ['Åre', null, 'Åre'],
      ok: [true, null, false],
      day: ['2024-02-29', null, '1969-12-31'],
      when: ['2024-03-01 18:00:05', null, '2024-03-02'],
      at: ['09:30:00', null, '00:00:00'],
    });
    expect(table.notes.join('\n')).toMatch(/nested.*"list" and "record"[^]*numbers the rows/);
  });

  test.for(['gzip', 'zstd', 'brotli', 'lz4'])('two row groups of dictionaries in %s', async (codec) => {
    const rows = Array.from({ length: 2100 }, (_, i) => i);
    expect(valuesOf(await read(fixture(`${codec}.parquet`)))).toEqual({
      x: rows.map((i) => (i % 7) / 4),
      g: rows.map((i) => 'abc'[i % 3]),
    });
  });

  test('refusals', async () => {
    await expect(read(fixture('huge.parquet'))).rejects.toThrow(/101,000,000 rows.*limit/);
    await expect(read(fixture('types.parquet').subarray(0, 900))).rejects.toThrow(/damaged/);
    await expect(read(fixture('types.parquet'), { skip: 1 })).rejects.toThrow(/skip does not apply/);
  });
});
