// An error model fitted to the residuals of one run. docs/bands.md describes it.
import { leastBy } from "../../util/lists.js";
import { clamp } from "../../util/numbers.js";
import { intervalScoreOf } from "../bands/scores.js";
import { boxCox, inverseBoxCox } from "../error-model.js";
import { normalProbability, normalQuantile } from "../libraries.js";
import { meanOf } from "../sums.js";
import { fitPersistence, type Persistence } from "./persistence.js";
import { meanAt, regress, sdAt, type Pair, type Regression, type Terms } from "./regression.js";
import { BAND_DEVIATE, deviateOf, errorAt, shapeOf, type Shape } from "./shape.js";

interface Transformation {
  /** The power of the Box-Cox transformation. */
  readonly lambda: number;
  /** The mean magnitude of the observations, by which values are divided so that the unit does not matter. */
  readonly scale: number;
  /** Whether values may be negative. If not, a zero stands for any transformed value at or below that of zero. */
  readonly signed: boolean;
  /** The least and the greatest transformed simulation of the calibration. */
  readonly range: readonly [number, number];
}

export interface ResidualModel extends Transformation, Terms, Regression {
  readonly shape: Shape;
  readonly persistence: Persistence;
}

export const FEWEST_OBSERVATIONS = 5;
const LAMBDAS = [0.5, 1 / 3, 0.2, 0, 0.75, 1];
/** As a share of the scale. It gives zero a logarithm. */
export const OFFSET = 0.01;
export const BLOCKS = 5;
/** A bias and a growing spread each need this many observations above zero, and must improve the score by this share. */
const TERM = { observations: 20, gain: 0.01 };
/** A longer record is thinned evenly for the regression. */
const MOST_PAIRS = 4000;
/** The central 95%, 80% and 50% intervals: the share that each leaves out, and the normal deviate of its limits. */
const INTERVALS = [
  [0.05, BAND_DEVIATE],
  [0.2, 1.2816],
  [0.5, 0.6745],
];
const GOLDEN_RATIO = (Math.sqrt(5) - 1) / 2;

const transform = ({ lambda, scale, signed }: Omit<Transformation, "range">, value: number): number =>
  boxCox((signed ? value : Math.max(0, value)) / scale, lambda, OFFSET);

function restore({ lambda, scale, signed }: Transformation, transformed: number): number {
  const value = scale * inverseBoxCox(transformed, lambda, OFFSET);
  return signed ? value : Math.max(0, value);
}

/** Beyond the calibration's range the spread stays as it is at the end. */
const levelOf = ({ range: [min, max] }: Transformation, transformed: number): number =>
  max > min ? clamp((transformed - min) / (max - min), 0, 1) : 0;

function pairOf(form: Transformation, observed: number, simulated: number): Pair {
  const x = transform(form, simulated);
  const censored = !form.signed && observed === 0;
  return { simulated: x, observed: transform(form, observed), censored, level: levelOf(form, x) };
}

const standardised = (fit: Regression, { observed, simulated, level }: Pair): number =>
  (observed - meanAt(fit, simulated)) / sdAt(fit, level);

/** Fits a form, and scores it on each block of the record with the regression of the other blocks. */
function tryForm(
  form: Transformation & Terms,
  pairs: readonly Pair[],
  observed: Float64Array,
): { model: Omit<ResidualModel, "persistence">; score: number } {
  const whole = regress(pairs, form);
  const blockOf = (i: number): number => Math.floor((i * BLOCKS) / pairs.length);
  const fits = Array.from({ length: BLOCKS }, (_, block) => {
    const others = pairs.filter((_, i) => blockOf(i) !== block);
    return regress(others, form, whole);
  });
  const errors = Float64Array.from(pairs, (pair, i) => {
    const error = standardised(fits[blockOf(i)], pair);
    if (!pair.censored || error < -6) return error;
    // The errors of zeros are spread evenly over the probability below their limit.
    return normalQuantile((((i + 1) * GOLDEN_RATIO) % 1) * normalProbability(error));
  });
  const shape = shapeOf(errors);
  let score = 0;
  for (const [outside, deviate] of INTERVALS) {
    const [low, high] = [errorAt(shape, -deviate), errorAt(shape, deviate)];
    pairs.forEach(({ simulated, level }, i) => {
      const mean = meanAt(fits[blockOf(i)], simulated);
      const sd = sdAt(fits[blockOf(i)], level);
      score += intervalScoreOf(observed[i], restore(form, mean + sd * low), restore(form, mean + sd * high), outside);
    });
  }
  const terms = Number(form.hasBias) + Number(form.hasGrowth);
  return { model: { ...form, ...whole, shape }, score: score * (1 + TERM.gain * terms) };
}

