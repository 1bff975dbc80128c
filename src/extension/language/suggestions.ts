// Suggestions as VS Code's completion items.
import * as vscode from 'vscode';
import type { Completions, Suggestion, SuggestionKind } from '../../core/assist/completion/suggestion';
import type { Reach } from '../../runtime/paths';
import { listFolder, type Listed } from './paths';

const { CompletionItemKind: Kind } = vscode;

const KINDS: Record<SuggestionKind, vscode.CompletionItemKind> = {
  key: Kind.Property,
  choice: Kind.EnumMember,
  variable: Kind.Variable,
  constant: Kind.Constant,
  column: Kind.Field,
  label: Kind.Value,
  function: Kind.Function,
  distribution: Kind.Class,
  argument: Kind.Property,
  keyword: Kind.Keyword,
  snippet: Kind.Snippet,
};

const THEN = {
  suggestions: { title: 'Suggest', command: 'editor.action.triggerSuggest' },
  signature: { title: 'Show the signature', command: 'editor.action.triggerParameterHints' },
};

function itemOf({ label, kind, insert, filter, detail, doc, then }: Suggestion): vscode.CompletionItem {
  const isSignature = kind === 'function' || kind === 'distribution';
  return Object.assign(
    new vscode.CompletionItem({ label, [isSignature ? 'detail' : 'description']: detail }, KINDS[kind]),
    {
      insertText: insert === label ? label : new vscode.SnippetString(insert),
      filterText: filter,
      documentation: doc && new vscode.MarkdownString(doc),
      command: then && THEN[then],
    },
  );
}

const itemOfFile = ({ name, isFolder }: Listed): vscode.CompletionItem =>
  Object.assign(new vscode.CompletionItem(name, isFolder ? Kind.Folder : Kind.File), {
    insertText: isFolder ? `${name}/` : name,
    command: isFolder ? THEN.suggestions : undefined,
  });

/** `offset` is that of `position`, in the text that was asked about. */
export async function listOf(
  { start, end, isWhole, suggestions, isIncomplete, listing }: Completions,
  position: vscode.Position,
  offset: number,
  reach: Reach,
): Promise<vscode.CompletionList> {
  const replacing = new vscode.Range(position.translate(0, start - offset), position.translate(0, end - offset));
  const range = isWhole ? replacing : { inserting: replacing.with({ end: position }), replacing };
  const files = listing ? await listFolder(listing.folder, listing.holds, reach) : [];
  const items = [...suggestions.map(itemOf), ...files.map(itemOfFile)];
  items.forEach((item, i) => Object.assign(item, { range, sortText: String(i).padStart(4, '0') }));
  return new vscode.CompletionList(items, isIncomplete);
}

/** A space or a bracket opens the list only where little else could follow. Inside a sentence, it would get in the way. */
export function isInvited(trigger: string | undefined, before: string, { suggestions, listing }: Completions): boolean {
  const kind = suggestions.at(0)?.kind;
  if (trigger === ' ')
    return (
      /~ $/.test(before) ||
      kind === 'label' ||
      (/^\s*"?\w+"?: $/.test(before) && (listing !== undefined || kind === 'choice' || kind === 'distribution'))
    );
  if (trigger === '[') return /^\s*"?\w+"?: *\[$/.test(before);
  if (trigger === '/') return listing !== undefined;
  // The closing quote of a string or a name invites nothing.
  return trigger === undefined || trigger === '~' || /(^|[\s=([{,+*/-])\\?["'`]$/.test(before);
}
