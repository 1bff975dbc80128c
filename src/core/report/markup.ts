// Shapes as text. A string is always escaped, so nothing that a user wrote can become markup.
import type { Shape } from '../drawing/shape';

const VOID = new Set(['meta']);

const escaped = (text: string): string =>
  text.replace(/[&<>"]/g, (sign) => `&#${sign.charCodeAt(0)};`).replace(/[^\P{Cc}\t\n\r]/gu, ' ');

export function markupOf({ tag, attributes, children }: Shape): string {
  const written = Object.entries(attributes).map(([name, value]) => ` ${name}="${escaped(String(value))}"`);
  const inner = children.map((child) => (typeof child === 'string' ? escaped(child) : markupOf(child)));
  return `<${tag}${written.join('')}>${VOID.has(tag) ? '' : `${inner.join('')}</${tag}>`}`;
}
