/** UTF-16 shows itself by a byte-order mark, or by the zero half of its first character. */
function wideEncodingOf([first, second]: Uint8Array): string | undefined {
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) return 'utf-16le';
  return (first === 0xfe && second === 0xff) || (first === 0 && second > 0) ? 'utf-16be' : undefined;
}

/** Text as editors save it: UTF-8, UTF-16, or else the Western Windows code page. */
export function decodeText(bytes: Uint8Array): string {
  const wide = wideEncodingOf(bytes);
  if (wide) return new TextDecoder(wide).decode(bytes);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    // Streaming bypasses a shortcut in some versions of Node, which takes this code page for Latin-1 and loses €.
    return new TextDecoder('windows-1252').decode(bytes, { stream: true });
  }
}
