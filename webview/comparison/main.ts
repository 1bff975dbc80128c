// The page that compares two runs: joins the extension's messages, the saved state and the view.
import type { Comparison, ComparisonState, FromComparison, ToComparison } from '../../src/core/result/comparison';
import { fromBytes } from '../../src/core/result/packed';
import { Joiner, type Piece } from '../../src/core/result/pieces';
import '../styles/theme.css';
import '../styles/page.css';
import '../styles/plot.css';
import '../styles/marks.css';
import '../styles/side-tables.css';
import '../styles/table.css';
import '../styles/comparison.css';
import { onSavePlot } from '../view/figure';
import { ComparisonPage } from './page';

const editor = acquireVsCodeApi<ComparisonState>();
const post = (message: FromComparison): void => editor.postMessage(message);

const joiner = new Joiner();
let state = editor.getState();

const page = new ComparisonPage(document.getElementById('app') ?? document.body, {
  open: (side) => post({ type: 'open', side }),
  onSelect: (selected) => state && editor.setState((state = { ...state, selected })),
});

window.addEventListener('message', ({ data }: MessageEvent<ToComparison | Piece | null>) => {
  if (data?.type === 'piece') joiner.add(data);
  if (data?.type !== 'compared') return;
  const bytes = joiner.take();
  editor.setState((state = { ...state, ids: data.ids }));
  if (data.problem) page.showProblem(data.problem);
  else if (bytes) page.show(fromBytes<Comparison>(bytes), state.selected);
});
onSavePlot(post);
post({ type: 'ready' });
