// What the panel knows, and how messages change it.
import type { PanelState, ToPanel } from '../src/core/result/panel';
import type { Control } from '../src/core/result/plot';
import type { Progress, RunEnding } from '../src/core/result/run';

const STATE_FORMAT: PanelState['format'] = 1;

export interface SavedState extends PanelState {
  /** The controls of the last result, and what was set in them since. They outlast a refusal, to leave a way back. */
  edit?: { controls: Control[]; values: Record<string, string> };
}

export interface RunState extends SavedState {
  progress?: Progress;
  /** The snapshot is the previous run's, kept on show until this run has numbers. */
  stale?: boolean;
  /** When the result last followed a change in its files. */
  refreshedAt?: number;
}

/** Without a run there is either nothing yet, or a saved state that this release cannot read. */
export type State = RunState | { status: 'empty' | 'unreadable' };

export type Choice =
  | { type: 'select'; output: string }
  | { type: 'compare'; output: string }
  | { type: 'set'; key: string; value: string };

export const hasRun = (state: State): state is RunState => 'file' in state;

export function restore(saved: unknown): State {
  if (saved === undefined || saved === null) return { status: 'empty' };
  const state = saved as PanelState;
  if (state.format !== STATE_FORMAT || typeof state.file !== 'string') return { status: 'unreadable' };
  return state.status === 'running' ? { ...state, status: 'cancelled' } : state;
}

/** A stale snapshot is left out: restored, it would pass for what this run had reached. */
export function toSaved(state: RunState): SavedState {
  const { format, file, name, status, snapshot, problems, selected, against, edit, remark, ranAt } = state;
  return {
    format,
    file,
    name,
    status,
    snapshot: state.stale ? undefined : snapshot,
    problems,
    selected,
    against,
    edit,
    remark,
    ranAt,
  };
}

function start(state: State, file: string, name: string): RunState {
  const fresh: RunState = { format: STATE_FORMAT, file, name, status: 'running' };
  if (!hasRun(state) || state.file !== file) return fresh;
  const { snapshot, selected, against, edit } = state;
  return { ...fresh, snapshot, selected, against, edit, stale: snapshot !== undefined };
}

function end(state: RunState, ending: RunEnding): RunState {
  const ended = { ...toSaved(state), status: ending.status };
  return ending.status === 'refused'
    ? { ...ended, snapshot: undefined, problems: ending.problems }
    : { ...ended, snapshot: ending.snapshot ?? ended.snapshot, edit: ending.snapshot ? undefined : state.edit };
}

/** The selection stays, so that one output can be followed from run to run. */
function recall(state: State, { file, name, at, snapshot }: ToPanel & { type: 'recalled' }): RunState {
  const { selected, against } = hasRun(state) && state.name === name ? state : ({} as Partial<RunState>);
  const status = snapshot.result.partial ? 'cancelled' : 'finished';
  return { format: STATE_FORMAT, file, name, status, snapshot, selected, against, ranAt: at };
}

/** The controls as they were for the last result. One from the history has none. */
export const controlsOf = ({ edit, snapshot, ranAt }: RunState): Control[] =>
  ranAt === undefined ? (edit?.controls ?? snapshot?.gallery?.controls ?? []) : [];

export function reduce(state: State, event: ToPanel | Choice): State {
  if (event.type === 'started') return start(state, event.file, event.name);
  if (event.type === 'recalled') return recall(state, event);
  if (!hasRun(state)) return state;
  if (event.type === 'select') return { ...state, selected: event.output };
  if (event.type === 'compare') return { ...state, against: event.output };
  if (event.type === 'set')
    return {
      ...state,
      edit: { controls: controlsOf(state), values: { ...state.edit?.values, [event.key]: event.value } },
    };
  if (state.ranAt !== undefined) return state;
  if (event.type === 'remark') return { ...state, remark: event.remark };
  if (event.type === 'refreshed') return { ...end(state, event.ending), refreshedAt: event.at };
  if (state.status !== 'running') return state;
  switch (event.type) {
    case 'progress':
      return { ...state, progress: event.progress };
    case 'snapshot':
      return { ...state, snapshot: event.snapshot, stale: false };
    case 'ended':
      return end(state, event.ending);
    default:
      return state;
  }
}

/** Progress and snapshots come separately, and either may be the later. Undefined until one has come. */
export function shareDone({ progress, snapshot, stale }: RunState): number | undefined {
  const result = stale ? undefined : snapshot?.result;
  const shares = [
    progress ? progress.done / progress.total : NaN,
    result?.partial ? result.draws / result.partial.planned_draws : NaN,
  ].filter(Number.isFinite);
  return shares.length ? Math.min(Math.max(...shares), 1) : undefined;
}
