// Compiles and runs a block of model language, with no simulation file around it.
import { compileDraws } from '../../src/core/compiler/compile-draws';
import { DEFAULT_LOOP_LIMIT } from '../../src/core/compiler/wasm/work';
import { check } from '../../src/core/language/check/check';
import { parse } from '../../src/core/language/parse';
import { plainCode } from '../../src/core/language/tokens';
import { givenNumber, NUMBER } from '../../src/core/language/types';
import { countTasks } from '../../src/core/methods/schedule';
import { simulateTasks } from '../../src/core/methods/simulate/tasks';
import { Refusal } from '../../src/core/result/problem';

export function toGiven(value) {
  if (typeof value === 'number') return givenNumber(value);
  const isMatrix = Array.isArray(value[0]);
  const values = Float64Array.from(isMatrix ? value.flat() : value);
  return {
    rank: isMatrix ? 2 : 1,
    element: NUMBER,
    rows: value.length,
    columns: isMatrix ? value[0].length : 1,
    values,
  };
}

/** For each name: its rank, its shape, and the draws of each of its elements. A last expression is named `value`. */
export function record(code, names, count, { seed = 1, constants = {}, loopLimit = DEFAULT_LOOP_LIMIT } = {}) {
  const statements = parse(plainCode(code));
  const { span, kind, value } = statements.at(-1);
  if (kind === 'value')
    statements.splice(-1, 1, { kind: 'assign', left: { kind: 'name', name: 'value', span }, value, span });
  const givens = new Map(Object.entries(constants).map(([name, constant]) => [name, toGiven(constant)]));
  const recorded = names.map((name) => ({ name, span }));
  const program = compileDraws({ checked: check(statements, givens), givens, recorded, loopLimit });
  const runTask = simulateTasks.load({ seed, stages: [{ program, draws: count }] });
  const parts = Array.from({ length: countTasks(count) }, (_, task) => runTask(task)).filter(({ kept }) => kept > 0);
  return program.recorders.map(({ rank }, i) => {
    const { shape, moments = [] } = parts[0]?.recordings[i] ?? {};
    const elements = moments.map((_, j) => {
      const values = new Float64Array(parts.reduce((total, { kept }) => total + kept, 0));
      let offset = 0;
      for (const { kept, recordings } of parts) {
        values.set(recordings[i].retained.subarray(j * kept, (j + 1) * kept), offset);
        offset += kept;
      }
      return values;
    });
    return { rank, shape, elements };
  });
}

/** The value of the block's last expression: a number, an array, or an array of rows. */
export function evaluate(code, constants = {}) {
  const [{ rank, shape, elements }] = record(code, ['value'], 1, { constants });
  const values = elements.map(([first]) => first);
  if (rank < 2) return rank === 0 ? values[0] : values;
  return Array.from({ length: shape.rows }, (_, row) => values.slice(row * shape.columns, (row + 1) * shape.columns));
}

/** Up to a million draws of a number. */
export const draws = (code, name, count, options = {}) => record(code, [name], count, options)[0].elements[0];

export function problemsOf(code, options = {}) {
  try {
    record(code, [], 100, options);
  } catch (error) {
    if (error instanceof Refusal) return error.problems;
    throw error;
  }
  throw new Error(`This was not refused: ${code}`);
}

/** The message with which the block is refused, before or within 100 draws. */
export const refusalOf = (code, constants = {}) => problemsOf(code, { constants })[0].message;
