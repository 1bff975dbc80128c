// What was read, with the reader's notes.
import { pluralise } from '../../src/core/result/format';
import type { DataReport } from '../../src/core/result/result';
import { describeData } from '../../src/core/result/wording';
import { element, setChildren, setText } from './dom';

/** In characters: about two lines. */
const LONGEST_UNFOLDED = 200;
const MOST_UNFOLDED = 2;

export class DataReportView {
  private readonly line = element('p');
  private readonly list = element('ul');
  private readonly summary = element('summary');
  private readonly fold = element('details');
  readonly element = element('section', { class: 'data-report', 'aria-label': 'What was read' });
  private notes?: string;

  update(data: DataReport): void {
    const { notes } = data;
    setText(this.line, describeData(data));
    const joined = notes.join('\n');
    if (joined === this.notes) return;
    this.notes = joined;
    this.list.replaceChildren(...notes.map((note) => element('li', {}, note)));
    const isFolded = notes.length > MOST_UNFOLDED || joined.length > LONGEST_UNFOLDED;
    setText(this.summary, `${pluralise(notes.length, 'note')} on how it was read`);
    setChildren(this.fold, [this.summary, isFolded && this.list]);
    setChildren(this.element, [this.line, isFolded ? this.fold : notes.length > 0 && this.list]);
  }
}
