// Keys, and the values that are not model language.
import { alternativesOf, type Form, type Key } from '../../config/forms';
import type { Analysis } from '../analysis';
import { describeKey } from '../descriptions';
import { plain } from '../markdown';
import { skipBlank } from '../outline/flow';
import { columnOf } from '../outline/outline';
import { encodeWhole, wordsOf } from '../outline/scalars';
import { mapFormOf, takes, type MapForm, type Slot } from '../slots';
import { argumentsOf, columnsOf, constantsOf, variablesOf, type Named } from './names';
import { FILE_SNIPPETS } from './snippets';
import { literal, type Completions, type Suggestion } from './suggestion';

const SUGGESTED: Form['kind'][] = ['choice', 'path', 'column', 'distribution', 'fields'];

/** What follows a new key's colon. */
function valueSnippet({ read }: Key, isJson: boolean, isInFlow: boolean): string {
  const forms = alternativesOf(read.form);
  const [{ kind }] = forms;
  if (kind === 'output') return ' [$0]';
  if (kind === 'map' || kind === 'fields') return isInFlow ? ' {$0}' : '\n  $0';
  if (isJson) return kind === 'number' ? ' $0' : ' "$0"';
  return kind === 'block' && !isInFlow ? ' |\n  $0' : ' $0';
}

function keysOf(form: MapForm, slot: Slot, analysis: Analysis): (Named & { key?: Key })[] {
  if (form.kind === 'fields') {
    const fields = Object.entries(slot.under ? form.fields : analysis.fields);
    const byNeed = fields.toSorted(([, a], [, b]) => Number(b.example !== undefined) - Number(a.example !== undefined));
    return byNeed.map(([label, key]) => ({ label, kind: 'key', key }));
  }
  if (slot.under === 'sweep') return constantsOf(analysis, Infinity, 'constants');
  if (form.keys === 'start')
    return [
      ...argumentsOf(analysis, slot),
      ...variablesOf(
        analysis,
        ({ sets, slot }) => sets !== 'loop' && sets !== 'assign' && ['model', 'conditionals'].includes(slot.under),
      ),
    ];
  return form.keys === 'variable'
    ? variablesOf(analysis, ({ slot }) => slot.under === 'statistic' || slot.under === 'model')
    : [];
}

function completeKey(form: MapForm, slot: Slot, analysis: Analysis): Completions {
  const { text, root } = analysis;
  const { scalar, asKey } = slot;
  const present = new Set(asKey?.map.pairs.filter(({ key }) => key !== scalar).map(({ key }) => wordsOf(text, key)));
  const isJson = root.isFlow;
  const quote = scalar.style === 'single' ? "'" : scalar.style === 'double' || isJson ? '"' : '';
  const comma = scalar.isInFlow && /["\w]/.test(text[skipBlank(text, scalar.end)] ?? '') ? ',' : '';
  const suggestions = keysOf(form, slot, analysis)
    .filter(({ label }) => !present.has(label))
    .map(({ key, ...named }): Suggestion => {
      const name = literal(quote ? quote + named.label + quote : encodeWhole(named.label, scalar));
      const isNew = !asKey?.pair.value;
      const opens = isNew && key && alternativesOf(key.read.form).some(({ kind }) => SUGGESTED.includes(kind));
      return {
        ...named,
        insert: isNew ? `${name}:${key ? valueSnippet(key, isJson, scalar.isInFlow) : ' $0'}${comma}` : name,
        filter: scalar.style === 'plain' ? undefined : quote + named.label + quote,
        doc: key && describeKey(key),
        then: opens ? 'suggestions' : undefined,
      };
    });
  const isBlank = !slot.under && !isJson && [...present].every((key) => key === 'title');
  return {
    start: scalar.start,
    end: scalar.end,
    isWhole: true,
    suggestions: [...suggestions, ...(isBlank ? FILE_SNIPPETS : [])],
  };
}

function valuesOf(form: Form, analysis: Analysis): (Named & Pick<Suggestion, 'doc'>)[] {
  if (form.kind === 'column') return columnsOf(analysis);
  if (form.kind === 'variable')
    return variablesOf(analysis, ({ slot }) => slot.under === 'statistic' || slot.under === 'model');
  if (form.kind !== 'choice') return [];
  return form.choices.map((label) => ({ label, kind: 'choice', doc: form.docs && plain(form.docs[label]) }));
}

function completePath({ scalar }: Slot, holds: 'data' | 'draws', text: string, offset: number): Completions {
  const folder = /^.*[/\\]/.exec(text.slice(scalar.body.start, offset))?.[0] ?? '';
  const start = scalar.body.start + folder.length;
  const end = offset + (/^[^/\\]*/.exec(text.slice(offset, scalar.body.end))?.[0].length ?? 0);
  return { start, end, isWhole: true, suggestions: [], listing: { folder, holds } };
}

export function completeSetting(slot: Slot, analysis: Analysis, offset: number): Completions {
  const { scalar, forms, asKey } = slot;
  const { text } = analysis;
  // A word on a line of its own, under a key that takes a map, is its first key.
  const isOnOwnLine =
    text
      .slice(scalar.start - columnOf(text, scalar.start), scalar.start)
      .replace('-', '')
      .trim() === '';
  const mapForm = asKey?.form ?? (isOnOwnLine ? mapFormOf(forms) : undefined);
  if (mapForm) return completeKey(mapForm, slot, analysis);
  const path = takes(slot, 'path') && forms.find((form) => form.kind === 'path');
  if (path) return completePath(slot, path.holds, text, offset);
  const needsQuotes = analysis.root.isFlow && scalar.style === 'plain';
  const suggestions = forms
    .flatMap((form) => valuesOf(form, analysis))
    .map((value) => ({
      ...value,
      insert: literal(needsQuotes ? JSON.stringify(value.label) : encodeWhole(value.label, scalar)),
    }));
  return { ...scalar.body, isWhole: true, suggestions };
}
