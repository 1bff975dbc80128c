import { CHAINS } from './chains';
import { INTERVALS_FROM_DATA, TESTS } from './data';
import { DRAWS } from './draws';

export const PROBLEMS = [...DRAWS, ...CHAINS, ...INTERVALS_FROM_DATA, ...TESTS];
