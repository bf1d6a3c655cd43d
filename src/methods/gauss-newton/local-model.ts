// The loss near one run, as a linear model of the series predicts it.
import { seriesSlopes } from "../../analysis/series-slopes.js";
import { meanOf } from "../../analysis/sums.js";
import { addScaled, norm } from "../../analysis/vectors.js";
import type { Trial } from "../../runs/evaluator.js";
import type { Scorer } from "../../study/scorer.js";

/** A successful run, with its parameters in the unit cube. */
export interface Visited {
  readonly point: readonly number[];
  readonly trial: Trial;
}

/** Even a parameter that seems to have no effect counts this much in a distance, in case it has one elsewhere. */
const LEAST_WEIGHT = 0.3;
/** Runs that are closer than this tell nothing but rounding. */
const SAME_POINT = 1e-6;

/** The series of runs in the form that is modelled: all in one array, and as logarithms if the objective takes those. */
export class ModelledSeries {
  private readonly cache = new Map<Trial, Float64Array>();
  private readonly parts: { readonly length: number; readonly offset?: number; readonly floor: number }[];

  /** @param cacheSize How many runs' series stay in memory. */
  constructor(
    private readonly scorer: Scorer,
    private readonly cacheSize: number,
  ) {
    this.parts = scorer.targets.map(({ observed: { values } }) => {
      // A user's objective may take a root or a logarithm. For the others a floor would only bend the loss.
      const hasFloor = !scorer.objective.builtIn && values.length > 1 && values.every((value) => value >= 0);
      const offset = scorer.objective.builtIn === "logNS" ? meanOf(values) / 100 : undefined;
      return { length: values.length, offset, floor: hasFloor ? 0 : -Infinity };
    });
  }

  of(trial: Trial): Float64Array {
    const series = this.cache.get(trial) ?? this.read(trial);
    this.cache.delete(trial);
    this.cache.set(trial, series);
    if (this.cache.size > this.cacheSize) this.cache.delete([...this.cache.keys()][0]);
    return series;
  }

  /** The loss of predicted series, which it overwrites. */
  lossOf(predicted: Float64Array): number {
    let end = 0;
    const aligned = this.parts.map(({ length, offset, floor }) => {
      const values = predicted.subarray(end, (end += length));
      if (offset !== undefined) for (let i = 0; i < length; i++) values[i] = Math.exp(values[i]) - offset;
      for (let i = 0; i < length; i++) if (values[i] < floor) values[i] = floor;
      return values;
    });
    return this.scorer.scoreOf(aligned).loss;
  }

  private read({ run }: Trial): Float64Array {
    const joined = new Float64Array(this.parts.reduce((sum, { length }) => sum + length, 0));
    let end = 0;
    this.scorer.aligned(run).forEach((values, s) => {
      const part = this.parts[s];
      const { offset } = part;
      // A model whose output can be negative has no floor, whatever was observed.
      if (values.some((value) => value < 0)) this.parts[s] = { ...part, floor: -Infinity };
      joined.set(offset === undefined ? values : values.map((value) => Math.log(Math.max(0, value) + offset)), end);
      end += values.length;
    });
    return joined;
  }
}

interface LocalModel {
  /** The predicted loss after a step from the centre. */
  readonly lossAfter: (step: readonly number[]) => number;
  /** How much each parameter counts in a distance: more if the series respond more to it. */
  readonly scales: readonly number[];
}

export const neighboursFor = (parameters: number): number => 4 * parameters + 8;

export const offsetOf = (to: readonly number[], from: readonly number[], scales: readonly number[]): number[] =>
  to.map((share, k) => (share - from[k]) * scales[k]);

/** Fits the nearest runs. Undefined if there is no other run. */
export function localModel(
  centre: Visited,
  visited: readonly Visited[],
  series: ModelledSeries,
  scales: readonly number[],
): LocalModel | undefined {
  const nearest = visited
    .map(({ point, trial }) => ({ trial, offset: offsetOf(point, centre.point, scales) }))
    .map((one) => ({ ...one, distance: norm(one.offset) }))
    .filter(({ distance }) => distance > SAME_POINT)
    .sort((a, b) => a.distance - b.distance)
    .slice(0, neighboursFor(scales.length));
  if (nearest.length === 0) return undefined;
  const atCentre = series.of(centre.trial);
  const slopes = seriesSlopes(
    atCentre,
    nearest.map(({ offset, trial }) => ({ offset, series: series.of(trial) })),
  );
  const predicted = new Float64Array(atCentre.length);
  const responses = slopes.map((slope, k) => norm(slope) * scales[k]);
  const typical = norm(responses) / Math.sqrt(responses.length) || 1;
  return {
    scales: responses.map((response) => Math.sqrt(LEAST_WEIGHT + (1 - LEAST_WEIGHT) * (response / typical || 0))),
    lossAfter(step) {
      predicted.set(atCentre);
      step.forEach((size, k) => {
        if (size !== 0) addScaled(predicted, size * scales[k], slopes[k]);
      });
      return series.lossOf(predicted);
    },
  };
}
