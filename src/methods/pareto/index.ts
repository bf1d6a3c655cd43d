import { resolveObjective, type Objective } from "../../analysis/objectives/objectives.js";
import { countFree } from "../../analysis/ranges.js";
import { joined } from "../../output/documents/wording.js";
import { carriedThreshold } from "../../study/threshold.js";
import { SwatlabError } from "../../util/errors.js";
import { readBatch } from "../gauss-newton/search.js";
import { MethodRunner, type Method } from "../method.js";
import { adjust, rangesOf, type MethodOptions } from "../setup.js";
import { frontOf, scoredRuns, type ParetoDetails } from "./front.js";
import { goalObjective, readObjectives, scorerFor, type FrontObjective, type ParetoObjective } from "./objectives.js";
import { ParetoResult, type CompromiseOptions, type ParetoPlots } from "./result.js";
import { MOST_MODELLED, searchFront } from "./search.js";
import { describePareto, paretoAppendix, paretoRemarks } from "./text.js";

export type { CompromiseOptions, ParetoObjective, ParetoPlots, ParetoResult };

export interface ParetoOptions extends MethodOptions {
  /** Two or more, or "gauges" for the project's objective at each gauge. */
  readonly objectives: readonly ParetoObjective[] | "gauges";
  /** How many runs go side by side. Default: 4 for each 100 runs of the budget, from 4 to 16. */
  readonly batch?: number;
}

declare module "../method.js" {
  interface MethodCalls {
    /** The trade-off between objectives or between gauges: the sets that no other beats. */
    pareto(options: ParetoOptions): MethodRunner<ParetoResult>;
  }
}

interface Saved {
  readonly objectives: readonly (Omit<FrontObjective, "objective"> & Omit<Objective, "measure" | "name">)[];
  readonly goals: Readonly<Record<number, readonly number[]>>;
}

function restored({ name, variable, builtIn, power, direction }: Saved["objectives"][number]): FrontObjective {
  const score = (): never => {
    throw new SwatlabError(`${name} is your own function, which no file holds. Run pareto() again to score by it.`);
  };
  const option = builtIn ? { name: builtIn, power } : ({ name, direction: direction as "max" | "min", score } as const);
  return { name, variable, objective: resolveObjective(option) };
}

/** @internal */
export const pareto: Method<ParetoDetails, ParetoResult> = {
  labels: ["Pareto"],
  calls: ["compromise"],

  open(project, options: ParetoOptions) {
    const given = adjust(project, "pareto()", options, ["objectives", "batch"]);
    const objectives = readObjectives(options.objectives, given.study);
    const objective = options.objective === undefined ? goalObjective(objectives, given.study) : given.study.objective;
    const threshold = options.threshold ?? carriedThreshold(given.threshold, given.study.objective, objective);
    const setup = { ...given, threshold, study: { ...given.study, objective } };
    const [names, ranges, batchFor] = [objectives.map(({ name }) => name), rangesOf(setup), readBatch(options.batch)];
    const scorers = objectives.map((one) => scorerFor(one, setup.study));
    return new MethodRunner(pareto, setup, {
      label: "Pareto",
      title: `Pareto front of ${joined(names)}`,
      settings: (runs) => ({ objectives: names, batch: batchFor(runs), modelled: countFree(ranges) <= MOST_MODELLED }),
      async search(search): Promise<ParetoDetails> {
        await searchFront(search, { ranges, scorers, seed: setup.seed, batch: batchFor(search.remaining) });
        return { objectives };
      },
    });
  },

  result: (data) => new ParetoResult(data),

  kept(data) {
    const passing = new Set(data.passing());
    const trials = frontOf(data).flatMap(({ trial }) => (passing.has(trial) ? trial : []));
    if (trials.length > 0) return { trials: trials.sort((a, b) => a.number - b.number) };
    throw new SwatlabError(
      `No set of the front passes the threshold ${data.threshold}. Relax it with withThreshold().`,
    );
  },

  remarks: paretoRemarks,
  describe: describePareto,
  appendix: paretoAppendix,

  save(data) {
    const details: Saved = {
      objectives: data.state.details.objectives.map(({ name, variable, objective: { builtIn, power, direction } }) => {
        return { name, variable, builtIn, power, direction };
      }),
      goals: Object.fromEntries(scoredRuns(data).map(({ trial, goals }) => [trial.number, goals])),
    };
    return { name: "pareto", details };
  },

  load(saved, { study }) {
    const { objectives, goals } = saved as Saved;
    return { details: { objectives: objectives.map(restored), recorded: { study, goals } } };
  },
};
