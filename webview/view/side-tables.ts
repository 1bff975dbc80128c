// Small tables that are only to be read.
import { headingsOf, type SideTable } from '../../src/core/result/tables';
import { element, setChildren, setText } from './dom';

function createTable(table: SideTable): HTMLElement {
  const { kind, rows, endsInText } = table;
  const heading = (text: string): HTMLElement => element('th', { scope: 'col' }, text);
  const row = ([name, ...cells]: string[]): HTMLElement =>
    element('tr', {}, element('th', { scope: 'row' }, name), ...cells.map((cell) => element('td', {}, cell)));
  return element(
    'table',
    { class: endsInText ? `${kind} ends-in-text` : kind },
    element('thead', {}, element('tr', {}, ...headingsOf(table).map(heading))),
    element('tbody', {}, ...rows.map(row)),
  );
}

export class SideTables {
  private readonly name = element('span', { class: 'name' });
  private readonly heading = element('h2', {}, 'More on ', this.name);
  private readonly tables = element('div');
  readonly element = element('section', { class: 'side-tables' });
  private shown?: string;

  /** `output` is named where there are others that the tables could be of. */
  update(tables: SideTable[], output?: string): void {
    setText(this.name, output ?? '');
    setChildren(this.element, [output !== undefined && this.heading, this.tables]);
    const contents = JSON.stringify(tables);
    if (contents !== this.shown) this.tables.replaceChildren(...tables.map(createTable));
    this.shown = contents;
  }
}
