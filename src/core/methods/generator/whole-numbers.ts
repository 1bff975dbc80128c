// Exact arithmetic on the constants of a congruential generator, which doubles cannot hold.
import type { Value } from '../../config/document';
import { readText } from '../../config/fields';
import type { Given } from '../../language/types';
import { refuse } from '../../result/problem';

const TOKEN = /0x[\da-f]+|\d+e\d{1,2}|\d[\d_]*|\*\*|[\p{L}_][\p{L}\d_]*|\S/giu;
const LARGEST_POWER = 256n;

/** Sums, products and powers, as in 2^31 - 1. Throws a SyntaxError on anything else. */
function evaluate(tokens: string[]): bigint {
  const takes = (...wanted: string[]): boolean => wanted.includes(tokens[0]) && tokens.shift() !== undefined;
  const atom = (): bigint => {
    const token = tokens.shift() ?? '?';
    const [digits, zeros = '0'] = /^0x/i.test(token) ? [token] : token.split(/e/i);
    const value = token === '(' ? sum() : BigInt(digits || '?') * 10n ** BigInt(zeros);
    if (token === '(' && !takes(')')) throw new SyntaxError();
    return value;
  };
  const power = (): bigint => {
    const [base, exponent] = [atom(), takes('^', '**') ? power() : 1n];
    if (exponent < 0n || exponent > LARGEST_POWER || base > 1n << LARGEST_POWER) throw new SyntaxError();
    return base ** exponent;
  };
  const product = (): bigint => {
    let value = power();
    while (takes('*')) value *= power();
    return value;
  };
  const sum = (): bigint => {
    let value = product();
    while (tokens[0] === '+' || tokens[0] === '-') value += (tokens.shift() === '+' ? 1n : -1n) * product();
    return value;
  };
  const value = sum();
  if (tokens.length > 0) throw new SyntaxError();
  return value;
}

/** It may use constants, where doubles hold them exactly. */
export function readExactWhole(value: Value, key: string, givens: ReadonlyMap<string, Given>): bigint {
  const text = readText(value, key);
  const resolve = (token: string): string => {
    const { rank, values } = givens.get(token) ?? {};
    return rank === 0 && Number.isSafeInteger(values?.[0]) ? String(values?.[0]) : token.replaceAll('_', '');
  };
  try {
    const number = evaluate(text.slice(0, 500).match(TOKEN)?.map(resolve) ?? []);
    if (number >= 0n && number <= 1n << 64n) return number;
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
  }
  return refuse(
    `${key} must be a whole number from 0 to 2^64, written as 16807, 2^31 - 1 or 0x5DEECE66D, but it is ${text}. A constant in it must be whole, and below 2^53.`,
    value.span,
  );
}
