// Writes well-typed programs at random, to reach combinations that nobody would think to test.

/** Numbers, vectors of the program's length, a summary of a vector of changing length, and a 3 by 3 matrix. */
export const PROGRAM_OUTPUTS = ['a', 'b', 'c', 'u', 'v', 'ragged', 'm'];

export function randomProgram(seed) {
  let state = BigInt(seed) * 2654435761n + 1n;
  const below = (n) =>
    Number((state = BigInt.asUintN(64, state * 6364136223846793005n + 1442695040888963407n)) >> 33n) % n;
  const one = (...items) => items[below(items.length)];
  const any = (...makers) => one(...makers)();
  const n = one(3, 4, 9, 21, 270);
  const counters = [];
  let loops = 0;

  const literal = () => one('0', '1', '2', '3', '0.5', '0.25', '1.5', '7');
  const position = (size, d) =>
    any(
      () => `${1 + below(size)}`,
      () => `${1 + below(size)}`,
      () => `(1 + ${counters.length ? one(...counters) : 'length(w)'} % ${size})`,
      () => `ifelse(${test(d - 1)}, 1, ${size})`,
      () => (below(12) ? '2' : `${counters.at(-1) ?? 'length(w)'} + 1`),
    );
  const test = (d) =>
    d <= 0
      ? `${one('a', 'b', 'c')} ${one('<', '>')} ${literal()}`
      : any(
          () => `${number(d - 1)} ${one('<', '<=', '>', '>=')} ${number(d - 1)}`,
          () => `-1 < ${number(d - 1)} <= ${literal()}`,
          () => `(${test(d - 1)} ${one('and', 'or')} ${test(d - 1)})`,
          () => `(not ${test(d - 1)})`,
          () => `(length(w) > 0 and w[1] ${one('==', '!=', '>')} ${literal()})`,
          () => `${one('any', 'all')}(${mask(d - 1)})`,
        );
  const mask = (d) =>
    any(
      () => `(${vector(d - 1)} ${one('<', '>')} ${number(d - 1)})`,
      () => `(${vector(d - 1)} > 0 ${one('and', 'or')} not ${vector(d - 1)} > 1)`,
    );
  const elementwise = (operand, d) => [
    () =>
      `(${operand(d - 1)} ${one('+', '-', '*')} ${any(
        () => operand(d - 1),
        () => number(d - 1),
      )})`,
    () => `(${number(d - 1)} ${one('+', '-', '*')} ${operand(d - 1)})`,
    () => `(${operand(d - 1)} / (1 + abs(${number(d - 1)})))`,
    () => `(-${operand(d - 1)}^2)`,
    () => `exp(min(${operand(d - 1)}, 2))`,
    () => `${one('log', 'sqrt')}(0.3 + abs(${operand(d - 1)}))`,
    () => `${one('sin', 'abs', 'bend')}(${operand(d - 1)})`,
    () => `${one('min', 'max', 'shift')}(${operand(d - 1)}, ${number(d - 1)})`,
  ];
  const number = (d) =>
    d <= 0
      ? one(literal(), 'a', 'b', 'c', 'k', ...counters)
      : any(
          ...elementwise(number, d),
          () => number(0),
          () => `(${test(d - 1)})`,
          () => `ifelse(${test(d - 1)}, ${number(d - 1)}, ${number(d - 1)})`,
          () => `${one('mean', 'min', 'max', 'median')}(${vector(d - 1)})`,
          () =>
            `${one('sum', 'length')}(${any(
              () => loose(d - 1),
              () => matrix(d - 1),
              () => mask(d - 1),
            )})`,
          () => `dot(${vector(d - 1)}, ${vector(d - 1)})`,
          () => `${vector(d - 1)}[${position(n, d)}]`,
          () => `${matrix(d - 1)}[${position(3, d)}, ${position(3, d)}]`,
        );
  const vector = (d) =>
    d <= 0
      ? one('u', 'v', 'u', 'v', 'fixed', `(1:${n})`)
      : any(
          ...elementwise(vector, d),
          () => vector(0),
          () => `${one('cumsum', 'sort')}(${vector(d - 1)})`,
          () => `${n < 100 ? 'rank' : 'sort'}(${vector(0)})`,
          () => `rep(${number(d - 1)} + 0, ${n})`,
          () => `ifelse(${mask(d - 1)}, ${vector(d - 1)}, ${number(d - 1)})`,
          () => `${vector(d - 1)}[${n + 1} - (1:${n})]`,
          () => `[${number(d - 1)}, diff(${vector(d - 1)})]`,
        );
  const triple = (d) =>
    any(
      () => `[${number(d - 1)}, ${number(d - 1)}, 2]`,
      () => `${matrix(d - 1)}[${one(`${position(3, d)}, :`, `:, ${position(3, d)}`)}]`,
      () => `${vector(d - 1)}[${n - 2}:${n}]`,
      () => (d > 0 ? `(${matrix(d - 1)} @ ${triple(d - 1)})` : 'diag(m)'),
    );
  const loose = (d) =>
    any(
      () => 'w',
      () => `${vector(d - 1)}[${mask(d)}]`,
      () => `${vector(d - 1)}[${position(n, d)}:${position(n, d)}]`,
      () => `[${number(d - 1)}, 1, w[1:min(length(w), 5)]]`,
      () => `exp(-abs(w))`,
      () => triple(d),
    );
  const matrix = (d) =>
    d <= 0
      ? 'm'
      : any(
          ...elementwise(matrix, d).slice(0, 5),
          () => `transpose(${matrix(d - 1)})`,
          () => `(${matrix(d - 1)} @ ${matrix(d - 1)} / 9)`,
          () => `[${triple(d - 1)}, ${triple(d - 1)}, ${triple(d - 1)}]`,
          () => `${matrix(d - 1)}[[3, 1, 1], :]`,
        );

  const distribution = (more = '') =>
    any(
      () =>
        `normal(${any(literal, () => number(1))}, ${any(
          () => '0.5',
          () => `1 + abs(${number(1)})`,
        )}${more})`,
      () =>
        `uniform(-1, ${any(
          () => '2',
          () => 'abs(k)',
          () => `min(abs(${number(1)}), 9)`,
        )}${more})`,
      () =>
        `bernoulli(${any(
          () => '0.4',
          () => `chance / (1 + abs(${number(0)}))`,
        )}${more})`,
    );
  const block = (d) => `{\n${Array.from({ length: 1 + below(3) }, () => statement(d - 1)).join('\n')}\n}`;
  const loop = (d, header, isWhole = true) => {
    const counter = `i${loops++}`;
    const start = header(counter);
    if (isWhole) counters.push(counter);
    const body = block(d);
    if (isWhole) counters.pop();
    return `${start} ${body}`;
  };
  const statement = (d) =>
    any(
      () => `${one('a', 'b', 'c')} = ${number(3)}`,
      () => `${one('a', 'b', 'c')} ~ ${distribution()}`,
      () => `${one('a', 'b')} ~ ${distribution()}\nc = ${one('exp(a / 9)', 'a * b', 'log(2 + sin(b))', 'c + (a > 0)')}`,
      () => `${one('u', 'v')} = ${vector(one(0, 2, 3))}`,
      () =>
        `${one('u', 'v')} ~ ${any(
          () => distribution(`, size = ${n}`),
          () => `normal(${vector(1)}, 2)`,
        )}`,
      () =>
        `${one('u', 'v')}[${position(n, 1)}] ${any(
          () => `= ${number(2)}`,
          () => `~ ${distribution()}`,
        )}`,
      () =>
        `u[${any(
          () => mask(1),
          () => '[3, 1, 3]',
        )}] ${any(
          () => `= ${number(1)}`,
          () => `~ ${distribution()}`,
        )}`,
      () => `v[2:${n}] = ${vector(1)}[1:${n - 1}]`,
      () =>
        `w ${any(
          () => `= ${loose(2)}`,
          () => `~ ${distribution(`, size = 2 * (${test(0)}) + (${test(0)})`)}`,
        )}`,
      () =>
        one(`m = ${matrix(2)}`, `m[${one(':, 2', '3, :')}] = ${triple(1)}`, `m[${position(3, 1)}, 1] = ${number(1)}`),
      () => (below(5) ? `k = ${one('sum(fixed)', 'k + 1', 'median(fixed * k)')}` : `condition(${test(1)} or a < 0.5)`),
      ...(d <= 0
        ? []
        : [
            () => `if ${test(2)} ${block(d)}${below(2) ? ` else ${block(d)}` : ''}`,
            () => `if ${test(0)} { late = ${number(1)} }${below(6) ? ` else { late = 1 }` : ''}\nb = late`,
            () =>
              loop(
                d,
                (i) =>
                  `for ${i} in 1:${any(
                    () => one(0, 2, 3, 12),
                    () => `2 + (${test(0)})`,
                  )}`,
              ),
            () => loop(d, (i) => `for ${i} in ${one('u[1:2]', '[2, 0.5]', 'w[1:min(2, length(w))]')}`, false),
            () =>
              loop(d, (i) => `${i} = 0\nwhile ${i} < 3 and (${i} < 1 or ${test(1)})`).replace(
                /(i\d+)([^]*)\}$/,
                '$1$2$1 = $1 + 1\n}',
              ),
          ]),
    );

  return [
    'function bend(x) = x / (1 + abs(x))',
    'function shift(x, by) = bend(x) + by * c',
    `fixed = sin(1:${n}); k = 2; a = 0.5; b = -1; c = 2; u = fixed; v = zeros(${n}); w = [1, 2]`,
    'm = [[1, 2, 0], [0.5, -1, 3], [0, 1, 1]]',
    'chance ~ uniform(0.5, 1)',
    ...Array.from({ length: 2 + below(7) }, () => statement(2)),
    'ragged = sum(w) + length(w)',
  ].join('\n');
}

