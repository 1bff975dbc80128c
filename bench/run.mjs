// Measures the built command line and engine. Name sections to run only those: peers, stan, threads, compile, memory.
import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { Worker } from 'node:worker_threads';

const here = path.dirname(fileURLToPath(import.meta.url));
const root = path.join(here, '..');
const cli = path.join(root, 'dist', 'cli.cjs');
const workload = (name) => path.join(here, 'workloads', `${name}.sim.yaml`);
const WORKLOADS = fs
  .readdirSync(path.join(here, 'workloads'))
  .flatMap((file) => /^(.*)\.sim\.yaml$/.exec(file)?.[1] ?? []);
const REPEATS = 3;

const fastest = (measure) =>
  Array.from({ length: REPEATS }, measure)
    .flat()
    .reduce((a, b) => (a.seconds <= b.seconds ? a : b));
const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** The whole process, start-up and summaries included. */
function timeAleator(file, ...flags) {
  const start = performance.now();
  const result = JSON.parse(
    execFileSync(process.execPath, [cli, 'run', file, '--json', ...flags], { encoding: 'utf8' }),
  );
  return { seconds: (performance.now() - start) / 1000, result };
}

function peers() {
  const python = ['python3', '/usr/bin/python3', 'python'].find(
    (name) => spawnSync(name, ['-c', 'import numba']).status === 0,
  );
  if (!python) console.log('No Python with Numba was found, so the peers are left out.');
  for (const name of WORKLOADS) {
    const ours = fastest(() => timeAleator(workload(name), '--threads', '1'));
    const peer = python && fastest(() => JSON.parse(execFileSync(python, ['-B', path.join(here, 'peers.py'), name])));
    const [output] = Object.values(ours.result.outputs);
    const estimate = ours.result.method === 'bootstrap' ? output.sd : output.estimate;
    if (peer && Math.abs(estimate / peer.answer - 1) > 0.02)
      throw new Error(`${name}: ${estimate} against ${peer.answer}`);
    const against = peer
      ? `, ${peer.peer} ${peer.seconds.toFixed(2)} s: ${(peer.seconds / ours.seconds).toFixed(1)}x`
      : '';
    console.log(`${name}: ${ours.seconds.toFixed(2)} s${against}`);
  }
}

/** The least bulk ESS a second. Stan is timed for warm-up and sampling alone. */
function stan() {
  const hasStan = spawnSync('Rscript', ['-e', 'library(rstan); library(posterior); library(jsonlite)']).status === 0;
  if (!hasStan) console.log('No R with rstan, posterior and jsonlite was found, so Stan is left out.');
  for (const name of ['logistic', 'schools', 'garch']) {
    const { seconds, result } = fastest(() => timeAleator(workload(path.join('mcmc', name)), '--threads', '1'));
    const outputs = Object.values(result.outputs);
    const ours = Math.min(...outputs.map((output) => output.ess_bulk)) / seconds;
    const runStan = () =>
      JSON.parse(
        execFileSync('Rscript', [path.join(here, 'peers.R'), name], { encoding: 'utf8' })
          .trim()
          .split('\n')
          .at(-1),
      );
    const peer = hasStan && fastest(runStan);
    if (peer && Math.abs(outputs[0].estimate - peer.answer) > 8 * outputs[0].mcse)
      throw new Error(`${name}: ${outputs[0].estimate} against ${peer.answer}`);
    const theirs = peer && peer.ess / peer.seconds;
    console.log(
      `${name}: ${Math.round(ours)} ESS/s${peer ? `, Stan ${Math.round(theirs)} ESS/s: ${(ours / theirs).toFixed(1)}x` : ''}`,
    );
  }
}

/** One thread and two take turns, so that a slow spell of the machine falls on both. */
function threads() {
  for (const name of WORKLOADS) {
    const draws = String(5 * timeAleator(workload(name)).result.draws);
    const time = (count) => timeAleator(workload(name), '--draws', draws, '--threads', count);
    const turns = Array.from({ length: REPEATS }, () => ['1', '2'].map(time));
    const gain = (measure) => {
      const [one, two] = [0, 1].map((i) => Math.min(...turns.map((turn) => measure(turn[i]))));
      return `${(one / two).toFixed(2)}x`;
    };
    const [run, whole] = [gain(({ result }) => result.timing.run_ms), gain(({ seconds }) => seconds)];
    console.log(`${name}, ${draws} draws: two threads give ${run} on the run, ${whole} on the whole process`);
  }
}

/** From text to a compiled program, in the engine that the editor keeps running. */
async function compile() {
  const engine = new Worker(path.join(root, 'dist', 'thread.cjs'), { argv: ['engine'] });
  const check = async (source) => {
    const start = performance.now();
    engine.postMessage({ type: 'check', id: 0, source });
    const { problems } = await new Promise((resolve) => engine.once('message', resolve));
    if (problems.length > 0) throw new Error(problems[0].message);
    return performance.now() - start;
  };
  await check({ name: 'first', text: 'model: x ~ normal(0, 1)' });
  for (const name of fs.readdirSync(path.join(root, 'examples')).filter((file) => file.endsWith('.sim.yaml'))) {
    const file = path.join(root, 'examples', name);
    const times = [];
    for (let i = 0; i < 11; i++)
      times.push(await check({ name, folder: path.dirname(file), text: fs.readFileSync(file, 'utf8') }));
    const cold = median(Array.from({ length: 5 }, () => timeAleator(file, '--draws', '100').result.timing.compile_ms));
    console.log(
      `${name}: ${median(times).toFixed(1)} ms; ${times[0].toFixed(1)} ms the first time; ${cold} ms in a new process`,
    );
  }
  await engine.terminate();
}

function memory() {
  const args = ['--import', pathToFileURL(path.join(here, 'peak-memory.mjs')), cli, 'run', workload('risk'), '--draws'];
  for (const draws of ['1e6', '1e9']) {
    console.log(
      `risk, ${draws} draws: ${spawnSync(process.execPath, [...args, draws], { encoding: 'utf8' }).stderr.trim()}`,
    );
  }
}

const SECTIONS = { peers, stan, threads, compile, memory };
console.log(`${os.cpus()[0].model}, ${os.availableParallelism()} cores, Node ${process.version}`);
for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(SECTIONS)) {
  console.log(`\n${name}`);
  await SECTIONS[name]();
}
