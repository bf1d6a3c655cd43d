import type { Random } from "../../analysis/sampling/random.js";
import { normalMove } from "../../analysis/unit-cube.js";
import { norm } from "../../analysis/vectors.js";
import { leastBy } from "../../util/lists.js";
import { clamp } from "../../util/numbers.js";
import { localModel, offsetOf, type ModelledSeries, type Visited } from "./local-model.js";
import { bestWithin, quadraticOf } from "./step.js";

/** Radii are distances in the unit cube. */
const FIRST_RADIUS = 0.9;
const MOST_RADIUS = 1.5;
const LEAST_RADIUS = 0.005;
/** The standard deviation of a wide move, as a share of a range. */
const WIDE_MOVE = 0.35;
/** That of a small move, as a share of the radius. */
const SMALL_MOVE = 0.3;
/** Progress is judged over this many rounds. */
export const PATIENCE = 4;

/** One local search: a centre, and the distance within which its model of the series is trusted. */
export class TrustRegion {
  private readonly losses: number[];

  constructor(
    public centre: Visited,
    public scales: readonly number[],
    private radius: number = FIRST_RADIUS,
  ) {
    this.losses = [centre.trial.loss];
  }

  /** How far the loss fell in the last rounds. */
  get gain(): number {
    return (this.losses.at(-1 - PATIENCE) ?? Infinity) - this.centre.trial.loss;
  }

  /**
   * The model's best step and one of half the length. The others first move some parameters at random, by turns a
   * little, which keeps the model informed in every direction, and far, which finds what no slope shows.
   */
  propose(count: number, visited: readonly Visited[], series: ModelledSeries, random: Random): number[][] {
    const { centre, radius } = this;
    const size = centre.point.length;
    const model = localModel(centre, visited, series, this.scales);
    const quadratic = model && quadraticOf(model.lossAfter, size, radius / Math.sqrt(size));
    this.scales = model?.scales ?? this.scales;
    const step = (within: number, given = new Map<number, number>()): number[] =>
      quadratic
        ? bestWithin(quadratic, centre.point, within, given)
        : centre.point.map((share, k) => given.get(k) ?? share);
    const small = (): number[] => step(radius / 2, this.moves(Math.ceil(size / 3), SMALL_MOVE * radius, random));
    const wide = (): number[] => step(radius / 2, this.moves(1 + random.integer(2), WIDE_MOVE, random));
    const points: number[][] = [];
    for (let i = 0; i < count; i++) {
      const point = i < 2 ? step(radius / (i + 1)) : i % 2 === 0 ? small() : wide();
      const isRepeat = [centre.point, ...points].some(
        (other) => norm(offsetOf(point, other, this.scales)) < 1e-4 * radius,
      );
      points.push(isRepeat ? wide() : point);
    }
    return points;
  }

  /** @param outcomes Of the proposed points, in order. Undefined for a run that failed. */
  update(outcomes: readonly (Visited | undefined)[]): void {
    const improves = outcomes.map((one) => one !== undefined && one.trial.loss < this.centre.trial.loss);
    const best = bestVisited([this.centre, ...outcomes.flatMap((one) => one ?? [])]);
    let factor = 1;
    if (best === this.centre) factor = 0.5;
    else if (best === outcomes[0]) factor = 1.5;
    else if (!improves[1]) factor = 0.7;
    else if (!improves[0]) factor = 0.85;
    this.radius = clamp(factor * this.radius, LEAST_RADIUS, MOST_RADIUS);
    this.centre = best;
    this.losses.push(best.trial.loss);
  }

  /** New places for some coordinates.  */
  private moves(count: number, spread: number, random: Random): Map<number, number> {
    const { point } = this.centre;
    const move = (): [number, number] => {
      const k = random.integer(point.length);
      return [k, normalMove(point[k], spread, random)];
    };
    return new Map(Array.from({ length: count }, move));
  }
}

export const bestVisited = (visited: readonly Visited[]): Visited => leastBy(visited, ({ trial }) => trial.loss);
