import fc from 'fast-check';
import { EigenvalueDecomposition, inverse, Matrix } from 'ml-matrix';
import { describe, expect, test } from 'vitest';
import { expectClose, expectCovers } from '../support/close';
import { fileWith, problemsOfFile, refusalWith, runFile, runWith, warningsOf } from '../support/run';

const chain = (transition, keys = {}) => runWith({ method: 'markov', transition, ...keys });
const exactly = async (transition, keys = {}) => (await chain(transition, { draws: 10, ...keys })).details;
const codesOf = ({ findings }) => findings.map(({ code }) => code);
const range = (length, make) => Array.from({ length }, (_, i) => make(i));
const rowsOf = (text) => text.split(';').map((row) => row.trim().split(' ').map(Number));

/** Steps up and down with these chances, and otherwise stays. */
const birthAndDeath = (size, up, down) =>
  range(size, (i) => {
    const row = range(size, (j) => (j === i + 1 ? up(i) : j === i - 1 ? down(i) : 0));
    return row.with(i, 1 - row.reduce((a, b) => a + b));
  });

describe('the exact figures', () => {
  const weights = fc.integer({ min: 2, max: 21 }).chain((size) => {
    const row = fc.array(fc.oneof(fc.constant(0), fc.integer({ min: 1, max: 99 })), {
      minLength: size,
      maxLength: size,
    });
    return fc.array(row, { minLength: size, maxLength: size });
  });

  test('agree with plain linear algebra on any irreducible chain', () =>
    fc.assert(
      fc.asyncProperty(weights, async (drawn) => {
        const size = drawn.length;
        const joined = drawn.map((row, i) =>
          row.map((weight, j) => weight + (j === (i + 1) % size ? 7 + i : j === i ? 3 : 0)),
        );
        const p = new Matrix(joined.map((row) => row.map((weight) => weight / row.reduce((a, b) => a + b))));
        const details = await exactly(p.to2DArray(), { steps: 37 });
        const stationary = Matrix.rowVector(details.stationary);
        expectClose(stationary.mmul(p).getRow(0), details.stationary, 1e-12);
        const z = inverse(Matrix.eye(size).sub(p).add(Matrix.ones(size, 1).mmul(stationary)));
        const times = range(size, (i) => range(size, (j) => (z.get(j, j) - z.get(i, j)) / details.stationary[j]));
        expectClose(details.hitting_time, times, 1e-8);
        expectClose(
          details.distribution,
          range(36, () => p)
            .reduce((a, b) => a.mmul(b), p)
            .getRow(0),
          1e-10,
        );
        const { realEigenvalues: re, imaginaryEigenvalues: im } = new EigenvalueDecomposition(p);
        const moduli = re.map((value, i) => Math.hypot(value, im[i])).sort((a, b) => b - a);
        expectClose(details.spectral_gap, 1 - moduli[1], 1e-6);
      }),
      { seed: 1, numRuns: 60 },
    ));

  test('a chain that is nearly split keeps its digits', async () => {
    const [a, b] = [1e-18, 3e-18];
    const details = await exactly(rowsOf(`0.5 0.5 0 0; 0.5 0.5 ${a} 0; 0 ${b} 0.5 0.5; 0 0 0.5 0.5`), { steps: 9e15 });
    expectClose(details.stationary, [3 / 8, 3 / 8, 1 / 8, 1 / 8]);
    expectClose([details.hitting_time[0][3], details.spectral_gap], [2 / a, (a + b) / 2], 1e-9);
    expectClose(details.distribution[2], (1 - Math.exp((-9e15 * (a + b)) / 2)) / 8, 1e-6);
  });

  test('two wells keep their shares when the ridge between them is below 1e-308', async () => {
    const wells = birthAndDeath(
      201,
      (i) => (i < 100 ? 5e-5 : 0.5),
      (i) => (i > 100 ? 5e-5 : 0.5),
    );
    const { stationary } = await exactly(wells);
    expectClose([stationary[0], stationary[200]], [0.49995, 0.49995], 1e-9);
  });

  test('a drift does not spoil the gap, which a plain eigenvalue routine gets wrong', async () => {
    const details = await exactly(
      birthAndDeath(
        300,
        () => 0.3,
        () => 0.5,
      ),
    );
    expectClose(details.spectral_gap, 0.8 - 2 * Math.sqrt(0.15) * Math.cos(Math.PI / 300), 1e-10);
    expect(details.reversible).toBe(true);
  });

  test('a walk round a ring has the gap of its first Fourier mode, and is not reversible', async () => {
    const details = await exactly(range(90, (i) => range(90, (j) => (j === i ? 0.4 : j === (i + 1) % 90 ? 0.6 : 0))));
    const angle = (2 * Math.PI) / 90;
    expectClose(details.spectral_gap, 1 - Math.hypot(0.4 + 0.6 * Math.cos(angle), 0.6 * Math.sin(angle)), 1e-9);
    expect(details.reversible).toBe(false);
  });

  test('a gap that rounding would decide is left out', async () => {
    // The winning streak: all its other eigenvalues are 0, in one Jordan block. Mixing its states hides that from QR.
    const place = (i) => (7 * i) % 30;
    const streak = range(30, (i) =>
      range(30, (j) => (place(j) === 0 || place(j) === Math.min(place(i) + 1, 29) ? 0.5 : 0)),
    );
    const result = await chain(streak);
    expect([result.details.spectral_gap, codesOf(result)]).toEqual([null, expect.arrayContaining(['gap-unknown'])]);
  });

  test('the gambler is ruined as often, and as soon, as the formulas say', async () => {
    const ruin = birthAndDeath(
      11,
      (i) => (i % 10 ? 0.5 : 0),
      (i) => (i % 10 ? 0.5 : 0),
    );
    const result = await chain(ruin, { start: 4 });
    const { absorption, absorption_time: times, stationary, closed, hitting_time: hitting } = result.details;
    expectClose([absorption.map((row) => row[10]), times], [range(11, (i) => i / 10), range(11, (i) => i * (10 - i))]);
    expect([stationary, closed, hitting[3][0]]).toEqual([null, [true, false, true], null]);
    expect([result.outputs[1].mcse, codesOf(result)]).toEqual([null, ['several-closed-classes']]);
    expectClose(result.outputs[11].long_run, 0.3);
  });

  test('a state that is sure to be passed has a finite hitting time, and no return time', async () => {
    const details = await exactly(rowsOf('0.5 0.5 0; 0 0.75 0.25; 0 0 1'));
    expect(details).toMatchObject({
      hitting_time: [
        [0, 2, 6],
        [null, 0, 4],
        [null, null, 0],
      ],
      return_time: [null, null, 1],
    });
    expect([details.stationary, details.spectral_gap, details.irreducible]).toEqual([[0, 0, 1], 0.25, false]);
  });

  test('a cycle has its period, exact shares, and a distribution that goes round', async () => {
    const result = await chain(rowsOf('0 1 0; 0 0 1; 1 0 0'), { steps: 1e12 + 1 });
    expect(result.details).toMatchObject({ period: 3, spectral_gap: 0, distribution: [0, 0, 1] });
    expect([result.outputs[1].estimate, result.outputs[1].mcse, codesOf(result)]).toEqual([
      1 / 3,
      0,
      ['chain-periodic'],
    ]);
  });
});

