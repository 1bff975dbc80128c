import type { Inputs } from '../../config/inputs';
import {
  asWritten,
  oneOf,
  optional,
  placed,
  START_OF_FILE,
  wholeNumberFrom,
  withDefault,
  withDocs,
  type SettingsOf,
} from '../../config/fields';
import { formatCount } from '../../result/format';
import { refuse } from '../../result/problem';
import type { Method } from '../method';
import type { Lcg } from './congruential';
import { generatorNamed, GENERATORS, RANDU, type GeneratorName } from './generators';
import { GeneratorJob } from './job';
import { readExactWhole } from './whole-numbers';

/** With fewer, the tests' p-values would be wrong. */
const FEWEST_DRAWS = 1000;
const NAMES = Object.keys(GENERATORS) as GeneratorName[];
const DOCS = Object.fromEntries(NAMES.map((name) => [name, GENERATORS[name].doc])) as Record<GeneratorName, string>;

/** It is read once the constants are known. */
const exact = asWritten({ kind: 'text' });

const FIELDS = {
  generator: optional('The generator to examine.', placed(withDocs(oneOf(...NAMES), DOCS)), 'default'),
  a: optional('For lcg: the multiplier.', exact),
  c: optional('For lcg: the increment.', exact, 0),
  m: optional('For lcg: the modulus.', exact),
  draws: withDefault(100_000, 'How many numbers are tested, and at least 1,000.', wholeNumberFrom(1)),
};

function lcgOf(name: GeneratorName, { generator, a, c, m }: SettingsOf<typeof FIELDS>, { givens }: Inputs): Lcg {
  const given = a ?? c ?? m;
  if (name !== 'lcg')
    return given ? refuse(`a, c and m are for generator: lcg, and this is ${name}. Remove them.`, given.span) : RANDU;
  if (!a || !m) refuse('lcg needs a and m, and takes c, as in a: 16807 and m: 2^31 - 1.', (generator ?? given)?.span);
  const modulus = readExactWhole(m, 'm', givens);
  if (modulus < 2n) refuse('m must be 2 or more.', m.span);
  return {
    a: readExactWhole(a, 'a', givens) % modulus,
    c: c ? readExactWhole(c, 'c', givens) % modulus : 0n,
    m: modulus,
  };
}

/** Tests and pictures a generator of uniform numbers. Simulations never use any but the default. */
export const generator: Method<typeof FIELDS> = {
  fields: FIELDS,
  unsplittable: 'generator examines one sequence, in which each number needs the one before.',
  hasOwnOutputs: true,
  lacks: ['data', 'read', 'where'],
  prepare(settings, inputs) {
    const [{ seed }, draws] = [settings, Math.max(settings.draws, FEWEST_DRAWS)];
    const name = settings.generator?.value ?? (settings.a ? 'lcg' : 'default');
    const span = settings.generator?.span ?? START_OF_FILE;
    const [least, most] = generatorNamed(name).seeds ?? [0, Infinity];
    if (seed < least || seed > most)
      refuse(`${name} takes a seed from ${least} to ${formatCount(most)}, but it is ${formatCount(seed)}.`, span);
    const plan = { generator: name, lcg: lcgOf(name, settings, inputs), seed, draws };
    return () => new GeneratorJob(plan, span.start.line);
  },
};
