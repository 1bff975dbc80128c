// Each scalar of a file, with what belongs there.
import { PLAIN_NUMBER } from '../config/fields';
import { alternativesOf, type Form } from '../config/forms';
import type { MapNode, Node, Pair, Scalar } from './outline/nodes';
import { wordsOf } from './outline/scalars';

/** To an anchor, in YAML. */
const REFERENCE = /^\*\S+$/;

export type MapForm = Form & { kind: 'fields' | 'map' };

export interface Slot {
  scalar: Scalar;
  /** The key of the file that it stands under. It is empty for those keys themselves. */
  under: string;
  /** For a value, what it may be. */
  forms: Form[];
  asKey?: { form: MapForm; map: MapNode; pair: Pair };
}

export const mapFormOf = (forms: Form[]): MapForm | undefined =>
  forms.find((form) => form.kind === 'fields' || form.kind === 'map');

export const takes = ({ forms }: Slot, ...kinds: Form['kind'][]): boolean =>
  forms.some(({ kind }) => kinds.includes(kind));

function formOfItems(forms: Form[]): Form | undefined {
  const list = forms.find((form) => form.kind === 'list');
  return list?.of ?? forms.find(({ kind }) => kind === 'expression' || kind === 'numbers');
}

function formOfValue(form: MapForm, key: string): Form | undefined {
  if (form.kind === 'map') return form.of;
  return Object.hasOwn(form.fields, key) ? form.fields[key].read.form : undefined;
}

/** Plain numbers are left out: there may be thousands, and there is nothing to say of them. */
export function findSlots(text: string, root: Node, rootForm: Form): Slot[] {
  const slots: Slot[] = [];
  const visit = (node: Node, form: Form | undefined, under: string): void => {
    if (!form) return;
    const forms = alternativesOf(form);
    const mapForm = mapFormOf(forms);
    if (node.kind === 'list') for (const item of node.items) visit(item, formOfItems(forms), under);
    else if (node.kind === 'scalar') {
      const written = text.slice(node.start, node.end);
      if (!PLAIN_NUMBER.test(written) && !REFERENCE.test(written)) slots.push({ scalar: node, under, forms });
    } else if (mapForm) {
      for (const pair of node.pairs) {
        const key = wordsOf(text, pair.key);
        const isCode = mapForm.kind === 'map' && mapForm.keys === 'variable' && /^[^`]*[-+*/^([<>]/.test(key);
        slots.push({
          scalar: pair.key,
          under,
          forms: isCode ? [{ kind: 'expression' }] : [],
          asKey: { form: mapForm, map: node, pair },
        });
        if (pair.value) visit(pair.value, formOfValue(mapForm, key), under || key);
      }
    }
  };
  visit(root, rootForm, '');
  return slots;
}
