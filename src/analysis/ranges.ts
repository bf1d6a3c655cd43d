import type { Conventions } from "../util/conventions.js";
import { clamp } from "../util/numbers.js";
import { parameterCovariance } from "./covariance.js";
import { studentT } from "./libraries.js";
import { scoredRuns, type Samples, type ScoredRuns } from "./scored-runs.js";

export type Range = readonly [number, number];

/** The positions of the parameters that are not fixed. */
export const freePositions = (ranges: readonly Range[]): number[] =>
  ranges.flatMap(([min, max], k) => (min < max ? k : []));

export const countFree = (ranges: readonly Range[]): number => freePositions(ranges).length;

interface ScoredSample {
  readonly samples: Samples;
  /** As the goal function gives them, signs kept. A run without a finite goal is left out. */
  readonly goals: ArrayLike<number>;
  /** The best run's row. */
  readonly best: number;
  /** The ranges that were sampled. */
  readonly ranges: readonly Range[];
  /** The project's own ranges, which hold the new ones under the standard conventions. */
  readonly limits: readonly Range[];
  readonly conventions: Conventions;
}

export interface SuggestedRanges {
  readonly ranges: [number, number][];
  /** Half the width of each parameter's 95% confidence interval. */
  readonly confidence: number[];
  readonly correlation: number[][];
}

/** SWAT-CUP's t values, each with the most degrees of freedom that it serves. Beyond them t is 2. */
const T_TABLE = [
  [5, 3.182],
  [10, 2.306],
  [15, 2.166],
  [20, 2.101],
  [25, 2.069],
  [30, 2.048],
  [35, 2.035],
  [40, 2.024],
  [44, 2.017],
  [49, 2.011],
];

function tValue(degreesOfFreedom: number, conventions: Conventions): number {
  if (conventions === "standard") return studentT().inv(0.975, Math.max(1, degreesOfFreedom));
  return T_TABLE.find(([most]) => degreesOfFreedom <= most)?.[1] ?? 2;
}

/** SWAT-CUP reads the runs back from goal.txt, whose few decimals move the result for narrow ranges. */
function asPrinted({ columns, goals }: ScoredRuns): ScoredRuns {
  const printed = (values: Float64Array, decimals: number): Float64Array =>
    values.map((value) => Number((Math.abs(value) < 1e38 ? Math.fround(value) : value).toFixed(decimals)));
  return { columns: columns.map((values) => printed(values, 4)), goals: printed(goals, 6) };
}

/** The covariance of all parameters, and how many were estimated. SWAT-CUP estimates the fixed ones too. */
function estimate(runs: ScoredRuns, ranges: readonly Range[], conventions: Conventions): [number[][], number] {
  if (conventions === "swat-cup") return [parameterCovariance(asPrinted(runs)), ranges.length];
  const free = freePositions(ranges);
  const covariance = parameterCovariance({ columns: free.map((k) => runs.columns[k]), goals: runs.goals });
  const places = ranges.map((_, k) => free.indexOf(k));
  return [places.map((k) => places.map((l) => (k < 0 || l < 0 ? 0 : covariance[k][l]))), free.length];
}

/** SUFI-2's ranges for the next iteration, centred on the best run. A fixed parameter stays fixed. */
export function suggestRanges({ samples, goals, best, ranges, limits, conventions }: ScoredSample): SuggestedRanges {
  const runs = scoredRuns(samples, goals);
  const [covariance, estimated] = estimate(runs, ranges, conventions);
  const t = tValue(runs.goals.length - estimated, conventions);
  const errors = ranges.map(([min, max], k) => (min < max ? Math.sqrt(Math.max(0, covariance[k][k])) : 0));
  const confidence = errors.map((error) => t * error);
  const correlation = errors.map((a, k) =>
    errors.map((b, l) => (k === l ? 1 : a && b ? clamp(covariance[k][l] / a / b, -1, 1) : 0)),
  );
  const suggested = ranges.map(([min, max], k): [number, number] => {
    if (min === max) return [min, max];
    const centre = samples[best][k];
    const halfWidth = confidence[k] + Math.max(centre - min, max - centre) / 2;
    if (conventions === "swat-cup") return [centre - halfWidth, centre + halfWidth];
    // A best value beyond a limit comes from a range that the user widened, and that range then holds instead.
    const floor = centre < limits[k][0] ? Math.min(min, centre) : limits[k][0];
    const ceiling = centre > limits[k][1] ? Math.max(max, centre) : limits[k][1];
    return [Math.max(floor, centre - halfWidth), Math.min(ceiling, centre + halfWidth)];
  });
  return { ranges: suggested, confidence, correlation };
}
