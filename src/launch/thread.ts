import type { Role } from '../runtime/start-thread';
import { loadProgram } from './load';

void loadProgram().PARTS[process.argv.at(-1) as Role]();
