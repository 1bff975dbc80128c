import { fileWith, runFile } from '../../support/run';

/** The model is on line 2, and the proposal on line 3. */
export const fileFor = (model, proposal, keys = {}) =>
  fileWith({ method: 'importance', model, proposal, draws: 10_000, ...keys });

export const weigh = async (model, proposal, keys = {}) => (await runFile(fileFor(model, proposal, keys))).result;

export const tail = (threshold) => `z ~ normal(0, 1); y = z > ${threshold}`;
export const ONLY_Y = { outputs: 'y' };

/** pnorm(-5) and pnorm(-30) */
export const [BEYOND_5, BEYOND_30] = [2.86651571879e-7, 4.90671392715e-198];
