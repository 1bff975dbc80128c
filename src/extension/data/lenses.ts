import * as vscode from 'vscode';
import { LENS_GLOB } from './formats';

const SETTING = 'aleator.dataCodeLens';
const COMMANDS = [
  { title: 'Describe', command: 'aleator.describe', tooltip: 'Summarise and plot every column' },
  { title: 'Bootstrap', command: 'aleator.bootstrap', tooltip: 'Find a confidence interval for a statistic' },
  { title: 'Compare groups', command: 'aleator.compareGroups', tooltip: 'Test or estimate how two groups differ' },
  { title: 'Test', command: 'aleator.test', tooltip: 'Test an association, a distribution or paired differences' },
];

/** The links above a data file's first line. They depend on its name alone, so a large file costs nothing. */
export function registerDataLenses(): vscode.Disposable {
  const changes = new vscode.EventEmitter<void>();
  const files = ['file', 'untitled'].map((scheme) => ({ scheme, pattern: LENS_GLOB }));
  return vscode.Disposable.from(
    vscode.languages.registerCodeLensProvider(files, {
      onDidChangeCodeLenses: changes.event,
      provideCodeLenses: ({ uri }) =>
        vscode.workspace.getConfiguration(undefined, uri).get(SETTING)
          ? COMMANDS.map(
              (command) => new vscode.CodeLens(new vscode.Range(0, 0, 0, 0), { ...command, arguments: [uri] }),
            )
          : [],
    }),
    vscode.workspace.onDidChangeConfiguration((change) => change.affectsConfiguration(SETTING) && changes.fire()),
    changes,
  );
}
