// The parts of a comparison that do not depend on the selected output.
import {
  SIDES,
  type ChangedLine,
  type Changes,
  type ComparedRun,
  type Comparison,
} from '../../src/core/result/comparison';
import { formatCount, pluralise } from '../../src/core/result/format';
import { describeMoment } from '../../src/core/result/wording';
import { element } from '../view/dom';
import { findingNotices, NoticeList } from '../view/notices';

const MOST_NAMED = 12;

const badge = (side: number): HTMLElement => element('span', { class: `badge series-${side}` }, SIDES[side]);

function runCard({ headline, name, at }: ComparedRun, side: number, open: (side: number) => void): HTMLElement {
  const title = element('button', { type: 'button', title: 'Open this run' }, headline.title);
  title.addEventListener('click', () => open(side));
  const partial = headline.isPartial ? [' ', element('span', { class: 'partial' }, 'Partial')] : [];
  return element(
    'div',
    { class: `run series-${side}` },
    element('h2', {}, badge(side), title, ...partial),
    element('p', { class: 'note' }, [name !== headline.title && name, describeMoment(at)].filter(Boolean).join(' · ')),
    element('p', { class: 'note' }, headline.work),
  );
}

export const runCards = ({ runs }: Comparison, open: (side: number) => void): HTMLElement =>
  element('div', { class: 'runs' }, ...runs.map((run, side) => runCard(run, side, open)));

export const warningsSections = ({ runs }: Comparison): HTMLElement[] =>
  runs.flatMap(({ findings }, side) => {
    if (findings.length === 0) return [];
    const list = new NoticeList(() => {});
    list.update(findingNotices(findings));
    return element('div', { class: 'warnings' }, badge(side), list.element);
  });

function settingsTable(settings: Changes['settings']): HTMLElement {
  const head = element('tr', {}, ...['Setting', ...SIDES].map((title) => element('th', { scope: 'col' }, title)));
  const rows = settings.map(({ name, values }) =>
    element('tr', {}, element('th', { scope: 'row' }, name), ...values.map((value) => element('td', {}, value))),
  );
  const table = element('table', {}, element('thead', {}, head), element('tbody', {}, ...rows));
  return element('div', { class: 'side-tables' }, element('div', {}, table));
}

const changedLine = ({ side, line, text }: ChangedLine): HTMLElement =>
  element(
    'li',
    { class: `series-${side}` },
    badge(side),
    element('span', { class: 'note' }, `line ${line}`),
    element('code', {}, text),
  );

function ownOutputs({ own }: ComparedRun, side: number): HTMLElement[] {
  const more = own.length > MOST_NAMED ? `, and ${formatCount(own.length - MOST_NAMED)} more` : '';
  return own.length > 0
    ? [
        element(
          'p',
          { class: 'own' },
          `Outputs that only ${SIDES[side]} has: ${own.slice(0, MOST_NAMED).join(', ')}${more}.`,
        ),
      ]
    : [];
}

export function changesSection({ changes: { settings, lines, moreLines }, runs, isRepeat }: Comparison): HTMLElement {
  const note = (text: string): HTMLElement => element('p', { class: 'note' }, text);
  const rest = isRepeat
    ? 'and so are the figures'
    : 'but the figures are not: the files that they read have probably changed';
  const sameText =
    settings.length > 0 ? 'The texts are the same.' : `The texts and the settings are the same, ${rest}.`;
  return element(
    'section',
    { class: 'changes' },
    element('h2', {}, 'What differs'),
    ...(settings.length > 0 ? [settingsTable(settings)] : []),
    lines.length > 0
      ? element('ul', { 'aria-label': 'Lines that only one text has' }, ...lines.map(changedLine))
      : note(sameText),
    ...(moreLines > 0 ? [note(`And ${pluralise(moreLines, 'more line')}.`)] : []),
    ...runs.flatMap(ownOutputs),
  );
}
