// How a run reads in the list, in a quick pick and in the status bar.
import { clip, type Headline } from '../../core/result/headline';
import { describeMoment } from '../../core/result/wording';
import type { Listed } from '../../runtime/history/entry';
import { inert } from '../inert';

/** A codicon, and the theme's colour for it. */
export interface Sign {
  icon: string;
  colour?: string;
}

export interface Labels extends Sign {
  label: string;
  description: string;
  tooltip: string;
}

const SIGNS: Record<Headline['severity'], Sign> = {
  info: { icon: 'pass', colour: 'testing.iconPassed' },
  warning: { icon: 'warning', colour: 'problemsWarningIcon.foreground' },
  error: { icon: 'error', colour: 'problemsErrorIcon.foreground' },
  none: { icon: 'debug-pause' },
};

export const signOf = ({ severity }: Headline): Sign => SIGNS[severity];

const oneLine = (text: string): string => inert(text.replace(/\s+/g, ' '));

/** Plain text, a fact to a line. */
export function describeHeadline({ title, main, verdict, codes, method, work }: Headline, ...more: string[]): string {
  const estimate = main && `${main.name} = ${main.figures}${main.meaning && ` (${main.meaning})`}`;
  const lines = [
    title,
    estimate,
    codes.length > 0 ? `${verdict} (${codes.join(', ')})` : verdict,
    `${method} · ${work}`,
  ];
  return [...lines, ...more].flatMap((line) => (line ? oneLine(line) : [])).join('\n');
}

function describeTime(at: number, now: number): string {
  const [then, today] = [new Date(at), new Date(now)];
  if (then.toDateString() === today.toDateString()) return then.toLocaleTimeString(undefined, { timeStyle: 'short' });
  const year = then.getFullYear() === today.getFullYear() ? undefined : 'numeric';
  return then.toLocaleDateString(undefined, { year, month: 'short', day: 'numeric' });
}

/** A longer title would push the estimate out of a side bar. */
const LONGEST_TITLE = 26;

export function labelsOf(entry: Listed, now: number): Labels {
  const time = describeTime(entry.at, now);
  if (entry.state === 'newer') {
    const tooltip = `A newer Aleator kept this run, in format ${entry.format}. It is left as it is: update Aleator to open it.`;
    return { icon: 'lock', label: 'From a newer Aleator', description: time, tooltip };
  }
  if (entry.state === 'damaged') {
    const tooltip = 'This entry cannot be read, and may be removed. The others are not affected.';
    return { icon: 'circle-slash', label: 'Damaged entry', description: time, tooltip };
  }
  const { headline, origin } = entry.label;
  const { title, main, isPartial, method } = headline;
  // A narrow side bar cuts off the end, so the output's name comes last. A p-value would be misread without its own.
  const figures = method === 'test' ? [`p = ${main?.figures}`, time] : [main?.figures, time, main?.name];
  const parts = [isPartial && 'partial', ...figures];
  return {
    ...signOf(headline),
    label: oneLine(clip(title.replace(/\.sim\.\w+$/, ''), LONGEST_TITLE)),
    description: oneLine(parts.filter(Boolean).join(' · ')),
    tooltip: describeHeadline(headline, `${origin} · ${describeMoment(entry.at)}`),
  };
}
