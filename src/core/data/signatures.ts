// Tells a file's format by its first bytes, since its name may mislead.
import { refuse } from '../result/problem';
import { wideEncodingOf } from './decode';

const AS_CSV = 'Save it as CSV.';
const UNPACK = 'Unpack it, and name the file inside.';

/* eslint-disable no-control-regex -- the signatures are binary */
const UNREADABLE: [RegExp, string][] = [
  [
    /^\xd0\xcf\x11\xe0/,
    'an old .xls workbook, or one with a password. Save it as .xlsx without a password, or as CSV.',
  ],
  [
    /^(\x1f\x8b|BZh\d1AY|\xfd7zXZ|\x28\xb5\x2f\xfd|7z\xbc\xaf|Rar!\x1a)/,
    `a compressed file. ${UNPACK} If it is R's .rds or .RData, use write.csv.`,
  ],
  [/^\$FL[23]@/, `an SPSS file. ${AS_CSV}`],
  [/^<stata_dta>/, `a Stata file. ${AS_CSV}`],
  [/^(\0{12}\xc2\xea\x81\x60|HEADER RECORD\*{7})/, `a SAS file. ${AS_CSV}`],
  [/^(RD[ABX][23]\n|X\n\0\0\0)/, 'an R data file. Save it with write.csv.'],
  [/^(ARROW1\0|FEA1\0)/, 'an Arrow or Feather file. Save it as Parquet or CSV.'],
  [/^(\x89HDF|CDF[\x01\x02]|MATLAB \d\.\d MAT|\x93NUMPY)/, `a binary file of arrays. ${AS_CSV}`],
  [/^SQLite format 3\0/, 'an SQLite database. Export the table as CSV.'],
  [/^%PDF-/, 'a PDF. Copy the table into a spreadsheet, and save that as .xlsx or CSV.'],
  [/^(\xff\xfe\0\0|\0\0\xfe\xff)/, 'text in UTF-32. Save it as UTF-8.'],
  [/^version https:\/\/git-lfs/, 'a Git LFS pointer, not the data itself. Run git lfs pull.'],
];
/** Zeros at the very end are only padding. */
const CONTROLS = /[\x01-\x08\x0e-\x19]|\0[^\0]/;
/* eslint-enable no-control-regex */

export function containerOf(bytes: Uint8Array): 'zip' | 'parquet' | 'text' {
  const head = String.fromCharCode(...bytes.subarray(0, 32));
  if (head.startsWith('PK\x03\x04')) return 'zip';
  // A header may begin with PAR1 too, but no byte of a compact Thrift structure that follows is text.
  if (/^PAR[1E][^\t\n\r -~]/.test(head)) return 'parquet';
  const known = UNREADABLE.find(([signature]) => signature.test(head));
  if (known) refuse(`This is ${known[1]}`);
  const start = new TextDecoder(wideEncodingOf(bytes) ?? 'utf-8').decode(bytes.subarray(0, 4096));
  const control = start.search(CONTROLS);
  if (control >= 0) {
    const line = start.slice(0, control).split(/\r\n?|\n/).length;
    refuse(
      `Line ${line} has a control character: the file is binary or damaged. Save it as CSV, .xlsx, Parquet or JSON.`,
    );
  }
  return 'text';
}

export function refuseIfMarkup(text: string): void {
  if (/^\s*<(\?xml|!doctype|!--|(html|table|head|body|meta|div|style)[\s>])/i.test(text) && /<\/\w+>/.test(text))
    refuse('This is HTML or XML, whatever its name says. Open it in a spreadsheet, and save it as .xlsx or CSV.');
}
