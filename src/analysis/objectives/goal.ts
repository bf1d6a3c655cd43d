import type { Conventions } from "../../util/conventions.js";
import { SwatlabError } from "../../util/errors.js";
import { checkNumber } from "../../util/options.js";
import { observedOf } from "./measures.js";
import type { Objective } from "./objectives.js";

/** Scores low and high flows apart. A point is low when its observed value is at most the threshold. */
interface Separation {
  /** One value, or the baseflow at each point. */
  readonly threshold: number | Float64Array;
  /** The weights of the two classes. */
  readonly below: number;
  readonly above: number;
}

export interface ObservedSeries {
  readonly name: string;
  readonly values: Float64Array;
  readonly weight: number;
  /** In percent. It enters the p-factor, not the goal. */
  readonly measurementError: number;
  readonly separation?: Separation;
}

/** Points that are scored together: a whole series, or a class of one. */
interface Part {
  readonly label: string;
  readonly weight: number;
  readonly points?: Int32Array;
}

interface Term {
  readonly series: number;
  readonly weight: number;
  readonly score: (simulated: Float64Array) => number;
}

/** SWAT-CUP divides each factor of `mult` by this when there are several series. */
const MULT_DIVISOR = 1000;

/** Each weight's share of their sum. */
function shares(weights: readonly number[], what: string): number[] {
  const total = weights.reduce((sum, weight) => sum + weight, 0);
  if (total === 0) throw new SwatlabError(`The weights of ${what} are all 0. Give at least one a weight above 0.`);
  return weights.map((weight) => weight / total);
}

function splitPoints({ name, values }: ObservedSeries, { threshold }: Separation): [Int32Array, Int32Array] {
  const limits = typeof threshold === "number" ? values.map(() => threshold) : threshold;
  if (limits.length !== values.length || limits.some(Number.isNaN)) {
    throw new SwatlabError(`The flow separation of ${name} needs a baseflow for each of its ${values.length} values.`);
  }
  const points = Int32Array.from(values.keys());
  return [points.filter((i) => values[i] <= limits[i]), points.filter((i) => values[i] > limits[i])];
}

function partsOf({ builtIn }: Objective, series: ObservedSeries, conventions: Conventions): Part[] {
  const { name, separation } = series;
  if (!separation || builtIn === "SSQR") return [{ label: name, weight: 1 }];
  const below = checkNumber(`The weight of the low flows of ${name}`, separation.below, { min: 0 });
  const above = checkNumber(`The weight of the high flows of ${name}`, separation.above, { min: 0 });
  const [low, high] = splitPoints(series, separation);
  if (low.length === 0 || high.length === 0) {
    const weight = low.length === 0 ? above : below;
    return [{ label: name, weight: conventions === "swat-cup" && builtIn !== "mult" ? weight : 1 }];
  }
  let weights = [1, 1];
  if (builtIn === "chi2") {
    weights[1] = above / checkNumber(`For chi2, the weight of the low flows of ${name}`, below, { above: 0 });
  } else if (builtIn !== "mult") {
    weights = shares([below, above], `the low and high flows of ${name}`);
  }
  return [
    { label: `the low flows of ${name}`, weight: weights[0], points: low },
    { label: `the high flows of ${name}`, weight: weights[1], points: high },
  ];
}

function gather(values: Float64Array, points: Int32Array, into: Float64Array): Float64Array {
  for (let i = 0; i < points.length; i++) into[i] = values[points[i]];
  return into;
}

function scorerOf(objective: Objective, values: Float64Array, { label, points }: Part): Term["score"] {
  const observed = observedOf(points ? gather(values, points, new Float64Array(points.length)) : values, values);
  const whyUndefined = objective.measure.whyUndefined?.(observed);
  if (whyUndefined) {
    throw new SwatlabError(
      `${objective.name} is undefined for ${label}: in the observations, ${whyUndefined}. ` +
        `Use another ${points ? "separation threshold" : "period"}, or an objective such as MSE.`,
    );
  }
  const score = objective.measure.prepare(observed, objective.power);
  if (!points) return (simulated) => score(simulated, simulated);
  const part = new Float64Array(points.length);
  return (simulated) => score(gather(simulated, points, part), simulated);
}

function termsOf(objective: Objective, observed: readonly ObservedSeries[], conventions: Conventions): Term[] {
  const given = observed.map(({ name, weight }) => checkNumber(`The weight of ${name}`, weight, { min: 0 }));
  const weights = objective.builtIn === "mult" ? given.map(() => 1) : shares(given, "the observed series");
  return observed.flatMap((one, series) => {
    if (weights[series] === 0) return [];
    if (one.values.length === 0) throw new SwatlabError(`${one.name} has no observed values. Use another period.`);
    return partsOf(objective, one, conventions)
      .filter(({ weight }) => weight > 0)
      .map((part) => ({ series, weight: weights[series] * part.weight, score: scorerOf(objective, one.values, part) }));
  });
}

/**
 * The function that gives a run its goal from its series, each aligned with the observed one at the same index.
 * Observations on which the objective is undefined are refused here, before any run.
 */
export function goalFunction(
  objective: Objective,
  observed: readonly ObservedSeries[],
  conventions: Conventions,
): (simulated: readonly Float64Array[]) => number {
  if (observed.length === 0) throw new SwatlabError("There is nothing to score runs against. Give observations.");
  const terms = termsOf(objective, observed, conventions);
  const multiplies = objective.builtIn === "mult";
  const divisor = observed.length > 1 ? MULT_DIVISOR : 1;
  // Biases of opposite sign would otherwise cancel to a perfect goal.
  const addsMagnitudes = objective.direction === "zero" && conventions === "standard" && terms.length > 1;
  return (simulated) => {
    let goal = multiplies ? 1 : 0;
    for (const { series, weight, score } of terms) {
      const { name, values } = observed[series];
      if (simulated[series].length !== values.length) {
        throw new RangeError(`${name} has ${values.length} observed but ${simulated[series].length} simulated values.`);
      }
      const value = score(simulated[series]);
      if (multiplies) goal *= value / divisor;
      else goal += weight * (addsMagnitudes ? Math.abs(value) : value);
    }
    return goal;
  };
}

function concatenated(series: readonly Float64Array[]): Float64Array {
  const all = new Float64Array(series.reduce((sum, { length }) => sum + length, 0));
  let at = 0;
  for (const values of series) {
    all.set(values, at);
    at += values.length;
  }
  return all;
}

/** Like `goalFunction`, but it scores the points of all series as one series. */
export function pooledGoalFunction(
  objective: Objective,
  observed: readonly ObservedSeries[],
  conventions: Conventions,
): (simulated: readonly Float64Array[]) => number {
  const all = {
    ...observed[0],
    name: "all series together",
    values: concatenated(observed.map(({ values }) => values)),
  };
  const goalOf = goalFunction(objective, [all], conventions);
  return (simulated) => goalOf([concatenated(simulated)]);
}