describe('the path', () => {
  const STICKY = rowsOf('0.95 0.05; 0.1 0.9');

  test('has the error that the autocorrelation implies, and intervals that cover', async () => {
    const runs = await Promise.all(range(300, (seed) => chain(STICKY, { seed, draws: 20_000 })));
    expectClose(runs[0].outputs[1].mcse, Math.sqrt(((2 / 9) * (1.85 / 0.15)) / 20_000), 0.1);
    const covering = runs.filter(
      ({
        outputs: {
          1: { interval },
        },
      }) => interval[0] < 2 / 3 && 2 / 3 < interval[1],
    ).length;
    expect(Math.abs(covering / 300 - 0.95)).toBeLessThan(0.04);
    expect(runs.flatMap(codesOf)).toEqual([]);
  });

  test('that never crosses to the other half says so, with an error that covers', async () => {
    const result = await chain(rowsOf('0.5 0.5 0; 0.5 0.5 1e-9; 0 1e-9 1'));
    expect(warningsOf(result)).toEqual(['path-too-short']);
    for (const state of [1, 3]) expectCovers(result.outputs[state], 1 / 3);
  });

  test('gives a rare state an error, and only a note', async () => {
    const result = await chain(rowsOf('0.5 0.5 0; 0.5 0.4999999 1e-7; 1 0 0'));
    expect(codesOf(result)).toEqual(['rare-states']);
    expectCovers(result.outputs[3], 5e-8);
  });
});

