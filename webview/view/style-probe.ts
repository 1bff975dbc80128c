// As it loads, the toolkit tests for :focus-visible by inserting a rule into a new <style>, which the content
// security policy forbids. Until `endStyleProbe`, it gets an inert element with a constructed sheet instead.

const createElement = document.createElement.bind(document);

Object.defineProperty(document, 'createElement', {
  configurable: true,
  value: (tag: string): HTMLElement =>
    tag === 'style' ? Object.assign(createElement('meta'), { sheet: new CSSStyleSheet() }) : createElement(tag),
});

export function endStyleProbe(): void {
  Reflect.deleteProperty(document, 'createElement');
}
