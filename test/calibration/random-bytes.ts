// Writes the default generator's words without end, for a battery such as dieharder. The streams of many neighbouring
// tasks take turns word by word, so any relation between them shows as a pattern.
import fs from 'node:fs';
import { createKernels, PAGE_BYTES } from '../../src/core/kernels/kernels';

const [TASKS, WORDS] = [64, 128];
const kernels = createKernels();
const block = kernels.memory.grow(1) * PAGE_BYTES;
const generatorOf = (task) => block + 8 * WORDS + task * kernels.generatorBytes.value;
const [halves, mixed] = [new Int32Array(kernels.memory.buffer, block, 2 * WORDS), new Int32Array(2 * WORDS * TASKS)];
for (let task = 0; task < TASKS; task++) kernels.seedGenerator(generatorOf(task), 1, task, 0);

for (;;) {
  for (let task = 0; task < TASKS; task++) {
    kernels.fillWords(generatorOf(task), block, WORDS);
    for (let i = 0; i < 2 * WORDS; i++) mixed[(i >> 1) * 2 * TASKS + 2 * task + (i & 1)] = halves[i];
  }
  try {
    fs.writeFileSync(1, mixed);
  } catch (error) {
    process.exit(error.code === 'EPIPE' ? 0 : 1);
  }
}
