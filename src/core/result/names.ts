// An element of a vector or a matrix is named as in theta[1] or m[2,3]. In a sweep, the constants follow that.
const INDICES = /\[\d+(?:,\d+)*\](?=$| \()/;

/** An output's name without its indices. One finding speaks for all the outputs that share this. */
export const variableOf = (output: string): string => output.replace(INDICES, '');

/** Nothing if the name is not that of an element. */
export const vectorOf = (name: string): string | undefined => /^(.*)\[\d+(?:,\d+)*\]$/s.exec(name)?.[1];
