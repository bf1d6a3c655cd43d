import { freePositions, type Range } from "../../analysis/ranges.js";
import { followedBy } from "../../results/recipe.js";
import { identifiersOf, planRuns, runSets } from "../../results/run-context.js";
import { SwatlabError } from "../../util/errors.js";
import { checkNumber } from "../../util/options.js";
import { MOST } from "../../util/size-limits.js";
import { adjust, type MethodOptions, type Setup } from "../setup.js";
import { responseOf, type ResponseOptions } from "./response.js";
import type { SensitivityState } from "./result.js";

/** Options of every sensitivity analysis. */
export interface SensitivityOptions extends Omit<MethodOptions, "threshold">, ResponseOptions {}

export interface SensitivitySetup extends Setup {
  readonly response: ResponseOptions;
  readonly ranges: readonly Range[];
}

/** @param own The names of the analysis' own options. */
export function adjustSensitivity(
  given: Setup,
  what: string,
  options: SensitivityOptions,
  own: readonly string[],
): SensitivitySetup {
  given.context.checks?.enforce(given.study);
  const setup = adjust(given, what, options, [...own, "variable", "statistic"]);
  const { study } = setup;
  const response = { variable: options.variable, statistic: options.statistic };
  const onGoal = study.observations.length > 0 && !response.variable && !response.statistic;
  if ("threshold" in options) throw new SwatlabError(`${what} uses every run, and so no threshold. Leave it out.`);
  if (options.objective !== undefined && !onGoal) {
    throw new SwatlabError(`${what} takes an objective only with observations, and with no variable or statistic.`);
  }
  responseOf(study, response);
  const ranges = study.parameters.map(({ range }) => range);
  if (freePositions(ranges).length === 0)
    throw new SwatlabError(`${what} has only fixed parameters. Give some a range.`);
  return { ...setup, response, ranges };
}

/** How many groups of `size` runs the budget pays for, after `spare` runs besides. At least two are needed. */
export function groupsWithin(runs: number, method: string, size: number, spare = 0): number {
  checkNumber("The number of runs", runs, { whole: true, min: 1, max: MOST.runs });
  const fewest = 2 * size + spare;
  if (runs >= fewest) return Math.floor((runs - spare) / size);
  throw new SwatlabError(`${method} needs at least ${fewest} runs for these parameters, not ${runs}. Give it more.`);
}

/** A result's state, from runs that are made. */
export function stateOf(
  { context, study, seed, response, recipe }: SensitivitySetup,
  method: string,
  settings: Readonly<Record<string, unknown>>,
  { trials, counts }: Pick<SensitivityState, "trials" | "counts">,
): SensitivityState {
  const origin = { method, settings, seed, engine: context.engine.identity };
  return { study, response, trials, counts, origin, recipe: followedBy(recipe, "iterate", trials.length) };
}

/** Runs a design that gives a value to every parameter. */
export async function runDesign(
  setup: SensitivitySetup,
  method: string,
  settings: Readonly<Record<string, unknown>>,
  sets: readonly (readonly number[])[],
): Promise<SensitivityState> {
  const plan = planRuns(setup.context, identifiersOf(setup.study), setup.study);
  return stateOf(setup, method, settings, await runSets(plan, { label: method }, sets));
}
