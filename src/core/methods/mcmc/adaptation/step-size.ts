// Dual averaging (Nesterov 2009), as Hoffman and Gelman (2014) set it up for a step size.
import { maths } from '../../../kernels/kernels';

const SHRINKAGE = 0.05;
const DELAY = 10;
const FORGETTING = 0.75;

export class StepSizeAverage {
  private count = 0;
  private shortfall = 0;
  private logMean: number;
  private readonly centre: number;

  constructor(
    start: number,
    private readonly targetAcceptance: number,
  ) {
    this.logMean = maths().log(start);
    // Larger steps are cheaper to try.
    this.centre = maths().log(2 * start);
  }

  /** Gives the step size to try next. */
  learn(acceptance: number): number {
    const { exp, pow } = maths();
    this.count++;
    this.shortfall += (this.targetAcceptance - acceptance - this.shortfall) / (this.count + DELAY);
    const logSize = this.centre - (this.shortfall * Math.sqrt(this.count)) / SHRINKAGE;
    this.logMean += (logSize - this.logMean) * pow(this.count, -FORGETTING);
    return exp(logSize);
  }

  get settled(): number {
    return maths().exp(this.logMean);
  }
}
