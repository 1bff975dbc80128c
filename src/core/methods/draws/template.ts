// Little programs of our own, in the model language.
import { parse } from '../../language/parse';
import type { Expression, Statement } from '../../language/syntax';
import { NUMBER, type Given } from '../../language/types';
import type { Span } from '../../result/problem';

/** No user's name holds a backtick. */
export const hidden = (name: string): string => `\`${name}`;

export const givenVector = (values: Float64Array, varies?: Given['varies']): Given => ({
  rank: 1,
  element: NUMBER,
  rows: values.length,
  columns: 1,
  values,
  varies,
});

/**
 * A block of ours around pieces of the user's. Its own names are hidden, so that none can clash with the user's;
 * those among `pieces` are replaced. Any failure is laid to `span`.
 */
export function template(text: string, span: Span, pieces: Record<string, Expression> = {}): Statement[] {
  const rewrite = (node: unknown): unknown => {
    if (Array.isArray(node)) return node.map(rewrite);
    if (typeof node !== 'object' || node === null) return node;
    const { kind, name } = node as { kind?: string; name: string };
    if (kind === 'name') return pieces[name] ?? { kind, name: hidden(name), span };
    return Object.fromEntries(
      Object.entries(kind === 'for' ? { ...node, name: hidden(name) } : node).map(([key, value]) => [
        key,
        /span$/i.test(key) ? span : rewrite(value),
      ]),
    );
  };
  return rewrite(parse({ text, locate: () => span.start })) as Statement[];
}
