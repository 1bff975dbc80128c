// The oracle: the model language run in the plainest way, on JavaScript values. It shares the parser with the product,
// and the kernels for random numbers, exp and log, which have tests of their own. It shares nothing with the compiler.
import { createKernels } from '../../src/core/kernels/kernels';
import { parse } from '../../src/core/language/parse';
import { plainCode } from '../../src/core/language/tokens';

export class Fault extends Error {}
class Rejected extends Error {}

const kernels = createKernels();
kernels.memory.grow(1);
const [GENERATOR, BUFFER] = [64, 4096].map((offset) => kernels.memory.buffer.byteLength - 8192 + offset);

function* stream(fill, seed, task, statement) {
  const memory = kernels.memory.buffer;
  kernels.seedGenerator(GENERATOR, seed, task, statement * 2 ** 20);
  let state = new Uint8Array(memory, GENERATOR, kernels.generatorBytes.value).slice();
  for (;;) {
    new Uint8Array(memory, GENERATOR, kernels.generatorBytes.value).set(state);
    fill(GENERATOR, BUFFER, 256);
    state = new Uint8Array(memory, GENERATOR, kernels.generatorBytes.value).slice();
    yield* new Float64Array(memory, BUFFER, 256).slice();
  }
}

const { isArray } = Array;
const fail = (why) => {
  throw new Fault(why);
};
const truth = (x) => Number(x) !== 0;
const times = (n, make) =>
  Number.isInteger(+n) && n >= 0 ? Array.from({ length: +n }, (_, i) => make(i)) : fail('length');

function each(compute, ...args) {
  const array = args.find(isArray);
  if (!array) return compute(...args);
  if (args.some((arg) => isArray(arg) && arg.length !== array.length)) fail('lengths');
  return array.map((_, i) => each(compute, ...args.map((arg) => (isArray(arg) ? arg[i] : arg))));
}
const numeric =
  (compute) =>
  (...args) =>
    each((...values) => compute(...values.map(Number)), ...args);

const OPERATORS = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
  '^': (a, b) => (b === 2 ? a * a : a ** b),
  '%': (a, b) => (a % b !== 0 && a % b < 0 !== b < 0 ? (a % b) + b : a % b),
  '<': (a, b) => a < b,
  '<=': (a, b) => a <= b,
  '>': (a, b) => a > b,
  '>=': (a, b) => a >= b,
  '==': (a, b) => a === b,
  '!=': (a, b) => a !== b,
};

const sum = (x) => x.flat().reduce((total, value) => total + Number(value), 0);
const sorted = (x) => [...Float64Array.from(x).sort()];
const transpose = (m) => m[0].map((_, j) => m.map((row) => row[j]));
const dot = (x, y) => sum(numeric(OPERATORS['*'])(x, y));
const extreme =
  (pick) =>
  (...args) =>
    args.length === 1 ? pick(...args[0].flat()) : numeric(pick)(...args);
const scan = (step, start) => (x) => {
  let total = start;
  return x.map((value) => (total = step(total, Number(value))));
};

const FUNCTIONS = {
  ...Object.fromEntries(['abs', 'sqrt', 'floor', 'ceil'].map((name) => [name, numeric(Math[name])])),
  ...Object.fromEntries(['exp', 'log', 'sin', 'atan2'].map((name) => [name, numeric(kernels[name])])),
  min: extreme(Math.min),
  max: extreme(Math.max),
  sum,
  dot,
  transpose,
  sort: sorted,
  length: (x) => x.flat().length,
  mean: (x) => sum(x) / x.flat().length,
  any: (x) => x.some(truth),
  all: (x) => x.every(truth),
  cumsum: scan(OPERATORS['+'], 0),
  diff: (x) => x.slice(1).map((value, i) => value - x[i]),
  rep: (value, n) => times(n, () => value),
  zeros: (n, m) => times(n, () => (m === undefined ? 0 : times(m, () => 0))),
  diag: (x) => x.map((row, i) => (isArray(row) ? row[i] : x.map((_, j) => (i === j ? row : 0)))),
  rank: (x) => x.map((a) => (Number.isNaN(a) ? NaN : (sum(x.map((b) => b < a)) + sum(x.map((b) => b <= a)) + 1) / 2)),
  median(x) {
    const [low, high] = [Math.floor, Math.ceil].map((round) => sorted(x)[round((x.length - 1) / 2)]);
    return x.length === 0 || x.some(Number.isNaN) ? NaN : low === high ? low : low / 2 + high / 2;
  },
};

const DISTRIBUTIONS = {
  uniform: [kernels.fillUniform, (u, a, b) => (a < b && b - a < Infinity ? a + (b - a) * u : fail('uniform'))],
  normal: [
    kernels.fillNormal,
    (z, mean, sd) => (Number.isFinite(mean + sd) && sd > 0 ? mean + sd * z : fail('normal')),
  ],
  bernoulli: [kernels.fillUniform, (u, p) => (p >= 0 && p <= 1 ? Number(u < p) : fail('bernoulli'))],
};

/** Trials with a fixed chance come ready made. Each is given as a uniform that falls on its side. */
function fillFor({ name, args: [{ value: p }] }) {
  if (name !== 'bernoulli' || p.kind !== 'number') return DISTRIBUTIONS[name][0];
  return (generator, target, count) => {
    kernels.fillTrial(generator, target, count, p.value);
    const trials = new Float64Array(kernels.memory.buffer, target, count);
    trials.set(trials.map((hit) => 1 - hit));
  };
}

