// The title, the buttons, a test's conclusion, and one line that holds either the progress or the verdict.
import { formatCount } from '../../src/core/result/format';
import type { FromPanel, Remark } from '../../src/core/result/panel';
import { closingVerdict, dependsOnSeed, describeMoment, describeRun } from '../../src/core/result/wording';
import { type RunState, shareDone } from '../state';
import { element, setAttributes, setChildren, setText } from './dom';
import { button } from './toolkit';

/** It halves the error. */
const MORE_DRAWS = 4;

function verdictLine({ status, snapshot }: RunState): { severity: string; text: string } {
  if (status === 'refused') return { severity: 'error', text: 'The simulation could not run.' };
  if (!snapshot) return { severity: 'none', text: 'Cancelled before there was anything to show.' };
  return closingVerdict(snapshot.result, status !== 'finished');
}

const remarkOf = ({ remark, ranAt, name }: RunState): Remark | undefined =>
  ranAt === undefined ? remark : { text: `From the history: ${name}, as it ran on ${describeMoment(ranAt)}.` };

const describeRefresh = ({ refreshedAt }: RunState): string =>
  refreshedAt === undefined ? '' : ` · following the files, last read at ${new Date(refreshedAt).toLocaleTimeString()}`;

export class Header {
  private readonly remark = element('p', { class: 'remark', role: 'note' });
  private readonly title = element('h1');
  private readonly summary = element('p', { class: 'run-summary' });
  private readonly conclusion = element('p', { class: 'conclusion' });
  private readonly actions = element('div', { class: 'actions' });
  private readonly status = element('div', { class: 'status', role: 'status' });
  private readonly verdict = element('p', { class: 'verdict' });
  private readonly partial = element('span', { class: 'partial' }, 'Partial');
  private readonly bar = element('div');
  private readonly progress = element('div', { role: 'progressbar', 'aria-label': 'Progress' }, this.bar);
  private readonly percent = element('span', { class: 'percent', 'aria-hidden': 'true' });
  readonly element = element('header');

  private readonly runButtons: HTMLElement[];
  private readonly cancel: HTMLElement;
  private readonly more: HTMLElement;
  private readonly save: HTMLElement;
  private readonly export: HTMLElement;
  private readonly report: HTMLElement;
  private readonly historyButtons: HTMLElement[];
  /** The button that gets the focus back from Cancel. */
  private lastUsed: HTMLElement;
  private moreDraws = 0;

  constructor(post: (message: FromPanel) => void) {
    const run = (newSeed: boolean) => (): void => {
      this.lastUsed = this.runButtons[Number(newSeed)];
      post({ type: 'run', newSeed });
    };
    this.runButtons = [button('Run Again', 'primary', run(false)), button('New Seed', 'secondary', run(true))];
    this.cancel = button('Cancel', 'secondary', () => post({ type: 'cancel' }));
    this.more = button('More Draws', 'secondary', () => {
      this.lastUsed = this.more;
      post({ type: 'set', key: 'draws', value: String(this.moreDraws) });
    });
    this.save = button('Save as Simulation File', 'secondary', () => post({ type: 'save' }));
    this.export = button('Export Draws', 'secondary', () => post({ type: 'export' }));
    this.report = button('Export Report', 'secondary', () => post({ type: 'report' }));
    this.historyButtons = [
      button('Rerun with Its Seed', 'primary', run(false)),
      button('Compare', 'secondary', () => post({ type: 'compare' })),
    ];
    this.lastUsed = this.runButtons[0];
  }

  update(state: RunState): void {
    const result = state.snapshot?.result;
    const running = state.status === 'running';
    setText(this.title, result?.title ?? state.name);
    setText(this.summary, result ? describeRun(result) + describeRefresh(state) : '');
    setText(this.conclusion, result?.details.conclusion ?? '');
    const remark = remarkOf(state);
    setText(this.remark, remark?.text ?? '');
    this.remark.classList.toggle('warning', Boolean(remark?.isWarning));
    setChildren(this.element, [
      this.title,
      this.actions,
      this.summary,
      Boolean(result?.details.conclusion) && this.conclusion,
      remark && this.remark,
      this.status,
    ]);
    this.showButtons(state);
    if (running) this.showProgress(shareDone(state));
    else this.showVerdict(state);
  }

  private showButtons({ status, snapshot, edit, ranAt }: RunState): void {
    if (ranAt !== undefined) return setChildren(this.actions, [...this.historyButtons, this.save, this.report]);
    const running = status === 'running';
    const [runAgain, newSeed] = this.runButtons;
    const hasSeed = snapshot ? dependsOnSeed(snapshot.result) : !edit;
    if (snapshot) this.moreDraws = snapshot.result.partial?.planned_draws ?? MORE_DRAWS * snapshot.result.draws;
    setAttributes(this.more, { title: `Go on to ${formatCount(this.moreDraws)}` });
    const focused = document.hasFocus() && this.actions.contains(document.activeElement);
    setChildren(
      this.actions,
      running
        ? [this.cancel]
        : [
            runAgain,
            hasSeed && newSeed,
            snapshot?.isExtensible && this.more,
            status === 'finished' && this.save,
            snapshot?.hasDraws && this.export,
            snapshot && this.report,
          ],
    );
    if (focused && !this.actions.contains(document.activeElement)) {
      (running ? this.cancel : this.lastUsed.isConnected ? this.lastUsed : runAgain).focus({ preventScroll: true });
    }
  }

  private showProgress(share: number | undefined): void {
    const percent = share === undefined ? undefined : Math.floor(100 * share);
    setAttributes(this.progress, { 'aria-valuenow': percent });
    this.bar.style.width = `${100 * (share ?? 0)}%`;
    setText(this.percent, percent === undefined ? 'Starting' : `${percent}%`);
    setChildren(this.status, [this.progress, this.percent]);
  }

  private showVerdict(state: RunState): void {
    const { severity, text } = verdictLine(state);
    setAttributes(this.verdict, { 'data-severity': severity });
    setText(this.verdict, text);
    setChildren(this.status, [state.status === 'cancelled' && this.partial, this.verdict]);
  }
}
