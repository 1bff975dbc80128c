// Quick fixes for the underlines at the cursor.
import * as vscode from 'vscode';
import type { Edit } from '../../core/assist/outline/nodes';
import { formatCount } from '../../core/result/format';
import { inert } from '../inert';
import { remediesOf, type Remedy } from '../remedies';
import { editOf } from './places';
import type { AssistThread } from './thread';

interface Fix {
  title: string;
  edit: Edit;
  /** Of the fixes for one thing, only that with the highest count is offered. */
  thing: string;
  count: number;
}

async function workOut(
  remedy: Remedy,
  range: vscode.Range,
  document: vscode.TextDocument,
  thread: AssistThread,
): Promise<Fix | undefined> {
  const text = document.getText();
  if ('meant' in remedy) {
    const { meant, version } = remedy;
    const place = { start: document.offsetAt(range.start), end: document.offsetAt(range.end) };
    const edit = version === document.version ? await thread.ask('respell', { text, range: place, meant }) : undefined;
    return edit && { title: `Change to "${meant}"`, edit, thing: String(place.start), count: 0 };
  }
  const raised = await thread.ask('raise', { text, ...remedy });
  const verb = remedy.key === 'draws' ? 'Raise draws' : 'Lengthen the warm-up';
  return raised && { ...raised, title: `${verb} to ${formatCount(raised.count)}`, thing: remedy.key };
}

export async function quickFixes(
  document: vscode.TextDocument,
  diagnostics: readonly vscode.Diagnostic[],
  thread: AssistThread,
): Promise<vscode.CodeAction[]> {
  const { version } = document;
  const best = new Map<string, Fix & { diagnostics: vscode.Diagnostic[]; isPreferred: boolean }>();
  for (const diagnostic of diagnostics) {
    for (const remedy of remediesOf(diagnostic)) {
      const fix = await workOut(remedy, diagnostic.range, document, thread).catch(() => undefined);
      if (document.version !== version) return [];
      if (!fix) continue;
      const rival = best.get(fix.thing);
      const mended = [...(rival?.diagnostics ?? []), diagnostic];
      best.set(fix.thing, {
        ...(rival && rival.count > fix.count ? rival : fix),
        diagnostics: mended,
        isPreferred: 'meant' in remedy,
      });
    }
  }
  return [...best.values()].map(({ title, edit, diagnostics, isPreferred }) =>
    Object.assign(new vscode.CodeAction(inert(title), vscode.CodeActionKind.QuickFix), {
      edit: editOf(document, [edit]),
      diagnostics,
      isPreferred,
    }),
  );
}
