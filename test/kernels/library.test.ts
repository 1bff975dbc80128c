import fc from 'fast-check';
import { expect, test } from 'vitest';
import { createKernels, maths, signatureOf } from '../../src/core/kernels/kernels';
import { range, workspace } from './support';

const AWKWARD = [
  NaN,
  Infinity,
  -Infinity,
  0,
  -1,
  -2.5,
  -1e300,
  5e-324,
  1e-300,
  1e-5,
  0.5,
  1,
  3,
  40.5,
  1e6,
  1e15,
  2 ** 53,
  1e300,
  1.7e308,
];
const names = Object.keys(maths()).filter((name) => typeof maths()[name] === 'function');
const awkwardArguments = (length, numRuns) =>
  fc.sample(fc.tuple(...range(length, () => fc.constantFrom(...AWKWARD))), { seed: 1, numRuns });

// The compiler may call a kernel before its arguments are checked, and may move or merge calls.
// It never calls tryLeap, which works on a chain's state.
test.each(names.filter((name) => name !== 'tryLeap' && !signatureOf(name).params.includes('i32')))(
  '%s ends on any input, and its value does not depend on earlier calls',
  (name) => {
    const calls = awkwardArguments(signatureOf(name).params.length, 3000);
    const [forward, backward] = [createKernels()[name], createKernels()[name]];
    expect(calls.map((args) => forward(...args))).toEqual(
      calls
        .toReversed()
        .map((args) => backward(...args))
        .reverse(),
    );
  },
);

test.each(names.filter((name) => name.startsWith('fill')))(
  '%s ends on any input, depends on the generator alone, and writes just what it is asked for',
  (name) => {
    const [used, fresh] = [workspace(600), workspace(600)];
    const calls = awkwardArguments(signatureOf(name).params.length - 3, 200);
    const fill = ({ kernels, generator, first }, args, i) => {
      kernels.seedGenerator(generator, i, 0, 0);
      const count = [256, 513, 1, 512][i % 4];
      kernels[name](generator, first.fill(-0.123).byteOffset, count, ...args);
      expect([first.indexOf(-0.123), first.findLastIndex((x) => x !== -0.123)]).toEqual([count, count - 1]);
      return first.join();
    };
    const forward = calls.map((args, i) => fill(used, args, i));
    for (let i = calls.length - 1; i >= 0; i--) expect(fill(fresh, calls[i], i)).toBe(forward[i]);
  },
);

test.each(names.filter((name) => name.startsWith('draw')))(
  '%s ends on any input, with a number unless it is bad',
  (name) => {
    const { kernels, generator } = workspace(2);
    const count = signatureOf(name).params.length - 1;
    for (const args of awkwardArguments(count, 3000)) {
      const value = kernels[name](generator, ...args);
      const isBad = {
        drawBinomial: args[0] > 2 ** 53 || args[1] > 1,
        drawWhole: args[0] > args[1] || args[1] > 2 ** 53,
        drawHypergeometric: args[0] + args[1] > 2 ** 53 || args[2] > args[0] + args[1],
      }[name];
      if (!isBad && args.every((x) => x > 0 && x < Infinity)) expect(value, `${args}`).not.toBeNaN();
    }
  },
);

test('static data stays under 150 KB', () => {
  expect(maths().heapBase.value).toBeLessThan(150_000);
});