function termsFor(informative: number): Terms[] {
  return [false, true]
    .flatMap((hasBias) => [false, true].map((hasGrowth) => ({ hasBias, hasGrowth })))
    .filter(({ hasBias, hasGrowth }) => (Number(hasBias) + Number(hasGrowth)) * TERM.observations <= informative);
}

/**
 * The form with the best interval scores in blocked cross-validation.
 * @param observed At each step, with NaN in the gaps. At least `FEWEST_OBSERVATIONS` are numbers.
 */
export function fitResidualModel(observed: Float64Array, simulated: Float64Array): ResidualModel {
  const present = [...observed.keys()].filter((i) => !Number.isNaN(observed[i] + simulated[i]));
  const stride = Math.ceil(present.length / MOST_PAIRS);
  const steps = present.filter((_, k) => k % stride === 0);
  const values = Float64Array.from(steps, (i) => observed[i]);
  const signed = present.some((i) => observed[i] < 0) || (!values.includes(0) && present.some((i) => simulated[i] < 0));
  const scale = meanOf(values.map(Math.abs)) || 1;
  const informative = values.filter((value) => signed || value > 0).length;
  const sorted = Float64Array.from(present, (i) => simulated[i]).sort();
  const tried = (signed ? [1] : LAMBDAS).flatMap((lambda) => {
    const [min, max] = [0, sorted.length - 1].map((k) => transform({ lambda, scale, signed }, sorted[k]));
    const form = { lambda, scale, signed, range: [min, max] as const };
    const pairs = steps.map((i) => pairOf(form, observed[i], simulated[i]));
    return termsFor(informative).map((terms) => tryForm({ ...form, ...terms }, pairs, values));
  });
  const { model } = leastBy(tried, ({ score }) => score);
  const deviates = observed.map((value, i) => {
    const pair = pairOf(model, value, simulated[i]);
    return pair.censored ? NaN : clamp(deviateOf(model.shape, standardised(model, pair)), -4, 4);
  });
  return { ...model, persistence: fitPersistence(deviates) };
}

/**
 * The probability at a 95% band's upper limit. Where the lower limit is zero, no value can fall below it, and a band up
 * to the 97.5% quantile would hold 97.5%. So the limit moves to the 95% quantile as zero becomes likely.
 */
export const upperProbability = (chanceOfZero: number): number => clamp(1 - chanceOfZero, 0.95, 0.975);

/** The normal deviate of the band's upper limit for a simulated value. */
export function upperDeviate(model: ResidualModel, simulated: number): number {
  if (model.signed) return BAND_DEVIATE;
  const zero = deviateOf(model.shape, standardised(model, pairOf(model, 0, simulated)));
  return zero <= -BAND_DEVIATE ? BAND_DEVIATE : normalQuantile(upperProbability(normalProbability(zero)));
}

/** Gives the value at a step of a simulation whose error is as rare as a normal deviate. */
export function predictor(model: ResidualModel, simulated: Float64Array): (step: number, deviate: number) => number {
  const transformed = simulated.map((value) => transform(model, value));
  const means = transformed.map((value) => meanAt(model, value));
  const sds = transformed.map((value) => sdAt(model, levelOf(model, value)));
  return (step, deviate) => restore(model, means[step] + sds[step] * errorAt(model.shape, deviate));
}
