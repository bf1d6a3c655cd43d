import { emptyBand, TAIL, type Band, type Ensemble } from "./ensemble.js";

/** The smallest of one step's values at which the cumulative weight exceeds `weight`. */
type Select = (weight: number) => number;

/** Quickselect with Hoare's partition. It reorders the values and their weights together. */
function select(values: Float64Array, weights: Float64Array, wanted: number): number {
  let left = 0;
  for (let right = values.length - 1; left < right;) {
    // The least of three values, since the wanted one is in the low tail.
    const quarter = (right - left) >>> 2;
    const pivot = Math.min(values[left + quarter], values[left + 2 * quarter], values[left + 3 * quarter]);
    let split = right;
    for (let i = left; ; i++, split--) {
      while (values[i] < pivot) i++;
      while (values[split] > pivot) split--;
      if (i >= split) break;
      const value = values[i];
      const weight = weights[i];
      values[i] = values[split];
      weights[i] = weights[split];
      values[split] = value;
      weights[split] = weight;
    }
    let below = 0;
    for (let i = left; i <= split; i++) below += weights[i];
    if (below > wanted) right = split;
    else [left, wanted] = [split + 1, wanted - below];
  }
  return values[left];
}

/**
 * A band whose `mean` is the weighted sum. It reads as many steps at a time as fit in `bytes`.
 * @param limit Gives a step's lower limit. For the upper one, it is given the negated values.
 */
export function bandByLimits(
  ensemble: Ensemble,
  runWeights: readonly number[],
  bytes: number,
  limit: (select: Select, side: "lower" | "upper") => number,
): Band {
  const { runs, steps } = ensemble;
  const width = Math.max(1, Math.min(steps, Math.floor(bytes / (runs * Float64Array.BYTES_PER_ELEMENT))));
  const block = new Float64Array(runs * width);
  const [values, weights] = [new Float64Array(runs), new Float64Array(runs)];
  const selectValue: Select = (weight) => select(values, weights, weight);
  const band = emptyBand(steps);
  for (let from = 0; from < steps; from += width) {
    const to = Math.min(steps, from + width);
    for (let run = 0; run < runs; run++) block.set(ensemble.slice(run, from, to), run * width);
    for (let step = from; step < to; step++) {
      weights.set(runWeights);
      for (let run = 0; run < runs; run++) {
        values[run] = block[run * width + step - from];
        band.mean[step] += weights[run] * values[run];
      }
      band.lower[step] = limit(selectValue, "lower");
      for (let run = 0; run < runs; run++) values[run] = -values[run];
      band.upper[step] = 0 - limit(selectValue, "upper"); // Unary minus would turn 0 into -0.
    }
  }
  return band;
}

/** The 2.5% and 97.5% quantiles of R's type 7. */
export function quantileBand(ensemble: Ensemble, bytes: number): Band {
  const { runs } = ensemble;
  const position = (runs - 1) / TAIL;
  const band = bandByLimits(ensemble, new Array<number>(runs).fill(1), bytes, (select) => {
    const below = select(position);
    return below + (position % 1) * (select(position + 1) - below);
  });
  return { ...band, mean: band.mean.map((sum) => sum / runs) };
}
