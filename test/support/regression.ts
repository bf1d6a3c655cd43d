import { inverse, Matrix } from "ml-matrix";
import { seededRandom } from "../../src/analysis/sampling/random.js";
import { projectFromModel } from "../../src/project/project-from-model.js";

/** A synthetic linear model with Gaussian errors, whose posterior is known exactly. */
function regression({ rows, truth, sd, ranges }) {
  const names = Object.keys(ranges);
  const predict = (values) => rows.map((row) => row.reduce((sum, x, k) => sum + x * values[k], 0));
  const random = seededRandom(7, "regression");
  const data = predict(truth).map((value) => value + sd * random.normal());
  const [x, y] = [new Matrix(rows), Matrix.columnVector(data)];
  const solve = (variance, priors = {}) => {
    const precisions = names.map((name) => (priors[name] ? priors[name].sd ** -2 : 0));
    const pulls = names.map((name, k) => precisions[k] * (priors[name]?.mean ?? 0));
    const covariance = inverse(x.transpose().mmul(x).div(variance).add(Matrix.diag(precisions)));
    const means = covariance.mmul(x.transpose().mmul(y).div(variance).add(Matrix.columnVector(pulls))).to1DArray();
    const squares = predict(means).reduce((sum, value, i) => sum + (value - data[i]) ** 2, 0);
    const exact = Object.fromEntries(names.map((name, k) => [name, [means[k], Math.sqrt(covariance.get(k, k))]]));
    return { exact, squares, covariance, fitted: predict(means) };
  };
  const simulate = (values) => ({ y: predict(names.map((name) => values[name])) });
  const open = (options = {}) =>
    projectFromModel({ parameters: ranges, observations: [{ variable: "y", data }], simulate, ...options });
  return { open, solve, simulate, data };
}

export const line = regression({
  rows: Array.from({ length: 20 }, (_, i) => [1, i / 2]),
  truth: [1, 2],
  sd: 0.5,
  ranges: { a: [-10, 10], b: [-5, 5] },
});

/** Correlated by more than 0.99, and from a ten-thousandth to a hundredth as wide as the ranges. */
export const ridge = regression({
  rows: Array.from({ length: 30 }, (_, i) => [1e-3, 100 + i, 1e4 * Math.sin(i)]),
  truth: [3000, 0.5, 2e-3],
  sd: 0.2,
  ranges: { a: [-2e4, 3e4], b: [-10, 10], c: [0, 0.05] },
});
