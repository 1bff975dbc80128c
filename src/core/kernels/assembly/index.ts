// The kernel library. Its exports are called by compiled models and by the summaries; names carry meaning:
//   name(f64...): f64                          a pure function, which formulas call by name
//   nameBlock(target, source, count)           the same function over an array, bit for bit, with SIMD
//   drawName(generator, f64...): f64           one random variate; formulas call it without the generator
//   fillName(generator, target, count, f64...) many variates, used when the parameters are the same in every draw
export { exp, expBlock } from './elementary/exp';
export { log, log1p, log1pBlock, logBlock, sumOfLogs } from './elementary/log';
export * from './elementary/others';
export { generatorBytes, seedGenerator, drawUniform, fillUniform, fillWords } from './random/generator';
export { beginRow, nextInput, seekRow, setDesign } from './random/design';
export { drawNormal, fillNormal } from './random/normal';
export { factorCholesky, factorSemidefinite, findAsymmetry, solveSystem } from './arrays/linear-algebra';
export * from './arrays/adjoints';
export * from './arrays/francis';
export * from './arrays/moments';
export { countNumbers, interpolateOrder, sortPart, sortValues } from './arrays/order';
export { replaceByLevels, replaceByPlaces, replaceByRanks } from './arrays/order';
export * from './arrays/quantile';
export * from './arrays/ranks';
export * from './arrays/products';
export * from './arrays/regression';
export * from './arrays/resample';
export * from './arrays/sampling';
export * from './arrays/series';
export * from './arrays/tally';
export { setMetric } from './nuts/metric';
export { setUpNuts, stepNuts, tryLeap } from './nuts/trajectory';
export * from './random/index';
export * from './special/index';

export const heapBase: usize = __heap_base;
