// Runs a simulation file on this thread, through the same job and tasks as the product.
import { isStream } from '../../src/core/methods/method';
import { loadTasks } from '../../src/core/methods/methods';
import { prepareSimulation } from '../../src/core/methods/simulation';
import { Refusal } from '../../src/core/result/problem';
import { finderFor } from '../../src/runtime/find';
import { tableLoaderFor } from '../../src/runtime/tables';

/** Gives the simulation, with every part merged. */
export async function runJob(text, { overrides = {}, name = 'test.sim.yaml', folder = undefined } = {}) {
  const simulation = (
    await prepareSimulation({ name, text }, overrides, tableLoaderFor({ folder }), finderFor({ folder }))
  )();
  const { job } = simulation;
  await job.load?.(() => false, true);
  const runTask = await loadTasks(simulation.method, job.plan);
  for (let task = 0; task < job.taskCount; task = job.skipTo?.() ?? task + 1) {
    const outcome = runTask(task);
    if (!isStream(outcome)) job.merge(outcome);
    for (let step; isStream(outcome) && !step?.done; job.merge(step.value)) step = outcome.next();
  }
  return simulation;
}

export const runFile = async (text, { plots = false, ...options } = {}) =>
  (await runJob(text, options)).snapshot({ compile_ms: 0, run_ms: 0 }, plots);

/** A file for a model, with other keys from an object. The model starts on line 2. */
export function fileOf(model, keys = {}) {
  const lines = model.split('\n').map((line) => `  ${line}`);
  const others = Object.entries(keys).map(([key, value]) => `${key}: ${JSON.stringify(value)}`);
  return ['model: |', ...lines, ...others, ''].join('\n');
}

export const runModel = async (model, keys = {}) => (await runFile(fileOf(model, keys))).result;

/** The problems for which a file is refused, before or while it runs. */
export async function problemsOfFile(text, options = {}) {
  try {
    await runFile(text, options);
  } catch (error) {
    if (error instanceof Refusal) return error.problems;
    throw error;
  }
  throw new Error('The file was not refused');
}

/** A file from its keys alone. JSON is YAML too, and this puts each key on a line of its own. */
export const fileWith = (keys) =>
  Object.entries(keys)
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => `${key}: ${JSON.stringify(value)}\n`)
    .join('');

export const runWith = async (keys) => (await runFile(fileWith(keys))).result;

export const refusalWith = async (keys) => (await problemsOfFile(fileWith(keys)))[0].message;

export const warningsOf = ({ findings }) =>
  findings.filter(({ severity }) => severity !== 'info').map(({ code }) => code);
