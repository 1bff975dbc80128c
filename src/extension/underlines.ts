// Problems and findings as VS Code's diagnostics.
import * as vscode from 'vscode';
import type { Problem } from '../core/result/problem';
import type { Finding } from '../core/result/result';
import type { Snapshot } from '../core/result/run';
import { lineOfFinding } from './finding-lines';
import { remediesFor, withRemedies } from './remedies';

const { Error: ERROR, Warning: WARNING, Information: INFORMATION } = vscode.DiagnosticSeverity;

function underline(range: vscode.Range, message: string, severity: vscode.DiagnosticSeverity): vscode.Diagnostic {
  return Object.assign(new vscode.Diagnostic(range, message, severity), { source: 'Aleator' });
}

function textOfLine(document: vscode.TextDocument, line: number): vscode.Range {
  const { range, firstNonWhitespaceCharacterIndex } = document.lineAt(Math.min(line, document.lineCount - 1));
  return range.with(range.start.translate(0, firstNonWhitespaceCharacterIndex));
}

/** A problem of the file as a whole goes on its first line. */
export function underlineProblem(document: vscode.TextDocument, { message, span, meant }: Problem): vscode.Diagnostic {
  if (!span) return underline(textOfLine(document, 0), message, ERROR);
  const { start, end } = span;
  const range = new vscode.Range(start.line - 1, start.column - 1, end.line - 1, end.column - 1);
  return withRemedies(
    underline(range, message, ERROR),
    meant === undefined ? [] : [{ meant, version: document.version }],
  );
}

/** A finding of the last run, which follows its line through edits. */
export interface Standing {
  finding: Finding;
  /** From 0. */
  line: number;
  /** The text that gave it. */
  ran: string;
  moreDraws?: number;
}

export const standingsOf = ({ result, moreDraws }: Snapshot, ran: string): Standing[] =>
  result.findings
    .map((finding, i) => ({ finding, line: lineOfFinding(finding, ran), ran, moreDraws: moreDraws?.[i] }))
    .filter(({ finding }) => finding.severity !== 'info');

/** After an edit it may no longer hold, and only another run can tell. */
export function underlineFinding(
  document: vscode.TextDocument,
  { finding, line, ran, moreDraws }: Standing,
): vscode.Diagnostic {
  const { severity, message, code } = finding;
  const range = textOfLine(document, line);
  const diagnostic =
    ran === document.getText()
      ? underline(range, message, severity === 'error' ? ERROR : WARNING)
      : underline(range, `From before your edit; run again to see if it still holds. ${message}`, INFORMATION);
  return withRemedies(Object.assign(diagnostic, { code }), remediesFor(finding, ran, moreDraws));
}
