import { FAMILIES } from '../distributions/catalogue';
import { PREDEFINED } from '../language/types';
import type { Analysis } from './analysis';
import { usagesOf } from './callables';
import {
  describeBuiltIn,
  describeColumn,
  describeFamily,
  describeKey,
  describeLabels,
  describeValue,
  STATEMENT_DOCS,
} from './descriptions';
import { profileAt, type Profile } from './distribution/profile';
import { code, paragraphs, plain, shorten } from './markdown';
import type { Mention } from './mentions';
import type { Range } from './outline/nodes';
import { wordsOf } from './outline/scalars';
import type { Slot } from './slots';

export interface Hover extends Range {
  markdown: string;
  /** Of a distribution whose parameters are known. */
  profile?: Profile;
}

function aboutVariable({ name, sets }: Mention, analysis: Analysis): string | undefined {
  const origin = analysis.originOf(name);
  const setters = analysis.setters.get(name) ?? [];
  const isHidden =
    sets !== origin && setters.some((setter) => ['assign', 'change', 'loop'].includes(setter.sets ?? ''));
  const caveat = isHidden && 'A block gives this name another value, which holds from there on.';
  if (origin === 'column') {
    const column = analysis.column(name);
    const facts = column ? `: ${plain(describeColumn(column))}` : '';
    return paragraphs(`Column ${code(name)}${facts}`, column && describeLabels(column), caveat);
  }
  const value = origin ? analysis.constant(name) : setters.length === 0 ? PREDEFINED.get(name) : undefined;
  if (!origin && !value) return undefined;
  return paragraphs(`Constant ${code(name)}${value ? ` = ${plain(describeValue(value))}` : ''}`, caveat);
}

function aboutName(mention: Mention, analysis: Analysis): string | undefined {
  const { name, role, callee, within } = mention;
  switch (role) {
    case 'variable':
      return aboutVariable(mention, analysis);
    case 'parameter':
      return `Parameter ${code(name)} of ${code(within?.name ?? '')}`;
    case 'argument': {
      const all = callee ? usagesOf(callee, analysis).flatMap((usage) => [...usage.parameters, ...usage.options]) : [];
      const doc = all.find((argument) => argument.name === name)?.doc;
      return doc && `${code(name)}: ${plain(doc)}`;
    }
    case 'function':
      return describeBuiltIn(name);
    case 'own-function': {
      const definition = analysis.definitionOf(name);
      if (!definition) return undefined;
      const { piece, from, to } = definition;
      return code(shorten(piece.text.slice(piece.words[from].start, piece.words[to - 1].end), 400));
    }
    case 'distribution': {
      const family = FAMILIES.get(name);
      return family && describeFamily(family);
    }
    case 'statement':
      return plain(STATEMENT_DOCS[name]);
  }
}

function aboutSetting({ scalar, asKey, forms }: Slot, text: string): string | undefined {
  const word = wordsOf(text, scalar);
  if (asKey?.form.kind === 'fields')
    return Object.hasOwn(asKey.form.fields, word) ? describeKey(asKey.form.fields[word]) : undefined;
  const choice = forms.find((form) => form.kind === 'choice');
  return choice?.docs && Object.hasOwn(choice.docs, word) ? plain(choice.docs[word]) : undefined;
}

export function hover(analysis: Analysis, offset: number): Hover | undefined {
  const mention = analysis.mentionAt(offset);
  const slot = analysis.slotAt(offset);
  const markdown = mention ? aboutName(mention, analysis) : slot && aboutSetting(slot, analysis.text);
  const range = mention ?? slot?.scalar;
  if (!markdown || !range) return undefined;
  const profile = mention?.role === 'distribution' ? profileAt(mention, analysis) : undefined;
  return { start: range.start, end: range.end, markdown, profile };
}
