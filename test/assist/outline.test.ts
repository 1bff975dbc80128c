import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { parse, stringify } from 'yaml';
import { Analysis } from '../../src/core/assist/analysis';
import { highlight } from '../../src/core/assist/highlight';
import { outline } from '../../src/core/assist/outline/outline';
import { toValue } from '../../src/core/assist/outline/scalars';
import { TOKEN_TYPES } from '../../src/core/assist/token-kinds';
import { loadKeys } from '../../src/core/methods/keys';
import { Refusal } from '../../src/core/result/problem';
import { assistant, COLUMNS, EXAMPLES, model } from './support';

const keys = await loadKeys();
const read = (text) => parse(text, { schema: 'failsafe' });
const squeeze = (text) => text.replace(/\s+/g, ' ').trim();
const squeezed = (value) =>
  JSON.parse(JSON.stringify(value), (_, item) => (typeof item === 'string' ? squeeze(item) : item));

function plainOf(value) {
  if (value.kind === 'text') return squeeze(value.text);
  if (value.kind === 'list') return value.items.map(plainOf);
  return Object.fromEntries(value.entries.map((entry) => [entry.key, plainOf(entry.value)]));
}

const SPELLINGS = {
  'as it is': (text) => text,
  'with CRLF': (text) => text.replaceAll('\n', '\r\n'),
  'with CR': (text) => text.replaceAll('\n', '\r'),
  'with a byte-order mark': (text) => `\uFEFF${text}`,
  indented: (text) => `---\n${text.replace(/^(?=.)/gm, '   ')}`,
  'with tabs after its colons': (text) => text.replace(/^(\w+): /gm, '$1:\t'),
  'as JSON with tabs': (text) => JSON.stringify(read(text), null, '\t'),
  'as JSON on one line, in ASCII': (text) =>
    JSON.stringify(read(text)).replace(
      /[^ -~]/g,
      (letter) => `\\u${letter.charCodeAt(0).toString(16).padStart(4, '0')}`,
    ),
  'in block style': (text) => stringify(read(text), { schema: 'failsafe', indentSeq: false, blockQuote: 'literal' }),
  'in quotes': (text) =>
    stringify(read(text), { lineWidth: 0, doubleQuotedAsJSON: true, defaultStringType: 'QUOTE_DOUBLE' }),
};

const namesIn = (text) =>
  new Analysis(text, keys).mentions.map(({ name, role, sets, start, end }) => [
    name,
    role,
    sets,
    text.slice(start, end).replace(/^\\u.*/, name),
  ]);

describe.each(Object.entries(SPELLINGS))('every example %s', (_, spell) => {
  test('has the outline that a strict parser finds', () => {
    for (const text of EXAMPLES)
      expect(plainOf(toValue(spell(text), outline(spell(text))))).toEqual(squeezed(read(text)));
  });

  test('has the same names, each where it is written', () => {
    for (const text of EXAMPLES) expect(namesIn(spell(text))).toEqual(namesIn(text));
  });
});

test.each(['title: "open', 'outputs: [a, ', 'constants: {k: ', 'dra', 'read:\n  del', 'where: f(`a'])(
  'what follows %j is still read',
  (line) =>
    expect(
      namesIn(`${line}\nmodel: x ~ normal(0, 1)`)
        .slice(-2)
        .map(([name]) => name),
    ).toEqual(['x', 'normal']),
);

describe('colours', () => {
  const coloursOf = (text, columns) =>
    highlight(new Analysis(text, keys, columns)).map(
      ({ start, end, type, isReadonly }) => `${text.slice(start, end)}:${isReadonly ? 'constant' : type}`,
    );

  test('tell each kind of word', () => {
    const text = `data: a.csv\nconstants: {k: 2 * pi}\n${model('function f(a) = a', 'if k { beta ~ beta(a = f(`net price`)) } # no', 'condition(group == "new"); sd(')}`;
    expect(
      coloursOf(text, COLUMNS)
        .filter((colour) => !/^\W+:operator/.test(colour))
        .join(' '),
    ).toBe(
      '2:number pi:number function:keyword f:function a:parameter a:parameter if:keyword k:constant beta:variable beta:class a:parameter ' +
        'f:function `net price`:enumMember # no:comment condition:keyword group:enumMember "new":string sd:function',
    );
  });

  test('leave no letter or sign of a block to YAML', () => {
    for (const text of EXAMPLES) {
      const analysis = new Analysis(text, keys);
      const letters = text.split('');
      for (const { start, end } of highlight(analysis)) letters.fill(' ', start, end);
      for (const { slot } of analysis.pieces)
        expect(letters.slice(slot.scalar.body.start, slot.scalar.body.end).join('').trim()).toBe('');
    }
  });

  test('are sent by line and column', async () => {
    const [variable, operator, number] = ['variable', 'operator', 'number'].map((type) => TOKEN_TYPES.indexOf(type));
    expect([...(await assistant.tokens({ text: 'seed: 1\r\nmodel: |\r\n  ab =\r\n   10' }))]).toEqual(
      [
        [2, 2, 2, variable, 0],
        [0, 3, 1, operator, 0],
        [1, 3, 2, number, 0],
      ].flat(),
    );
  });
});

test('no half-typed or damaged file makes any help fail', async () => {
  const texts = EXAMPLES.flatMap((text) => [text, SPELLINGS['as JSON with tabs'](text)]);
  const slips = fc.constantFrom(
    '',
    ...'"\'`([{}]),:~=#|\\\n\t&*-',
    'function ',
    'for ',
    '\n  - ',
    'constructor',
    '__proto__: ',
  );
  const where = fc.noBias(fc.nat(1000)).map((n) => n / 1000);
  await fc.assert(
    fc.asyncProperty(
      fc.constantFrom(...texts),
      where,
      slips,
      fc.nat(4),
      fc.boolean(),
      async (whole, place, slip, cut, isPrefix) => {
        const offset = Math.floor(place * whole.length);
        const text = whole.slice(0, offset) + slip + (isPrefix ? '' : whole.slice(offset + cut));
        const question = {
          text,
          offset: offset + slip.length,
          name: 'fresh',
          meant: 'a b',
          range: { start: offset, end: offset },
        };
        for (const name of ['dataFile', 'tokens', 'complete', 'signature', 'hover', 'definition', 'respell'])
          await assistant[name](question);
        await assistant.raise({ text, ran: whole, key: 'draws', factor: 10 });
        await assistant.rename(question).catch((error) => expect(error).toBeInstanceOf(Refusal));
        const { start, end } = (await assistant.complete(question)) ?? { start: question.offset, end: question.offset };
        expect(start <= question.offset && question.offset <= end && !text.slice(start, end).includes('\n')).toBe(true);
      },
    ),
    { seed: 1, numRuns: 600 },
  );
});
