import path from 'node:path';
import * as vscode from 'vscode';
import { indexFor } from '../../core/data/draws/coda-names';
import { HEAD_BYTES } from '../../core/data/draws/lines';
import { recogniseDraws } from '../../core/data/draws/recognise';
import { nameOf } from '../documents';
import { namesIn } from './sources';

/** By its first lines, so that a large file costs no more than a small one. */
export async function holdsDraws(document: vscode.TextDocument): Promise<boolean> {
  const { uri } = document;
  const head = document.getText(new vscode.Range(document.positionAt(0), document.positionAt(HEAD_BYTES)));
  const kind = recogniseDraws(nameOf(uri), head);
  // Any log of two columns looks like a chain.
  if (kind === 'CODA chain') return indexFor(nameOf(uri), await namesIn(path.dirname(uri.fsPath))) !== undefined;
  return kind !== undefined;
}
