import type { Density, Likelihood } from "../../analysis/likelihood.js";
import { freePositions, type Range } from "../../analysis/ranges.js";
import type { Prior } from "../../analysis/sampling/priors.js";
import type { Random } from "../../analysis/sampling/random.js";
import type { Trial } from "../../runs/evaluator.js";
import type { Scorer } from "../../study/scorer.js";
import { SwatlabError } from "../../util/errors.js";

/** The parameters that are not fixed, each from 0 to 1 over its range. */
export type UnitPoint = readonly number[];

/** A parameter set that has been run, under one shape of the error models. */
export interface State {
  readonly point: UnitPoint;
  readonly run: number;
  /** Absent for a failed run. */
  readonly simulated?: readonly Float64Array[];
  readonly shape: readonly number[];
  readonly density?: Density;
  /** The logarithm of the posterior density, up to a constant. */
  readonly log: number;
}

export interface Draw {
  readonly run: number;
  /** For each observed series, the value of each term of its error model. */
  readonly errors: readonly (readonly number[])[];
}

/** What a sampler finds: chains of one length, or one list of weighted draws. */
export interface Sample {
  readonly chains: readonly (readonly Draw[])[];
  readonly weights?: readonly number[];
  readonly acceptance?: number;
}

export const isInRanges = (point: UnitPoint): boolean => point.every((share) => share >= 0 && share <= 1);

/** The distribution that the samplers explore. */
export class Posterior {
  /** The positions of the parameters that are not fixed. */
  readonly free: readonly number[];
  readonly middleShape: readonly number[];

  constructor(
    readonly ranges: readonly Range[],
    private readonly priors: readonly Prior[],
    private readonly likelihood: Likelihood,
    private readonly scorer: Pick<Scorer, "aligned">,
  ) {
    this.free = freePositions(ranges);
    this.middleShape = new Array<number>(likelihood.shapeSize).fill(0.5);
  }

  valuesOf(point: UnitPoint): number[] {
    let next = 0;
    return this.ranges.map(([min, max]) => (min < max ? Math.min(max, min + (max - min) * point[next++]) : min));
  }

  fromPrior(random: Random): UnitPoint {
    return this.pointOf((k) => this.priors[k].sample(random));
  }

  stateOf({ run, number }: Trial, shape: readonly number[] = this.middleShape): State {
    const point = this.pointOf((k) => run.values[k]);
    if (run.failure) return { point, run: number, shape, log: -Infinity };
    const simulated = this.scorer.aligned(run);
    const density = this.likelihood.density(simulated, shape);
    const log = this.free.reduce((sum, k) => sum + this.priors[k].logDensity(run.values[k]), density.log);
    return { point, run: number, simulated, shape, density, log };
  }

  /** The same run under another shape of the error models. */
  reshaped(state: State, shape: readonly number[]): State {
    if (!state.simulated || !state.density) return state;
    const density = this.likelihood.density(state.simulated, shape);
    return { ...state, shape, density, log: state.log - state.density.log + density.log };
  }

  /** None if the state is impossible. */
  drawOf({ run, density, log }: State, random: Random): Draw | undefined {
    return density && log > -Infinity ? { run, errors: this.likelihood.draw(density, random) } : undefined;
  }

  private pointOf(valueAt: (k: number) => number): UnitPoint {
    return this.free.map((k) => (valueAt(k) - this.ranges[k][0]) / (this.ranges[k][1] - this.ranges[k][0]));
  }
}

export function nothingPossible(): SwatlabError {
  return new SwatlabError(
    "Every parameter set that was sampled failed or has a likelihood of zero. If the model gives zero flows and " +
      "lambda1 is 0, give the likelihood a lambda2 above 0. Otherwise check the priors, or give more runs.",
  );
}
