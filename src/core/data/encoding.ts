// The encoding of a data file, which unlike a simulation file may be named, and may be long enough to tell.
import { refuse } from '../result/problem';
import { decodeAs, decodeCommon, type Decoded, wideEncodingOf } from './decode';
import { type Notes, quote } from './notes';

/** Under this many bytes beyond ASCII, or this confidence out of 100, the letter statistics are no guide. */
const FEWEST_BYTES = 40;
const LEAST_CONFIDENCE = 30;

function decodeNamed(bytes: Uint8Array, name: string): Decoded {
  const label = name
    .toLowerCase()
    .replace(/^utf[-_]?8.*/, 'utf-8')
    .replace(/^latin[-_]/, 'latin')
    .replace(/^cp932$/, 'sjis')
    .replace(/^cp936$/, 'gbk')
    .replace(/^(cp|windows)?-?(?=125\d$)/, 'windows-');
  let decoded: Decoded | undefined;
  try {
    decoded = decodeAs(bytes, /^utf-?16$/.test(label) ? (wideEncodingOf(bytes) ?? 'utf-16le') : label);
  } catch {
    refuse(
      `read: encoding is ${quote(name)}, which is not known. Use a name such as utf-8, windows-1250 or shift_jis.`,
    );
  }
  return decoded ?? refuse(`The file is not in ${name}. Correct read: encoding, or remove it.`);
}

/** Digits and delimiters would drown the letters, so only the words that reach beyond ASCII are judged. */
async function guess(bytes: Uint8Array): Promise<Decoded | undefined> {
  const words: number[] = [];
  for (let start = 0, end = 0; start < bytes.length && words.length < 20_000; start = ++end) {
    while (end < bytes.length && end - start < 1000 && bytes[end] >= 0x40) end++;
    const word = bytes.subarray(start, end);
    if (word.some((byte) => byte > 0x7f)) words.push(...word, 0x20);
  }
  const { analyse } = await import('chardet');
  const [best, next] = analyse(Uint8Array.from(words)).filter(({ name }) => !/^(UTF|ASCII|ISO-2022)/.test(name));
  if (!best) return undefined;
  const isLong = words.filter((byte) => byte > 0x7f).length >= FEWEST_BYTES;
  const isClear = best.confidence >= Math.max(LEAST_CONFIDENCE, 1.5 * (next?.confidence ?? 0));
  // The ISO pages differ from those of Windows in a few letters, too few for the statistics to notice.
  return isLong && isClear && !best.name.startsWith('ISO') ? decodeAs(bytes, best.name) : undefined;
}

export async function decodeData(bytes: Uint8Array, named: string | undefined, notes: Notes): Promise<Decoded> {
  if (named) return decodeNamed(bytes, named);
  const common = decodeCommon(bytes);
  const decoded = 'text' in common ? common : await guess(bytes);
  if (decoded) {
    const word = !decoded.encoding.startsWith('utf') && /\p{L}{0,20}[^\0-\x7f]\p{L}*/u.exec(around(decoded.text))?.[0];
    if (word) notes.add(`The encoding was guessed. If ${quote(word)} is misspelt, set read: encoding.`);
    return decoded;
  }
  return refuse(
    `The text on line ${'line' in common ? common.line : 1} is not valid Unicode, and its encoding cannot be told. ` +
      'Save the file as UTF-8, or name the encoding, as in read: {encoding: windows-1251} for Cyrillic, ' +
      'windows-1250 for Central Europe or windows-1252 for Western Europe.',
  );
}

/** The text near the first character beyond ASCII. */
function around(text: string): string {
  const at = text.search(/[^\0-\x7f]/);
  return text.slice(Math.max(at - 20, 0), at + 20);
}
