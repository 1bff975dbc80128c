// A line of model language, with a button that copies it.
import { element, setText } from './dom';
import { button } from './toolkit';

const COPY = 'Copy';
const CONFIRMED_MS = 1500;

export class Snippet {
  private readonly code = element('code');
  readonly element: HTMLElement;

  constructor(copy: (text: string) => void) {
    const copier = button(COPY, 'secondary', () => {
      copy(this.code.textContent ?? '');
      setText(copier, 'Copied');
      setTimeout(() => setText(copier, COPY), CONFIRMED_MS);
    });
    copier.title = 'Copy this line, to paste into a model';
    this.element = element(
      'section',
      { class: 'snippet', 'aria-label': 'The fit in the model language' },
      this.code,
      copier,
    );
  }

  update(text: string): void {
    setText(this.code, text);
  }
}
