// The distribution of standardised errors, which may be skewed or have long tails.
import { clamp } from "../../util/numbers.js";
import { normalProbability, normalQuantile, studentT } from "../libraries.js";

/** The normal deviate of a 95% band's upper limit. */
export const BAND_DEVIATE = 1.959963984540054;

/** The quantiles at nine normal deviates, evenly spaced from the band's lower limit to its upper. */
export type Shape = readonly number[];

const SIDE = 4;
const SPACING = BAND_DEVIATE / SIDE;
/** With this many errors, their own quantiles count as much as those of Student's t. */
const HALF_WEIGHT = 50;

export function shapeOf(errors: Float64Array): Shape {
  const [sorted, n] = [errors.slice().sort(), errors.length];
  const weight = n / (n + HALF_WEIGHT);
  return Array.from({ length: 2 * SIDE + 1 }, (_, knot) => {
    const probability = normalProbability((knot - SIDE) * SPACING);
    // Weibull's plotting position, at which a further value falls below the quantile with that probability.
    const position = clamp(probability * (n + 1) - 1, 0, n - 1);
    const [below, above] = [sorted[Math.floor(position)], sorted[Math.ceil(position)]];
    const own = below + (position % 1) * (above - below);
    return weight * own + (1 - weight) * studentT().inv(probability, Math.min(n, 200));
  });
}

/** The standardised error that is as rare as a normal deviate. */
export function errorAt(shape: Shape, deviate: number): number {
  const position = deviate / SPACING + SIDE;
  const knot = clamp(Math.floor(position), 0, 2 * SIDE - 1);
  return shape[knot] + (position - knot) * (shape[knot + 1] - shape[knot]);
}

/** The inverse of `errorAt`. */
export function deviateOf(shape: Shape, error: number): number {
  let knot = 0;
  while (knot < 2 * SIDE - 1 && error > shape[knot + 1]) knot++;
  return (knot - SIDE + (error - shape[knot]) / (shape[knot + 1] - shape[knot])) * SPACING;
}

/** Normal deviates at evenly spread probabilities, in rising order. */
export function evenDeviates(count: number): Float64Array {
  return Float64Array.from({ length: count }, (_, k) => normalQuantile((k + 0.5) / count));
}
