// The shape of a file that may be half typed. Places are offsets into its text.

/** From `start` up to, but not including, `end`. */
export interface Range {
  start: number;
  end: number;
}

export interface Scalar extends Range {
  kind: 'scalar';
  /** `literal` follows a |, and `folded` a >. */
  style: 'plain' | 'single' | 'double' | 'literal' | 'folded';
  /** Without its quotes or its header. */
  body: Range;
  /** It stands in [ ] or { }. */
  isInFlow: boolean;
}

export interface Pair {
  key: Scalar;
  /** Absent until the colon has been typed. */
  value?: Node;
}

export type MapNode = Range & { kind: 'map'; pairs: Pair[]; isFlow: boolean };
export type Node = Scalar | MapNode | (Range & { kind: 'list'; items: Node[] });

export interface Edit extends Range {
  text: string;
}

/** The end counts, since a cursor there still touches it. */
export const touches = ({ start, end }: Range, offset: number): boolean => start <= offset && offset <= end;

export const plainScalar = (start: number, end: number, isInFlow = false): Scalar => ({
  kind: 'scalar',
  style: 'plain',
  start,
  end,
  body: { start, end },
  isInFlow,
});
