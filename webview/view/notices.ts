// A list of findings or of a refusal's problems. One with a line leads there.
import { formatCount } from '../../src/core/result/format';
import type { FromPanel } from '../../src/core/result/panel';
import type { Problem } from '../../src/core/result/problem';
import { GRAVEST_FIRST, type Finding, type Severity } from '../../src/core/result/result';
import { element, setAttributes, setChildren, setText } from './dom';

const SHOWN_FOLDED = 3;

export interface Notice {
  kind: 'finding' | 'problem';
  severity: Severity;
  message: string;
  code?: string;
  output?: string;
  line?: number;
  column?: number;
}

export const findingNotices = (findings: Finding[]): Notice[] =>
  GRAVEST_FIRST.flatMap((severity) => findings.filter((finding) => finding.severity === severity)).map((finding) => ({
    ...finding,
    kind: 'finding',
  }));

export const problemNotices = (problems: Problem[]): Notice[] =>
  problems.map(({ message, span }) => ({ kind: 'problem', severity: 'error', message, ...span?.start }));

class NoticeItem {
  private readonly severity = element('span', { class: 'severity' });
  private readonly code = element('span', { class: 'code' });
  private readonly place = element('span', { class: 'place' });
  private readonly message = element('span', { class: 'message' });
  private readonly body = element('div', {}, this.severity, ' ', this.code, ' ', this.message, ' ', this.place);
  readonly element = element('li', {}, this.body);
  private target?: FromPanel;

  constructor(post: (message: FromPanel) => void) {
    const reveal = (): void => this.target && post(this.target);
    this.body.addEventListener('click', reveal);
    this.body.addEventListener('keydown', (event) => {
      if (event.key !== 'Enter' && event.key !== ' ') return;
      event.preventDefault();
      reveal();
    });
  }

  update({ kind, severity, code, message, line, column }: Notice): void {
    this.target = line === undefined ? undefined : { type: 'reveal', line, ...(column && { column }) };
    setAttributes(this.body, {
      class: kind,
      'data-severity': severity,
      role: this.target && 'link',
      tabindex: this.target && 0,
    });
    setText(this.severity, severity);
    setText(this.code, code ?? '');
    setText(this.message, message);
    setText(this.place, line === undefined ? '' : `line ${line}${column ? `, column ${column}` : ''}`);
  }
}

export class NoticeList {
  private readonly list = element('ul');
  private readonly fold = element('button', { class: 'fold', type: 'button' });
  readonly element = element('section', { class: 'notices' });
  private items = new Map<string, NoticeItem>();
  private notices: Notice[] = [];
  private unfolded = false;

  constructor(private readonly post: (message: FromPanel) => void) {
    this.fold.addEventListener('click', () => {
      this.unfolded = !this.unfolded;
      this.update(this.notices);
    });
  }

  update(notices: Notice[]): void {
    this.notices = notices;
    // Folding away a single notice would save no room.
    const foldable = notices.length > SHOWN_FOLDED + 1;
    const items = new Map<string, NoticeItem>();
    for (const notice of foldable && !this.unfolded ? notices.slice(0, SHOWN_FOLDED) : notices) {
      // A finding keeps its element, and so its focus, while the numbers in its message change.
      let key = JSON.stringify([notice.code, notice.output, notice.line, notice.column]);
      if (items.has(key)) key += items.size;
      const item = this.items.get(key) ?? new NoticeItem(this.post);
      item.update(notice);
      items.set(key, item);
    }
    this.items = items;
    setChildren(
      this.list,
      [...items.values()].map((item) => item.element),
    );
    setText(this.fold, this.unfolded ? 'Show fewer' : `Show ${formatCount(notices.length - SHOWN_FOLDED)} more`);
    setAttributes(this.fold, { 'aria-expanded': String(this.unfolded) });
    setAttributes(this.element, { 'aria-label': notices[0]?.kind === 'problem' ? 'Problems' : 'Findings' });
    setChildren(this.element, [this.list, foldable && this.fold]);
  }
}
