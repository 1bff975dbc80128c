// For the build: runs the command line once, and saves the bytecode of all that it used, beside what was saved before.
import { loadProgram, saveBytecode } from './load';

process.on('exit', saveBytecode);
void loadProgram().PARTS.cli();
