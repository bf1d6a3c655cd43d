// The best step within a trust region, on a quadratic approximation of any loss.
import { matrices } from "../../analysis/libraries.js";
import { withinUnit } from "../../analysis/unit-cube.js";
import { dot, norm } from "../../analysis/vectors.js";

export interface Quadratic {
  readonly gradient: readonly number[];
  /** Positive semi-definite. */
  readonly hessian: readonly (readonly number[])[];
}

const BISECTIONS = 13;
const SWEEPS = 30;

/**
 * By central differences over `width`. For a sum of squares this is Gauss and Newton's matrix, and for another loss
 * it smooths over the corners. Undefined if the loss is not finite there.
 */
export function quadraticOf(
  lossAfter: (step: readonly number[]) => number,
  size: number,
  width: number,
): Quadratic | undefined {
  const axes = Array.from({ length: size }, (_, k) => k);
  const at = (sign: number, ...moved: number[]): number =>
    lossAfter(axes.map((k) => (moved.includes(k) ? sign * width : 0)));
  const centre = at(0);
  const [up, down] = [1, -1].map((sign) => axes.map((k) => at(sign, k)));
  const bends = axes.map((k) => up[k] + down[k] - 2 * centre);
  const rows = axes.map(() => new Array<number>(size));
  for (const k of axes) {
    rows[k][k] = bends[k] / (width * width);
    for (let l = 0; l < k; l++) {
      rows[k][l] = rows[l][k] = (at(1, k, l) + at(-1, k, l) - 2 * centre - bends[k] - bends[l]) / (2 * width * width);
    }
  }
  if (!rows.flat().every(Number.isFinite)) return undefined;
  const { EigenvalueDecomposition, Matrix } = matrices();
  const { eigenvectorMatrix: vectors, realEigenvalues } = new EigenvalueDecomposition(new Matrix(rows), {
    assumeSymmetric: true,
  });
  return {
    gradient: axes.map((k) => (up[k] - down[k]) / (2 * width)),
    hessian: vectors
      .mmul(Matrix.diag(realEigenvalues.map(Math.abs)))
      .mmul(vectors.transpose())
      .to2DArray(),
  };
}

/**
 * The point of the unit cube with the least loss within `radius` of the centre, by Levenberg and Marquardt's damping.
 * @param given Coordinates that are set beforehand, at any distance. The others make up for them.
 */
export function bestWithin(
  { gradient, hessian }: Quadratic,
  centre: readonly number[],
  radius: number,
  given: ReadonlyMap<number, number> = new Map(),
): number[] {
  const point = centre.map((share, k) => given.get(k) ?? share);
  const step = point.map((share, k) => share - centre[k]);
  const open = [...centre.keys()].filter((k) => !given.has(k));
  const unit = norm(gradient) / radius;
  if (unit === 0) return point;
  const descend = (damping: number): number => {
    for (let sweep = 0; sweep < SWEEPS; sweep++) {
      for (const k of open) {
        const slope = gradient[k] + dot(hessian[k], step) + damping * step[k];
        point[k] = withinUnit(point[k] - slope / (hessian[k][k] + damping));
        step[k] = point[k] - centre[k];
      }
    }
    return norm(open.map((k) => step[k]));
  };
  let [low, high] = [1e-6 * unit, 1e3 * unit];
  for (let i = 0; i < BISECTIONS; i++) {
    const damping = Math.sqrt(low) * Math.sqrt(high);
    if (descend(damping) > radius) low = damping;
    else high = damping;
  }
  descend(high);
  return point;
}
