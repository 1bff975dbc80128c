import { compareRuns } from '../../src/core/stats/comparison/compare';
import { fileOf, runFile } from '../support/run';

/** A run of a file, ready to be compared. */
export const runOfFile = async (text) => ({
  ...(await runFile(text, { plots: true })),
  text,
  keys: {},
  release: '1.0.0',
  name: 'test.sim.yaml',
  at: 0,
});

export const runOf = (model, keys = {}) => runOfFile(fileOf(model, keys));

export const compare = async (a, b) => compareRuns([await a, await b]);
