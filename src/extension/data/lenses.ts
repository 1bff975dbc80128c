import * as vscode from 'vscode';
import { DRAWS_GLOB, LENS_GLOB } from './formats';

const SETTING = 'aleator.dataCodeLens';
const COMMANDS = [
  { title: 'Describe', command: 'aleator.describe', tooltip: 'Summarise and plot every column' },
  { title: 'Bootstrap', command: 'aleator.bootstrap', tooltip: 'Find a confidence interval for a statistic' },
  { title: 'Compare groups', command: 'aleator.compareGroups', tooltip: 'Test or estimate how two groups differ' },
  { title: 'Test', command: 'aleator.test', tooltip: 'Test an association, a distribution or paired differences' },
  { title: 'Fit', command: 'aleator.fit', tooltip: 'Find a distribution that suits a column' },
];

const DIAGNOSE = {
  title: 'Diagnose',
  command: 'aleator.diagnose',
  tooltip: 'Summarise and check this chain and the others of its run',
};

/** But for Diagnose, they depend on the file's name alone. */
async function commandsFor(document: vscode.TextDocument): Promise<vscode.Command[]> {
  if (!vscode.workspace.getConfiguration(undefined, document.uri).get(SETTING)) return [];
  const isDraws = await (await import('../draws/lens')).holdsDraws(document);
  const isData = vscode.languages.match({ pattern: LENS_GLOB }, document) > 0;
  return [...(isDraws ? [DIAGNOSE] : []), ...(isData ? COMMANDS : [])];
}

/** The links above a data file's first line. */
export function registerDataLenses(): vscode.Disposable {
  const changes = new vscode.EventEmitter<void>();
  const files = ['file', 'untitled'].map((scheme) => ({ scheme, pattern: DRAWS_GLOB }));
  return vscode.Disposable.from(
    vscode.languages.registerCodeLensProvider(files, {
      onDidChangeCodeLenses: changes.event,
      provideCodeLenses: async (document) =>
        (await commandsFor(document)).map(
          (command) => new vscode.CodeLens(new vscode.Range(0, 0, 0, 0), { ...command, arguments: [document.uri] }),
        ),
    }),
    vscode.workspace.onDidChangeConfiguration((change) => change.affectsConfiguration(SETTING) && changes.fire()),
    changes,
  );
}
