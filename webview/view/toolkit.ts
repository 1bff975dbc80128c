// The only module that knows the webview toolkit, whose repository is archived. The order of its imports matters.
import { endStyleProbe } from './style-probe';
import {
  type Dropdown,
  provideVSCodeDesignSystem,
  vsCodeButton,
  vsCodeDropdown,
  vsCodeOption,
} from '@vscode/webview-ui-toolkit';
import { setAttributes } from './dom';

endStyleProbe();
provideVSCodeDesignSystem().register(vsCodeButton(), vsCodeDropdown(), vsCodeOption());

export function button(label: string, appearance: 'primary' | 'secondary', onClick: () => void): HTMLElement {
  const created = document.createElement('vscode-button');
  setAttributes(created, { appearance });
  created.textContent = label;
  created.addEventListener('click', onClick);
  return created;
}

/** A choice among names. It is slow beyond a hundred or so. */
export class NameDropdown {
  readonly element = document.createElement('vscode-dropdown') as Dropdown;
  private names: string[] = [];

  constructor(label: string, onChoose: (name: string) => void) {
    setAttributes(this.element, { 'aria-label': label });
    this.element.addEventListener('change', () => onChoose(this.names[this.element.selectedIndex]));
  }

  update(names: string[], chosen: string): void {
    // An open list is the user's: a live update must not move its highlight.
    if (this.element.open) return;
    const same = names.length === this.names.length && names.every((name, i) => name === this.names[i]);
    if (same && names[this.element.selectedIndex] === chosen) return;
    this.names = names;
    this.element.replaceChildren(
      ...names.map((name) => {
        const option = document.createElement('vscode-option');
        option.textContent = name;
        return option;
      }),
    );
    // The toolkit takes in new options later, and then makes a choice of its own.
    requestAnimationFrame(() => (this.element.selectedIndex = names.indexOf(chosen)));
  }
}
