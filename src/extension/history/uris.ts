// What the panel knows a run from the history by. The path is the name of its file, the query the URI of that file
// unless the text was composed, and the fragment its id.
import * as vscode from 'vscode';
import type { Recipe } from '../../runtime/history/entry';

/** A stored result, reopened. */
export const RECALLED = 'aleator-recalled';
/** A new run of a stored text. */
export const RERUN = 'aleator-rerun';

export const uriOfRun = (scheme: string, id: string, { origin, document }: Recipe): vscode.Uri =>
  vscode.Uri.from({ scheme, path: `/${origin}`, query: document, fragment: id });

export const isFromHistory = ({ scheme }: vscode.Uri): boolean => scheme === RECALLED || scheme === RERUN;

/** The scheme of the URIs that stand for composed texts. */
export const COMPOSED = 'aleator-composed';

/** The URI of the document that a run's text came from. Undefined if a command composed the text. */
export function documentBehind(file: vscode.Uri): string | undefined {
  if (isFromHistory(file)) return file.query || undefined;
  return file.scheme === COMPOSED ? undefined : file.toString();
}
