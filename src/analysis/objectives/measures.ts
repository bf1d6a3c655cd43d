import { clamp } from "../../util/numbers.js";
import { isConstant, meanOf, poweredErrors, productsAbout, squaredErrors, squaresAbout, sumOfErrors } from "../sums.js";

/** The observations that a measure scores: a whole series, or one class of a flow separation. */
interface Observed {
  readonly values: Float64Array;
  readonly mean: number;
  /** The series that `values` come from. SWAT-CUP takes some of a class's sums over all of it. */
  readonly whole: Float64Array;
}

/** Scores the simulated values that match `Observed.values`; `whole` matches `Observed.whole`. */
type SeriesScore = (simulated: Float64Array, whole: Float64Array) => number;

export interface Measure {
  /** Why the measure has no value for these observations, if so. */
  readonly whyUndefined?: (observed: Observed) => string | undefined;
  /** Does once all that depends on the observations alone. */
  readonly prepare: (observed: Observed, power: number) => SeriesScore;
}

export function observedOf(values: Float64Array, whole: Float64Array = values): Observed {
  return { values, mean: meanOf(values), whole };
}

function noSpread(values: Float64Array): string | undefined {
  if (values.length === 1) return "there is only one value";
  return isConstant(values) ? `every value is ${values[0]}` : undefined;
}

const constantPart = ({ values }: Observed): string | undefined => noSpread(values);
const constantWhole = ({ whole }: Observed): string | undefined => noSpread(whole);

function zeroMean({ values, mean }: Observed): string | undefined {
  // Values that cancel leave a rounding error, not an exact 0.
  const size = Math.sqrt(squaresAbout(values, 0) / values.length);
  return Math.abs(mean) <= 1e-13 * size ? "the values add up to 0" : undefined;
}

interface Agreement {
  /** Pearson's correlation; 0 for a constant simulation, which explains nothing. */
  readonly r: number;
  readonly simulatedMean: number;
  /** Simulated over observed standard deviation. */
  readonly spreadRatio: number;
}

function agreementWith({ values, mean }: Observed): (simulated: Float64Array) => Agreement {
  const spread = Math.sqrt(squaresAbout(values, mean));
  return (simulated) => {
    const simulatedMean = meanOf(simulated);
    const squares = squaresAbout(simulated, simulatedMean);
    const products = productsAbout(simulated, simulatedMean, values, mean);
    const r = squares === 0 ? 0 : clamp(products / spread / Math.sqrt(squares), -1, 1);
    return { r, simulatedMean, spreadRatio: Math.sqrt(squares) / spread };
  };
}

function efficiency({ values, mean, whole }: Observed, power: number): SeriesScore {
  const spread = poweredErrors(whole, new Float64Array(whole.length).fill(mean), power);
  return (simulated) => 1 - poweredErrors(values, simulated, power) / spread;
}

function squaredErrorsOver(values: Float64Array, divisor: number): (simulated: Float64Array) => number {
  return (simulated) => squaredErrors(values, simulated) / divisor;
}

const meanSquaredError: Measure = { prepare: ({ values }) => squaredErrorsOver(values, values.length) };

/** Kling and Gupta's distance. In the 2012 form, spread is taken relative to the mean. */
function klingGupta(relativeSpread: boolean): Measure {
  return {
    whyUndefined: (observed) => constantPart(observed) ?? zeroMean(observed),
    prepare(observed) {
      const agreement = agreementWith(observed);
      return (simulated) => {
        const { r, simulatedMean, spreadRatio } = agreement(simulated);
        const bias = simulatedMean / observed.mean;
        const variability = relativeSpread && spreadRatio > 0 ? spreadRatio / bias : spreadRatio;
        return 1 - Math.hypot(r - 1, variability - 1, bias - 1);
      };
    },
  };
}

const logEfficiency: Measure = {
  whyUndefined: (observed) =>
    constantWhole(observed) ?? (observed.whole.some((value) => value < 0) ? "some values are negative" : undefined),
  prepare({ values, whole }) {
    // A hundredth of the mean flow keeps a dry day's logarithm finite (Pushpalatha et al. 2012).
    const least = whole.reduce((a, b) => Math.min(a, b));
    const offset = least === 0 ? meanOf(whole) / 100 : 0;
    const floor = (least + offset) / 100;
    const log = (value: number): number => Math.log(Math.max(value + offset, floor));
    const score = efficiency(observedOf(values.map(log), whole.map(log)), 2);
    const logs = new Float64Array(values.length);
    return (simulated) => {
      for (let i = 0; i < logs.length; i++) logs[i] = log(simulated[i]);
      return score(logs, logs);
    };
  },
};

/** The formulas stand in docs/objectives.md. */
export const MEASURES = {
  mult: meanSquaredError,
  MSE: meanSquaredError,
  NS: { whyUndefined: constantWhole, prepare: (observed) => efficiency(observed, 2) },
  MNS: { whyUndefined: constantWhole, prepare: efficiency },
  chi2: {
    whyUndefined: constantPart,
    prepare: ({ values, mean }) => squaredErrorsOver(values, squaresAbout(values, mean) / (values.length - 1)),
  },
  RSR: {
    whyUndefined: constantPart,
    prepare({ values, mean }) {
      const ratio = squaredErrorsOver(values, squaresAbout(values, mean));
      return (simulated) => Math.sqrt(ratio(simulated));
    },
  },
  PBIAS: {
    whyUndefined: zeroMean,
    prepare({ values, mean }) {
      return (simulated) => (100 * sumOfErrors(values, simulated)) / (mean * values.length);
    },
  },
  SSQR: {
    prepare({ values }) {
      const error = squaredErrorsOver(values.slice().sort(), values.length);
      return (simulated) => error(simulated.slice().sort());
    },
  },
  R2: {
    whyUndefined: constantPart,
    prepare(observed) {
      const agreement = agreementWith(observed);
      return (simulated) => agreement(simulated).r ** 2;
    },
  },
  bR2: {
    whyUndefined: constantPart,
    prepare(observed) {
      const agreement = agreementWith(observed);
      const squares = squaresAbout(observed.whole, observed.mean);
      return (simulated, whole) => {
        const { r, simulatedMean } = agreement(simulated);
        const slope = Math.abs(productsAbout(observed.whole, observed.mean, whole, simulatedMean) / squares);
        return r * r * Math.min(slope, 1 / slope);
      };
    },
  },
  KGE: klingGupta(false),
  KGE2012: klingGupta(true),
  logNS: logEfficiency,
  RMSE: {
    prepare:
      ({ values }) =>
      (simulated) =>
        Math.sqrt(squaredErrors(values, simulated) / values.length),
  },
  MAE: {
    prepare:
      ({ values }) =>
      (simulated) =>
        poweredErrors(values, simulated, 1) / values.length,
  },
} satisfies Record<string, Measure>;
