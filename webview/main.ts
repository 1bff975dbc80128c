// The results panel: joins the extension's messages, the saved state and the page.
import type { FromPanel, PanelState, ToPanel } from '../src/core/result/panel';
import type { Piece } from '../src/core/result/pieces';
import { fromCompact, opened, toCompact } from './packing';
import { type Choice, hasRun, reduce, restore, toSaved } from './state';
import './styles/theme.css';
import './styles/page.css';
import './styles/plot.css';
import './styles/marks.css';
import './styles/side-tables.css';
import './styles/table.css';
import './styles/threshold.css';
import './styles/diagram.css';
import { throttle } from './throttle';
import { onSavePlot } from './view/figure';
import { Page } from './view/page';

const SAVE_INTERVAL_MS = 500;
/** Saving a large result takes longer than drawing it, so it waits until the next frame is past. */
const SAVE_DELAY_MS = 40;
/** A re-run that ends within this time swaps its numbers in without ever looking busy. */
const BUSY_DELAY_MS = 120;

const editor = acquireVsCodeApi<PanelState>();
const post = (message: FromPanel): void => editor.postMessage(message);
const page = new Page(document.getElementById('app') ?? document.body, { post, choose });

onSavePlot(post);

const saved = editor.getState();
let state = restore(fromCompact(saved));
let frameRequested = false;
let awaitingPlots = false;
let busyTimer: number | undefined;

const save = throttle(SAVE_INTERVAL_MS, () => {
  if (hasRun(state)) editor.setState(toCompact(toSaved(state)));
});

function render(): void {
  page.update(state);
  if (!awaitingPlots || !page.showsPlots || !hasRun(state) || state.stale) return;
  awaitingPlots = false;
  // A task queued from an animation frame runs after that frame is painted.
  setTimeout(() => post({ type: 'drawn' }));
}

/** However fast messages come, only the latest state is drawn, once a frame. */
function requestRender(): void {
  clearTimeout(busyTimer);
  busyTimer = undefined;
  if (frameRequested) return;
  frameRequested = true;
  requestAnimationFrame(() => {
    frameRequested = false;
    render();
  });
}

function choose(choice: Choice): void {
  state = reduce(state, choice);
  page.update(state);
  setTimeout(save.soon, SAVE_DELAY_MS);
}

function receive(message: ToPanel): void {
  const before = state;
  state = reduce(state, message);
  if (state === before || !hasRun(state)) return;
  if (message.type === 'started') awaitingPlots = true;
  if (message.type === 'recalled' && !(hasRun(before) && before.file === state.file)) window.scrollTo(0, 0);
  if (state.stale) busyTimer ??= setTimeout(requestRender, BUSY_DELAY_MS);
  else requestRender();
  if (message.type !== 'progress') setTimeout(message.type === 'snapshot' ? save.soon : save.now, SAVE_DELAY_MS);
}

window.addEventListener('message', ({ data }: MessageEvent<ToPanel | Piece | null>) => {
  const message = data?.type && opened(data);
  if (message) receive(message);
});
// A run saved as under way may be so still. It is not shown as cancelled before the extension could say.
if (saved?.status === 'running') busyTimer = setTimeout(requestRender, BUSY_DELAY_MS);
else render();
post({ type: 'ready' });
