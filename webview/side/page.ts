import { formatCount } from '../../src/core/result/format';
import type { FromSide, Preview, SideState } from '../../src/core/result/preview';
import { element, setAttributes, setChildren, setText } from '../view/dom';
import { findingNotices, NoticeList, problemNotices, type Notice } from '../view/notices';
import { rowElement } from './rows';

const WELCOME = 'Open a simulation file to see its estimates as you type, or a data file to see its columns.';

/** Lines may have moved since stale findings were made. */
const findingsOf = ({ findings }: Preview, isStale = false): Notice[] =>
  findingNotices(findings).map((notice) => (isStale ? { ...notice, line: undefined } : notice));

export class SidePage {
  private readonly name = element('h1');
  private readonly kind = element('span', { class: 'kind' });
  private readonly extent = element('span', { class: 'extent' });
  private readonly label = element('p', { class: 'label' }, this.kind, ' ', this.extent);
  private readonly header = element('header');
  private readonly rows = element('ul', { class: 'rows' });
  private readonly notes = element('div', { class: 'notes' });
  private readonly figures = element('main', {}, this.rows);
  private readonly remarks = element('div', { class: 'remarks' });
  private readonly footer = element('footer');
  private readonly obstacles: NoticeList;
  private readonly findings: NoticeList;
  private readonly welcome: HTMLElement;
  private readonly ask: HTMLElement;
  private drawn?: string;

  constructor(
    private readonly root: HTMLElement,
    post: (message: FromSide) => void,
  ) {
    const button = (text: string, type: 'preview' | 'new' | 'examples'): HTMLElement => {
      const created = element('button', { class: 'action', type: 'button' }, text);
      created.addEventListener('click', () => post({ type }));
      return created;
    };
    [this.obstacles, this.findings] = [0, 1].map(
      () => new NoticeList((message) => message.type === 'reveal' && post(message)),
    );
    this.ask = button('Preview Once', 'preview');
    this.welcome = element(
      'section',
      { class: 'welcome' },
      element('p', {}, WELCOME),
      button('New Simulation', 'new'),
      button('Open Examples', 'examples'),
    );
  }

  update({ name, preview, problems = [], hindrance, isStale, isBusy, isPinned }: SideState): void {
    setAttributes(this.root, {
      'data-status': name === undefined ? 'empty' : isStale ? 'stale' : isBusy ? 'busy' : 'fresh',
      'data-kind': preview?.kind,
    });
    if (name === undefined) return setChildren(this.root, [this.welcome]);
    setText(this.name, name);
    setAttributes(this.name, { 'data-pinned': isPinned ? '' : undefined });
    setText(this.kind, preview?.kind ?? '');
    setText(this.extent, preview ? `${preview.extent}${isStale ? ' · out of date' : ''}` : isBusy ? 'Working…' : '');
    setChildren(this.header, [this.name, this.label]);
    const obstacles = problemNotices(problems);
    if (hindrance) obstacles.push({ kind: 'problem', severity: 'info', ...hindrance });
    this.obstacles.update(obstacles);
    if (preview) this.draw(preview, isStale);
    const remarks = preview && preview.findings.length + preview.notes.length > 0;
    setChildren(this.remarks, [(preview?.findings.length ?? 0) > 0 && this.findings.element, this.notes]);
    setChildren(this.footer, [
      obstacles.length > 0 && this.obstacles.element,
      hindrance && this.ask,
      remarks && this.remarks,
    ]);
    setChildren(this.root, [this.header, preview && this.figures, this.footer]);
  }

  private draw(preview: Preview, isStale?: boolean): void {
    const { rows, omitted, notes } = preview;
    this.findings.update(findingsOf(preview, isStale));
    const text = JSON.stringify(preview);
    if (text === this.drawn) return;
    this.drawn = text;
    this.rows.replaceChildren(...rows.map(rowElement));
    if (omitted > 0) this.rows.append(element('li', { class: 'omitted' }, `and ${formatCount(omitted)} more`));
    this.notes.replaceChildren(...notes.map((note) => element('p', {}, note)));
  }
}
