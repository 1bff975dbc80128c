import { categorical } from './composite/categorical';
import { dirichlet } from './composite/dirichlet';
import { empirical } from './composite/empirical';
import { flat } from './composite/flat';
import { mixture } from './composite/mixture';
import { multinomial } from './composite/multinomial';
import { mvNormal } from './composite/mv-normal';
import { CONTINUOUS } from './continuous';
import { DISCRETE } from './discrete';
import type { Family } from './family';

export const FAMILY_GROUPS: Record<string, Family[]> = {
  Continuous: CONTINUOUS,
  Discrete: [...DISCRETE, categorical, empirical],
  Vectors: [mvNormal, dirichlet, multinomial],
  Others: [mixture, flat],
};

export const FAMILIES: ReadonlyMap<string, Family> = new Map(
  Object.values(FAMILY_GROUPS)
    .flat()
    .map((family) => [family.name, family]),
);
