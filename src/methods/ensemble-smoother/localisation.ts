// How one series responds to the parameters, with the links that the runs do not support tapered away.
import { dot, gram, times, transposed, type MatrixRows } from "../../analysis/vectors.js";
import { clamp } from "../../util/numbers.js";
import { Cholesky } from "./cholesky.js";

const SWEEPS = 4;
/** The least and the most noise, over the mean variance that the slopes explain. */
const NOISE = { least: 1e-10, most: 1e3 };
/** A link keeps this share of the mean relevance, so that later runs can restore it. */
const LEAST_RELEVANCE = 1e-3;

const sumOf = (values: Float64Array): number => values.reduce((sum, value) => sum + value, 0);

/** With G the slopes of the series to the parameters. */
interface Response {
  /** An element of G'G. */
  readonly curvature: (k: number, l: number) => number;
  /** G'x. */
  readonly project: (series: Float64Array) => Float64Array;
}

/**
 * A ridge regression in which each parameter has its own prior variance of slopes, found from the evidence (MacKay
 * 1992). Chance correlations shrink away, while a response that is exactly linear stays whole.
 */
export class Localisation {
  /** Each fit starts from those of the last. */
  private relevance: Float64Array;
  private noise = 0.1;

  constructor(
    size: number,
    private readonly isOn: boolean,
  ) {
    this.relevance = new Float64Array(size).fill(1);
  }

  /** Both have a centred row for each run. The cost grows only linearly with the length of the series. */
  fit(scores: MatrixRows, series: MatrixRows): Response {
    const [products, columns] = [gram(series), transposed(scores)];
    const total = products.reduce((sum, row, i) => sum + row[i], 0);
    let weights: MatrixRows = [];
    let weighted: MatrixRows = [];
    for (let sweep = 0; sweep < SWEEPS; sweep++) {
      const { relevance } = this;
      const kernel = gram(scores.map((row) => row.map((score, k) => score * Math.sqrt(relevance[k]))));
      const signal = kernel.reduce((sum, row, i) => sum + row[i], 0) / kernel.length || 1;
      const root = new Cholesky(kernel.length, (i, j) => kernel[i][j] + (i === j ? this.noise * signal : 0));
      // The slopes to parameter k are the series of the runs, summed with weights[k].
      weights = columns.map((column, k) => root.solve(column).map((weight) => weight * relevance[k]));
      weighted = weights.map((row) => times(products, row));
      const squares = relevance.map((_, k) => Math.max(0, dot(weights[k], weighted[k])));
      const determined = relevance.map((_, k) => Math.max(1e-12, dot(weights[k], columns[k])));
      const common = sumOf(squares) / sumOf(determined);
      if (!(common > 0)) break;
      const [across, fitted] = [transposed(weights), transposed(weighted)];
      const hats = scores.map((row) => times(across, row));
      const explained = scores.reduce((sum, row, i) => {
        const fittedByRun = times(fitted, row);
        return sum + 2 * fittedByRun[i] - dot(hats[i], fittedByRun);
      }, 0);
      const variance = (total - explained) / Math.max(1e-3, scores.length - 1 - sumOf(determined));
      if (this.isOn)
        this.relevance = squares.map((square, k) => Math.max(LEAST_RELEVANCE, square / determined[k] / common));
      const spread = columns.reduce((sum, column, k) => sum + this.relevance[k] * dot(column, column), 0);
      this.noise = clamp((variance * scores.length) / (common * spread), NOISE.least, NOISE.most);
    }
    return {
      curvature: (k, l) => dot(weights[k], weighted[l]),
      project: (values) => times(weights, times(series, values)),
    };
  }
}
