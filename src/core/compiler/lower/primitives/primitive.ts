import type { Site } from '../frame';
import type { Operand } from '../operand';

/** A built-in function that no formula can express, or express well. Its arguments fit its signature. */
export type Primitive = (site: Site, ...args: Operand[]) => Operand;
