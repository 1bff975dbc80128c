// The whole page, as a function of the state.
import { tableWithWarnings, outputNames, outputTables, resultTables } from '../../src/core/result/estimates';
import { pluralise } from '../../src/core/result/format';
import { openingOutput, selectedOutput } from '../../src/core/result/main-output';
import type { FromPanel } from '../../src/core/result/panel';
import type { Output, Result } from '../../src/core/result/result';
import { tableAsCsv, tableAsMarkdown } from '../../src/core/result/table-text';
import { unitOf } from '../../src/core/result/wording';
import { type Choice, controlsOf, hasRun, type RunState, type State } from '../state';
import { ControlBar } from './controls';
import { DataReportView } from './data-report';
import { element, setAttributes, setChildren, setText } from './dom';
import { GalleryView } from './gallery';
import { Header } from './header';
import { linkButton } from './links';
import { findingNotices, NoticeList, problemNotices } from './notices';
import { PlotGrid } from './plot-grid';
import { RowOrder } from './row-order';
import { SideTables } from './side-tables';
import { Snippet } from './snippet';
import { EstimatesTable } from './table';
import { estimatesOf } from './table-content';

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
  private readonly copying: HTMLElement;
  private readonly underTable = element('div', { class: 'under-table' });
  private result?: Result;
  private readonly data = new DataReportView();
  private readonly detail = new SideTables();
  private readonly figures = new SideTables();
  private readonly counts = new SideTables();
  private readonly othersHeading = element('h2', {}, 'The model as a whole');
  private readonly others = new PlotGrid();
  private readonly controls: ControlBar;
  private readonly header: Header;
  private readonly snippet: Snippet;
  private readonly notices: NoticeList;
  private readonly table: EstimatesTable<Output>;
  private readonly gallery: GalleryView;

  constructor(
    private readonly root: HTMLElement,
    { post, choose }: PageActions,
  ) {
    this.header = new Header(post);
    this.snippet = new Snippet((text) => post({ type: 'copy', text }));
    const copiers = Object.entries({ Markdown: tableAsMarkdown, CSV: tableAsCsv }).map(([name, write]) => {
      const copy = (): void => this.result && post({ type: 'copy', text: write(tableWithWarnings(this.result)) });
      return linkButton(name, `Copy the table as ${name}`, copy, 'Copied');
    });
    this.copying = element('p', { class: 'note copying' }, 'Copy as', ...copiers);
    this.notices = new NoticeList(post);
    this.table = new EstimatesTable((output) => choose({ type: 'select', output }));
    this.controls = new ControlBar((key, value) => {
      choose({ type: 'set', key, value });
      post({ type: 'set', key, value });
    });
    this.gallery = new GalleryView((output) => choose({ type: 'compare', output }));
  }

  get showsPlots(): boolean {
    return this.gallery.grid.showsPlots || this.others.showsPlots;
  }

  update(state: State): void {
    setAttributes(this.root, { 'data-status': state.status });
    if (hasRun(state)) return this.showRun(state);
    setText(this.placeholder, PLACEHOLDERS[state.status]);
    setChildren(this.root, [this.placeholder]);
  }

  private showRun(state: RunState): void {
    const { snapshot } = state;
    const { result, gallery } = snapshot ?? {};
    const notices = state.problems ? problemNotices(state.problems) : findingNotices(result?.findings ?? []);
    const names = result ? outputNames(result) : [];
    const wanted = names.some((name) => name === state.selected) ? state.selected : snapshot && openingOutput(snapshot);
    const selected = selectedOutput(names, wanted);
    const { data, model, quantile_draws: quantileDraws } = result?.details ?? {};
    if (result && quantileDraws)
      setText(this.footnote, `Quantiles rest on the first ${pluralise(quantileDraws, unitOf(result))}.`);
    const detail = result && selected !== undefined ? outputTables(result, selected) : [];
    const tables = result ? resultTables(result) : [];
    // Counts of text stand by their plots, at the end.
    const [counts, figures] = [true, false].map((wanted) =>
      tables.filter(({ kind }) => (kind === 'counts') === wanted),
    );
    const controls = controlsOf(state);
    const others = gallery?.others ?? [];
    this.root.classList.toggle('stale', Boolean(state.stale));
    setChildren(this.root, [this.header.element, this.main]);
    setChildren(this.main, [
      notices.length > 0 && this.notices.element,
      data && this.data.element,
      model !== undefined && this.snippet.element,
      RowOrder.hasFilter(names) && this.table.order.element,
      selected !== undefined && this.table.element,
      selected !== undefined && this.underTable,
      detail.length > 0 && this.detail.element,
      figures.length > 0 && this.figures.element,
      controls.length > 0 && this.controls.element,
      selected !== undefined && gallery && this.gallery.element,
      counts.length > 0 && this.counts.element,
      others.length > 0 && Boolean(result?.details.chains) && this.othersHeading,
      others.length > 0 && this.others.element,
    ]);
    this.result = result;
    setChildren(this.underTable, [quantileDraws !== undefined && this.footnote, this.copying]);
    this.header.update(state);
    this.notices.update(notices);
    if (data) this.data.update(data);
    this.snippet.update(model ?? '');
    this.detail.update(detail, names.length > 1 ? selected : undefined);
    this.figures.update(figures);
    this.counts.update(counts);
    this.controls.update(controls, state.edit?.values, state.status === 'refused');
    this.others.update(others);
    if (!result || selected === undefined) return;
    this.table.update(estimatesOf(result), names, selected);
    if (gallery) this.gallery.update(result, gallery, selected, state.against);
  }
}
