// The JSON Schema of a simulation file, for other editors. It knows keys and forms, and nothing of the model language.
import type { Bounds, Form, Key } from '../config/forms';
import type { Keys } from '../methods/keys';
import { DEFAULT_METHOD } from '../methods/methods';

type Schema = Record<string, unknown>;

const refer = (name: string): Schema => ({ $ref: `#/definitions/${name}` });

const DEFINITIONS: Record<string, Schema> = {
  arithmetic: { description: 'A number such as 1e6, 1_000_000, 1/3 or 2*pi.', type: 'string', pattern: '[0-9]|pi|inf' },
  values: { type: ['number', 'string', 'boolean', 'array'], items: refer('values') },
  cells: { type: ['number', 'string', 'boolean', 'null', 'array'], items: refer('cells') },
};

function schemaOfNumber({ isWhole, least, most, above, below }: Bounds): Schema {
  const exclusiveMaximum = below === Infinity ? undefined : below;
  const bounds = { minimum: least, maximum: most, exclusiveMinimum: above, exclusiveMaximum };
  return { anyOf: [{ type: isWhole ? 'integer' : 'number', ...bounds }, refer('arithmetic')] };
}

/** Aleator reads every scalar as text, so a name or a title may be what YAML takes for a number or a truth. */
function schemaOf(form: Form): Schema {
  switch (form.kind) {
    case 'text':
    case 'column':
    case 'variable':
    case 'output':
      return { type: ['string', 'number', 'boolean'] };
    case 'path':
    case 'block':
    case 'distribution':
      return { type: 'string', minLength: 1 };
    case 'number':
      return schemaOfNumber(form);
    case 'choice':
      return {
        enum: form.choices.flatMap((choice) => (/^(true|false)$/.test(choice) ? [choice === 'true', choice] : choice)),
      };
    case 'expression':
    case 'numbers':
      return refer('values');
    case 'cells':
      return refer('cells');
    case 'list':
      return { type: 'array', items: schemaOf(form.of) };
    case 'either':
      return { anyOf: form.of.map(schemaOf) };
    case 'map':
      return { type: ['object', 'null'], additionalProperties: schemaOf(form.of) };
    case 'fields':
      return { type: ['object', 'null'], ...schemaOfFields(form.fields, schemaOfKey) };
  }
}

function schemaOfKey({ doc, read, byDefault }: Key): Schema {
  const isValue = typeof byDefault === 'number' || JSON.stringify(schemaOf(read.form)).includes(`"${byDefault}"`);
  const description = byDefault === undefined || isValue ? doc : `${doc} Default: ${byDefault}.`;
  const schema = schemaOf(read.form);
  return {
    description,
    default: isValue ? byDefault : undefined,
    ...('$ref' in schema ? { allOf: [schema] } : schema),
  };
}

function schemaOfFields(fields: Readonly<Record<string, Key>>, describe: (key: Key, name: string) => Schema): Schema {
  const entries = Object.entries(fields);
  const required = entries.flatMap(([name, { example }]) => (example === undefined ? [] : name));
  return {
    properties: Object.fromEntries(entries.map(([name, key]) => [name, describe(key, name)])),
    required: required.length > 0 ? required : undefined,
    additionalProperties: false,
  };
}

export function buildSchema(keys: Keys): Schema {
  const usual = keys.get(DEFAULT_METHOD) ?? {};
  // A key that several methods share is written once.
  const shared = Object.entries(usual).filter(
    ([name, field]) => name === 'method' || [...keys.values()].filter((fields) => fields[name] === field).length > 1,
  );
  const isShared = (key: Key, name: string): boolean => name === 'method' || shared.some(([, field]) => field === key);
  return {
    $schema: 'http://json-schema.org/draft-07/schema#',
    title: 'Aleator simulation',
    type: 'object',
    properties: { method: refer('method') },
    allOf: [...keys].map(([method, fields]) => ({
      if: { properties: { method: { const: method } }, required: method === DEFAULT_METHOD ? undefined : ['method'] },
      then: schemaOfFields(fields, (key, name) => (isShared(key, name) ? refer(name) : schemaOfKey(key))),
    })),
    definitions: { ...Object.fromEntries(shared.map(([name, field]) => [name, schemaOfKey(field)])), ...DEFINITIONS },
  };
}
