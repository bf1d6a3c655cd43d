import type { Range } from "../../analysis/ranges.js";
import { latinHypercube } from "../../analysis/sampling/latin-hypercube.js";
import type { Random } from "../../analysis/sampling/random.js";
import { UnitCube } from "../../analysis/unit-cube.js";
import { norm } from "../../analysis/vectors.js";
import type { Trial } from "../../runs/evaluator.js";
import { checkNumber } from "../../util/options.js";
import type { MethodSearch } from "../method.js";
import { ModelledSeries, neighboursFor, offsetOf, type Visited } from "./local-model.js";
import { bestVisited, PATIENCE, TrustRegion } from "./trust-region.js";

export interface GaussNewtonDesign {
  readonly ranges: readonly Range[];
  readonly random: Random;
  /** Runs side by side. */
  readonly batch: number;
  /** The most runs to make. Default: all that remain. */
  readonly budget?: number;
  /** Runs to go on from, in place of a first Latin hypercube. */
  readonly known?: readonly Trial[];
}

/** The fewest runs that a local search makes in a round. */
const ROUND = 4;
/** About what one local search needs to converge. */
const RUNS_A_SEARCH = 100;
/** A search has stalled when it gains less than this share of what was gained since the first sample. */
const STALLED = 0.003;
/** A restart draws each parameter of the best set anew with this chance, and must begin at least this far from it. */
const RESTART = { chance: 0.3, distance: 0.4 };
const LAST_RADIUS = 0.15;

const searchesFor = (budget: number): number => Math.max(1, Math.floor(budget / RUNS_A_SEARCH));

/** The batch for a budget. By default it grows with the budget, since more runs at a time need more runs in all. */
export function readBatch(given?: number): (budget: number) => number {
  if (given !== undefined) checkNumber("batch", given, { whole: true, min: ROUND, max: 10_000 });
  return (budget) => given ?? ROUND * Math.min(4, searchesFor(budget));
}

/**
 * A derivative-free trust-region search on a linear model of the series, after DFO-LS (Cartis et al. 2019). Several
 * local searches may go on side by side. They share all runs, and one that stalls restarts near the best set.
 */
export async function searchByGaussNewton(search: MethodSearch, design: GaussNewtonDesign): Promise<void> {
  const { ranges, random, batch, budget = search.remaining, known = [] } = design;
  const cube = new UnitCube(ranges);
  const size = cube.free.length;
  const reserve = search.remaining - budget;
  const left = (): number => search.remaining - reserve;
  const visited = known.flatMap((trial): Visited[] =>
    trial.loss < Infinity ? [{ trial, point: cube.pointOf(trial.run.values) }] : [],
  );
  const evaluate = async (points: readonly number[][]): Promise<(Visited | undefined)[]> => {
    const trials = await search.evaluate(points.slice(0, left()).map((point) => cube.valuesOf(point)));
    const made = trials.map((trial, i) => (trial.loss < Infinity ? { trial, point: points[i] } : undefined));
    for (const one of made) if (one) visited.push(one);
    return made;
  };
  if (size === 0) {
    await evaluate([[]]);
    return;
  }

  const unitRanges = cube.free.map((): Range => [0, 1]);
  const first = Math.min(Math.ceil((size + 1) / batch) * batch, Math.ceil(budget / 2));
  while (visited.length === 0 && left() > 0) await evaluate(latinHypercube(unitRanges, first, random, "standard"));
  if (visited.length === 0) return;

  const sample = [...visited].sort((a, b) => a.trial.loss - b.trial.loss);
  const goodAtFirst = sample[Math.floor(sample.length / 4)].trial.loss;
  const count = Math.max(1, Math.min(Math.floor(batch / ROUND), searchesFor(budget), sample.length));
  const series = new ModelledSeries(search.scorer, count * (neighboursFor(size) + batch));
  const ones = cube.free.map(() => 1);
  // A search that is to restart is undefined.
  let regions: (TrustRegion | undefined)[] = sample.slice(0, count).map((start) => new TrustRegion(start, ones));
  let scales: readonly number[] = ones;

  while (left() > 0) {
    const best = bestVisited(visited);
    const leader = regions.find((region) => region?.centre === best);
    scales = leader?.scales ?? scales;
    // The last rounds refine the best set alone.
    const isEnding = left() <= PATIENCE * Math.min(batch, 2 * ROUND);
    if (isEnding) regions = [leader ?? new TrustRegion(best, scales, LAST_RADIUS)];
    const proposals = regions.map((region, r) => {
      const share = Math.floor((batch + regions.length - 1 - r) / regions.length);
      if (region) return region.propose(share, visited, series, random);
      return Array.from({ length: share }, () =>
        best.point.map((at) => (random.uniform() < RESTART.chance ? random.uniform() : at)),
      );
    });
    const made = await evaluate(proposals.flat());
    const least = bestVisited(visited).trial.loss;
    regions = regions.map((region, r) => {
      const outcomes = made.splice(0, proposals[r].length);
      if (!region) {
        const far = outcomes.flatMap((one) =>
          one && norm(offsetOf(one.point, best.point, scales)) > RESTART.distance ? one : [],
        );
        return new TrustRegion(far.length > 0 ? bestVisited(far) : best, scales);
      }
      region.update(outcomes);
      // A search that trails the best must be closing the gap.
      const needed = Math.max(STALLED * (goodAtFirst - least), (region.centre.trial.loss - least) / 2);
      return isEnding || region.gain > needed ? region : undefined;
    });
  }
}
