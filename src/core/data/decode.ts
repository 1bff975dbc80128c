// Bytes → text, for simulation files and data alike.
import { refuse } from '../result/problem';

export interface Decoded {
  text: string;
  encoding: string;
}

/** UTF-16 shows itself by a byte-order mark, or by the zero halves of its digits, spaces and line ends. */
export function wideEncodingOf(bytes: Uint8Array): string | undefined {
  const [first, second] = bytes;
  if (first === 0xff && second === 0xfe) return 'utf-16le';
  if (first === 0xfe && second === 0xff) return 'utf-16be';
  const head = bytes.subarray(0, 4096);
  const zeros = [0, 0];
  for (let i = 0; i < head.length; i++) if (head[i] === 0 && head[i ^ 1] > 0) zeros[i & 1]++;
  const [even, odd] = zeros;
  if (Math.max(even, odd) <= Math.max(1, head.length / 20, 4 * Math.min(even, odd))) return undefined;
  return odd > even ? 'utf-16le' : 'utf-16be';
}

/** Absent where the bytes are not valid in the encoding. */
export function decodeAs(bytes: Uint8Array, encoding: string): Decoded | undefined {
  const decoder = new TextDecoder(encoding, { fatal: true });
  if (decoder.encoding === 'utf-8') {
    // The lenient decoder is faster, and agrees with the strict one unless it had to replace something.
    const text = new TextDecoder().decode(bytes);
    if (!text.includes('\ufffd')) return { text, encoding: decoder.encoding };
  }
  try {
    // Streaming bypasses a shortcut in some versions of Node, which takes Windows-1252 for Latin-1 and loses €.
    const stream = decoder.encoding === 'windows-1252';
    return { text: decoder.decode(bytes, { stream }), encoding: decoder.encoding };
  } catch {
    return undefined;
  }
}

/**
 * Western text has its accents among plain letters. Longer runs are another script, Ã or Â a damaged UTF-8, and a
 * symbol inside a word a letter of some other code page.
 */
const NOT_WESTERN =
  /[^\0-\x7f]{4}|[ÃÂ][^\0-\x7f]|[\x80-\x9fŸ]|[a-z][ŠŽ]|[a-z][£¥¹³¼¾¿¡±¶‚„†‡ˆ‰¤¢][a-zà-ÿ]|[£¥¯][a-zà-ÿ]{2}/;

/** UTF-8, UTF-16, or else the Western Windows code page where that reads plausibly. Failing all, the line at fault. */
export function decodeCommon(bytes: Uint8Array): Decoded | { line: number } {
  const wide = wideEncodingOf(bytes);
  const unicode = decodeAs(bytes, wide ?? 'utf-8');
  if (unicode) return unicode;
  const lineOf = (text: string, at: number): { line: number } => ({ line: text.slice(0, at).split(/\r\n?|\n/).length });
  const western = wide || (bytes[0] === 0xef && bytes[1] === 0xbb) ? undefined : decodeAs(bytes, 'windows-1252');
  if (!western) {
    const damaged = new TextDecoder(wide ?? 'utf-8').decode(bytes);
    return lineOf(damaged, damaged.indexOf('\ufffd'));
  }
  const odd = western.text.search(NOT_WESTERN);
  return odd < 0 ? western : lineOf(western.text, odd);
}

export function decodeText(bytes: Uint8Array): string {
  const decoded = decodeCommon(bytes);
  if ('text' in decoded) return decoded.text;
  return refuse(
    `The text on line ${decoded.line} is not in UTF-8, and its encoding cannot be told. Save the file as UTF-8.`,
  );
}
