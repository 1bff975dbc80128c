// Aleator beside the fastest peer that is installed, on one thread. A peer is timed for its computing alone.
import { execFileSync, spawnSync } from 'node:child_process';
import { inProject } from '../scripts/lib/places.mjs';
import { fastest, timeAleator, workload } from './timing.mjs';

/** The least that each must be, in times the peer's speed. */
export const TARGETS = {
  paths: 2.5,
  risk: 2.5,
  ruin: 1.2,
  'bootstrap-mean': 2.5,
  'bootstrap-median': 8,
  permutation: 1.2,
};
const MCMC_TARGETS = { logistic: 1.2, schools: 2.5, garch: 3 };

function askPeer(program, ...args) {
  const env = { ...process.env, OPENBLAS_NUM_THREADS: '1' };
  const printed = execFileSync(program, args, { encoding: 'utf8', env, stdio: 'pipe' });
  return JSON.parse(printed.trim().split('\n').at(-1));
}

function judged(ratio, target) {
  if (ratio < target) process.exitCode = 1;
  return `${ratio.toFixed(2)}x, ${ratio < target ? 'SHORT of' : 'meets'} ${target}x`;
}

export function peers() {
  const python = ['python3', '/usr/bin/python3', 'python'].find(
    (name) => spawnSync(name, ['-c', 'import numba']).status === 0,
  );
  if (!python) console.log('No Python with Numba was found, so the peers are left out.');
  for (const [name, target] of Object.entries(TARGETS)) {
    const ours = fastest(() => timeAleator(workload(name), '--threads', '1'));
    const peer = python && fastest(() => askPeer(python, '-B', inProject('bench', 'peers.py'), name));
    const [output] = Object.values(ours.result.outputs);
    const estimate = ours.result.method === 'bootstrap' ? output.sd : output.estimate;
    if (peer && Math.abs(estimate / peer.answer - 1) > 0.02)
      throw new Error(`${name}: ${estimate} against ${peer.answer}`);
    const against = peer
      ? `, ${peer.peer} ${peer.seconds.toFixed(2)} s: ${judged(peer.seconds / ours.seconds, target)}`
      : '';
    console.log(`${name}: ${ours.seconds.toFixed(2)} s${against}`);
  }
}

/** The least bulk ESS a second. */
export function stan() {
  const hasStan = spawnSync('Rscript', ['-e', 'library(rstan); library(posterior); library(jsonlite)']).status === 0;
  if (!hasStan) console.log('No R with rstan, posterior and jsonlite was found, so Stan is left out.');
  for (const [name, target] of Object.entries(MCMC_TARGETS)) {
    const { seconds, result } = fastest(() => timeAleator(workload(`mcmc/${name}`), '--threads', '1'));
    const outputs = Object.values(result.outputs);
    const ours = Math.min(...outputs.map((output) => output.ess_bulk)) / seconds;
    const peer = hasStan && fastest(() => askPeer('Rscript', inProject('bench', 'peers.R'), name));
    if (peer && Math.abs(outputs[0].estimate - peer.answer) > 8 * outputs[0].mcse)
      throw new Error(`${name}: ${outputs[0].estimate} against ${peer.answer}`);
    const theirs = peer && peer.ess / peer.seconds;
    const against = peer ? `, Stan ${Math.round(theirs)} ESS/s: ${judged(ours / theirs, target)}` : '';
    console.log(`${name}: ${Math.round(ours)} ESS/s${against}`);
  }
}
