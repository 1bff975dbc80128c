import { NUMBER } from '../../../language/types';
import { constantOf, type Node } from '../../ir/ir';
import { allocate, copy, matrixExtent, reduce, spend, stored, toLength, write } from '../arrays';
import { demand, demandDomain, message } from '../failures';
import type { Site } from '../frame';
import { splitPosition } from '../indexing';
import { once, onceIfFixed } from '../once';
import { arrayOf, inMemory, isFixed, numberOf, recipe, scalar, vectorExtent } from '../operand';
import type { ArrayOperand, Operand, StoredArray } from '../operand';
import type { Primitive } from './primitive';

/** Fills a new matrix, given each element's row and column. */
function tabulate(site: Site, rows: Node, columns: Node, at: (row: Node, column: Node) => Node): StoredArray {
  const { b } = site;
  const target = allocate(site, matrixExtent(site, rows, columns));
  b.forEach(rows, (row) => {
    const start = b.offset(target.address, b.op('intMultiply', row, columns));
    b.forEach(columns, (column) => b.store(start, column, at(row, column)));
  });
  return target;
}

function rowOf({ b }: Site, { address, columns }: StoredArray, row: Node): StoredArray {
  return inMemory(b, vectorExtent(b, columns), NUMBER, b.offset(address, b.op('intMultiply', row, columns)));
}

function transpose(site: Site, m: Operand): StoredArray {
  const source = stored(site, arrayOf(m));
  if (source.rank === 1) return { ...source, rank: 2, rows: source.columns, columns: source.rows };
  const turned = tabulate(site, source.columns, source.rows, (row, column) => rowOf(site, source, column).at(row));
  return { ...turned, element: source.element };
}

/** Data times parameters, which is most of the work in a regression. The inner loop runs along the longer side. */
function fixedProduct(site: Site, matrix: StoredArray, vector: StoredArray): StoredArray {
  const { b } = site;
  const zeros = recipe(vectorExtent(b, matrix.rows), NUMBER, () => b.number(0));
  const product = copy(site, zeros);
  const isTall = (constantOf(matrix.rows) ?? Infinity) > (constantOf(matrix.columns) ?? 0);
  const laid = isTall ? stored(site, arrayOf(once(site, () => [transpose(site, matrix)])[0])) : matrix;
  b.call(isTall ? 'combineRows' : 'dotRows', product.address, laid.address, vector.address, laid.rows, laid.columns);
  return product;
}

/** A vector is a row on the left and a column on the right. */
export function matrixProduct(site: Site, left: Operand, right: Operand): Operand {
  const { b } = site;
  const rows = left.rank === 1 ? transpose(site, left) : stored(site, arrayOf(left));
  const columns = stored(site, arrayOf(onceIfFixed(site, [right], () => [transpose(site, right)])[0]));
  demand(
    site,
    b.op('intEqual', rows.columns, columns.columns),
    () =>
      message`@ needs as many columns on its left as rows on its right, but it has ${rows.columns} and ${columns.columns}.`,
  );
  if (site.unit.rejects && left.rank + right.rank === 3) {
    const [matrix, vector] = left.rank === 2 ? [rows, columns] : [columns, rows];
    if (isFixed(left.rank === 2 ? left : right)) return fixedProduct(site, matrix, vector);
  }
  const at = (row: Node, column: Node): Node => {
    const [x, y] = [rowOf(site, rows, row), rowOf(site, columns, column)];
    return reduce(
      b,
      recipe(x, NUMBER, (i) => b.op('multiply', x.at(i), y.at(i))),
      'add',
    );
  };
  if (left.rank === 2 && right.rank === 2) return tabulate(site, rows.rows, columns.rows, at);
  if (left.rank === 1 && right.rank === 1) return scalar(at(b.int(0), b.int(0)));
  const element = (i: Node): Node => (left.rank === 2 ? at(i, b.int(0)) : at(b.int(0), i));
  return copy(site, recipe(vectorExtent(b, left.rank === 2 ? rows.rows : columns.rows), NUMBER, element));
}

/** The columns of all the parts, one after another in memory: the transpose of their cbind. */
function stackColumns(site: Site, parts: Operand[]): StoredArray {
  const { b } = site;
  const height = parts.find((part) => part.rank !== 0)?.rows ?? b.int(1);
  const columns = parts.map((part): ArrayOperand => {
    if (part.rank === 0) return recipe(vectorExtent(b, height), NUMBER, () => part.value);
    const fits = b.op('intEqual', part.rows, height);
    demand(site, fits, () => message`all must have the same number of rows, but there are ${height} and ${part.rows}.`);
    return part.rank === 1 ? part : transpose(site, part);
  });
  const starts = [b.int(0)];
  for (const part of parts)
    starts.push(b.op('intAdd', starts[starts.length - 1], part.rank === 2 ? part.columns : b.int(1)));
  const table = allocate(site, matrixExtent(site, starts[parts.length], height));
  columns.forEach((part, i) => write(b, rowOf(site, table, starts[i]).address, part));
  return table;
}

