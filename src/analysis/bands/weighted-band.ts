import { SwatlabError } from "../../util/errors.js";
import { TAIL, WORKING_BYTES, type Band, type Ensemble } from "./ensemble.js";
import { bandByLimits } from "./quantile-band.js";

/** Where weights add up to exactly a tail, as 1 of 40 equal ones does, rounding must not decide the quantile. */
const ROUNDING = 1e-10;

/**
 * The weighted mean, and the smallest values at which the cumulative weight reaches 2.5% and 97.5% (Beven and Binley
 * 1992). Runs without weight are not read.
 */
export function weightedBand(ensemble: Ensemble, weights: readonly number[], bytes: number = WORKING_BYTES): Band {
  const runs = weights.flatMap((weight, run) => (weight > 0 ? run : []));
  if (runs.length === 0) throw new SwatlabError("A prediction band needs at least one run with a weight above 0.");
  const total = runs.reduce((sum, run) => sum + weights[run], 0);
  const shares = runs.map((run) => weights[run] / total);
  const weighted: Ensemble = {
    runs: runs.length,
    steps: ensemble.steps,
    slice: (k, from, to) => ensemble.slice(runs[k], from, to),
  };
  return bandByLimits(weighted, shares, bytes, (select, side) =>
    select((side === "lower" ? 1 - ROUNDING : 1 + ROUNDING) / TAIL),
  );
}
