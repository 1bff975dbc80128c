// The two runs, the table of differences, the plots of the selected output, and what sets the runs apart.
import { SIDES, type ComparedOutput, type Comparison } from '../../src/core/result/comparison';
import { comparisonVerdict, differenceCells, explainErrors } from '../../src/core/result/comparison-wording';
import { formatPercent } from '../../src/core/result/format';
import { vectorOf } from '../../src/core/result/names';
import { element, setAttributes, setChildren, setText } from '../view/dom';
import { PlotGrid } from '../view/plot-grid';
import { RowOrder } from '../view/row-order';
import { EstimatesTable } from '../view/table';
import type { TableContent } from '../view/table-content';
import { changesSection, runCards, warningsSections } from './sections';

export interface ComparisonActions {
  open(side: number): void;
  onSelect(output: string): void;
}

function differencesOf({ outputs, level, names }: Comparison): TableContent<ComparedOutput> {
  const sorting = {
    badness: ({ estimate, error }: ComparedOutput) => Math.abs(estimate ?? NaN) / (error || Number.MIN_VALUE),
    sortHint: 'Put first those that are largest for their error',
  };
  const columns = [
    { key: 'estimate', title: 'B − A', ...(RowOrder.hasFilter(names) && sorting) },
    { key: 'error', title: '± Error' },
    { key: 'judgement', title: 'Verdict' },
    { key: 'interval', title: `${formatPercent(level)} interval` },
    ...SIDES.map((title) => ({ key: 'side', title })),
  ];
  return {
    rows: outputs,
    layout: { subject: { title: 'Output' }, columns, cells: differenceCells },
    severityOf: (name) => (outputs[name].doubts.length > 0 ? 'warning' : undefined),
    kindOf: ({ judgement }) => judgement,
  };
}

export class ComparisonPage {
  private readonly table = new EstimatesTable<ComparedOutput>((output) => {
    this.select(output);
    this.actions.onSelect(output);
  });
  private readonly name = element('span', { class: 'name' });
  private readonly note = element('p', { class: 'note' });
  private readonly grid = new PlotGrid();
  private readonly gallery = element(
    'section',
    { class: 'gallery' },
    element('h2', {}, 'Plots of ', this.name),
    this.note,
    this.grid.element,
  );
  private readonly main = element('main');
  private comparison?: Comparison;

  constructor(
    private readonly root: HTMLElement,
    private readonly actions: ComparisonActions,
  ) {}

  showProblem(problem: string): void {
    setAttributes(this.root, { 'data-status': 'refused' });
    setChildren(this.root, [element('p', { class: 'placeholder' }, `These runs cannot be compared. ${problem}`)]);
  }

  show(comparison: Comparison, wanted?: string): void {
    this.comparison = comparison;
    const { names, opening } = comparison;
    const { severity, text } = comparisonVerdict(comparison);
    const selected = names.find((name) => name === wanted) ?? opening;
    const explanations = explainErrors(comparison).map((sentence) => element('p', { class: 'note' }, sentence));
    setAttributes(this.root, { 'data-status': 'compared' });
    setChildren(this.root, [element('h1', {}, 'Comparison of two runs'), this.main]);
    setChildren(this.main, [
      runCards(comparison, this.actions.open),
      element('p', { class: 'verdict', role: 'status', 'data-severity': severity }, text),
      ...warningsSections(comparison),
      RowOrder.hasFilter(names) && this.table.order.element,
      names.length > 0 && this.table.element,
      names.length > 0 && element('div', { class: 'explanations' }, ...explanations),
      names.length > 0 && this.gallery,
      changesSection(comparison),
    ]);
    if (selected !== undefined) this.select(selected);
  }

  private select(output: string): void {
    if (!this.comparison) return;
    const { names, plots, vectorPlots } = this.comparison;
    const vector = vectorOf(output);
    const shown = [
      ...plots[output],
      ...(vector !== undefined && Object.hasOwn(vectorPlots, vector) ? vectorPlots[vector] : []),
    ];
    this.table.update(differencesOf(this.comparison), names, output);
    setText(this.name, output);
    setText(this.note, shown.length > 0 ? '' : 'These runs have no plots of it that can share their axes.');
    this.grid.update(shown);
  }
}
