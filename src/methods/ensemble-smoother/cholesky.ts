import { addScaled, dot } from "../../analysis/vectors.js";

/** A pivot is at least this share of its diagonal element, since rounding may take it below zero. */
const LEAST_PIVOT = 1e-13;

/** The factor L of a positive definite matrix LL'. It works on rows, which ml-matrix's solver does not. */
export class Cholesky {
  private readonly rows: Float64Array[] = [];

  /** @param element Of the lower triangle. */
  constructor(size: number, element: (i: number, j: number) => number) {
    for (let i = 0; i < size; i++) {
      const row = this.forward(Float64Array.from({ length: i + 1 }, (_, j) => element(i, j)));
      const before = row.subarray(0, i);
      row[i] = Math.sqrt(Math.max(row[i] - dot(before, before), LEAST_PIVOT * row[i]));
      this.rows.push(row);
    }
  }

  /** Lx. */
  times(x: Float64Array): Float64Array {
    return Float64Array.from(this.rows, (row) => dot(row, x));
  }

  /** The y of Ly = x. */
  forward(x: Float64Array): Float64Array {
    const y = x.slice();
    this.rows.forEach((row, i) => {
      y[i] = 0;
      y[i] = (x[i] - dot(row, y)) / row[i];
    });
    return y;
  }

  /** The y of LL'y = x. */
  solve(x: Float64Array): Float64Array {
    const y = this.forward(x);
    for (let i = y.length - 1; i >= 0; i--) {
      y[i] /= this.rows[i][i];
      addScaled(y.subarray(0, i), -y[i], this.rows[i]);
    }
    return y;
  }
}
