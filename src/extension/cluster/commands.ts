// What can be done with a run on a cluster. Loaded on first use.
import * as vscode from 'vscode';
import { describeStatus, describeSubmission, MOST_SHARDS, type Submission } from '../../core/result/cluster';
import { formatCount } from '../../core/result/format';
import { refuse, Refusal } from '../../core/result/problem';
import type { RunEnding } from '../../core/result/run';
import type { ClusterOptions } from '../../runtime/cluster/options';
import type { FileCalls } from '../../runtime/files-thread';
import type { Service } from '../../runtime/service';
import { findDocument, isSimulation, sourceOf } from '../documents';
import { inert } from '../inert';
import type { Launcher } from '../launcher';
import type { Runs } from '../runs';
import { isDataSaved } from '../unsaved';
import { isActive, isComplete, type ClusterRun, type ClusterWatch } from './watch';

export interface Cluster {
  watch: ClusterWatch;
  files: Service<FileCalls>;
  launcher: Launcher;
  runs: Runs;
  /** For each run that this window sent: what the panel showed then. */
  awaited: Map<string, string | undefined>;
}

function optionsFor(file: vscode.Uri): ClusterOptions {
  const settings = vscode.workspace.getConfiguration('aleator.cluster', file);
  const [partition, account, time, mem, cpus] = ['partition', 'account', 'time', 'memory', 'cpus'].map(
    (name) => String(settings.get(name) ?? '').trim() || undefined,
  );
  return { slurm: { partition, account, time, mem, 'cpus-per-task': cpus } };
}

function refuseUntrusted(): void {
  if (!vscode.workspace.isTrusted) refuse('Nothing is sent to a cluster from a workspace that is not trusted.');
}

async function askShards(): Promise<number | undefined> {
  const answer = await vscode.window.showInputBox({
    title: 'Run on Cluster',
    prompt:
      'Into how many shards? Each is one task of a Slurm job array. The settings under aleator.cluster give its time and memory.',
    value: '20',
    validateInput: (text) =>
      /^\s*[1-9]\d*\s*$/.test(text) && Number(text) <= MOST_SHARDS
        ? undefined
        : `A whole number from 1 to ${formatCount(MOST_SHARDS)}.`,
  });
  return answer === undefined ? undefined : Number(answer);
}

async function follow(
  { watch, awaited, runs }: Cluster,
  title: string,
  sending: Promise<Submission>,
): Promise<Submission> {
  const submission = await vscode.window.withProgress(
    { location: vscode.ProgressLocation.Notification, title: inert(`Submitting ${title}`) },
    () => sending,
  );
  void vscode.window.showInformationMessage(inert(describeSubmission(submission)));
  awaited.set(submission.folder, runs.lastFile);
  await watch.watch(submission.folder, title);
  await vscode.commands.executeCommand('aleator.runs.focus', { preserveFocus: true });
  return submission;
}

/** A caller may pass the number of shards after the file. */
export async function runOnCluster(cluster: Cluster, [target, count]: unknown[]): Promise<Submission | undefined> {
  refuseUntrusted();
  const file = target instanceof vscode.Uri ? target : vscode.window.activeTextEditor?.document.uri;
  const document = file && (await findDocument(file));
  if (!document || !isSimulation(document)) refuse('Open a simulation file, and run that on the cluster.');
  const source = sourceOf(document);
  if (!source.folder) refuse('Save the file first, in a folder that the nodes of the cluster can see.');
  const shards = typeof count === 'number' && count >= 1 ? Math.floor(count) : await askShards();
  if (!shards || !(await isDataSaved(source, document.uri))) return undefined;
  const wishes = { request: { source }, shards, options: optionsFor(document.uri) };
  return follow(cluster, source.name, cluster.files.call('submit', wishes));
}

function runIn({ watch }: Cluster, [given]: unknown[]): ClusterRun {
  const folder = (given as Partial<ClusterRun> | undefined)?.folder;
  return watch.runs.find((run) => run.folder === folder) ?? refuse('Choose a run on the cluster in the Runs view.');
}

export async function submitAgain(cluster: Cluster, args: unknown[]): Promise<Submission> {
  refuseUntrusted();
  const { folder, title } = runIn(cluster, args);
  return follow(
    cluster,
    title,
    cluster.files.call('resubmit', { folder, options: optionsFor(vscode.Uri.file(folder)) }),
  );
}

export async function cancelOnCluster(cluster: Cluster, args: unknown[]): Promise<void> {
  const { folder, title } = runIn(cluster, args);
  await cluster.files.call('cancel', folder);
  await cluster.watch.watch(folder, title);
}

export async function forgetClusterRun(cluster: Cluster, args: unknown[]): Promise<void> {
  cluster.watch.forget(runIn(cluster, args).folder);
}

async function offerRemedies(cluster: Cluster, run: ClusterRun): Promise<void> {
  const { title, status, problem } = run;
  const offers = status ? ['Submit Again', ...(status.log ? ['Open Log'] : [])] : [];
  const choice = await vscode.window.showWarningMessage(
    inert(`${title}: ${status ? describeStatus(status) : problem}`),
    ...offers,
  );
  if (choice === 'Submit Again') await submitAgain(cluster, [run]).catch(showFailure);
  else if (choice && status?.log) await vscode.window.showTextDocument(vscode.Uri.file(status.log.file));
}

/** Once its result is in the history, the run leaves the list. Its folder stays. */
export async function showClusterRun(cluster: Cluster, args: unknown[]): Promise<RunEnding | undefined> {
  const run = runIn(cluster, args);
  if (isActive(run))
    return void vscode.window.showInformationMessage(
      inert(`${run.title}: ${run.status ? describeStatus(run.status) : 'asking Slurm.'}`),
    );
  if (!isComplete(run)) return void offerRemedies(cluster, run);
  const ending = await cluster.launcher.openSaved(vscode.Uri.file(run.folder));
  if (ending.status === 'finished') cluster.watch.forget(run.folder);
  return ending;
}

/** The result takes the panel only if the user has put nothing else there since. */
export async function announceEnd(cluster: Cluster, run: ClusterRun): Promise<void> {
  const { awaited, runs } = cluster;
  const isAwaited = awaited.has(run.folder) && awaited.get(run.folder) === runs.lastFile && !runs.runningFile;
  const ask = () => vscode.window.showInformationMessage(inert(`${run.title} is done on the cluster.`), 'Show Result');
  if (!isComplete(run) || isAwaited || (await ask())) await showClusterRun(cluster, [run]);
}

export function showFailure(error: unknown): undefined {
  if (!(error instanceof Refusal)) throw error;
  const [{ message, span }] = error.problems;
  return void vscode.window.showErrorMessage(inert(span ? `Line ${span.start.line}: ${message}` : message));
}