/** Such a program as a model. Its first values are parameters, each of its draws is scored, and so are its results. */
export function randomModel(seed) {
  const [bend, shift, values, matrix, ...rest] = randomProgram(seed).split('\n');
  const [fixed] = values.split(';');
  const scored = (line) => {
    const [, left, distribution] = /^(.*) ~ (.*)$/.exec(line) ?? [];
    if (!left) return line;
    if (left === 'chance') return 'chance = 0.9';
    const family = distribution.replace(/, size = .*\)$/, ')').replace(/^uniform\(-1, (.*)\)$/, 'cauchy(-1, 1 + $1)');
    return family.startsWith('bernoulli')
      ? `1 ~ ${family}`
      : `target += logpdf(${family}, ${left === 'w' ? 'sum(w)' : left})`;
  };
  return [
    bend,
    shift,
    `${fixed}; k = 2; w = [1, 2]`,
    'a ~ normal(0, 1); b ~ normal(a, 1); c ~ gamma(2, 1); u ~ normal(fixed, 1); v ~ uniform(-2, c, size = length(u))',
    `${matrix} * b`,
    ...rest.map(scored),
    'target += sin(a) + bend(b) * c + sum(bend(u) * fixed) + mean(v) + sum(bend(m)) + bend(ragged)',
  ].join('\n');
}
