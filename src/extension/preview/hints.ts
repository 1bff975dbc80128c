// What a pilot run saw, in the text: at the ends of lines, and on hovering a variable.
import * as vscode from 'vscode';
import type { Hint } from '../../core/result/preview';
import { pictureOf } from '../picture';

const NAME = /`[^`]+`|[\p{L}_][\p{L}\p{M}\p{N}_]*/gu;

function describe({ name, detail, thumbnail, at }: Hint): vscode.MarkdownString {
  const text = new vscode.MarkdownString()
    .appendMarkdown('**Preview**')
    .appendText(name === undefined ? '' : ` of ${name} on line ${at.line}`);
  if (thumbnail) text.appendMarkdown(`\n\n${pictureOf(thumbnail)}`);
  return text.appendMarkdown('\n\n').appendText(detail);
}

export class HintProvider implements vscode.InlayHintsProvider, vscode.HoverProvider {
  readonly changes = new vscode.EventEmitter<void>();
  readonly onDidChangeInlayHints = this.changes.event;

  constructor(private readonly hintsFor: (document: vscode.TextDocument) => Hint[]) {}

  /** Where a line holds several statements, each hint follows its own. */
  provideInlayHints(document: vscode.TextDocument, { start, end }: vscode.Range): vscode.InlayHint[] {
    const lastLine = Math.min(end.line + 1, document.lineCount);
    const hints = this.hintsFor(document).filter(({ at }) => start.line < at.line && at.line <= lastLine);
    return hints.map((hint, i) => {
      const { line, column } = hint.at;
      const isLast = hints[i + 1]?.at.line !== line;
      const position = isLast ? document.lineAt(line - 1).range.end : new vscode.Position(line - 1, column - 1);
      return Object.assign(new vscode.InlayHint(position, hint.text), { paddingLeft: true, tooltip: describe(hint) });
    });
  }

  /** The definition on this line, or else the last one above, or else the last of all, as under `outputs`. */
  provideHover(document: vscode.TextDocument, { line, character }: vscode.Position): vscode.Hover | undefined {
    const { text } = document.lineAt(line);
    const word = [...text.matchAll(NAME)].find(
      ({ index, 0: found }) => index <= character && character <= index + found.length,
    );
    if (!word) return undefined;
    const [before, after] = [text.slice(0, word.index), text.slice(word.index + word[0].length)];
    const isKey = /^\s*"?$/.test(before) && /^"?\s*:/.test(after);
    const isArgumentName = /[(,]\s*$/.test(before) && /^\s*=(?!=)/.test(after);
    if (isKey || isArgumentName || /^\s*\(/.test(after) || /(^|\s)#|^\s*"?title"?\s*:/.test(before)) return undefined;
    const name = word[0].replace(/^`|`$/g, '').normalize();
    const own = this.hintsFor(document).filter((hint) => hint.name === name);
    const isSetHere = /^(\[[^\]]*\])?\s*(~|=(?!=))/.test(after);
    const reaches = ({ at }: Hint): boolean =>
      at.line - 1 < line || (at.line - 1 === line && at.column - 1 <= character);
    const hint = isSetHere
      ? own.find((one) => one.at.line - 1 === line && !reaches(one))
      : (own.findLast(reaches) ?? own.at(-1));
    return (
      hint && new vscode.Hover(describe(hint), new vscode.Range(line, word.index, line, word.index + word[0].length))
    );
  }
}
