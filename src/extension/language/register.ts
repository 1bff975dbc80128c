// Offers language help for simulation files. All but this file loads when the first of them asks for some.
import * as vscode from 'vscode';
import { TOKEN_MODIFIERS, TOKEN_TYPES } from '../../core/assist/token-kinds';
import type { Engine } from '../../runtime/engine';
import { isSimulation, SIMULATION_FILES } from '../documents';
import type { LanguageHelp } from './help';
import { suggestWhileTyping } from './typing';

/** Letters cannot be among them: VS Code leaves those to its quick suggestions. */
const COMPLETE_AFTER = ['~', ' ', '"', "'", '`', '/', '['];

export function registerLanguageHelp(bundles: vscode.Uri, engine: Engine): vscode.Disposable {
  const tokensChanged = new vscode.EventEmitter<void>();
  let loading: Promise<LanguageHelp> | undefined;
  const load = (): Promise<LanguageHelp> =>
    (loading ??= import('./help').then(
      ({ LanguageHelp }) => new LanguageHelp(bundles, engine, () => tokensChanged.fire()),
    ));
  const ask = <T>(
    document: vscode.TextDocument,
    question: (help: LanguageHelp) => Promise<T>,
  ): Promise<T> | undefined => (isSimulation(document) ? load().then(question) : undefined);

  const { languages } = vscode;
  return vscode.Disposable.from(
    languages.registerDocumentSemanticTokensProvider(
      SIMULATION_FILES,
      {
        onDidChangeSemanticTokens: tokensChanged.event,
        provideDocumentSemanticTokens: (document) => ask(document, (help) => help.tokens(document)),
      },
      new vscode.SemanticTokensLegend([...TOKEN_TYPES], TOKEN_MODIFIERS),
    ),
    languages.registerCompletionItemProvider(
      SIMULATION_FILES,
      {
        provideCompletionItems: (document, position, _, { triggerCharacter }) =>
          ask(document, (help) => help.complete(document, position, triggerCharacter)),
      },
      ...COMPLETE_AFTER,
    ),
    languages.registerSignatureHelpProvider(
      SIMULATION_FILES,
      { provideSignatureHelp: (document, position) => ask(document, (help) => help.signature(document, position)) },
      { triggerCharacters: ['(', ','], retriggerCharacters: ['=', ')'] },
    ),
    languages.registerHoverProvider(SIMULATION_FILES, {
      provideHover: (document, position) => ask(document, (help) => help.hover(document, position)),
    }),
    languages.registerDefinitionProvider(SIMULATION_FILES, {
      provideDefinition: (document, position) => ask(document, (help) => help.definition(document, position)),
    }),
    languages.registerRenameProvider(SIMULATION_FILES, {
      prepareRename: (document, position) => ask(document, (help) => help.prepareRename(document, position)),
      provideRenameEdits: (document, position, name) => ask(document, (help) => help.rename(document, position, name)),
    }),
    languages.registerCodeActionsProvider(
      SIMULATION_FILES,
      {
        provideCodeActions: (document, _, { diagnostics }) =>
          diagnostics.length > 0 ? ask(document, (help) => help.fixes(document, diagnostics)) : undefined,
      },
      { providedCodeActionKinds: [vscode.CodeActionKind.QuickFix] },
    ),
    suggestWhileTyping((document, position) => ask(document, (help) => help.hasSuggestions(document, position))),
    tokensChanged,
    { dispose: () => void loading?.then((help) => help.dispose()) },
  );
}
