// Loaded ahead of a program, to report the most memory that it held.
import { isMainThread } from 'node:worker_threads';

if (isMainThread)
  process.on('exit', () => console.error(`${Math.round(process.resourceUsage().maxRSS / 1024)} MB at the peak`));
