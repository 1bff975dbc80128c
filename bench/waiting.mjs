// The fixed costs, before any work is done.
import fs from 'node:fs';
import path from 'node:path';
import { Worker } from 'node:worker_threads';
import { inProject } from '../scripts/lib/places.mjs';
import { CLI, inScratchFolder, median, timeAleator, timeNode } from './timing.mjs';

const START_UPS = 31;

/** Node reads the certificates that NODE_EXTRA_CA_CERTS names before it runs anything, so that is timed apart. */
export function startup() {
  const { NODE_EXTRA_CA_CERTS: certificates, ...plain } = process.env;
  const settings = { 'plain Node': plain, ...(certificates && { 'with NODE_EXTRA_CA_CERTS': process.env }) };
  inScratchFolder((file) => {
    const commands = [[file('empty.cjs', '')], [CLI, 'run', file('trivial.sim.yaml', 'model: x ~ normal(0, 1)\n')]];
    for (const [name, env] of Object.entries(settings)) {
      const turns = Array.from({ length: START_UPS }, () => commands.map((args) => 1000 * timeNode(args, env).seconds));
      const [empty, trivial] = commands.map((_, i) => {
        const times = turns.map((turn) => turn[i]);
        return `median ${Math.round(median(times))} ms, best ${Math.round(Math.min(...times))} ms`;
      });
      console.log(`${name}: 100,000 normal draws, ${trivial}; an empty script, ${empty}`);
    }
  });
}

/** From text to a compiled program, in the engine that the editor keeps running. */
export async function compile() {
  const engine = new Worker(inProject('dist', 'thread.cjs'), { argv: ['engine'] });
  const check = async (source) => {
    const start = performance.now();
    engine.postMessage({ type: 'check', id: 0, source });
    const { problems } = await new Promise((resolve) => engine.once('message', resolve));
    if (problems.length > 0) throw new Error(problems[0].message);
    return performance.now() - start;
  };
  await check({ name: 'first', text: 'model: x ~ normal(0, 1)' });
  for (const name of fs.readdirSync(inProject('examples')).filter((file) => file.endsWith('.sim.yaml'))) {
    const file = inProject('examples', name);
    const times = [];
    for (let i = 0; i < 11; i++)
      times.push(await check({ name, folder: path.dirname(file), text: fs.readFileSync(file, 'utf8') }));
    const cold = median(Array.from({ length: 5 }, () => timeAleator(file, '--draws', '4000').result.timing.compile_ms));
    console.log(
      `${name}: ${median(times).toFixed(1)} ms; ${times[0].toFixed(1)} ms the first time; ${cold} ms in a new process`,
    );
  }
  await engine.terminate();
}
