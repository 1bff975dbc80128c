// Connects the previews to VS Code's events, commands and settings.
import * as vscode from 'vscode';
import { Pilots } from '../../runtime/pilots';
import type { Diagnostics } from '../diagnostics';
import { SIMULATION_FILES } from '../documents';
import type { LastLaunch } from '../launches';
import { HintProvider } from './hints';
import { Previews } from './previews';
import { pinOf, subjectOf, type Pin } from './subjects';
import { SideView, VIEW_ID } from './view';

const SETTINGS = 'aleator.preview';
const PIN = 'pin';
const COMMANDS_OF_PAGE = { preview: 'aleator.preview', new: 'aleator.newSimulation', examples: 'aleator.openExamples' };

const setting = (name: string): unknown => vscode.workspace.getConfiguration(SETTINGS).get(name);

function budgetMs(): number {
  const seconds = setting('seconds');
  return 1000 * (typeof seconds === 'number' ? Math.min(Math.max(seconds, 0.1), 30) : 1);
}

function restraint(): string | undefined {
  if (!vscode.workspace.isTrusted) return 'In Restricted Mode, nothing runs until you ask.';
  return setting('enabled') === false ? 'Previews as you type are turned off.' : undefined;
}

export function registerPreview(
  bundles: vscode.Uri,
  diagnostics: Diagnostics,
  last: LastLaunch,
  state: vscode.Memento,
): vscode.Disposable {
  const { window, workspace, languages, commands } = vscode;
  const pilots = new Pilots(bundles.fsPath);
  const review = (): void => void previews.review();
  const hints = new HintProvider((document) => previews.hintsFor(document));
  const view: SideView = new SideView(bundles, {
    onVisibility: review,
    onRequest(request) {
      if (request.type === 'reveal') void previews.reveal(request);
      else if (request.type !== 'ready') void commands.executeCommand(COMMANDS_OF_PAGE[request.type]);
    },
  });
  const previews: Previews = new Previews(
    view,
    { pilots, budgetMs, restraint },
    {
      onHints: () => hints.changes.fire(),
      onPin(subject) {
        void commands.executeCommand('setContext', 'aleator.isPinned', subject !== undefined);
        void state.update(PIN, subject && pinOf(subject));
      },
      onFaults(uri, problems) {
        const document = workspace.textDocuments.find((open) => open.uri.toString() === uri.toString());
        if (document) diagnostics.showEnding(document, { status: 'refused', problems });
      },
    },
  );
  last.onKeep = (launch) => previews.onLaunch(launch);
  const pinned = subjectOf(state.get<Pin>(PIN));
  void (pinned ? previews.pin(pinned) : review());
  return vscode.Disposable.from(
    window.registerWebviewViewProvider(VIEW_ID, view),
    languages.registerInlayHintsProvider(SIMULATION_FILES, hints),
    languages.registerHoverProvider(SIMULATION_FILES, hints),
    commands.registerCommand('aleator.preview', () => previews.ask()),
    commands.registerCommand('aleator.pin', () => previews.pin(previews.subject)),
    commands.registerCommand('aleator.unpin', () => previews.pin(undefined)),
    window.onDidChangeActiveTextEditor(review),
    window.tabGroups.onDidChangeTabs(() => window.activeTextEditor ?? review()),
    workspace.onDidChangeTextDocument((edit) => previews.onEdit(edit)),
    workspace.onDidCloseTextDocument((document) => previews.onClose(document)),
    workspace.onDidChangeConfiguration((change) => change.affectsConfiguration(SETTINGS) && previews.outdateAll()),
    workspace.onDidGrantWorkspaceTrust(() => previews.outdateAll()),
    hints.changes,
    previews,
    pilots,
  );
}