/** Positions from 0: one, or a list. */
function positions(index, size) {
  const position = (i) => (Number.isInteger(+i) && i >= 1 && i <= size ? i - 1 : fail('index'));
  if (index === null) return times(size, (i) => i);
  if (!isArray(index)) return position(index);
  if (typeof index[0] !== 'boolean') return index.map(position);
  return index.length === size ? index.flatMap((isWanted, i) => (isWanted ? [i] : [])) : fail('mask');
}

function getAt(array, [index, ...rest]) {
  const inner = (i) => (rest.length > 0 ? getAt(array[i], rest) : array[i]);
  const picked = positions(index, array.length);
  return isArray(picked) ? picked.map(inner) : inner(picked);
}

function setAt(array, [index, ...rest], value) {
  const inner = (i, part) => (rest.length > 0 ? setAt(array[i], rest, part) : (array[i] = Number(part)));
  const picked = positions(index, array.length);
  if (!isArray(picked)) return inner(picked, value);
  if (isArray(value) && value.length !== picked.length) fail('lengths');
  picked.forEach((i, k) => inner(i, isArray(value) ? value[k] : value));
}

const drawsIn = (statements) =>
  statements.flatMap((s) => (s.kind === 'draw' ? [s] : drawsIn([...(s.body ?? s.then ?? []), ...(s.otherwise ?? [])])));

/** The variables after each kept draw of one task. */
export function interpret(code, count, seed, task) {
  const program = parse(plainCode(code));
  const functions = new Map(program.filter(({ kind }) => kind === 'function').map((s) => [s.name, s]));
  const streams = new Map(drawsIn(program).map((s, i) => [s, stream(fillFor(s.distribution), seed, task, i)]));
  let variables;

  function evaluate(e, locals = {}) {
    const value = (part) => part && evaluate(part, locals);
    switch (e.kind) {
      case 'number':
        return e.value;
      case 'name':
        return locals[e.name] ?? variables[e.name] ?? fail('unset');
      case 'list': {
        const items = e.items.map(value);
        return items.every(isArray) ? items : items.flat();
      }
      case 'negate':
        return numeric((x) => -x)(value(e.operand));
      case 'not':
        return each((x) => !truth(x), value(e.operand));
      case 'and':
      case 'or': {
        const left = value(e.left);
        if (!isArray(left) && truth(left) === (e.kind === 'or')) return truth(left);
        return each((a, b) => (e.kind === 'or' ? truth(a) || truth(b) : truth(a) && truth(b)), left, value(e.right));
      }
      case 'arithmetic':
        return numeric(OPERATORS[e.operator])(value(e.left), value(e.right));
      case 'comparison': {
        const operands = e.operands.map(value);
        const links = e.operators.map((operator, i) => numeric(OPERATORS[operator])(operands[i], operands[i + 1]));
        return each((...holds) => holds.every(Boolean), ...links);
      }
      case 'range': {
        const [from, to] = [+value(e.left), +value(e.right)];
        return times(Math.max(Math.floor(to - from + 1e-10) + 1, 0), (i) => from + i);
      }
      case 'product': {
        const [a, b] = [value(e.left), value(e.right)];
        return a.map((row) => (isArray(b[0]) ? transpose(b).map((column) => dot(row, column)) : dot(row, b)));
      }
      case 'index':
        return getAt(value(e.target), e.indices.map(value));
      case 'call': {
        const args = e.args.map((argument) => argument.value);
        const own = functions.get(e.name);
        if (own)
          return evaluate(own.value, Object.fromEntries(own.parameters.map((name, i) => [name, value(args[i])])));
        if (e.name !== 'ifelse') return FUNCTIONS[e.name](...args.map(value));
        const test = value(args[0]);
        if (!isArray(test)) return value(args[truth(test) ? 1 : 2]);
        return each((holds, yes, no) => (truth(holds) ? yes : no), test, value(args[1]), value(args[2]));
      }
    }
  }

  function draw(s) {
    const { name, args } = s.distribution;
    const size = args.find((argument) => argument.name === 'size');
    const place = size ? times(evaluate(size.value), () => 0) : s.left.kind === 'index' ? evaluate(s.left) : 0;
    const parameters = args.filter((argument) => argument !== size).map((argument) => evaluate(argument.value));
    const variate = DISTRIBUTIONS[name][1];
    if (!parameters.some(isArray)) variate(0.5, ...parameters.map(Number));
    return numeric((_, ...values) => variate(streams.get(s).next().value, ...values))(place, ...parameters);
  }

  function execute(s) {
    if (s.kind === 'assign' || s.kind === 'draw') {
      const value = structuredClone(s.kind === 'draw' ? draw(s) : evaluate(s.value));
      if (s.left.kind === 'name') variables[s.left.name] = value;
      else
        setAt(
          evaluate(s.left.target),
          s.left.indices.map((index) => index && evaluate(index)),
          value,
        );
    }
    if (s.kind === 'condition' && !truth(evaluate(s.value))) throw new Rejected();
    if (s.kind === 'if') (truth(evaluate(s.test)) ? s.then : s.otherwise).forEach(execute);
    if (s.kind === 'while') while (truth(evaluate(s.test))) s.body.forEach(execute);
    for (const counter of s.kind === 'for' ? [...evaluate(s.over)] : []) {
      variables[s.name] = counter;
      s.body.forEach(execute);
    }
  }

  return times(count, () => {
    variables = {};
    try {
      program.forEach(execute);
      return [variables];
    } catch (error) {
      if (error instanceof Rejected) return [];
      throw error;
    }
  }).flat();
}
