// The thread that reads, writes and compares the runs of the history. It is given their folder.
import { workerData } from 'node:worker_threads';
import { historyCalls } from './history/calls';
import { serve } from './service';

serve(historyCalls(workerData as string));
