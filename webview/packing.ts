// Large snapshots come packed, and are saved as one string: after a reload, VS Code parses the saved state on the
// extension host, where a string costs far less than the objects in it.
import { isPacked, snapshotIn, unpack, withSnapshotIn } from '../src/core/result/packed';
import type { PanelState, ToPanel } from '../src/core/result/panel';
import { Joiner, type Piece } from '../src/core/result/pieces';
import type { Snapshot } from '../src/core/result/run';

type CompactState = PanelState & { snapshotJson?: string };

const large = new WeakSet<Snapshot>();
const joiner = new Joiner();

/** A message with its snapshot whole. A piece gives nothing, and nor does a message whose pieces were missed. */
export function opened(message: ToPanel | Piece): ToPanel | undefined {
  if (message.type === 'piece') return void joiner.add(message);
  const snapshot = snapshotIn(message);
  if (!snapshot || !isPacked(snapshot)) return message;
  const bulk = joiner.take();
  if (!bulk) return undefined;
  const whole = unpack(Object.assign(snapshot, { bulk }));
  large.add(whole);
  return withSnapshotIn(message, () => whole);
}

export const toCompact = (state: PanelState): CompactState =>
  state.snapshot && large.has(state.snapshot)
    ? { ...state, snapshot: undefined, snapshotJson: JSON.stringify(state.snapshot) }
    : state;

export function fromCompact(state?: CompactState): PanelState | undefined {
  if (typeof state?.snapshotJson !== 'string') return state;
  const snapshot: Snapshot = JSON.parse(state.snapshotJson);
  large.add(snapshot);
  return { ...state, snapshot };
}
