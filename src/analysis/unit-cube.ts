import { clamp } from "../util/numbers.js";
import { freePositions, type Range } from "./ranges.js";
import type { Random } from "./sampling/random.js";

/** A range of positive values that spans this factor or more is searched by its logarithm. */
const LOG_SPAN = 10;

export const withinUnit = (share: number): number => clamp(share, 0, 1);

/** A random move of one coordinate. Half of those that cross a bound stop on it, and the others are reflected. */
export function normalMove(from: number, spread: number, random: Random): number {
  const share = from + spread * random.normal();
  const held = withinUnit(share);
  return held !== from && random.uniform() < 0.5 ? held : withinUnit(2 * held - share);
}

const isLogarithmic = ([min, max]: Range): boolean => min > 0 && max / min >= LOG_SPAN;

/** Puts each parameter that is not fixed on a scale from 0 to 1. */
export class UnitCube {
  /** The positions of the parameters that are not fixed. */
  readonly free: readonly number[];

  constructor(private readonly ranges: readonly Range[]) {
    this.free = freePositions(ranges);
  }

  valuesOf(point: readonly number[]): number[] {
    let next = 0;
    return this.ranges.map((range) => {
      const [min, max] = range;
      const share = min < max ? point[next++] : 0;
      if (share >= 1) return max;
      return Math.min(
        max,
        isLogarithmic(range) ? min * Math.exp(share * Math.log(max / min)) : min + share * (max - min),
      );
    });
  }

  pointOf(values: readonly number[]): number[] {
    return this.free.map((k) => {
      const [min, max] = this.ranges[k];
      return isLogarithmic(this.ranges[k])
        ? Math.log(values[k] / min) / Math.log(max / min)
        : (values[k] - min) / (max - min);
    });
  }
}
