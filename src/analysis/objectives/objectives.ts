import { SwatlabError } from "../../util/errors.js";
import { checkChoice, checkNumber, checkOptions, nearest, quote } from "../../util/options.js";
import { MEASURES, type Measure } from "./measures.js";

export type ObjectiveName =
  | "NS"
  | "R2"
  | "bR2"
  | "MSE"
  | "mult"
  | "chi2"
  | "SSQR"
  | "PBIAS"
  | "KGE"
  | "RSR"
  | "MNS"
  | "logNS"
  | "KGE2012"
  | "RMSE"
  | "MAE";

/** A user's own measure of fit. `score` gets copies of one series' observed and simulated values, without gaps. */
export interface CustomObjective {
  name?: string;
  /** Whether the highest or the lowest score is best. */
  direction: "max" | "min";
  score(observed: Float64Array, simulated: Float64Array): number;
}

/** A name may be any of its aliases, such as "NSE", in any letter case. `string & {}` keeps the completion of names. */
export type ObjectiveOption =
  | ObjectiveName
  | (string & {})
  | { name: ObjectiveName | (string & {}); power?: number }
  | CustomObjective
  | ((observed: Float64Array, simulated: Float64Array) => number);

export interface Objective {
  readonly name: string;
  /** The best goal is the highest, the lowest, or the nearest to 0. */
  readonly direction: "max" | "min" | "zero";
  /** The exponent of MNS, as an objective and in the summary. */
  readonly power: number;
  /** Absent for a user's function, whatever it is called. */
  readonly builtIn?: ObjectiveName;
  /** SWAT-CUP's number for it. */
  readonly code?: number;
  readonly measure: Measure;
}

/** As in SWAT-CUP's project template. At 2, MNS is NS. */
const DEFAULT_POWER = 1;

interface ObjectiveDefinition {
  readonly name: ObjectiveName;
  readonly direction: Objective["direction"];
  readonly aliases: readonly string[];
}

/** In the order of SWAT-CUP's codes, which count from 1. */
const CODED: readonly ObjectiveDefinition[] = [
  { name: "mult", direction: "min", aliases: ["Multiplicative_MSE", "multiplicative"] },
  { name: "MSE", direction: "min", aliases: ["Summation_MSE", "summation", "sum"] },
  { name: "R2", direction: "max", aliases: ["R_squared"] },
  { name: "chi2", direction: "min", aliases: ["chi_square", "chi_squared"] },
  { name: "NS", direction: "max", aliases: ["Nash_Sutcliff", "Nash_Sutclif", "Nash_Sutcliffe", "NSE"] },
  { name: "bR2", direction: "max", aliases: [] },
  { name: "SSQR", direction: "min", aliases: [] },
  { name: "PBIAS", direction: "zero", aliases: ["percent_bias"] },
  { name: "KGE", direction: "max", aliases: ["Kling_Gupta"] },
  { name: "RSR", direction: "min", aliases: [] },
  { name: "MNS", direction: "max", aliases: ["mNSE", "modified_NS"] },
];

/** SWAT-CUP has none of these, so they have no code. */
const FURTHER: readonly ObjectiveDefinition[] = [
  { name: "logNS", direction: "max", aliases: ["logNSE", "lnNS", "lnNSE", "NSlog", "NSElog"] },
  { name: "KGE2012", direction: "max", aliases: ["KGE'", "KGE_prime", "modified_KGE", "mKGE"] },
  { name: "RMSE", direction: "min", aliases: [] },
  { name: "MAE", direction: "min", aliases: [] },
];
const BUILT_IN = [...CODED, ...FURTHER];

const CUSTOM_FORM = '{ direction: "max", score: (observed, simulated) => ... }';

const spelling = (name: string): string =>
  name
    .normalize("NFKC")
    .toLowerCase()
    .replace(/[\s_^]|(?<=[a-z])-/g, "");

function builtInObjective(given: unknown, power: number): Objective {
  const typed = typeof given === "string" || typeof given === "number" ? spelling(String(given)) : "";
  const index = BUILT_IN.findIndex(({ name, aliases }, i) =>
    [name, ...aliases, i < CODED.length ? `${i + 1}` : name].map(spelling).includes(typed),
  );
  if (index < 0) {
    const names = BUILT_IN.map(({ name }) => name);
    const guess = /[a-z]/.test(typed) ? ` Did you mean "${nearest(typed, names) ?? ""}"?` : "";
    throw new SwatlabError(
      `There is no objective ${quote(given)}.${guess} Use one of ${names.join(", ")}, or your own as ${CUSTOM_FORM}.`,
    );
  }
  const { name, direction } = BUILT_IN[index];
  const code = index < CODED.length ? index + 1 : undefined;
  return { name, direction, power, builtIn: name, code, measure: MEASURES[name] };
}

function customObjective(option: CustomObjective): Objective {
  checkOptions("An objective of your own", option, ["name", "direction", "score"]);
  const { name = "custom" } = option;
  if (typeof name !== "string") throw new SwatlabError(`The objective's name is ${quote(name)}. Give it as text.`);
  if (typeof option.score !== "function") {
    throw new SwatlabError(`The objective ${quote(name)} needs a function as its score: ${CUSTOM_FORM}.`);
  }
  const direction = checkChoice(`The direction of the objective ${quote(name)}`, option.direction, ["max", "min"]);
  const score = option.score.bind(option);
  const prepare: Measure["prepare"] =
    ({ values }) =>
    (simulated) => {
      // Copies, because a function that sorts or transforms in place would corrupt every later score.
      const value: unknown = score(values.slice(), simulated.slice());
      if (typeof value === "number") return value;
      throw new SwatlabError(
        `The objective ${quote(name)} returned ${quote(value)}. Its score must return one number.`,
      );
    };
  return { name, direction, power: DEFAULT_POWER, measure: { prepare } };
}

export function resolveObjective(option: ObjectiveOption): Objective {
  if (typeof option === "function") {
    throw new SwatlabError(
      `An objective function needs a direction, "max" if higher is better or "min" if lower is. Give it as ${CUSTOM_FORM}.`,
    );
  }
  if (typeof option !== "object" || option === null) return builtInObjective(option, DEFAULT_POWER);
  if ("score" in option || "direction" in option) return customObjective(option as CustomObjective);
  checkOptions("The objective", option, ["name", "power"]);
  return builtInObjective(
    option.name,
    checkNumber("The objective's power", option.power ?? DEFAULT_POWER, { above: 0 }),
  );
}

/** A goal on a scale where lower is always better, and a run without a score is worst. */
export function lossOf({ direction }: Objective, goal: number): number {
  if (Number.isNaN(goal)) return Infinity;
  if (direction === "zero") return Math.abs(goal);
  return direction === "max" ? -goal : goal;
}

/** Whether a run is behavioural: at least as good as the threshold. */
export function passes(objective: Objective, goal: number, threshold: number): boolean {
  return !Number.isNaN(goal) && !Number.isNaN(threshold) && lossOf(objective, goal) <= lossOf(objective, threshold);
}
