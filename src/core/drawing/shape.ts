// SVG as plain data, so that drawing a plot needs no DOM. A string child is always text, never markup.

export interface Shape {
  tag: string;
  attributes: Record<string, string | number>;
  children: (Shape | string)[];
}

export const shape = (tag: string, attributes: Shape['attributes'], ...children: Shape['children']): Shape => ({
  tag,
  attributes,
  children,
});

/** A tenth of a pixel is as fine as a screen or a printed figure shows. */
export const round = (pixels: number): number => Math.round(pixels * 10) / 10;
