// Small tools for a page that is updated in place. Strings only ever become text nodes.
import type { Shape } from '../../src/core/drawing/shape';

type Attributes = Record<string, string | number | undefined>;

/** An attribute that is undefined is removed. */
export function setAttributes(target: Element, attributes: Attributes): void {
  for (const [name, value] of Object.entries(attributes)) {
    if (value === undefined) target.removeAttribute(name);
    else if (target.getAttribute(name) !== String(value)) target.setAttribute(name, String(value));
  }
}

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const created = document.createElement(tag);
  setAttributes(created, attributes);
  created.append(...children);
  return created;
}

export function svgElement({ tag, attributes, children }: Shape): SVGElement {
  const created = document.createElementNS('http://www.w3.org/2000/svg', tag);
  setAttributes(created, attributes);
  created.append(...children.map((child) => (typeof child === 'string' ? child : svgElement(child))));
  return created;
}

/** Text that has not changed is left alone, and so stays selected. */
export function setText(target: Element, text: string): void {
  if (target.textContent !== text) target.textContent = text;
}

/** Children that stay are not moved, since moving an element loses its focus and its scroll position. */
export function setChildren(parent: Element, children: (Element | false | undefined)[]): void {
  const wanted = new Set(children.filter((child) => child instanceof Element));
  for (const child of [...parent.children]) if (!wanted.has(child)) child.remove();
  let next = parent.firstElementChild;
  for (const child of wanted) {
    if (child === next) next = child.nextElementSibling;
    else parent.insertBefore(child, next);
  }
}

/** Where a key moves a cursor among `count` items, or undefined for any other key. */
export function indexAfterKey(
  event: KeyboardEvent,
  steps: Record<string, number>,
  index: number,
  count: number,
): number | undefined {
  const step = { Home: -count, End: count, ...steps }[event.key];
  if (step === undefined || count === 0 || event.altKey || event.ctrlKey || event.metaKey) return undefined;
  event.preventDefault();
  return Math.min(Math.max(index + step, 0), count - 1);
}
