import { freePositions } from "../../analysis/ranges.js";
import { planRuns, runSets } from "../../results/run-context.js";
import type { Trial } from "../../runs/evaluator.js";
import type { Run } from "../../runs/run.js";
import { readValues, type ParameterValues } from "../../study/parameters/ranges.js";
import { SwatlabError } from "../../util/errors.js";
import { checkChoice, quote } from "../../util/options.js";
import type { Setup } from "../setup.js";
import { sweep } from "./designs.js";
import { OneAtATimeResult } from "./one-at-a-time-result.js";
import { adjustSensitivity, groupsWithin, stateOf, type SensitivityOptions, type SensitivitySetup } from "./setup.js";

export { OneAtATimeResult };

export interface OneAtATimeOptions extends SensitivityOptions {
  /** Where the other parameters stay: as in the original model (default), at a result's best values, or at yours. */
  readonly around?: "original" | { readonly bestValues: ParameterValues } | ParameterValues;
  /** The parameters to vary. Default: all that are not fixed. */
  readonly parameters?: string | readonly string[];
}

const METHOD = "One-at-a-time";

function readAround(around: unknown, names: readonly string[]): ParameterValues {
  if (around === "original") return {};
  if (typeof around !== "object" || around === null) {
    throw new SwatlabError(`around is ${quote(around)}. Give "original", a result for its best values, or values.`);
  }
  const { identifiers, values } = readValues("bestValues" in around ? around.bestValues : around);
  return Object.fromEntries(
    identifiers.map((name, i) => [checkChoice("A parameter of around", name, names), values[i]]),
  );
}

/** Sensitivity to one parameter at a time, ready to run. */
export class OneAtATime {
  private readonly setup: SensitivitySetup;
  private readonly names: readonly string[];
  private readonly around: ParameterValues;
  private readonly varied: readonly string[];

  /** @internal */
  constructor(setup: Setup, options: OneAtATimeOptions) {
    this.setup = adjustSensitivity(setup, "oneAtATime()", options, ["around", "parameters"]);
    this.names = setup.study.parameters.map(({ name }) => name);
    this.around = readAround(options.around ?? "original", this.names);
    const free = freePositions(this.setup.ranges).map((k) => this.names[k]);
    const chosen = new Set([options.parameters ?? free].flat());
    this.varied = [...chosen].map((name) => checkChoice("A parameter to vary", name, free));
    if (chosen.size === 0) throw new SwatlabError("parameters is empty. Name at least one, or leave it out.");
    const { context, study } = setup;
    for (const name of this.varied) planRuns(context, this.edited(name), study);
  }

  /** One run of the starting point, and the rest shared evenly among the parameters, from minimum to maximum. */
  async iterate(runs: number): Promise<OneAtATimeResult> {
    const { setup, names, around, varied } = this;
    const steps = groupsWithin(runs, METHOD, varied.length, 1);
    const sweeps = varied.map((name) => ({ name, values: sweep(setup.ranges[names.indexOf(name)], steps) }));
    const trials: Trial[] = [];
    const counts = { executed: 0, reused: 0, failed: 0 };
    for (const { label, identifiers, sets } of this.batches(sweeps)) {
      const rows = sets.map((set) => identifiers.map((name) => set[name]));
      const plan = planRuns(setup.context, identifiers, setup.study);
      const outcome = await runSets(plan, { label, proven: trials.length > 0 }, rows);
      for (const trial of outcome.trials) {
        const values = names.map((name) => trial.run.values[identifiers.indexOf(name)] ?? NaN);
        const { held, failure } = trial.run;
        const run: Run = { values, held, failure, read: (series, from, to) => trial.run.read(series, from, to) };
        trials.push({ ...trial, run, number: trials.length + 1 });
      }
      for (const key of ["executed", "reused", "failed"] as const) counts[key] += outcome.counts[key];
    }
    const settings = { around, parameters: varied, steps };
    const state = { ...stateOf(setup, METHOD, settings, { trials, counts }), sweeps, rainfall: setup.context.rainfall };
    return new OneAtATimeResult(state);
  }

  private edited(varied?: string): string[] {
    return this.names.filter((name) => name === varied || Object.hasOwn(this.around, name));
  }

  /** The starting point, then the sweeps. Neighbours that edit the same parameters run together. */
  private batches(sweeps: readonly { name: string; values: readonly number[] }[]): Batch[] {
    const { around } = this;
    const batches: Batch[] = [{ label: `${METHOD}, starting point`, identifiers: this.edited(), sets: [around] }];
    for (const { name, values } of sweeps) {
      const [identifiers, last] = [this.edited(name), batches[batches.length - 1]];
      const sets = values.map((value) => ({ ...around, [name]: value }));
      if (batches.length > 1 && String(identifiers) === String(last.identifiers)) {
        batches[batches.length - 1] = { label: METHOD, identifiers, sets: [...last.sets, ...sets] };
      } else batches.push({ label: `${METHOD}, ${name}`, identifiers, sets });
    }
    return batches;
  }
}

interface Batch {
  readonly label: string;
  readonly identifiers: readonly string[];
  readonly sets: readonly ParameterValues[];
}
