// Small buttons that look like links, for what is done now and then.
import { element, setText } from './dom';

const CONFIRMED_MS = 1500;

/** With `done`, it says that for a moment after a click. */
export function linkButton(text: string, label: string, onClick: () => void, done?: string): HTMLElement {
  const created = element('button', { class: 'link', type: 'button', title: label, 'aria-label': label }, text);
  created.addEventListener('click', () => {
    onClick();
    if (!done) return;
    setText(created, done);
    setTimeout(() => setText(created, text), CONFIRMED_MS);
  });
  return created;
}
