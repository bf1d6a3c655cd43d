import { SwatlabError } from "../../util/errors.js";
import { clamp } from "../../util/numbers.js";
import { checkChoice, checkNumber, checkOptions } from "../../util/options.js";
import { normalProbability, normalQuantile } from "../libraries.js";
import type { Range } from "../ranges.js";
import type { Random } from "./random.js";

/** Each parameter's prior distribution. `mean` and `sd` are of the parameter, not of its logarithm. */
export type PriorsOption = Record<
  string,
  { distribution: "uniform" } | { distribution: "normal" | "lognormal"; mean: number; sd: number }
>;

/** A distribution, truncated to its parameter's range. */
export interface Prior {
  sample(random: Random): number;
  /** The value with this share of the distribution below it. */
  readonly quantile: (share: number) => number;
  /** Up to a constant; -Infinity outside the range. */
  logDensity(x: number): number;
}

/** In standard deviations. A normal distribution has less than 1e-18 of its mass beyond. */
const FAR = 9;

function uniform([min, max]: Range): Prior {
  return {
    sample: (random) => Math.min(max, min + random.uniform() * (max - min)),
    quantile: (share) => Math.min(max, min + share * (max - min)),
    logDensity: (x) => (x >= min && x <= max ? 0 : -Infinity),
  };
}

/** Samples by rejection from the part of the range that has any mass, which is quick even far out in a tail. */
function truncatedNormal(mean: number, sd: number, [min, max]: Range): Prior | undefined {
  const peak = (clamp(mean, min, max) - mean) / sd;
  if (!(Math.abs(peak) <= FAR)) return undefined;
  const reach = sd * Math.hypot(peak, FAR);
  const proposal = uniform([Math.max(min, mean - reach), Math.min(max, mean + reach)]);
  const logDensity = (x: number): number =>
    x >= min && x <= max ? (peak ** 2 - ((x - mean) / sd) ** 2) / 2 : -Infinity;
  return {
    logDensity,
    quantile(share) {
      const [below, above] = [min, max].map((end) => normalProbability(clamp((end - mean) / sd, -FAR, FAR)));
      return clamp(mean + sd * normalQuantile(below + share * (above - below)), min, max);
    },
    sample(random) {
      for (;;) {
        const x = proposal.sample(random);
        if (Math.log(random.uniform()) < logDensity(x)) return x;
      }
    },
  };
}

function truncatedLognormal(mean: number, sd: number, [min, max]: Range): Prior | undefined {
  const variance = Math.log1p((sd / mean) ** 2);
  const logs = truncatedNormal(Math.log(mean) - variance / 2, Math.sqrt(variance), [
    Math.log(Math.max(0, min)),
    Math.log(Math.max(0, max)),
  ]);
  return (
    logs && {
      sample: (random) => clamp(Math.exp(logs.sample(random)), min, max),
      quantile: (share) => clamp(Math.exp(logs.quantile(share)), min, max),
      logDensity: (x) => (x > 0 ? logs.logDensity(Math.log(x)) - Math.log(x) : -Infinity),
    }
  );
}

function readPrior(name: string, option: PriorsOption[string], range: Range): Prior {
  const what = `The prior of ${name}`;
  checkOptions(what, option, ["distribution", "mean", "sd"]);
  checkChoice(`The prior distribution of ${name}`, option.distribution, ["uniform", "normal", "lognormal"]);
  if (option.distribution === "uniform") {
    checkOptions(`${what}, being uniform over its range,`, option, ["distribution"]);
    return uniform(range);
  }
  const normal = option.distribution === "normal";
  const mean = checkNumber(`The prior mean of ${name}`, option.mean, normal ? {} : { above: 0 });
  const sd = checkNumber(`The prior sd of ${name}`, option.sd, { above: 0 });
  const [min, max] = range;
  const prior = min === max ? uniform(range) : (normal ? truncatedNormal : truncatedLognormal)(mean, sd, range);
  if (prior) return prior;
  throw new SwatlabError(
    `${what} is ${option.distribution} with mean ${mean} and sd ${sd}, which leaves no chance to its range, ` +
      `${min} to ${max}. Give the mean and sd in the units of the range.`,
  );
}

/** One prior for each parameter, in order. Those not named are uniform. */
export function readPriors(
  option: PriorsOption | undefined = {},
  parameters: readonly { readonly name: string; readonly range: Range }[],
): Prior[] {
  const names = parameters.map(({ name }) => name);
  checkOptions("priors", option, names);
  return parameters.map(({ name, range }) =>
    Object.hasOwn(option, name) ? readPrior(name, option[name], range) : uniform(range),
  );
}
