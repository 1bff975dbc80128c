// The thread for the extension's slow errands on the disk: run folders, saved results and reports.
import { unpack } from '../core/result/packed';
import { openRunFolder } from './cluster/folder';
import type { ClusterOptions } from './cluster/options';
import { cancelRun, statusOf } from './cluster/status';
import { resubmit, submit } from './cluster/submit';
import type { RunRequest } from './engine-protocol';
import { exportResult, type ResultExport } from './export';
import { originOf } from './reopen';
import { serve } from './service';

const calls = {
  submit: ({ request, ...wishes }: { request: RunRequest; shards: number; options: ClusterOptions }) =>
    submit(request, wishes, __dirname),
  resubmit: async ({ folder, options }: { folder: string; options: ClusterOptions }) =>
    resubmit(await openRunFolder(folder), { options }),
  status: async (folder: string) => statusOf(await openRunFolder(folder)),
  cancel: async (folder: string) => cancelRun(await openRunFolder(folder)),
  originOf,
  exportResult: (wanted: ResultExport) => exportResult({ ...wanted, snapshot: unpack(wanted.snapshot) }, __dirname),
};
export type FileCalls = typeof calls;

serve(calls);
