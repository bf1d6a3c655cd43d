// The mean and spread of transformed observations, given the transformed simulation.
import { clamp } from "../../util/numbers.js";
import { normalProbability } from "../libraries.js";

/** Transformed values. An observation that is `censored` is known only to be at most its value, as a zero flow is. */
export interface Pair {
  readonly simulated: number;
  readonly observed: number;
  readonly censored: boolean;
  /** The simulated value's place in the calibration's range, from 0 to 1. */
  readonly level: number;
}

/** The mean is `intercept + slope * simulated`, and the standard deviation is `sd * exp(growth * level)`. */
export interface Regression {
  readonly intercept: number;
  readonly slope: number;
  readonly sd: number;
  readonly growth: number;
}

/** Which terms are fitted. Without them the mean is the simulation, and the spread is constant. */
export interface Terms {
  readonly hasBias: boolean;
  readonly hasGrowth: boolean;
}

/** Keeps a perfect fit inside its band, whatever the rounding. */
const LEAST_SD = 1e-9;
/** The spread changes at most twentyfold over the calibration's range. */
const MOST_GROWTH = 3;

export const meanAt = ({ intercept, slope }: Regression, simulated: number): number => intercept + slope * simulated;
export const sdAt = ({ sd, growth }: Regression, level: number): number => sd * Math.exp(growth * level);

/** One step of expectation and maximisation of the censored normal likelihood. */
function improved(pairs: readonly Pair[], { hasBias, hasGrowth }: Terms, fit: Regression): Regression {
  let [weights, xs, ys, xx, xy, squares, levels, levelSquares, products] = [0, 0, 0, 0, 0, 0, 0, 0, 0];
  for (const { simulated, observed, censored, level } of pairs) {
    const mean = meanAt(fit, simulated);
    const sd = sdAt(fit, level);
    let error = (observed - mean) / sd;
    let square = error * error;
    if (censored) {
      // The first two moments of a normal variable below a limit. Far in the tail they are those of the limit itself.
      const limit = error;
      if (limit > 6) error = 0;
      else if (limit > -6) error = -Math.exp(-square / 2) / Math.sqrt(2 * Math.PI) / normalProbability(limit);
      square = 1 + limit * error;
    }
    const weight = 1 / (sd * sd);
    const y = mean + sd * error;
    weights += weight;
    xs += weight * simulated;
    ys += weight * y;
    xx += weight * simulated * simulated;
    xy += weight * simulated * y;
    squares += square;
    levels += level;
    levelSquares += level * level;
    products += level * square;
  }
  const n = pairs.length;
  const variation = xx - (xs * xs) / weights;
  const slope = hasBias && variation > 1e-9 * xx ? Math.max(0, (xy - (xs * ys) / weights) / variation) : 1;
  const information = 2 * (levelSquares - (levels * levels) / n);
  const step = hasGrowth && information > 0 && squares > 0 ? ((n * products) / squares - levels) / information : 0;
  const growth = clamp(fit.growth + clamp(step, -0.5, 0.5), -MOST_GROWTH, MOST_GROWTH);
  const sd = fit.sd * Math.sqrt(squares / n) * Math.exp(((fit.growth - growth) * levels) / n);
  return { intercept: hasBias ? (ys - slope * xs) / weights : 0, slope, sd: Math.max(LEAST_SD, sd), growth };
}

/** Maximum likelihood, from `start` or else from no bias and a constant spread. */
export function regress(pairs: readonly Pair[], terms: Terms, start?: Regression): Regression {
  let fit = start ?? { intercept: 0, slope: 1, sd: 1, growth: 0 };
  for (let round = 0; round < 40; round++) {
    const last = fit;
    fit = improved(pairs, terms, last);
    const shift = Math.abs(fit.intercept - last.intercept) + Math.abs(fit.slope - last.slope);
    if ((shift + Math.abs(fit.sd - last.sd)) / fit.sd + Math.abs(fit.growth - last.growth) < 0.005) break;
  }
  return fit;
}
