// The smoother moves normal scores, whose prior is standard normal whatever a parameter's own is.
import { normalProbability, normalQuantile } from "../../analysis/libraries.js";
import type { Range } from "../../analysis/ranges.js";
import { latinHypercube } from "../../analysis/sampling/latin-hypercube.js";
import { readPriors, type PriorsOption } from "../../analysis/sampling/priors.js";
import type { Random } from "../../analysis/sampling/random.js";
import { UnitCube } from "../../analysis/unit-cube.js";
import { centred, gram, transposed } from "../../analysis/vectors.js";
import type { Parameter } from "../../study/parameters/ranges.js";
import { clamp } from "../../util/numbers.js";
import { Cholesky } from "./cholesky.js";

/** Beyond this score a probability is too close to 1 to be turned back. */
const MOST_SCORE = 7;

export class ScoredPrior {
  /** How many parameters are not fixed. */
  readonly size: number;
  private readonly cube: UnitCube;
  private readonly stated: readonly (((share: number) => number) | undefined)[];

  constructor(parameters: readonly Parameter[], option: PriorsOption) {
    const priors = readPriors(option, parameters);
    this.cube = new UnitCube(parameters.map(({ range }) => range));
    this.size = this.cube.free.length;
    this.stated = parameters.map(({ name }, k) => (Object.hasOwn(option, name) ? priors[k].quantile : undefined));
  }

  valuesOf(scores: Float64Array): number[] {
    const shares = Array.from(scores, (score) => normalProbability(clamp(score, -MOST_SCORE, MOST_SCORE)));
    const values = this.cube.valuesOf(shares);
    this.cube.free.forEach((k, i) => (values[k] = this.stated[k]?.(shares[i]) ?? values[k]));
    return values;
  }

  /** A Latin hypercube of scores with a mean of 0. With more members than parameters, its covariance is exact too. */
  draw(members: number, random: Random): Float64Array[] {
    const ranges = this.cube.free.map((): Range => [1e-9, 1 - 1e-9]);
    const sample = latinHypercube(ranges, members, random, "standard").map((row) =>
      Float64Array.from(row, normalQuantile),
    );
    const scores = centred(sample, new Array<number>(members).fill(1));
    if (members <= this.size) return scores;
    const products = gram(transposed(scores));
    const root = new Cholesky(this.size, (k, l) => products[k][l] / (members - 1));
    return scores.map((row) => root.forward(row));
  }
}
