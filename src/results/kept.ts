import type { ColumnTable } from "arquero";
import { predictionBand } from "../analysis/bands/band.js";
import { weightedBand } from "../analysis/bands/weighted-band.js";
import type { Range } from "../analysis/ranges.js";
import type { Trial } from "../runs/evaluator.js";
import type { Study } from "../study/study.js";
import { makeTable } from "../util/display/table.js";
import type { ResultData } from "./data.js";
import type { Kept, SeriesBand } from "./fit.js";

/** With fewer sets, the 2.5% and 97.5% quantiles are no more than the extremes. */
export const FEW_SETS = 40;

/** The 2.5% and 97.5% quantiles of each parameter over the kept sets. */
export function keptRanges({ trials, weights }: Kept): Range[] {
  const slice = (k: number, from: number, to: number): Float64Array =>
    Float64Array.from(trials[k].run.values.slice(from, to));
  const ensemble = { runs: trials.length, steps: trials[0].run.values.length, slice };
  const { lower, upper } = weights ? weightedBand(ensemble, weights) : predictionBand(ensemble, "standard");
  return Array.from(lower, (min, k) => [min, upper[k]]);
}

/** Sets that were chosen elsewhere, by run number. One that is not here drops out, and the others share its weight. */
export function keptAmong(successful: readonly Trial[], numbers: readonly number[], given?: readonly number[]): Kept {
  const here = new Map(successful.map((trial) => [trial.number, trial]));
  const trials = numbers.flatMap((number) => here.get(number) ?? []);
  const weights = given?.filter((_, i) => here.has(numbers[i]));
  if (trials.length === numbers.length) return { trials, weights };
  const total = weights?.reduce((sum, weight) => sum + weight, 0) ?? trials.length;
  return total > 0 ? { trials, weights: weights?.map((weight) => weight / total) } : { trials: successful };
}

/** The sets and weights of `kept`, with the scores that they have among `successful`. */
export function sameSets({ trials, weights, unweightedBand }: Kept, successful: readonly Trial[]): Kept {
  const numbers = trials.map(({ number }) => number);
  return { ...keptAmong(successful, numbers, weights), unweightedBand };
}

export const weightsOf = ({ trials, weights }: Kept): readonly number[] =>
  weights ?? trials.map(() => 1 / trials.length);

export function posteriorTable({ parameters }: Study, kept: Kept): ColumnTable {
  const columns = parameters.map(({ name }, k): [string, number[]] => [
    name,
    kept.trials.map(({ run }) => run.values[k]),
  ]);
  return makeTable(new Map([...columns, ["weight", [...weightsOf(kept)]]]));
}

/** Whether the band is from the few best sets that SWAT confirmed, and so is no 95PPU. Validations and exports inherit this. */
export function isSpreadOfFew({ state: { origin, withErrors } }: ResultData): boolean {
  return !withErrors && String(origin.settings.confirms).startsWith("the best");
}

/** The bands as tables and figures give them: the spread of a few runs has no p-factor and no r-factor. */
export function reportedBands(data: ResultData): readonly SeriesBand[] {
  if (!isSpreadOfFew(data)) return data.bands();
  return data.bands().map((band) => ({ ...band, pFactor: undefined, rFactor: undefined }));
}
