// Small checks from which the shape of stored JSON is built. Fields that are not named are let through.

export type Shape = (value: unknown) => boolean;

const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

export const text: Shape = (value) => typeof value === 'string';
export const flag: Shape = (value) => typeof value === 'boolean';
export const number: Shape = (value) => Number.isFinite(value);
export const whole: Shape = (value) => Number.isSafeInteger(value) && (value as number) >= 0;
export const figure: Shape = (value) => value === null || Number.isFinite(value);

export const oneOf =
  (...choices: unknown[]): Shape =>
  (value) =>
    choices.includes(value);
export const either =
  (...shapes: Shape[]): Shape =>
  (value) =>
    shapes.some((shape) => shape(value));
export const optional =
  (shape: Shape): Shape =>
  (value) =>
    value === undefined || shape(value);
export const orNull = (shape: Shape): Shape => either(oneOf(null), shape);
export const listOf =
  (shape: Shape): Shape =>
  (value) =>
    Array.isArray(value) && value.every(shape);
export const mapOf =
  (shape: Shape): Shape =>
  (value) =>
    isObject(value) && Object.values(value).every(shape);

export const tuple =
  (...shapes: Shape[]): Shape =>
  (value) =>
    Array.isArray(value) && value.length === shapes.length && shapes.every((shape, i) => shape(value[i]));

/** An object with every field of `required`, and perhaps some of `others`. */
export function record(required: Record<string, Shape>, others: Record<string, Shape> = {}): Shape {
  const fields = [
    ...Object.entries(required),
    ...Object.entries(others).map(([name, shape]): [string, Shape] => [name, optional(shape)]),
  ];
  return (value) => isObject(value) && fields.every(([name, shape]) => shape(value[name]));
}
