// Connects the ways of taking a result away, and of bringing one back.
import * as vscode from 'vscode';
import type { FileCalls } from '../../runtime/files-thread';
import type { Saved } from '../../runtime/saved';
import type { Service } from '../../runtime/service';
import { folderOf } from '../documents';
import type { Archive } from '../history/archive';
import { RECALLED } from '../history/uris';
import type { Launcher } from '../launcher';
import { recipeOfLaunch, type LastLaunch } from '../launches';
import type { ResultsPanel } from '../panel';
import type { Runs } from '../runs';

const NO_DRAWS_KEPT = 'The history keeps no draws. Rerun this with its seed, and then export.';

export interface Sources {
  runs: Runs;
  panel: ResultsPanel;
  last: LastLaunch;
  archive: Archive;
  launcher: Launcher;
  files: Service<FileCalls>;
}

async function resultOnShow({ runs, panel, last, archive }: Sources): Promise<Saved | undefined> {
  if (panel.file?.scheme === RECALLED) {
    const entry = await archive.thread.call('open', panel.file.fragment).catch(() => undefined);
    const { name = '', text = '', folder, keys = {} } = entry?.recipe ?? {};
    return entry && { snapshot: entry.snapshot, recipe: { name, text, folder, keys }, release: entry.label.release };
  }
  const [snapshot, launch] = [runs.endedWith, last.of(runs.lastFile ?? '')];
  return (
    snapshot && { snapshot, recipe: launch?.source.text ? recipeOfLaunch(launch) : undefined, release: launch?.release }
  );
}

async function chooseSaved(): Promise<vscode.Uri | undefined> {
  const filters = { 'A saved result, or the run.json of a run folder': ['json'] };
  return (await vscode.window.showOpenDialog({ title: 'Open Saved Result', filters }))?.[0];
}

export function registerExports(sources: Sources): vscode.Disposable {
  const { runs, panel, last, launcher, files } = sources;
  const exportResult = (kind: 'report' | 'result') => async (target?: unknown) =>
    (await import('./result')).exportShownResult(kind, await resultOnShow(sources), files, target);
  const exportDraws = async (target?: unknown) =>
    panel.isRecalling
      ? (await import('./target')).decline(NO_DRAWS_KEPT)
      : (await import('./draws')).exportShownDraws(runs, target);
  const commands = {
    'aleator.exportDraws': exportDraws,
    'aleator.exportReport': exportResult('report'),
    'aleator.saveResult': exportResult('result'),
    'aleator.openResult': async (target?: unknown) => {
      const file = target instanceof vscode.Uri ? target : await chooseSaved();
      return file && launcher.openSaved(file);
    },
  };
  return vscode.Disposable.from(
    ...Object.entries(commands).map(([id, handler]) => vscode.commands.registerCommand(id, handler)),
    panel.onRequest(async ({ file, request }) => {
      if (request.type === 'export') await exportDraws();
      else if (request.type === 'report') await exportResult('report')();
      else if (request.type === 'savePlot')
        await (await import('./plot')).savePlot(request, last.of(file.toString())?.source.folder ?? folderOf(file));
    }),
  );
}
