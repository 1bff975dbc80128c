// What the panel says of a run of a stored text.
import * as vscode from 'vscode';
import type { Remark } from '../../core/result/panel';
import { describeMoment } from '../../core/result/wording';
import type { Label } from '../../runtime/history/entry';
import { nameOf } from '../documents';
import { inert } from '../inert';
import { documentBehind, RERUN } from './uris';

/** Lest a run of a stored text be taken for one of the file as it is now. */
export const remarkOnText = (file: vscode.Uri): Remark | undefined =>
  file.scheme === RERUN && documentBehind(file)
    ? { text: `This runs the text that the history kept; later edits to ${nameOf(file)} play no part.` }
    : undefined;

/** `digest` is of the new result. `before` is the remark that is on show, if any. */
export function remarkOnRerun(stored: Label, digest: string, release: string, before?: Remark): Remark {
  const run = `the run of ${describeMoment(stored.at)}`;
  const joined = (text: string): string => (before ? `${text} ${before.text}` : text);
  if (stored.headline.isPartial) return { text: joined(`This is the whole of ${run}, which was cancelled.`) };
  if (digest === stored.digest) return { text: joined(`The figures are those of ${run}, bit for bit.`) };
  const cause =
    release === stored.release
      ? 'The files that it reads have probably changed.'
      : `That was made by Aleator ${stored.release}, and this is ${release}; the files that it reads may have changed too.`;
  return {
    text: `The figures differ from ${run}, though the text and the seed are the same. ${cause}`,
    isWarning: true,
  };
}

/** `now` is absent where the new run was not kept. */
export async function warnOfChange({ text }: Remark, then: string, now?: string): Promise<void> {
  if (await vscode.window.showWarningMessage(inert(text), ...(now ? ['Compare'] : [])))
    await vscode.commands.executeCommand('aleator.compareRuns', then, now);
}
