// How far each series may lie from its observations: as the user states it, or as the best run's residuals show.
import { meanOf, standardDeviation } from "../../analysis/sums.js";
import { dot } from "../../analysis/vectors.js";
import type { Run } from "../../runs/run.js";
import type { Target } from "../../study/observations/target.js";
import type { Scorer } from "../../study/scorer.js";
import { SwatlabError } from "../../util/errors.js";
import { clamp } from "../../util/numbers.js";
import { checkNumber, checkOptions, isObject } from "../../util/options.js";

/** Gaussian errors. The squares of the two parts add up to the variance. */
export interface ObservationErrorOption {
  /** A standard deviation, in the unit of the simulated series. */
  readonly sd?: number;
  /** A standard deviation, as a share of each observation: 0.1 for 10%. */
  readonly relative?: number;
  /** Between one time step's error and the next. Default: 0. */
  readonly correlation?: number;
}

const TERMS = ["sd", "relative", "correlation"];
const MOST_CORRELATION = 0.99;
/** An estimated error is at least this share of the observations' spread, so that a perfect fit divides by no zero. */
const LEAST_ERROR = 1e-4;

/** One observed series. Its misfit is the sum of its squared residuals, times their precision. */
export interface GaugeErrors {
  /** A run's observed less simulated values. A stated error is divided out. */
  residuals(run: Run): Float64Array;
  /** @param best The residuals of the run that fits best. */
  precision(best: Float64Array): number;
}

function statedErrors(target: Target, error: unknown): GaugeErrors {
  const { name, values } = target.observed;
  checkOptions(`The error of ${name}`, error, TERMS);
  const given = error as ObservationErrorOption;
  const sd = checkNumber(`The error sd of ${name}`, given.sd ?? 0, { min: 0 });
  const relative = checkNumber(`The relative error of ${name}`, given.relative ?? 0, { min: 0, max: 2 });
  const rule = { min: 0, max: MOST_CORRELATION };
  const correlation = checkNumber(`The error correlation of ${name}`, given.correlation ?? 0, rule);
  const spreads = values.map((value) => Math.hypot(sd, relative * value));
  if (spreads.includes(0)) {
    const where = relative > 0 ? " where 0 was observed" : "";
    throw new SwatlabError(`The error of ${name} is 0${where}, which no run can meet. Give it an \`sd\` above 0.`);
  }
  const steps = [...target.positions];
  const carried = steps.map((step, i) => (i === 0 ? 0 : correlation ** (step - steps[i - 1])));
  return {
    residuals(run) {
      const scaled = target.simulatedBy(run).map((value, i) => (values[i] - value) / spreads[i]);
      return scaled.map((value, i) =>
        i ? (value - carried[i] * scaled[i - 1]) / Math.sqrt(1 - carried[i] ** 2) : value,
      );
    },
    precision: () => 1,
  };
}

function estimatedErrors(target: Target, share: number, byLogarithm: boolean): GaugeErrors {
  const offset = meanOf(target.observed.values) / 100;
  const scaled = (values: Float64Array): Float64Array =>
    byLogarithm ? values.map((value) => Math.log(Math.max(0, value) + offset)) : values;
  const observed = scaled(target.observed.values);
  const least = (LEAST_ERROR * (standardDeviation(observed) || Math.abs(observed[0]) || 1)) ** 2;
  return {
    residuals: (run) => scaled(target.simulatedBy(run)).map((value, i) => observed[i] - value),
    precision(best) {
      const squares = dot(best, best);
      const correlation = clamp(dot(best.subarray(1), best) / squares || 0, 0, MOST_CORRELATION);
      // Persistent errors tell as much as this share of independent ones.
      const independent = Math.max(1 / best.length, (1 - correlation) / (1 + correlation));
      return (share * independent) / Math.max(least, squares / best.length);
    },
  };
}

/** @param option One error for all series, or one under the name of each. Series without weight are left out. */
export function readGaugeErrors({ targets, objective }: Scorer, option: unknown): GaugeErrors[] {
  const names = targets.map(({ observed }) => observed.name);
  const isByName = isObject(option) && Object.values(option).some(isObject);
  checkOptions("errors", option, isByName ? names : TERMS);
  const given = option as Record<string, unknown>;
  const heaviest = Math.max(...targets.map(({ observed }) => observed.weight));
  return targets.flatMap((target) => {
    const { name, weight } = target.observed;
    if (weight === 0) return [];
    if (isByName ? Object.hasOwn(given, name) : Object.keys(given).length > 0) {
      return statedErrors(target, isByName ? given[name] : given);
    }
    return estimatedErrors(target, weight / heaviest, objective.builtIn === "logNS");
  });
}
