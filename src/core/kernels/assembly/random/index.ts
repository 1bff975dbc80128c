export { drawBinomial, fillBinomial } from './binomial';
export { drawGamma, drawGammaRatio, drawLogGamma, fillGamma, fillGammaRatio } from './gamma';
export { drawHypergeometric } from './hypergeometric';
export { drawPoisson, fillPoisson } from './poisson';
export { drawStudentT, fillStudentT } from './student-t';
export { drawWhole, fillWhole } from './whole';
export { pickRows } from './indices';
export { arrangeLabels, drawTrial, fillTrial, setLabels } from './trials';
export { drawExponential, fillExponential } from './exponential';
