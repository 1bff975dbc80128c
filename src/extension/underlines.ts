// Problems and findings as VS Code's diagnostics.
import * as vscode from 'vscode';
import type { Problem } from '../core/result/problem';
import type { Finding } from '../core/result/result';
import type { RunEnding } from '../core/result/run';

const { Error: ERROR, Warning: WARNING } = vscode.DiagnosticSeverity;

function underline(range: vscode.Range, message: string, severity: vscode.DiagnosticSeverity): vscode.Diagnostic {
  return Object.assign(new vscode.Diagnostic(range, message, severity), { source: 'Aleator' });
}

function textOfLine(document: vscode.TextDocument, line: number): vscode.Range {
  const { range, firstNonWhitespaceCharacterIndex } = document.lineAt(Math.min(line, document.lineCount) - 1);
  return range.with(range.start.translate(0, firstNonWhitespaceCharacterIndex));
}

/** A problem of the file as a whole goes on its first line. */
export function underlineProblem(document: vscode.TextDocument, { message, span }: Problem): vscode.Diagnostic {
  if (!span) return underline(textOfLine(document, 1), message, ERROR);
  const { start, end } = span;
  return underline(new vscode.Range(start.line - 1, start.column - 1, end.line - 1, end.column - 1), message, ERROR);
}

function underlineFinding(document: vscode.TextDocument, finding: Finding): vscode.Diagnostic[] {
  const { line, severity, message, code } = finding;
  if (line === undefined || severity === 'info') return [];
  return [
    Object.assign(underline(textOfLine(document, line), message, severity === 'error' ? ERROR : WARNING), { code }),
  ];
}

/** What has no place in the file is left to the panel. */
export function underlineEnding(document: vscode.TextDocument, ending: RunEnding): vscode.Diagnostic[] {
  return ending.status === 'refused'
    ? ending.problems.filter(({ span }) => span).map((problem) => underlineProblem(document, problem))
    : (ending.snapshot?.result.findings ?? []).flatMap((finding) => underlineFinding(document, finding));
}
