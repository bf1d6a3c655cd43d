export const clamp = (value: number, min: number, max: number): number => Math.min(max, Math.max(min, value));

/** Rounded to this many significant digits. */
export const significant = (value: number, digits: number): number => Number(value.toPrecision(digits));

/** A share as a whole percentage: `0.256` is `26%`. */
export const percent = (share: number): string => `${Math.round(100 * share)}%`;

/** Of an even count, the upper of the two middle values. */
export const upperMedian = (values: readonly number[]): number => [...values].sort((a, b) => a - b)[values.length >> 1];
