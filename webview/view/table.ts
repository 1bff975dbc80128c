// The table of estimates. Only the rows near the visible ones exist, so its length costs nothing.
import { estimatesLayout, type EstimatesLayout } from '../../src/core/result/estimates';
import { GRAVEST_FIRST, type Output, type Result, type Severity } from '../../src/core/result/result';
import { element, indexAfterKey, setAttributes, setChildren, setText } from './dom';
import { RowOrder } from './row-order';

/** In pixels; table.css takes it from here. */
const ROW_HEIGHT = 24;
/** Several times what the table's greatest height shows. */
const ROWS_BUILT = 60;
const PAGE_ROWS = 8;
const KEY_STEPS = { ArrowUp: -1, ArrowDown: 1, PageUp: -PAGE_ROWS, PageDown: PAGE_ROWS };

function gravestByOutput({ findings }: Result): Map<string | undefined, Severity> {
  const mildestFirst = findings.toSorted(
    (a, b) => GRAVEST_FIRST.indexOf(b.severity) - GRAVEST_FIRST.indexOf(a.severity),
  );
  return new Map(mildestFirst.map(({ output, severity }) => [output, severity]));
}

function createRow(name: string, { columns, rowName = name }: EstimatesLayout): HTMLTableRowElement {
  const flag = element('span', { class: 'flag', role: 'img' });
  const label = element('span', { class: 'name', title: rowName }, rowName);
  return element(
    'tr',
    { 'data-output': name },
    element('th', { scope: 'row' }, element('div', {}, label, flag)),
    ...columns.map(({ key }) => element('td', { class: key })),
  );
}

export class EstimatesTable {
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
  readonly order: RowOrder;

  private result?: Result;
  private layout?: EstimatesLayout;
  private headings: HTMLElement[] = [];
  private allNames: string[] = [];
  private selectedName?: string;
  /** The rows that are listed, and the place among them of the selected one, which may not be. */
  private names: string[] = [];
  private selected = -1;
  private rows = new Map<string, HTMLTableRowElement>();
  private severities = new Map<string | undefined, Severity>();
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

  update(result: Result, names: string[], selected: string): void {
    const sameOutputs = names.length === this.allNames.length && names.every((name, i) => name === this.allNames[i]);
    if (result === this.result && selected === this.selectedName) return;
    if (!sameOutputs) this.widths = [];
    const selectionMoved = selected !== this.selectedName || !sameOutputs;
    [this.result, this.allNames, this.selectedName] = [result, names, selected];
    this.severities = gravestByOutput(result);
    this.adopt(estimatesLayout(result));
    this.arrange();
    if (selectionMoved) this.scrollToSelected();
  }

  private arrange(): void {
    if (!this.result) return;
    this.names = this.order.arrange(this.result, this.allNames);
    this.selected = this.names.findIndex((name) => name === this.selectedName);
    setAttributes(this.table, { 'aria-rowcount': this.names.length + 1 });
    this.showRows();
  }

  /** The headings and the rows are built anew only if the columns differ. */
  private adopt(layout: EstimatesLayout): void {
    const isSame = JSON.stringify(layout) === JSON.stringify(this.layout);
    this.layout = layout;
    if (isSame) return;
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
    const { names, result, layout } = this;
    if (!result || !layout) return;
    const wanted = Math.floor(this.element.scrollTop / ROW_HEIGHT - ROWS_BUILT / 3);
    const first = Math.max(Math.min(wanted, names.length - ROWS_BUILT), 0);
    const built = names.slice(first, first + ROWS_BUILT);
    this.rows = new Map(built.map((name) => [name, this.rows.get(name) ?? createRow(name, layout)]));
    const rows = [...this.rows.values()];
    rows.forEach((row, i) => this.fillRow(row, first + i, result.outputs[built[i]], layout));
    setChildren(this.body, rows);
    this.body.style.setProperty('--rows-above', String(first));
    this.body.style.setProperty('--rows-below', String(names.length - first - built.length));
    this.headings.forEach((heading, i) => (heading.style.width = `${this.widths[i]}ch`));
    setAttributes(this.table, { 'aria-activedescendant': this.rows.get(names[this.selected])?.id });
  }

  private fillRow(row: HTMLTableRowElement, index: number, output: Output, { cells, columns }: EstimatesLayout): void {
    const name = this.names[index];
    const severity = this.severities.get(name) ?? this.severities.get(name.replace(/\[[\d,]+\]$/, ''));
    setAttributes(row, {
      id: `output-${index}`,
      'aria-rowindex': index + 2,
      'aria-selected': String(index === this.selected),
      'data-severity': severity,
    });
    const flagText = severity && `Has a finding: ${severity}`;
    for (const flag of row.getElementsByClassName('flag')) {
      setAttributes(flag, { 'aria-label': flagText, title: flagText });
    }
    cells(output).forEach((text, i) => {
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
