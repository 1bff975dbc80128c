// Excel's .xlsx: which sheet to read, and where its parts are.
import { listSome } from '../result/format';
import { refuse, Refusal } from '../result/problem';
import { Archive, refuseDamaged } from './archive';
import { readGrid } from './grid';
import { type Notes, quote } from './notes';
import { readerOf } from './rows';
import { readSheet, readStrings, readStyles } from './sheet';
import type { ReadOptions, Table } from './table';

interface Tab {
  name: string;
  part: string;
  isHidden: boolean;
}

function refuseOtherZip(parts: string[]): never {
  if (parts.includes('content.xml')) refuse('This is an OpenDocument file, such as .ods. Save it as .xlsx or CSV.');
  if (parts.includes('xl/workbook.bin')) refuse('This is a binary .xlsb workbook. Save it as .xlsx or CSV.');
  return refuse('This is a zip archive, but no Excel workbook. Unpack it, or save the table as .xlsx or CSV.');
}

function readContents(archive: Archive): { tabs: Tab[]; isFrom1904: boolean; strings?: string; styles?: string } {
  const parts = [...archive.sizes.keys()];
  const book = parts.find((part) => /^xl\/workbook\d*\.xml$/.test(part)) ?? refuseOtherZip(parts);
  /** By identifier, and by type. */
  const targets = new Map<string, string>();
  archive.visit(`xl/_rels/${book.slice(3)}.rels`, {
    open(_, attributes) {
      const { Id = '', Type = '', Target = '' } = attributes();
      const part = Target.startsWith('/') ? Target.slice(1) : `xl/${Target}`;
      targets.set(Id, part).set(Type.slice(Type.lastIndexOf('/')), part);
    },
  });
  const tabs: Tab[] = [];
  let isFrom1904 = false;
  archive.visit(book, {
    open(tag, attributes, decode) {
      const { name = '', state = 'visible', date1904, ...others } = attributes();
      if (tag === 'workbookPr' && (date1904 === '1' || date1904 === 'true')) isFrom1904 = true;
      if (tag !== 'sheet') return;
      const part = targets.get(Object.entries(others).find(([key]) => key.endsWith(':id'))?.[1] ?? '');
      if (!part || !archive.sizes.has(part)) return refuseDamaged();
      tabs.push({ name: decode(name).normalize(), part, isHidden: state !== 'visible' });
    },
  });
  return { tabs, isFrom1904, strings: targets.get('/sharedStrings'), styles: targets.get('/styles') };
}

const listTabs = (tabs: Tab[], most?: number): string =>
  listSome(
    tabs.map(({ name }) => quote(name)),
    tabs.length,
    most,
  );

/** A name comes before a number, since a sheet may be called 2. */
function findTab(tabs: Tab[], wanted: string): Tab {
  const plain = (name: string): string => name.trim().normalize().toLowerCase();
  return (
    tabs.find(({ name }) => plain(name) === plain(wanted)) ??
    tabs[Number(wanted) - 1] ??
    refuse(`There is no sheet ${quote(wanted)}. Set read: sheet to one of ${listTabs(tabs, 12)}.`)
  );
}

export async function readWorkbook(
  bytes: Uint8Array,
  options: ReadOptions,
  notes: Notes,
): Promise<Omit<Table, 'notes'>> {
  const archive = new Archive(bytes);
  const contents = readContents(archive);
  const { tabs } = contents;
  const candidates =
    options.sheet === undefined
      ? tabs.toSorted((a, b) => Number(a.isHidden) - Number(b.isHidden))
      : [findTab(tabs, options.sheet)];
  const strings = readStrings(archive, contents.strings);
  const displays = readStyles(archive, contents.styles, contents.isFrom1904);
  for (const tab of candidates) {
    const { rows, width } = readSheet(archive, tab.part, strings, displays, notes);
    if (width === 0) continue;
    const others = options.sheet === undefined ? listTabs(tabs.filter((other) => other !== tab)) : '';
    const choice = others && `The sheet ${quote(tab.name)} was read. To read ${others} instead, set read: sheet.`;
    if (choice) notes.add(choice);
    const { columns } = await readGrid(() => readerOf(rows, width, options.skip), rows.length, {
      options,
      notes,
      place: 'Row',
    }).catch((error) => {
      throw choice && error instanceof Refusal ? new Refusal([{ message: `${error.message} ${choice}` }]) : error;
    });
    return { columns, rows: columns[0].rows, format: `Excel workbook, sheet ${quote(tab.name)}` };
  }
  return refuse(
    options.sheet === undefined
      ? 'Every sheet is empty.'
      : `The sheet ${quote(candidates[0].name)} is empty. Set read: sheet to another.`,
  );
}
