import { SwatlabError } from "../util/errors.js";
import { checkChoice, checkNumber, checkOptions, quote, type NumberRule } from "../util/options.js";

/** A fixed value, a range to infer it in, or `"infer"` for a range that suits the observations. */
export type ErrorSetting = number | readonly [number, number] | readonly number[] | "infer";

export type Seasonal = ErrorSetting | { readonly wet: ErrorSetting; readonly dry: ErrorSetting };

export interface ErrorOptions {
  /** The power of the Box-Cox transformation: 1 (default) for none, 0 for logarithms. */
  readonly lambda1?: ErrorSetting;
  /** Added before the transformation. Default: 0, or 1% of the mean if there are zero flows. */
  readonly lambda2?: ErrorSetting;
  /** The standard deviation of the transformed errors. Default: inferred. */
  readonly sd?: Seasonal;
  /** The time steps over which the errors' correlation falls to 1/e. Default: 0, for independent errors. */
  readonly correlationTime?: Seasonal;
  /** The wet season's months, from 1 to 12. Each season then has its own `sd` and `correlationTime`. */
  readonly wetMonths?: readonly number[];
}

export interface LikelihoodOptions extends ErrorOptions {
  /** Other settings for some of the observed series, by name. */
  readonly series?: Readonly<Record<string, ErrorOptions>>;
}

/** One parameter of an error model. It is fixed if its bounds are equal; its prior is flat in it or its logarithm. */
export interface Term {
  readonly name: string;
  readonly min: number;
  readonly max: number;
  readonly log: boolean;
}

/** Where each parameter stands in a series' terms and values. The wet season's follows the dry season's. */
export const AT = { lambda1: 0, lambda2: 1, sd: 2, correlationTime: 4 } as const;

export interface ErrorModel {
  readonly terms: readonly Term[];
  /** Whether the terms of `sd` are multiples of an unknown scale. */
  readonly scaled: boolean;
  readonly wetMonths?: readonly number[];
}

const OPTIONS = ["lambda1", "lambda2", "sd", "correlationTime", "wetMonths"];
/** In time steps. Neighbours are then correlated by less than 0.01%. */
const SHORTEST_TIME = 0.1;
const SEASONS_DIFFER = 1000;

/** The error model of each observed series. */
export function readErrorModels(
  options: LikelihoodOptions,
  observed: readonly { readonly name: string; readonly values: Float64Array }[],
): ErrorModel[] {
  checkOptions("likelihood", options, [...OPTIONS, "series"]);
  const { series = {}, ...shared } = options;
  const names = observed.map(({ name }) => name);
  checkOptions("likelihood.series", series, names);
  for (const [name, own] of Object.entries(series)) checkOptions(`likelihood.series.${name}`, own, OPTIONS);
  return observed.map(({ name, values }) => readErrorModel({ ...shared, ...series[name] }, name, values));
}

function readErrorModel(options: ErrorOptions, series: string, values: Float64Array): ErrorModel {
  const term = (name: string, given: unknown, rule: NumberRule, usual?: number[], log = false): Term => {
    const what = `The likelihood's ${name} for ${series}`;
    if (typeof given === "number") return { name, min: checkNumber(what, given, rule), max: given, log };
    const range: unknown = given === "infer" ? usual : given;
    if (!Array.isArray(range) || range.length !== 2) {
      const infer = usual ? ', or "infer"' : ', or give sd: "infer" for both seasons';
      throw new SwatlabError(`${what} is ${quote(given)}. Give a number, a range such as [0.1, 1]${infer}.`);
    }
    const min = checkNumber(`${what}, at its lower end,`, range[0], log ? { above: 0 } : rule);
    return { name, min, max: checkNumber(`${what}, at its upper end,`, range[1], { ...rule, min }), log };
  };
  const wetMonths = options.wetMonths === undefined ? undefined : readMonths(options.wetMonths);
  const seasons = (name: string, given: unknown, rule: NumberRule, usual?: number[]): Term[] => {
    const apart = typeof given === "object" && given !== null && !Array.isArray(given);
    if (apart) checkOptions(`likelihood.${name}`, given, ["wet", "dry"]);
    if (apart && !wetMonths)
      throw new SwatlabError(`${name} is given by season. Give the likelihood \`wetMonths\` too.`);
    if (!wetMonths) return [term(name, given, rule, usual, true), term(name, 0, {})];
    const { dry, wet } = apart ? (given as Record<string, unknown>) : { dry: given, wet: given };
    return [term(`${name}Dry`, dry, rule, usual, true), term(`${name}Wet`, wet, rule, usual, true)];
  };

  const least = values.reduce((a, b) => Math.min(a, b));
  const size = values.reduce((sum, value) => sum + Math.abs(value), 0) / values.length || 1;
  const offset = Math.max(0, -least) + size / 100;
  const lambda1 = term("lambda1", options.lambda1 ?? 1, { min: 0, max: 2 }, [0, 1]);
  const lambda2 = term("lambda2", options.lambda2 ?? (least > 0 ? 0 : offset), {}, [offset, offset + size]);
  const transformed = lambda1.min !== 1 || lambda1.max !== 1;
  if (transformed && least + lambda2.min <= 0) {
    throw new SwatlabError(
      `${series} has an observation of ${least}, which the Box-Cox transformation cannot take with lambda2 at ` +
        `${lambda2.min}. Keep lambda2 above ${0 - least}, or leave it out.`,
    );
  }
  if (!transformed && lambda2.min < lambda2.max) {
    throw new SwatlabError("lambda2 cannot be inferred while lambda1 is 1, since it has no effect. Give lambda1 too.");
  }
  const { sd = "infer", correlationTime = 0 } = options;
  const ratio = { dry: 1, wet: [1 / SEASONS_DIFFER, SEASONS_DIFFER] };
  const terms = [
    lambda1,
    lambda2,
    ...seasons("sd", sd === "infer" ? (wetMonths ? ratio : 1) : sd, { above: 0 }),
    ...seasons("correlationTime", correlationTime, { min: 0 }, [SHORTEST_TIME, values.length]),
  ];
  return { terms, scaled: sd === "infer", wetMonths };
}

function readMonths(months: unknown): number[] {
  if (!Array.isArray(months)) throw new SwatlabError(`wetMonths is ${quote(months)}. Give a list such as [7, 8, 9].`);
  const year = Array.from({ length: 12 }, (_, month) => month + 1);
  return months.map((month) => checkChoice("A month of wetMonths", month, year));
}

/** 1 for each date in the wet season, and 0 for the others. */
export function seasonsOf(dates: readonly Date[], wetMonths: readonly number[] = []): Uint8Array {
  return Uint8Array.from(dates, (date) => Number(wetMonths.includes(date.getUTCMonth() + 1)));
}

/** Box and Cox's transformation, less a constant if `lambda1` is 1. Values below `-lambda2` count as `-lambda2`. */
export function boxCox(value: number, lambda1: number, lambda2: number): number {
  if (lambda1 === 1) return value;
  const log = Math.log(Math.max(0, value + lambda2));
  return lambda1 === 0 ? log : Math.expm1(lambda1 * log) / lambda1;
}

export function inverseBoxCox(value: number, lambda1: number, lambda2: number): number {
  if (lambda1 === 1) return value;
  return Math.exp(lambda1 === 0 ? value : Math.log1p(Math.max(-1, lambda1 * value)) / lambda1) - lambda2;
}
