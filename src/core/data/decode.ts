import { refuse } from '../result/problem';

/** UTF-16 shows itself by a byte-order mark, or by the zero half of its first character. */
function wideEncodingOf([first, second]: Uint8Array): string | undefined {
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) return 'utf-16le';
  return (first === 0xfe && second === 0xff) || (first === 0 && second > 0) ? 'utf-16be' : undefined;
}

/** Western text has its accents among plain letters. Longer runs are another script, and Ã or Â a damaged UTF-8. */
const NOT_WESTERN = /[^\0-\x7f]{4}|[ÃÂ][^\0-\x7f]|[\x80-\x9f]/;

/** Text as editors save it: UTF-8, UTF-16, or else the Western Windows code page where that reads plausibly. */
export function decodeText(bytes: Uint8Array): string {
  const wide = wideEncodingOf(bytes);
  if (wide) return new TextDecoder(wide).decode(bytes);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    // Streaming bypasses a shortcut in some versions of Node, which takes this code page for Latin-1 and loses €.
    const text = new TextDecoder('windows-1252').decode(bytes, { stream: true });
    const odd = text.search(NOT_WESTERN);
    if (odd < 0) return text;
    const line = text.slice(0, odd).split(/\r\n?|\n/).length;
    return refuse(`The text on line ${line} is not in UTF-8, and its encoding cannot be told. Save the file as UTF-8.`);
  }
}
