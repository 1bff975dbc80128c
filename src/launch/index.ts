import type * as Api from '../api/types';
import { loadProgram } from './load';

export const run: typeof Api.run = async (...args) => (await loadProgram().loadApi()).run(...args);
export const runFile: typeof Api.runFile = async (...args) => (await loadProgram().loadApi()).runFile(...args);
