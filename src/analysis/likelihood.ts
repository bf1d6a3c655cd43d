import { AT, boxCox, type ErrorModel, type Term } from "./error-model.js";
import type { Random } from "./sampling/random.js";

/** An observed series without its gaps. */
export interface Gauged {
  readonly name: string;
  readonly model: ErrorModel;
  readonly values: Float64Array;
  /** The time step of each value. */
  readonly steps: readonly number[];
  /** 1 in the wet season. */
  readonly seasons: Uint8Array;
}

export interface Density {
  readonly log: number;
  /** For each series, the value of each term. */
  readonly values: readonly (readonly number[])[];
  /** For each series, the sum of its squared standardised innovations. */
  readonly squares: readonly number[];
}

/** An inferred parameter of the error models. */
export interface ErrorColumn {
  readonly name: string;
  readonly series: number;
  readonly term: number;
}

interface Transformed {
  readonly lambda1: number;
  readonly lambda2: number;
  readonly values: Float64Array;
  readonly jacobian: number;
}

const isFree = ({ min, max }: Term): boolean => min < max;

/**
 * Gaussian errors of Box-Cox transformed series, as an Ornstein-Uhlenbeck process (Yang et al. 2007).
 * An unknown scale has the prior 1/sd and is integrated out exactly, so that no sampler has to find it.
 * The other inferred terms make up the `shape`, in which each runs from 0 to 1 with a flat prior.
 */
export class Likelihood {
  readonly shapeSize: number;
  readonly columns: readonly ErrorColumn[];
  private readonly transformed: Transformed[] = [];

  constructor(readonly series: readonly Gauged[]) {
    this.shapeSize = series.flatMap(({ model }) => model.terms.filter(isFree)).length;
    this.columns = series.flatMap(({ name, model }, s) =>
      model.terms.flatMap((term, t) => {
        if (!isFree(term) && !(model.scaled && t === AT.sd)) return [];
        return { name: `${term.name}_${name}`, series: s, term: t };
      }),
    );
  }

  /** @param simulated Each series at its observations. */
  density(simulated: readonly Float64Array[], shape: readonly number[]): Density {
    let [log, next] = [0, 0];
    const values = this.series.map(({ model }) =>
      model.terms.map((term) => (isFree(term) ? valueOf(term, shape[next++]) : term.min)),
    );
    const squares = this.series.map(({ model, values: { length } }, s) => {
      const { sum, logScale } = this.innovations(s, simulated[s], values[s]);
      // A perfect fit would otherwise have an infinite density.
      const misfit = model.scaled ? length * Math.log(Math.max(sum, Number.MIN_VALUE)) : sum;
      log += logScale - (misfit + length * Math.log(2 * Math.PI)) / 2;
      return sum;
    });
    return { log: Number.isNaN(log) ? -Infinity : log, values, squares };
  }

  /** The value of each term of each series, with any unknown scale drawn from its exact conditional distribution. */
  draw({ values, squares }: Density, random: Random): (readonly number[])[] {
    return this.series.map(({ model, values: { length } }, s) => {
      if (!model.scaled) return values[s];
      const scale = Math.sqrt(squares[s] / drawChiSquared(length, random));
      return values[s].map((value, t) => (t === AT.sd || t === AT.sd + 1 ? value * scale : value));
    });
  }

  private innovations(s: number, simulated: Float64Array, terms: number[]): { sum: number; logScale: number } {
    const { steps, seasons } = this.series[s];
    const [lambda1, lambda2] = terms;
    const { values, jacobian } = this.observations(s, lambda1, lambda2);
    let [sum, logScale, previous] = [0, jacobian, 0];
    let [gap, season, sd, phi, spread, logSpread] = [0, -1, 1, 0, 1, 0];
    for (let i = 0; i < values.length; i++) {
      const since = i === 0 ? Infinity : steps[i] - steps[i - 1];
      if (since !== gap || seasons[i] !== season) {
        gap = since;
        season = seasons[i];
        sd = terms[AT.sd + season];
        phi = Math.exp(-gap / terms[AT.correlationTime + season]);
        spread = Math.sqrt(1 - phi * phi);
        logSpread = Math.log(sd * spread);
      }
      const error = (values[i] - boxCox(simulated[i], lambda1, lambda2)) / sd;
      const innovation = (error - phi * previous) / spread;
      sum += innovation * innovation;
      logScale -= logSpread;
      previous = error;
    }
    return { sum, logScale };
  }

  /** The transformed observations and the logarithm of the Jacobian, kept while the lambdas stay the same. */
  private observations(s: number, lambda1: number, lambda2: number): Transformed {
    const last = this.transformed.at(s);
    if (last?.lambda1 === lambda1 && last.lambda2 === lambda2) return last;
    const raw = this.series[s].values;
    const values = raw.map((value) => boxCox(value, lambda1, lambda2));
    const jacobian = lambda1 === 1 ? 0 : (lambda1 - 1) * raw.reduce((sum, y) => sum + Math.log(y + lambda2), 0);
    return (this.transformed[s] = { lambda1, lambda2, values, jacobian });
  }
}

function valueOf({ min, max, log }: Term, share: number): number {
  return log ? min * (max / min) ** share : min + (max - min) * share;
}

/** By Marsaglia and Tsang's (2000) method, for 2 or more degrees of freedom. */
export function drawChiSquared(degrees: number, random: Random): number {
  const d = degrees / 2 - 1 / 3;
  for (;;) {
    const z = random.normal();
    const v = (1 + z / Math.sqrt(9 * d)) ** 3;
    if (v > 0 && Math.log(random.uniform()) < (z * z) / 2 + d * (1 - v + Math.log(v))) return 2 * d * v;
  }
}
