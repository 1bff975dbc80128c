// An untitled document has no name to know it by, so its text must say that it is a simulation.

const METHOD_KEY =
  /^\s*\{?\s*"?method"?\s*:\s*["']?(simulate|integrate|sample|importance|bootstrap|test|describe|mcmc|diagnose|markov|optimize|fit|generator)\b/m;
const MODEL_KEY = /(^|[{,]\s*")model"?\s*:/m;

export const looksLikeSimulation = (head: string): boolean =>
  METHOD_KEY.test(head) || (MODEL_KEY.test(head) && head.includes('~'));
