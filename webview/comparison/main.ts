// The page that compares two runs: joins the extension's messages, the saved state and the view.
import type { Comparison, ComparisonState, FromComparison, ToComparison } from '../../src/core/result/comparison';
import { fromBytes } from '../../src/core/result/packed';
import '../styles/theme.css';
import '../styles/page.css';
import '../styles/plot.css';
import '../styles/marks.css';
import '../styles/table.css';
import '../styles/comparison.css';
import { ComparisonPage } from './page';

const editor = acquireVsCodeApi<ComparisonState>();
const post = (message: FromComparison): void => editor.postMessage(message);

let state = editor.getState();

const page = new ComparisonPage(document.getElementById('app') ?? document.body, {
  open: (side) => post({ type: 'open', side }),
  onSelect: (selected) => state && editor.setState((state = { ...state, selected })),
});

window.addEventListener('message', ({ data }: MessageEvent<ToComparison | null>) => {
  if (!data?.ids) return;
  editor.setState((state = { ...state, ids: data.ids }));
  if ('problem' in data) page.showProblem(data.problem);
  else page.show(fromBytes<Comparison>(data.bytes), state.selected);
});
post({ type: 'ready' });
