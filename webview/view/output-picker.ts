// The choice of the scatter's other output. Among many, the dropdown lists those that match a filter.
import { formatCount } from '../../src/core/result/format';
import { element, setAttributes, setChildren } from './dom';
import { NameDropdown } from './toolkit';

const MOST_LISTED = 40;

export class OutputPicker {
  private readonly label = element('span', { 'aria-hidden': 'true' }, 'against');
  private readonly filter = element('input', { type: 'search', 'aria-label': 'Find an output to plot against' });
  private readonly dropdown: NameDropdown;
  readonly element = element('div', { class: 'picker' });
  private names: string[] = [];

  constructor(onChoose: (output: string) => void) {
    this.dropdown = new NameDropdown('Plot against', onChoose);
    this.filter.addEventListener('input', () => {
      const matches = this.matches();
      const typed = this.filter.value.trim();
      setAttributes(this.filter, { 'aria-invalid': matches.length ? undefined : 'true' });
      if (typed && matches.length) onChoose(matches.includes(typed) ? typed : matches[0]);
    });
  }

  update(names: string[], chosen: string): void {
    this.names = names;
    const many = names.length > MOST_LISTED;
    const matches = many ? this.matches() : names;
    const index = matches.indexOf(chosen);
    // A whole block is listed, so that the list stays the same while the choice moves within it.
    const first = Math.max(Math.min(index - (index % MOST_LISTED), matches.length - MOST_LISTED), 0);
    const listed = matches.slice(first, first + MOST_LISTED);
    setAttributes(this.filter, { placeholder: `Find in ${formatCount(names.length)}` });
    setChildren(this.element, [this.label, this.dropdown.element, many && this.filter]);
    this.dropdown.update(index < 0 ? [chosen, ...listed] : listed, chosen);
  }

  private matches(): string[] {
    const typed = this.filter.value.trim().toLowerCase();
    return this.names.filter((name) => name.toLowerCase().includes(typed));
  }
}
