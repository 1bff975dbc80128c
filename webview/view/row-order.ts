// Which rows the table of estimates lists, and in what order: those that match a filter, the worst first if asked.
import { formatCount } from '../../src/core/result/format';
import { element, setAttributes } from './dom';
import type { TableColumn } from './table-content';

/** The table shows about this many without scrolling. */
const MOST_WITHOUT_FILTER = 12;

export class RowOrder<Row> {
  private readonly input = element('input', { type: 'search', 'aria-label': 'Find an output in the table' });
  readonly element = element('div', { class: 'row-filter' }, this.input);
  private sortedBy?: TableColumn<Row>;
  private headings = new Map<TableColumn<Row>, HTMLElement>();

  /** Enter asks for the first row that is listed. */
  constructor(
    private readonly onChange: () => void,
    onEnter: () => void,
  ) {
    this.input.addEventListener('input', onChange);
    this.input.addEventListener('keydown', ({ key }) => key === 'Enter' && onEnter());
  }

  static hasFilter(names: string[]): boolean {
    return names.length > MOST_WITHOUT_FILTER;
  }

  /** The heading of a column that can be sorted by holds a button, which turns that on and off. */
  createHeadings(columns: TableColumn<Row>[]): HTMLElement[] {
    this.headings = new Map(columns.map((column) => [column, this.createHeading(column)]));
    this.sortBy(columns.find(({ key, badness }) => badness && key === this.sortedBy?.key));
    return [...this.headings.values()];
  }

  arrange(rows: Record<string, Row>, names: string[]): string[] {
    const typed = RowOrder.hasFilter(names) ? this.input.value.replace(/\s/g, '').toLowerCase() : '';
    const matches = typed ? names.filter((name) => name.replace(/\s/g, '').toLowerCase().includes(typed)) : names;
    setAttributes(this.input, {
      placeholder: `Find among ${formatCount(names.length)}`,
      'aria-invalid': matches.length > 0 ? undefined : 'true',
    });
    const badness = this.sortedBy?.badness;
    if (!badness) return matches;
    const keys = new Map(matches.map((name) => [name, badness(rows[name])]));
    const keyOf = (name: string): number => keys.get(name) ?? NaN;
    const known = matches.filter((name) => !Number.isNaN(keyOf(name))).sort((a, b) => keyOf(b) - keyOf(a));
    return [...known, ...matches.filter((name) => Number.isNaN(keyOf(name)))];
  }

  private createHeading(column: TableColumn<Row>): HTMLElement {
    const attributes = { scope: 'col', 'data-column': column.key };
    if (!column.badness) return element('th', attributes, column.title);
    const button = element('button', { type: 'button', title: column.sortHint ?? 'Put the worst first' }, column.title);
    button.addEventListener('click', () => {
      this.sortBy(column === this.sortedBy ? undefined : column);
      this.onChange();
    });
    return element('th', attributes, button);
  }

  private sortBy(chosen?: TableColumn<Row>): void {
    this.sortedBy = chosen;
    for (const [column, heading] of this.headings)
      setAttributes(heading, { 'aria-sort': column === chosen ? 'other' : undefined });
  }
}