describe('the matrix may come', () => {
  test('from a sequence, with errors', async () => {
    const sky = range(400, (i) => (i % 5 < 3 ? 'sun' : 'rain'));
    const result = await runWith({ method: 'markov', data: { sky }, sequence: 'sky' });
    expect(result.details).toMatchObject({
      states: ['rain', 'sun'],
      transition_counts: [
        [80, 79],
        [80, 160],
      ],
    });
    expectClose(result.details.transition_se[1][0], Math.sqrt(2 / 9 / 240));
    expect(codesOf(result)).toEqual(['chain-estimated']);
  });

  test.each([
    [[1, 2, 1, 1], 'few-transitions'],
    [[1, 2, 1, 3], 'state-never-left'],
  ])('from the short sequence %j, with a warning', async (sequence, code) =>
    expect(warningsOf(await runWith({ method: 'markov', sequence }))).toEqual([code]),
  );

  test('from a table, a block or a sweep', async () => {
    const table = await runWith({ method: 'markov', data: { from: ['a', 'b'], a: [0.9, 0.3], b: [0.1, 0.7] } });
    const block = await chain('m = identity(2) * 0.6; m + [[0.3, 0.1], [0.3, 0.1]]', { start: [0.5, 0.5], steps: 1 });
    const { runs } = await chain(
      [
        ['1 - p', 'p'],
        [0.3, 0.7],
      ],
      { sweep: { p: [0.1, 0.3] } },
    );
    expectClose([table.outputs.a.long_run, block.details.distribution[0]], [0.75, 0.6]);
    expectClose(
      runs.map(({ details }) => details.stationary[0]),
      [0.75, 0.5],
    );
  });
});

describe('refusals', () => {
  test('a row that does not sum to 1 is named, with its sum, on its own line', async () => {
    const [{ message, span }] = await problemsOfFile(
      'method: markov\nstates: [a, b]\ntransition:\n  - [1, 0]\n  - [0.7, 0.5]\n',
    );
    expect([message, span.start.line]).toEqual([expect.stringContaining('row 2 (b) sums to 1.2,'), 5]);
  });

  test.each([
    [{ transition: rowsOf('0.9 0.5; 0.1 0.5') }, 'transpose'],
    [{ transition: rowsOf('0.333 0.666; 0 1') }, 'write fractions'],
    [{ transition: rowsOf('1.5 -0.5; 0 1') }, '-0.5 in column 2'],
    [{ transition: rowsOf('1 0') }, 'square'],
    [{ transition: [[1]], states: ['a', 'b'] }, 'names 2 states'],
    [{ transition: rowsOf('1 0; 0 1'), states: ['a', 'a'] }, 'Two states'],
    [{ transition: rowsOf('1 0; 0 1'), states: ['sun', 'rain'], start: 'rian' }, 'Did you mean'],
    [{ transition: 'identity(2001)' }, 'at most 2,000'],
    [{ data: { s: [1, null, 2] }, sequence: 's' }, 'splice'],
    [{ sequence: ['a', 'b', 'a'], states: ['a'] }, 'not among states'],
    [{ sequence: ['a', 'a'], states: ['a', 'b'] }, 'never occurs'],
    [{}, 'needs transition'],
  ])('%j', async (keys, words) => expect(await refusalWith({ method: 'markov', ...keys })).toContain(words));
});

test('the plots show the graph, and the exact approach from the start', async () => {
  const { gallery } = await runFile(fileWith({ method: 'markov', transition: rowsOf('0.9 0.1; 0.4 0.6') }), {
    plots: true,
  });
  const [graph, , , distance] = gallery.groups[0].plots;
  expect(graph.diagram.arrows).toContainEqual([1, 0, 0.4]);
  expectClose(distance.layers[0].y.slice(0, 4), [0.2, 0.1, 0.05, 0.025]);
});

test('states reorders a labelled table, or is a range, and outputs chooses among them', async () => {
  const data = { sun: [0.9, 0.5], rain: [0.1, 0.5] };
  const { outputs, details } = await runWith({ method: 'markov', data, states: ['rain', 'sun'], outputs: 'sun' });
  expect(Object.keys(outputs)).toEqual(['sun']);
  expectClose(details.stationary, [1 / 6, 5 / 6]);
  const keys = { constants: { n: 1 }, states: '0:n', steps: 'n + 1' };
  expect(await exactly(rowsOf('0 1; 1 0'), keys)).toMatchObject({ states: ['0', '1'], distribution: [1, 0] });
  expect(await refusalWith({ method: 'markov', data, outputs: 'snow' })).toContain('They are sun and rain');
});

test('a table whose header is numbers is still a matrix', async () =>
  expect(
    (await runWith({ method: 'markov', data: { a: [null, 3, 4], b: [3, 0, 1], c: [4, 1, 0] } })).details,
  ).toMatchObject({
    states: ['3', '4'],
    period: 2,
  }));

test('no step is counted across rows that where leaves out', async () => {
  const keys = { data: { s: [1, 1, 9, 2, 2, 1] }, where: 's < 9', sequence: 's' };
  expect((await runWith({ method: 'markov', ...keys })).details.transition_counts).toEqual(rowsOf('1 0; 1 1'));
});

test('a matrix that is drawn says so', async () =>
  expect(codesOf(await chain('p ~ uniform(0.4, 0.6); [[1 - p, p], [0.5, 0.5]]'))).toEqual(['matrix-drawn']));
