import { fileWith, problemsOfFile, runFile, runJob } from '../../support/run';

export const [POSITIVE, UNIT] = [
  [0, 'inf'],
  [0, 1],
];
export const BELL = 'exp(-x^2 / 2)';

/** The keys stand on lines 1, 2 and so on. */
export const fileFor = (keys) => fileWith({ ...keys, method: 'sample', draws: keys.draws ?? 4000 });
export const run = async (keys) => (await runFile(fileFor(keys))).result;
export const jobFor = async (keys) => (await runJob(fileFor(keys))).job;
export const problemOf = async (keys) => (await problemsOfFile(fileFor(keys)))[0];
export const codesOf = ({ findings }) => findings.map(({ code }) => code);
