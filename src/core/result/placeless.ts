// A composed text is in no editor, so its lines and spans would lead nowhere.
import type { ToPanel } from './panel';
import type { RunEnding, Snapshot } from './run';

function withoutLines(snapshot: Snapshot): Snapshot {
  const findings = snapshot.result.findings.map((finding) => ({ ...finding, line: undefined }));
  return { ...snapshot, result: { ...snapshot.result, findings } };
}

export function withoutSpans(ending: RunEnding): RunEnding {
  if (ending.status === 'refused') return { ...ending, problems: ending.problems.map(({ message }) => ({ message })) };
  return ending.snapshot ? { ...ending, snapshot: withoutLines(ending.snapshot) } : ending;
}

export function withoutPlaces(message: ToPanel): ToPanel {
  if ('snapshot' in message) return { ...message, snapshot: withoutLines(message.snapshot) };
  return 'ending' in message ? { ...message, ending: withoutSpans(message.ending) } : message;
}
