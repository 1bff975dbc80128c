// An interview's questions as VS Code's quick picks and input boxes.
import * as vscode from 'vscode';
import { inert } from '../inert';
import { Dismissal, type Interview } from './interview';

function answered<T>(answer: T | undefined): T {
  if (answer === undefined) throw new Dismissal();
  return answer;
}

export function promptsTitled(heading: string): Pick<Interview, 'pick' | 'write'> {
  const title = inert(heading);
  return {
    async pick(placeHolder, choices) {
      const items = choices.map(({ label, description, detail, value }) => ({
        label: inert(label),
        description: description && inert(description),
        detail: detail && inert(detail),
        value,
      }));
      return answered(await vscode.window.showQuickPick(items, { title, placeHolder, matchOnDescription: true })).value;
    },
    async write({ prompt, value, objection }) {
      const validateInput = async (text: string): Promise<string> => inert((await objection(text)) ?? '');
      // The user may want to look at the file while writing.
      const options = { title, prompt: inert(prompt), value, validateInput, ignoreFocusOut: true };
      return answered(await vscode.window.showInputBox(options));
    },
  };
}
