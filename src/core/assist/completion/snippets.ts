import type { Scalar } from '../outline/nodes';
import type { Suggestion } from './suggestion';

const STATEMENTS: [label: string, detail: string, body: string][] = [
  ['for', 'for i in 1:n { }', 'for ${1:i} in ${2:1}:${3:n} {\n  $0\n}'],
  ['while', 'while test { }', 'while ${1:test} {\n  $0\n}'],
  ['if', 'if test { }', 'if ${1:test} {\n  $0\n}'],
  ['if else', 'if test { } else { }', 'if ${1:test} {\n  $2\n} else {\n  $0\n}'],
  ['function', 'function name(x) = …', 'function ${1:name}(${2:x}) = $0'],
  ['for each element', 'fills a vector in a loop', '${1:x} = zeros(${2:n})\nfor ${3:i} in 1:$2 {\n  $1[$3] = $0\n}'],
  ['condition', 'keeps the draws where a test holds', 'condition($0)'],
];

/** Only a block after | keeps its lines apart. */
export const statementSnippets = ({ style }: Scalar): Suggestion[] =>
  STATEMENTS.map(([label, detail, body]) => ({
    label,
    kind: 'snippet',
    detail,
    insert: style === 'literal' ? body : body.replace(/\)\n/g, '); ').replace(/\n */g, ' '),
  }));

const SKELETONS: Record<string, string[]> = {
  simulate: ['method: simulate', 'draws: ${1:1e5}', 'model: |', '  ${2:x} ~ ${3:normal(0, 1)}$0'],
  integrate: ['method: integrate', 'integrand: ${1:exp(-x^2)}', 'over: {x: [${2:-inf}, ${3:inf}]}$0'],
  sample: ['method: sample', 'density: ${1:x^2 * exp(-x)}', 'support: [${2:0}, ${3:inf}]$0'],
  importance: [
    'method: importance',
    'model: |',
    '  ${1:z} ~ normal(0, 1)',
    '  hit = $1 > ${2:5}',
    'proposal: $1 ~ normal($2, 1)',
    'outputs: hit$0',
  ],
  bootstrap: ['method: bootstrap', 'data: ${1:data.csv}', 'statistic: mean(${2:x})$0'],
  'permutation test': [
    'method: test',
    'test: permutation',
    'data: ${1:data.csv}',
    'permute: ${2:group}',
    'statistic: mean(${3:y}[$2 == "${4:a}"]) - mean($3[$2 == "${5:b}"])$0',
  ],
  describe: ['method: describe', 'data: ${1:data.csv}$0'],
  'mcmc regression': [
    'method: mcmc',
    'data: ${1:data.csv}',
    'model: |',
    '  intercept ~ normal(0, 10)',
    '  slope ~ normal(0, 10)',
    '  sigma ~ exponential(1)',
    '  ${2:y} ~ normal(intercept + slope * ${3:x}, sigma)$0',
  ],
  diagnose: ['method: diagnose', 'files: ${1:output_*.csv}$0'],
  markov: ['method: markov', 'states: [${1:a, b}]', 'transition: [${2:[0.9, 0.1], [0.5, 0.5]}]$0'],
  optimize: ['method: optimize', 'over: {${1:x}: [${2:-5}, ${3:5}]}', 'objective: ($1 - 1)^2$0'],
  fit: ['method: fit', 'data: ${1:data.csv}', 'x: ${2:x}', 'distribution: ${3:auto}$0'],
  generator: ['method: generator', 'generator: ${1:randu}$0'],
};

/** Whole files, in YAML. */
export const FILE_SNIPPETS = Object.entries(SKELETONS).map(([label, lines]): Suggestion => ({
  label,
  kind: 'snippet',
  detail: 'a whole simulation',
  insert: lines.join('\n'),
}));
