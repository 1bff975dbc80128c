// Which runs a command means.
import * as vscode from 'vscode';
import { refuse } from '../../core/result/problem';
import type { Listed } from '../../runtime/history/entry';
import { inert } from '../inert';
import { historyLimits, type Archive } from './archive';
import { labelsOf } from './labels';

function idsIn(argument: unknown): string[] {
  if (Array.isArray(argument)) return argument.flatMap(idsIn);
  if (typeof argument === 'string') return [argument];
  return typeof argument === 'object' && argument !== null && 'id' in argument ? idsIn(argument.id) : [];
}

/** The view passes the item that was clicked, and then the selection. Other callers pass ids. */
export const idsAmong = (args: unknown[]): string[] => [...new Set(idsIn(args))];

function itemOf(entry: Listed): vscode.QuickPickItem & { id: string } {
  const { icon, label, description } = labelsOf(entry, Date.now());
  const detail = entry.state === 'sound' ? inert(`${entry.label.origin} · ${entry.label.headline.work}`) : undefined;
  return { id: entry.id, label: `$(${icon}) ${label}`, description, detail };
}

async function itemsOf(archive: Archive, isOffered: (entry: Listed) => boolean): Promise<ReturnType<typeof itemOf>[]> {
  const entries = await archive.list();
  const offered = entries.filter(isOffered);
  if (offered.length > 0) return offered.map(itemOf);
  if (historyLimits().count === 0) refuse('No runs are kept, since the setting aleator.history.limit is 0.');
  return refuse(
    `The history has no ${entries.length > 0 ? 'other ' : ''}runs yet. Run a simulation, and it is kept there.`,
  );
}

const SEARCH = { matchOnDescription: true, matchOnDetail: true };

export async function pickRun(archive: Archive, placeHolder: string, except?: string): Promise<string | undefined> {
  const items = await itemsOf(archive, ({ id, state }) => state === 'sound' && id !== except);
  return (await vscode.window.showQuickPick(items, { ...SEARCH, placeHolder }))?.id;
}

export async function pickRuns(archive: Archive, placeHolder: string): Promise<string[]> {
  const items = await itemsOf(archive, ({ state }) => state !== 'newer');
  return idsIn(await vscode.window.showQuickPick(items, { ...SEARCH, placeHolder, canPickMany: true }));
}
