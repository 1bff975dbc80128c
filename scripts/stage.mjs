// One stage of `npm test`, in a process of its own. With --behind, it takes only the time that others leave.
import os from 'node:os';
import { main } from './lib/programs.mjs';
import { STAGES } from './lib/stages.mjs';

const [name, flag] = process.argv.slice(2);
if (flag === '--behind') os.setPriority(Math.max(os.getPriority(), os.constants.priority.PRIORITY_BELOW_NORMAL));
await main(STAGES[name].run);
