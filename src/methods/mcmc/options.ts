import { readErrorModels, seasonsOf, type LikelihoodOptions } from "../../analysis/error-model.js";
import type { Gauged } from "../../analysis/likelihood.js";
import type { Target } from "../../study/observations/target.js";
import { overrideRanges } from "../../study/parameters/ranges.js";
import { notice } from "../../util/display/notice.js";
import { SwatlabError } from "../../util/errors.js";
import { checkNumber, checkOptions, listOf } from "../../util/options.js";
import { datesOf } from "../../util/time/calendar.js";
import type { MethodDefaults } from "../defaults.js";
import type { Setup } from "../setup.js";
import type { McmcOptions } from "./index.js";
import type { JumpOption } from "./metropolis.js";

export function gaugedOf(targets: readonly Target[], options: LikelihoodOptions): Gauged[] {
  const observed = targets.map((target) => target.observed);
  if (observed.some(({ weight, separation }) => separation !== undefined || weight !== observed[0].weight)) {
    notice("The observations' weights and baseflow separation count in the objective, but not in the likelihood.");
  }
  return readErrorModels(options, observed).map((model, s) => {
    const { name, values } = observed[s];
    const { onAxis, view, positions } = targets[s];
    const seasons = seasonsOf(datesOf(view.axis), model.wetMonths).filter((_, step) => !Number.isNaN(onAxis[step]));
    if (model.wetMonths && new Set(seasons).size < 2) {
      throw new SwatlabError(
        `${name} is observed in only one of the two seasons. Change \`wetMonths\`, or leave it out.`,
      );
    }
    return { name, model, values, steps: [...positions], seasons };
  });
}

export function readJumps(jumps: Readonly<Record<string, JumpOption>>, names: readonly string[]): JumpOption[] {
  checkOptions("jumps", jumps, names);
  const missing = names.filter((name) => !(name in jumps));
  if (missing.length > 0) {
    throw new SwatlabError(`jumps lacks ${listOf(missing)}. Give one for each parameter, or none so that they adapt.`);
  }
  return names.map((name) => {
    const [what, jump] = [`The jump of ${name}`, jumps[name]];
    if (typeof jump !== "object") return checkNumber(what, jump, { above: 0 });
    checkOptions(what, jump, ["uniform"]);
    return { uniform: checkNumber(what, jump.uniform, { above: 0 }) };
  });
}

function only<T>(record: Readonly<Record<string, T>>, names: readonly string[]): Record<string, T> {
  return Object.fromEntries(Object.entries(record).filter(([name]) => names.includes(name)));
}

/** Those defaults that suit the sampler and the parameters of this call. */
export function mcmcDefaults({ study }: Setup, { mcmc }: MethodDefaults, given: McmcOptions | null): McmcOptions {
  if (!mcmc) return {};
  const { priors = {}, jumps = {}, ...rest } = mcmc;
  const parameters = overrideRanges(study.parameters, given?.ranges ?? {});
  const free = parameters.filter(({ range: [min, max] }) => min < max).map(({ name }) => name);
  const jumpsFit = (given?.sampler ?? "metropolis") === "metropolis" && free.every((name) => name in jumps);
  return { ...rest, priors: only(priors, free), jumps: jumpsFit ? only(jumps, free) : undefined };
}
