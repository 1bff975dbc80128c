export { binomialLogQuantile, negBinomialLogQuantile, poissonLogQuantile } from './counts';
export { choose, lgamma, logBeta, logChoose } from './gamma-function';
export { betaLogCdf } from './incomplete-beta';
export { gammaLogCdf, gammaLogSf } from './incomplete-gamma';
export { betaLogQuantile, betaOddsLogQuantile, betaQuantile, gammaLogQuantile } from './inverses';
export { erf, normalCdf, normalLogCdf, normalLogQuantile, normalQuantile } from './normal';
export { betaLogWeight, binomialLogMass, gammaLogWeight, poissonLogMass } from './saddle-point';
export { studentTLogQuantile, studentTLogSf, studentTQuantile, studentTSf } from './student-t';
export { urnLogCdf, urnLogMass, urnLogQuantile } from './urn';
