// What the name of a column of draws says.

/** Stan keeps names that end in two underscores for itself. Its log density is diagnosed like any variable. */
export const isSamplerColumn = (name: string): boolean => name.endsWith('__') && name !== 'lp__';

/** m.2.3 is m[2,3], and z.1.real is z[1].real. */
export const withBrackets = (name: string): string =>
  name.replace(/(?:\.\d+)+(?=$|[.:])/g, (indices) => `[${indices.slice(1).replaceAll('.', ',')}]`);

/** m[2, 3] is m[2,3]. */
export const withTightIndices = (name: string): string =>
  name.replace(/\[[\d\s,]+\]/g, (indices) => indices.replace(/\s/g, ''));

/** The name before the indices. */
export const variableOf = (element: string): string => /^(.+?)\[.+\]/.exec(element)?.[1] ?? element;

/** Each role's names, the surest first. */
const ROLES = {
  chain: ['.chain', 'chain__', 'chain'],
  iteration: ['.iteration', 'iter__', 'iteration', 'iter'],
  draw: ['.draw', 'draw__', 'draw'],
  warmup: ['.warmup', 'warmup__', 'warmup', 'is_warmup', 'tune'],
};

export type Role = keyof typeof ROLES;

/**
 * The positions of the columns that say where a row belongs. A table that marks those with a dot or underscores does
 * so to leave the plain names free for variables.
 */
export function findRoles(names: string[]): Partial<Record<Role, number>> {
  const lower = names.map((name) => name.toLowerCase());
  const isMarked = (name: string): boolean => /^\.|__$/.test(name);
  const hasMarks = [...ROLES.chain, ...ROLES.draw].some((name) => isMarked(name) && lower.includes(name));
  const found = Object.entries(ROLES).flatMap(([role, spellings]) => {
    const name = spellings.find((spelling) => lower.includes(spelling) && (isMarked(spelling) || !hasMarks));
    return name === undefined ? [] : [[role, lower.indexOf(name)]];
  });
  return Object.fromEntries(found);
}
