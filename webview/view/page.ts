// The whole page, as a function of the state.
import { pluralise } from '../../src/core/result/format';
import type { FromPanel } from '../../src/core/result/panel';
import { selectedOutput } from '../selection';
import { type Choice, hasRun, type RunState, type State } from '../state';
import { element, setAttributes, setChildren, setText } from './dom';
import { GalleryView } from './gallery';
import { Header } from './header';
import { findingNotices, NoticeList, problemNotices } from './notices';
import { EstimatesTable } from './table';

const PLACEHOLDERS = {
  empty: 'Run a simulation file to see its results here.',
  unreadable: 'This result was saved by another version of Aleator. Run the simulation again to see it.',
};

export interface PageActions {
  post(message: FromPanel): void;
  choose(choice: Choice): void;
}

export class Page {
  private readonly placeholder = element('p', { class: 'placeholder' });
  private readonly main = element('main');
  private readonly footnote = element('p', { class: 'note footnote' });
  private readonly header: Header;
  private readonly notices: NoticeList;
  private readonly table: EstimatesTable;
  private readonly gallery: GalleryView;

  constructor(
    private readonly root: HTMLElement,
    { post, choose }: PageActions,
  ) {
    this.header = new Header(post);
    this.notices = new NoticeList(post);
    this.table = new EstimatesTable((output) => choose({ type: 'select', output }));
    this.gallery = new GalleryView((output) => choose({ type: 'compare', output }));
  }

  get showsPlots(): boolean {
    return this.gallery.showsPlots;
  }

  update(state: State): void {
    setAttributes(this.root, { 'data-status': state.status });
    if (hasRun(state)) return this.showRun(state);
    setText(this.placeholder, PLACEHOLDERS[state.status]);
    setChildren(this.root, [this.placeholder]);
  }

  private showRun(state: RunState): void {
    const { result, gallery } = state.snapshot ?? {};
    const notices = state.problems ? problemNotices(state.problems) : findingNotices(result?.findings ?? []);
    const names = Object.keys(result?.outputs ?? {});
    const selected = selectedOutput(names, state.selected);
    const quantileDraws = result?.details.quantile_draws;
    if (quantileDraws) setText(this.footnote, `Quantiles rest on the first ${pluralise(quantileDraws, 'draw')}.`);
    this.root.classList.toggle('stale', Boolean(state.stale));
    setChildren(this.root, [this.header.element, this.main]);
    setChildren(this.main, [
      notices.length > 0 && this.notices.element,
      selected !== undefined && this.table.element,
      quantileDraws !== undefined && this.footnote,
      selected !== undefined && gallery && this.gallery.element,
    ]);
    this.header.update(state);
    this.notices.update(notices);
    if (!result || selected === undefined) return;
    this.table.update(result, names, selected);
    if (gallery) this.gallery.update(gallery, selected, state.against);
  }
}