const regression =
  (kernel: 'fitLinear' | 'fitLogistic'): Primitive =>
  (site, y, ...predictors) => {
    const { b } = site;
    const table = stackColumns(site, [scalar(b.number(1)), ...predictors, y]);
    const [n, p] = [table.columns, b.op('intSubtract', table.rows, b.int(1))];
    if (kernel === 'fitLogistic') {
      const [least, most] = [reduce(b, rowOf(site, table, p), 'min'), reduce(b, rowOf(site, table, p), 'max')];
      const isOutside = b.op('or', b.op('<', least, b.number(0)), b.op('>', most, b.number(1)));
      demand(
        site,
        b.op('not', isOutside),
        () => message`y must lie between 0 and 1, but it runs from ${least} to ${most}.`,
      );
    }
    const workRows = kernel === 'fitLogistic' ? b.op('intAdd', n, table.rows) : p;
    const work = allocate(site, matrixExtent(site, workRows, table.rows));
    const coefficients = allocate(site, vectorExtent(b, p));
    spend(b, kernel === 'fitLogistic' ? 100 : 5, n, p, p);
    b.call(kernel, coefficients.address, table.address, work.address, n, p);
    return coefficients;
  };

function symmetric(site: Site, m: Operand): StoredArray {
  const { b } = site;
  const matrix = { ...stored(site, arrayOf(m)), spareSlot: undefined };
  const position = b.call('findAsymmetry', matrix.address, matrix.rows);
  demandDomain(site, b.op('intLess', position, b.int(0)), () => {
    const [row, column] = splitPosition(site, matrix, position);
    const [i, j] = [row, column].map((index) => b.op('intAdd', index, b.int(1)));
    const [entry, mirror] = [matrix.at(position), rowOf(site, matrix, column).at(row)];
    return message`the matrix must be finite and symmetric, but its element [${i}, ${j}] is ${entry} and the mirror image is ${mirror}.`;
  });
  spend(b, 2, matrix.rows, matrix.rows, matrix.rows);
  return matrix;
}

const succeeded = ({ b }: Site, status: Node): Node => b.op('intLess', b.int(0), status);

export const MATRIX_PRIMITIVES: Record<string, Primitive> = {
  nrow: ({ b }, m) => scalar(b.op('fromInt', arrayOf(m).rows)),
  ncol: ({ b }, m) => scalar(b.op('fromInt', arrayOf(m).columns)),
  transpose,
  cbind: (site, ...parts) => transpose(site, stackColumns(site, parts)),
  fit_linear: regression('fitLinear'),
  fit_logistic: regression('fitLogistic'),

  zeros(site, n, m) {
    const extent = matrixExtent(site, toLength(site, numberOf(n), 'n'), toLength(site, numberOf(m), 'm'));
    return recipe(extent, NUMBER, () => site.b.number(0));
  },

  cholesky(site, m) {
    const matrix = symmetric(site, m);
    const factor = allocate(site, matrix);
    demandDomain(
      site,
      succeeded(site, site.b.call('factorCholesky', factor.address, matrix.address, matrix.rows)),
      () =>
        message`the matrix is not positive definite: some combination of its variables has a variance of 0 or less.`,
    );
    return factor;
  },

  semidefinite_factor(site, m) {
    const matrix = symmetric(site, m);
    const [factor, rest] = [allocate(site, matrix), copy(site, matrix)];
    demandDomain(
      site,
      succeeded(site, site.b.call('factorSemidefinite', factor.address, rest.address, matrix.address, matrix.rows)),
      () =>
        message`cov is not positive semidefinite: some combination of the variables would have a negative variance. Check that the correlations lie between -1 and 1 and agree with each other.`,
    );
    return factor;
  },

  solve(site, m, right) {
    const { b } = site;
    const [matrix, solution] = [copy(site, arrayOf(m)), copy(site, arrayOf(right))];
    spend(b, 2, matrix.rows, matrix.rows, b.op('intAdd', matrix.rows, solution.columns));
    demandDomain(
      site,
      succeeded(site, b.call('solveSystem', matrix.address, solution.address, matrix.rows, solution.columns)),
      () =>
        message`the matrix is singular, so there is no single solution. Look for rows that repeat or combine others.`,
    );
    return { ...solution, element: NUMBER };
  },
};
