// Vectors, and matrices as lists of rows. These work on the series as they are, which ml-matrix would copy.

export type MatrixRows = readonly Float64Array[];

export function dot(a: ArrayLike<number>, b: ArrayLike<number>): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

export const norm = (vector: ArrayLike<number>): number => Math.sqrt(dot(vector, vector));

export function addScaled(to: Float64Array, factor: number, values: Float64Array): void {
  for (let i = 0; i < to.length; i++) to[i] += factor * values[i];
}

export const times = (rows: MatrixRows, x: Float64Array): Float64Array => Float64Array.from(rows, (row) => dot(row, x));

export const transposed = (rows: MatrixRows): Float64Array[] =>
  Array.from(rows[0], (_, k) => Float64Array.from(rows, (row) => row[k]));

/** The products of each row with each. */
export function gram(rows: MatrixRows): Float64Array[] {
  const products = rows.map(() => new Float64Array(rows.length));
  rows.forEach((row, i) => {
    for (let j = 0; j <= i; j++) products[i][j] = products[j][i] = dot(row, rows[j]);
  });
  return products;
}

/** Each row less the weighted mean of all, times the root of its weight. */
export function centred(rows: MatrixRows, weights: readonly number[]): Float64Array[] {
  const total = weights.reduce((sum, weight) => sum + weight);
  const mean = new Float64Array(rows[0].length);
  for (const [i, row] of rows.entries()) addScaled(mean, weights[i] / total, row);
  return rows.map((row, i) => {
    const [root, scaled] = [Math.sqrt(weights[i]), new Float64Array(row.length)];
    for (let k = 0; k < row.length; k++) scaled[k] = root * (row[k] - mean[k]);
    return scaled;
  });
}
