// The keys that can be changed from the panel. Their elements last from run to run, and so keep the focus.
import type { Control } from '../../src/core/result/plot';
import { element, setAttributes, setChildren, setText } from './dom';
import { button, NameDropdown } from './toolkit';

type OnSet = (key: string, value: string) => void;

class ControlView {
  private readonly dropdown: NameDropdown;
  private readonly field = element('input', { type: 'text', inputmode: 'decimal', placeholder: 'number' });
  readonly element: HTMLElement;
  private value?: string;

  constructor({ key, label, takesNumber }: Control, onSet: OnSet) {
    const set = (value: string): void => {
      if (value !== '' && value !== this.value) onSet(key, value);
    };
    this.dropdown = new NameDropdown(label, set);
    setAttributes(this.field, { 'aria-label': `${label}, as a number` });
    this.field.addEventListener('change', () => set(this.field.value.trim()));
    const name = element('span', { 'aria-hidden': 'true' }, label);
    this.element = element(
      'div',
      { 'data-control': key },
      name,
      this.dropdown.element,
      ...(takesNumber ? [this.field] : []),
    );
  }

  update(choices: string[], value: string): void {
    const isChoice = choices.includes(value);
    // What is being typed is left alone until the value itself changes.
    if (value !== this.value) this.field.value = isChoice ? '' : value;
    this.value = value;
    this.dropdown.update(isChoice ? choices : [...choices, value], value);
  }

  focus(): void {
    this.dropdown.element.focus();
  }
}

export class ControlBar {
  readonly element = element('section', { class: 'controls', 'aria-label': 'Settings of the plots' });
  private readonly views = new Map<string, ControlView>();
  private readonly back: HTMLElement;
  private changed: Control[] = [];

  constructor(private readonly onSet: OnSet) {
    this.back = button('', 'primary', () => {
      const { changed } = this;
      this.views.get(changed[0].key)?.focus();
      for (const { key, value } of changed) onSet(key, value);
    });
  }

  /** `controls` are as they were for the last result, and `edits` what has been set since. */
  update(controls: Control[], edits: Record<string, string> | undefined, isRefused: boolean): void {
    const valueOf = ({ key, value }: Control): string => edits?.[key] ?? value;
    const elements = controls.map((control) => {
      const view = this.views.get(control.key) ?? new ControlView(control, this.onSet);
      this.views.set(control.key, view);
      view.update(control.choices, valueOf(control));
      return view.element;
    });
    this.changed = controls.filter((control) => valueOf(control) !== control.value);
    setText(this.back, `Go Back to ${this.changed.map(({ key, value }) => `${key}: ${value}`).join(', ')}`);
    setChildren(this.element, [...elements, isRefused && this.changed.length > 0 && this.back]);
  }
}
