// The table of estimates, or of their differences. Only the rows near the visible ones exist, so its length costs nothing.
import { element, indexAfterKey, setAttributes, setChildren, setText } from './dom';
import { RowOrder } from './row-order';
import type { TableContent, TableLayout } from './table-content';

/** In pixels; table.css takes it from here. */
const ROW_HEIGHT = 24;
/** Several times what the table's greatest height shows. */
const ROWS_BUILT = 60;
const PAGE_ROWS = 8;
const KEY_STEPS = { ArrowUp: -1, ArrowDown: 1, PageUp: -PAGE_ROWS, PageDown: PAGE_ROWS };

function createRow<Row>(name: string, { columns, rowName = name }: TableLayout<Row>): HTMLTableRowElement {
  const flag = element('span', { class: 'flag', role: 'img' });
  const label = element('span', { class: 'name', title: rowName }, rowName);
  return element(
    'tr',
    { 'data-output': name },
    element('th', { scope: 'row' }, element('div', {}, label, flag)),
    ...columns.map(({ key }) => element('td', { class: key })),
  );
}

export class EstimatesTable<Row> {
  private readonly head = element('tr', { 'aria-rowindex': 1 });
  private readonly body = element('tbody');
  /** The table holds the focus, not a row, since rows come and go. */
  private readonly table = element(
    'table',
    { class: 'estimates', role: 'grid', tabindex: 0, 'aria-label': 'Estimates', 'aria-readonly': 'true' },
    element('thead', {}, this.head),
    this.body,
  );
  readonly element = element('div', { class: 'table-window' }, this.table);
  readonly order: RowOrder<Row>;

  private content?: TableContent<Row>;
  private headings: HTMLElement[] = [];
  private allNames: string[] = [];
  private selectedName?: string;
  /** The rows that are listed, and the place among them of the selected one, which may not be. */
  private names: string[] = [];
  private selected = -1;
  private rows = new Map<string, HTMLTableRowElement>();
  /** In characters. Columns only widen, so that they hold still during a run and a scroll. */
  private widths: number[] = [];

  constructor(onSelect: (output: string) => void) {
    const rearrange = (): void => {
      this.element.scrollTop = 0;
      this.arrange();
    };
    this.order = new RowOrder(rearrange, () => this.names.length > 0 && onSelect(this.names[0]));
    this.element.style.setProperty('--row-height', `${ROW_HEIGHT}px`);
    this.element.addEventListener('scroll', () => this.showRows());
    this.body.addEventListener('click', ({ target }) => {
      const name = (target as Element).closest('tr')?.dataset.output;
      if (name !== undefined) onSelect(name);
    });
    this.table.addEventListener('keydown', (event) => {
      const index = indexAfterKey(event, KEY_STEPS, this.selected, this.names.length);
      if (index === undefined) return;
      onSelect(this.names[index]);
      this.scrollToSelected();
    });
  }

  update(content: TableContent<Row>, names: string[], selected: string): void {
    const sameOutputs = names.length === this.allNames.length && names.every((name, i) => name === this.allNames[i]);
    if (content.rows === this.content?.rows && selected === this.selectedName) return;
    if (!sameOutputs) this.widths = [];
    const selectionMoved = selected !== this.selectedName || !sameOutputs;
    this.adopt(content.layout);
    [this.content, this.allNames, this.selectedName] = [content, names, selected];
    this.arrange();
    if (selectionMoved) this.scrollToSelected();
  }

  private arrange(): void {
    if (!this.content) return;
    this.names = this.order.arrange(this.content.rows, this.allNames);
    this.selected = this.names.findIndex((name) => name === this.selectedName);
    setAttributes(this.table, { 'aria-rowcount': this.names.length + 1 });
    this.showRows();
  }

  /** The headings and the rows are built anew only if the columns differ. */
  private adopt(layout: TableLayout<Row>): void {
    if (JSON.stringify(layout) === JSON.stringify(this.content?.layout)) return;
    this.headings = this.order.createHeadings(layout.columns);
    this.head.replaceChildren(element('th', { scope: 'col' }, layout.subject.title), ...this.headings);
    this.rows.clear();
    this.widths = [];
  }

  private scrollToSelected(): void {
    const { scrollTop, clientHeight } = this.element;
    // The heading covers one row's height at the top.
    const top = this.selected * ROW_HEIGHT;
    this.element.scrollTop = Math.min(Math.max(scrollTop, top + 2 * ROW_HEIGHT - clientHeight), top);
    if (this.element.scrollTop !== scrollTop) this.showRows();
  }

  private showRows(): void {
    const { names, content } = this;
    if (!content) return;
    const wanted = Math.floor(this.element.scrollTop / ROW_HEIGHT - ROWS_BUILT / 3);
    const first = Math.max(Math.min(wanted, names.length - ROWS_BUILT), 0);
    const built = names.slice(first, first + ROWS_BUILT);
    this.rows = new Map(built.map((name) => [name, this.rows.get(name) ?? createRow(name, content.layout)]));
    const rows = [...this.rows.values()];
    rows.forEach((row, i) => this.fillRow(row, first + i, content));
    setChildren(this.body, rows);
    this.body.style.setProperty('--rows-above', String(first));
    this.body.style.setProperty('--rows-below', String(names.length - first - built.length));
    this.headings.forEach((heading, i) => (heading.style.width = `${this.widths[i]}ch`));
    setAttributes(this.table, { 'aria-activedescendant': this.rows.get(names[this.selected])?.id });
  }

  private fillRow(row: HTMLTableRowElement, index: number, content: TableContent<Row>): void {
    const { cells, columns } = content.layout;
    const name = this.names[index];
    const [output, severity] = [content.rows[name], content.severityOf(name)];
    setAttributes(row, {
      id: `output-${index}`,
      'aria-rowindex': index + 2,
      'aria-selected': String(index === this.selected),
      'data-severity': severity,
      'data-kind': content.kindOf?.(output),
    });
    const flagText = severity && `Has a finding: ${severity}`;
    for (const flag of row.getElementsByClassName('flag')) {
      setAttributes(flag, { 'aria-label': flagText, title: flagText });
    }
    cells(output, name).forEach((text, i) => {
      const isBad = columns[i].isBad?.(output);
      setAttributes(row.cells[i + 1], {
        'data-bad': isBad ? '' : undefined,
        title: isBad ? 'Beyond the limit' : undefined,
      });
      setText(row.cells[i + 1], text);
      this.widths[i] = Math.max(this.widths[i] ?? 0, text.length);
    });
  }
}
