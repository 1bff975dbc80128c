import { JOE_KUO } from './joe-kuo';

export const SOBOL_DIMENSIONS = 1111;
const BITS = 32;

/** The direction numbers of each dimension in turn, with their bits reversed: the first binary digit is the lowest. */
export function sobolDirections(): Int32Array {
  const bytes = atob(JOE_KUO);
  let position = 0;
  const take = (count: number): number => {
    let value = 0;
    for (const end = position + count; position < end; position++)
      value = 2 * value + ((bytes.charCodeAt(position >> 3) >> (7 - (position & 7))) & 1);
    return value;
  };
  const table = new Int32Array(SOBOL_DIMENSIONS * BITS);
  for (let k = 0; k < BITS; k++) table[k] = 1 << k;
  for (let start = BITS; start < table.length; start += BITS) {
    const v = table.subarray(start, start + BITS);
    const degree = take(4);
    const coefficients = take(degree - 1);
    for (let k = 0; k < degree; k++) {
      for (let digit = 0; digit < k; digit++) v[k] |= take(1) << digit;
      v[k] |= 1 << k;
    }
    for (let k = degree; k < BITS; k++) {
      v[k] = v[k - degree] ^ (v[k - degree] << degree);
      for (let j = 1; j < degree; j++) if ((coefficients >> (degree - 1 - j)) & 1) v[k] ^= v[k - j];
    }
  }
  return table;
}
