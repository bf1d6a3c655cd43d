// What the methods share that only seek the best set.
import { thresholdText, type MethodFacts } from "../results/appendix/method-sentences.js";
import type { ResultData } from "../results/data.js";
import { Result } from "../results/result.js";
import type { Method } from "./method.js";

/** The band is from all runs, or from those that pass the threshold. */
export const optimiser = {
  kept: (data: ResultData) => ({ trials: data.passing() }),
  remarks(data: ResultData) {
    const { threshold, state } = data;
    if (state.withErrors) return [];
    const count = data.kept().trials.length;
    const source = threshold === undefined ? "all successful runs" : `the ${count} runs that pass ${threshold}`;
    return [
      `The band is from ${source}. It shows where ${state.origin.method} searched, and is no formal uncertainty estimate.`,
    ];
  },
  result: (data) => new Result(data),
  save: () => ({ name: "optimiser" }),
  load: () => ({ details: undefined }),
} satisfies Partial<Method<void>>;

/** The appendix's sentence on such a band. */
export function searchBandSentence({ data }: MethodFacts): string {
  const source = data.threshold === undefined ? "all successful runs" : `the runs with ${thresholdText(data)}`;
  if (data.state.withErrors) return `The parameter sets reported are ${source}.`;
  return `The band is from ${source}: it shows where the method searched, and is no formal uncertainty estimate.`;
}
