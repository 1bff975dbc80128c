// Large snapshots come packed, and are saved as one string: after a reload, VS Code parses the saved state on the
// extension host, where a string costs far less than the objects in it.
import { isPacked, unpack, withSnapshot } from '../src/core/result/packed';
import type { PanelState, ToPanel } from '../src/core/result/panel';
import type { Snapshot } from '../src/core/result/run';

type CompactState = PanelState & { snapshotJson?: string };

const large = new WeakSet<Snapshot>();

function open(snapshot: Snapshot): Snapshot {
  const whole = unpack(snapshot);
  if (isPacked(snapshot)) large.add(whole);
  return whole;
}

export function opened(message: ToPanel): ToPanel {
  if (typeof message !== 'object') return message;
  if ('snapshot' in message) return { ...message, snapshot: open(message.snapshot) };
  return 'ending' in message ? { ...message, ending: withSnapshot(message.ending, open) } : message;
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
