// The period of x ← (a x + c) mod m.

export interface Lcg {
  a: bigint;
  c: bigint;
  m: bigint;
}

/** Miller and Rabin's test is certain with these below 3e24. */
const SMALL_PRIMES = [2n, 3n, 5n, 7n, 11n, 13n, 17n, 19n, 23n, 29n, 31n, 37n];

const gcd = (a: bigint, b: bigint): bigint => (b === 0n ? a : gcd(b, a % b));

/** The state after any number of steps, by composing the step with itself. */
function jump({ a, c, m }: Lcg, state: bigint, steps: bigint): bigint {
  for (; steps > 0n; [a, c, steps] = [(a * a) % m, (a * c + c) % m, steps >> 1n])
    if (steps & 1n) state = (a * state + c) % m;
  return state;
}

const power = (base: bigint, exponent: bigint, m: bigint): bigint => jump({ a: base, c: 0n, m }, 1n, exponent);

function isPrime(n: bigint): boolean {
  return SMALL_PRIMES.every((base) => {
    let exponent = n - 1n;
    for (; exponent % 2n === 0n; exponent /= 2n) if (power(base, exponent / 2n, n) === n - 1n) return true;
    return power(base, exponent, n) === 1n;
  });
}

/** With repeats. Large ones are split by Pollard's rho. */
function primeFactors(n: bigint): bigint[] {
  if (n === 1n) return [];
  const small = SMALL_PRIMES.find((prime) => n % prime === 0n);
  if (small) return [small, ...primeFactors(n / small)];
  if (isPrime(n)) return [n];
  for (let c = 1n; ; c++) {
    const next = (x: bigint): bigint => (x * x + c) % n;
    let [slow, fast, divisor] = [2n, 2n, 1n];
    while (divisor === 1n) {
      [slow, fast] = [next(slow), next(next(fast))];
      divisor = gcd(n, (slow - fast + n) % n);
    }
    if (divisor < n) return [...primeFactors(divisor), ...primeFactors(n / divisor)];
  }
}

/** Of the cycle that the seed leads into. It divides m times Euler's φ(m), and 64 steps are enough to enter it. */
export function cycleLength(lcg: Lcg, seed: bigint): bigint {
  const ofModulus = primeFactors(lcg.m);
  const factors = [...ofModulus, ...[...new Set(ofModulus)].flatMap((prime) => primeFactors(prime - 1n))];
  const state = jump(lcg, seed, 64n);
  const multiple = factors.reduce((product, factor) => product * factor, 1n);
  return factors.reduce(
    (length, factor) => (jump(lcg, state, length / factor) === state ? length / factor : length),
    multiple,
  );
}

/** Those of Hull and Dobell's (1962) conditions for a period of m that fail, in words. */
export function unmetConditions({ a, c, m }: Lcg): string[] {
  const missed = [...new Set(primeFactors(m))].find((prime) => (a - 1n) % prime !== 0n);
  return [
    c === 0n ? 'c is 0' : gcd(m, c) > 1n && `c and m share the factor ${gcd(m, c)}`,
    missed !== undefined && `a − 1 is no multiple of ${missed}, a prime factor of m`,
    m % 4n === 0n && (a - 1n) % 4n !== 0n && 'm is a multiple of 4, and a − 1 is not',
  ].filter((reason) => reason !== false);
}
