import type { Range } from "../../analysis/ranges.js";
import { runCount } from "../../runs/evaluator.js";
import { isObject } from "../../util/options.js";
import type { ResultData } from "../data.js";
import { OWN_FUNCTION } from "../recipe.js";

/** Something that limits a result, and what to do about it. */
export interface Advice {
  readonly topic:
    "edge" | "no effect" | "trade-off" | "volume" | "band" | "low flows" | "high flows" | "validation" | "runs";
  /** The parameters or the series that it is about. */
  readonly subject: string;
  readonly finding: string;
  /** The call to make next, as code. */
  readonly next: string;
}

/** Ranges by name. One number holds a parameter fixed. */
export type NewRanges = readonly (readonly [string, number | Range])[];

function rangesCode(ranges: NewRanges): string {
  const code = (range: number | Range): string => (typeof range === "number" ? String(range) : `[${range.join(", ")}]`);
  return `ranges: { ${[...new Map(ranges)].map(([name, range]) => `${JSON.stringify(name)}: ${code(range)}`).join(", ")} }`;
}

/** The code that runs the result's method again with the options that it had, or else runs the best search. */
export function callAgain(
  { state }: ResultData,
  { ranges = [], runs = runCount(state.counts) }: { ranges?: NewRanges; runs?: number },
): string {
  const { call = "gaussNewton", argument } = state.recipe?.calls.at(0) ?? {};
  const { ranges: given = {}, ...others } = isObject(argument) ? argument : {};
  const options = Object.entries(others).flatMap(([name, value]) => {
    // MCMC takes a jump for each free parameter and no other, so it would refuse them once one is fixed.
    if (value === undefined || name === "jumps") return [];
    const code = JSON.stringify(value);
    // A function of the user's is taken from a variable with the option's name.
    return code.includes(OWN_FUNCTION) ? name : `${name}: ${code}`;
  });
  const allRanges = [...Object.entries(given as Record<string, Range>), ...ranges];
  if (allRanges.length > 0) options.push(rangesCode(allRanges));
  return `await project.${call}(${options.length > 0 ? `{ ${options.join(", ")} }` : ""}).iterate(${runs})`;
}
