import * as vscode from 'vscode';
import { formatNumber } from '../core/result/format';
import { thumbnailPath, type Thumbnail } from '../core/result/thumbnail';

const [WIDTH, HEIGHT, LABEL_HEIGHT] = [240, 64, 17];

/** An image cannot read the theme's colours. */
function colours(): { area: string; text: string } {
  const { Light, HighContrastLight } = vscode.ColorThemeKind;
  const isLight = [Light, HighContrastLight].includes(vscode.window.activeColorTheme.kind);
  return isLight ? { area: '#2f7fbf', text: '#3b3b3b' } : { area: '#56b4e9', text: '#d4d4d4' };
}

/** As few digits as tell the ends apart. */
function endsOf({ low, high }: Thumbnail): string[] {
  const lost = high > low ? Math.floor(Math.log10(Math.max(Math.abs(low), Math.abs(high)) / (high - low))) : 0;
  return [low, high].map((end) => formatNumber(end, Math.min(3 + Math.max(lost, 0), 15)));
}

/** What to pick out: the rest of the area is faded, and the mean gets a line. */
export interface Marks {
  range: [number, number];
  mean?: number | string;
}

function drawArea(thumbnail: Thumbnail, marks: Marks | undefined): string {
  const { area, text } = colours();
  const { kind, low, high } = thumbnail;
  const shape = (attributes = ''): string =>
    `<path d="${thumbnailPath(thumbnail, WIDTH, HEIGHT)}" fill="${area}" ${attributes}/>`;
  if (!marks) return shape();
  const half = kind === 'values' ? 0.5 : 0;
  const place = (value: number): number =>
    Math.round((10 * WIDTH * (value - low + half)) / (high - low + 2 * half)) / 10;
  const [from, to] = [place(marks.range[0] - half), place(marks.range[1] + half)];
  const mean = typeof marks.mean === 'number' ? place(marks.mean) : NaN;
  return (
    `<clipPath id="range"><rect x="${from}" width="${to - from}" height="${HEIGHT}"/></clipPath>` +
    shape('opacity="0.4"') +
    shape('clip-path="url(#range)"') +
    (mean >= 0 && mean <= WIDTH ? `<path d="M${mean} 0V${HEIGHT}" stroke="${text}" stroke-dasharray="3 2"/>` : '')
  );
}

/** A distribution as a Markdown image, for a hover. */
export function pictureOf(thumbnail: Thumbnail, marks?: Marks): string {
  const { text } = colours();
  const inset = thumbnail.kind === 'values' ? WIDTH / thumbnail.heights.length / 2 : 0;
  const [low, high] = endsOf(thumbnail);
  const label = (x: number, anchor: string, words: string): string =>
    `<text x="${inset < 16 ? x : Math.abs(x - inset)}" y="${HEIGHT + LABEL_HEIGHT - 3}" text-anchor="${inset < 16 ? anchor : 'middle'}">${words}</text>`;
  const svg =
    `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${HEIGHT + LABEL_HEIGHT}" font-family="sans-serif" font-size="11" fill="${text}">` +
    `${drawArea(thumbnail, marks)}<path d="M0 ${HEIGHT + 0.5}H${WIDTH}" stroke="${text}"/>` +
    `${label(0, 'start', low)}${label(WIDTH, 'end', high)}</svg>`;
  return `![The distribution from ${low} to ${high}](data:image/svg+xml;base64,${Buffer.from(svg).toString('base64')})`;
}
