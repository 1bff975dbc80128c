// Room for text, judged without measuring it. The widths suit the 11px type of plot.css.

const NARROW = /[ .,:;'!|()[\]fijlrt-]/;
const WIDE = /[mwMW%@\u2e80-\u{10ffff}]/u;

const widthOf = (character: string): number => (NARROW.test(character) ? 3.8 : WIDE.test(character) ? 11 : 6.8);

export const textWidth = (text: string): number => [...text].reduce((sum, character) => sum + widthOf(character), 0);

/** Cuts from the middle, since the end of a name often holds its index. */
export function shorten(text: string, room: number): string {
  const width = textWidth(text);
  if (width <= room) return text;
  const characters = [...text];
  const half = Math.max(Math.floor((characters.length * (room - 11)) / width / 2), 1);
  return [...characters.slice(0, half), '…', ...characters.slice(-half)].join('');
}
