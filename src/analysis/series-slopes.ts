// A linear model of how a simulated series responds to the parameters, from runs that are made already.
import { matrices } from "./libraries.js";
import { addScaled, dot } from "./vectors.js";

/** The variance of the curvature over that of the slopes. */
const CURVATURE = 1;
/** The share of the curvature that each run has to itself, since no model is exactly quadratic. */
const OWN_CURVATURE = 0.3;
/** The share of a run's response that is noise, as from thresholds in the model. */
const NOISE = 0.01;

/** A run, seen from the run around which the model is fitted. */
interface Neighbour {
  /** Its parameters less those of the centre. Not all 0. */
  readonly offset: readonly number[];
  readonly series: Float64Array;
}

/**
 * For each parameter, the slope of the series at each step. It is the gradient of a Gaussian process with a linear and
 * a quadratic term, so far runs count less, and it needs no more runs than there are parameters.
 */
export function seriesSlopes(centre: Float64Array, neighbours: readonly Neighbour[]): Float64Array[] {
  const { CholeskyDecomposition, Matrix } = matrices();
  const offsets = neighbours.map(({ offset }) => [...offset]);
  const covariance = offsets.map((a, i) =>
    offsets.map((b, j) => {
      const linear = dot(a, b);
      const quadratic = CURVATURE * linear * linear;
      return linear + quadratic + (i === j ? NOISE * linear + OWN_CURVATURE * quadratic : 0);
    }),
  );
  const weights = new CholeskyDecomposition(new Matrix(covariance)).solve(new Matrix(offsets));
  const slopes = offsets[0].map(() => new Float64Array(centre.length));
  neighbours.forEach(({ series }, i) => {
    const change = series.slice();
    addScaled(change, -1, centre);
    slopes.forEach((slope, k) => {
      addScaled(slope, weights.get(i, k), change);
    });
  });
  return slopes;
}
