// "Diagnose". Loaded on first use.
import * as vscode from 'vscode';
import { inNaturalOrder } from '../../core/data/draws/draws';
import type { RunEnding } from '../../core/result/run';
import { findData, offerDraftIfRefused, refuseIfNotOnDisk, settle } from '../data/commands';
import { DRAWS_NAME } from '../data/formats';
import type { Launcher } from '../launcher';
import { savedFirst } from '../unsaved';
import { sourceForDraws, sourceForRunOf } from './sources';

/** The Explorer passes every selected file as `selection`. Several are taken as they are, and one with its siblings. */
export async function diagnose(target: unknown, selection: unknown, launcher: Launcher): Promise<RunEnding> {
  const found = await findData(target, DRAWS_NAME);
  const file = found && (await savedFirst(found));
  if (!file) return { status: 'cancelled' };
  const chosen = Array.isArray(selection)
    ? selection.flatMap((uri) => (uri instanceof vscode.Uri ? uri.fsPath : []))
    : [];
  return settle(file, async () => {
    refuseIfNotOnDisk(file);
    const isSeveral = chosen.length > 1;
    const source = isSeveral ? sourceForDraws(chosen.sort(inNaturalOrder)) : await sourceForRunOf(file.fsPath);
    const ending = await launcher.runComposed(source, file, isSeveral ? undefined : file.fsPath);
    return offerDraftIfRefused(ending, 'Diagnose', source);
  });
}
