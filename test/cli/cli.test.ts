import { describe, expect, test } from 'vitest';
import { ProgressBar } from '../../src/cli/progress';
import { workspace } from '../support/built';
import { fileWith, runFile } from '../support/run';

const { write, aleator } = workspace();
const HEALTHY = 'title: Dice\nconstants: {sides: 6}\nmodel: roll ~ discrete_uniform(1, sides)\n';
const healthy = write('dice.sim.yaml', HEALTHY);
const broken = write('broken.sim.yaml', 'model: |\n  price ~ normal(0, 1)\n  y = prise * 2\n');

test('run prints a table', () => {
  const { status, stdout, stderr } = aleator('run', healthy);
  expect([status, stderr]).toEqual([0, '']);
  expect(stdout).toMatch(/^Dice\n100,000 draws · seed 1/);
  expect(stdout).toMatch(/^roll +3\.[45]\d{3} +0\.0054 +3\.\d{4} to 3\.\d{4} +1\.71 +1 +[34] +6$/m);
});

test('--json prints the result, and flags replace the settings of the file', async () => {
  const { stdout } = aleator('run', healthy, '--json', '--seed', '7', '--draws', '2e3', '--set', 'sides=20');
  const { result } = await runFile(`${HEALTHY.replace('6', '20')}seed: 7\ndraws: 2000`);
  expect(JSON.parse(stdout)).toEqual({
    ...result,
    timing: { compile_ms: expect.any(Number), run_ms: expect.any(Number) },
  });
});

test('the exit status tells warnings, errors and refusals apart', () => {
  const warned = write('warned.sim.yaml', 'model: x ~ cauchy(0, 1)');
  const undefinedOutput = write('nan.sim.yaml', 'model: z ~ normal(0, 1); y = log(z)');
  const runs = [[healthy, '--strict'], [warned], [warned, '--strict'], [undefinedOutput], [broken]];
  expect(runs.map((args) => aleator('run', ...args).status)).toEqual([0, 0, 1, 1, 2]);
  expect(aleator('run', warned).stdout).toContain('warned.sim.yaml:1: warning: heavy-tail');
});

test('a refusal shows its place and its line, and prints no result', () => {
  expect(aleator('run', broken, '--json')).toMatchObject({
    stdout: '',
    stderr:
      'broken.sim.yaml:3:7: error: Unknown name "prise". Did you mean "price"?\n   3 |   y = prise * 2\n     |       ^^^^^\n',
  });
});

test.each([
  [['run', 'absent.sim.yaml'], /^absent.sim.yaml: error: There is no such file/],
  [['run', '.'], /This is a folder/],
  [['run', healthy, '--draws', 'many'], /^dice.sim.yaml: error: .*"many"/],
  [['run', healthy, '--threads', '0'], /whole number from 1/],
  [['run', healthy, '--set', 'sides'], /name=value/],
  [['run', healthy, '--set', 'sides=six'], /sides cannot be set to "six"/],
  [['run', healthy, '--sed', '1'], /Did you mean .*--seed/],
  [
    ['run', write('loop.sim.yaml', 'loop_limit: 1e6\nmodel: x = 1; while x > 0 { x = x + 1 }')],
    /:2:15: error: This loop/,
  ],
  [['run', write('long.sim.yaml', `model: x = ${'1 + '.repeat(1e5)}1`)], /limit of 300,000 characters/],
])('%j is refused without a stack trace', (args, message) => {
  const { status, stderr } = aleator(...args);
  expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
  expect(stderr).not.toMatch(/^\s+at /m);
});

test('check reports on every file, and runs none', () => {
  const endless = write('endless.sim.yaml', 'draws: 1e15\nmodel: x ~ normal(0, 1)');
  const certain = write('certain.sim.yaml', 'model: x ~ normal(0, -1)');
  expect(aleator('check', healthy, endless)).toMatchObject({
    status: 0,
    stdout: 'dice.sim.yaml: ok\nendless.sim.yaml: ok\n',
  });
  const { status, stderr } = aleator('check', broken, healthy, certain);
  expect([status, stderr.match(/^\S+: error/gm)]).toEqual([
    2,
    ['broken.sim.yaml:3:7: error', 'certain.sim.yaml:1:12: error'],
  ]);
});

test("a file's text cannot send escape codes to the terminal", () => {
  const { stdout } = aleator('run', write('escape.sim.yaml', 'title: "a\\e[2Jb"\nmodel: x = 1'));
  expect(stdout.split('\n')[0]).toBe('a [2Jb');
});

test('the progress bar is for terminals only', () => {
  const shown = (isTTY) => {
    let text = '';
    const bar = new ProgressBar({ isTTY, columns: 100, write: (piece) => (text += piece) });
    bar.show({ done: 250, total: 1000 }, 2000);
    return text;
  };
  expect(shown(true)).toMatch(/█{6}░{18} 25% {2}250 draws, 6.00 s left/);
  expect(shown(false)).toBe('');
});

describe('on a data file', () => {
  const file = write('my: data.csv', 'net price;shop\n1,5;a\n2,5;b\n?;a\n5;b\n7;a\n');

  test('bootstrap is the same as a simulation file with those keys', () => {
    const flags = [
      '--statistic',
      'k * mean(`net price`)',
      '--set',
      'k=2',
      '--read',
      'missing=?',
      '--level',
      '0.9',
      '--seed',
      '3',
    ];
    const direct = JSON.parse(aleator('bootstrap', file, ...flags, '--json').stdout);
    const keys = {
      method: 'bootstrap',
      data: file,
      statistic: flags[1],
      constants: { k: 2 },
      read: { missing: '?' },
      level: 0.9,
      seed: 3,
    };
    const viaFile = JSON.parse(aleator('run', write('same.sim.yaml', fileWith(keys)), '--json').stdout);
    expect(direct.outputs.statistic.estimate).toBe(8);
    expect([direct.outputs, direct.details]).toEqual([viaFile.outputs, viaFile.details]);
    expect(direct.findings[0]).toEqual({ ...viaFile.findings[0], line: undefined });
  });

  test('describe takes its keys as flags', () => {
    const { outputs } = JSON.parse(
      aleator('describe', file, '--columns', 'net price', '--bins', '2', '--read', 'missing=?', '--json').stdout,
    );
    expect(outputs['net price']).toMatchObject({ n: 4, estimate: 4, histogram: { counts: [2, 2] } });
  });

  test('a refusal names the data file once, and no line of a file that the user never wrote', () => {
    expect(aleator('bootstrap', file, '--statistic', 'mean(shap == "a")').stderr).toBe(
      `${file}: error: Unknown name "shap". Did you mean "shop"?\n`,
    );
    expect(aleator('describe', 'absent.csv').stderr).toBe(
      'absent.csv: error: There is no such file. Check the path.\n',
    );
  });
});
