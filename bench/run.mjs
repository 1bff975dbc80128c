// `npm run bench`: measures the built command line and engine. Name sections to run only those.
import os from 'node:os';
import { main, SetupError } from '../scripts/lib/programs.mjs';
import { scaling, shards, threads } from './growth.mjs';
import { peers, stan } from './peers.mjs';
import { compile, startup } from './waiting.mjs';

const SECTIONS = { peers, stan, startup, compile, threads, scaling, shards };

await main(async () => {
  const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(SECTIONS);
  const unknown = names.find((name) => !Object.hasOwn(SECTIONS, name));
  if (unknown) throw new SetupError(`There is no section "${unknown}". They are: ${Object.keys(SECTIONS).join(', ')}.`);
  console.log(`${os.cpus()[0].model}, ${os.availableParallelism()} cores, Node ${process.version}`);
  for (const name of names) {
    console.log(`\n${name}`);
    await SECTIONS[name]();
  }
});
