import { cite } from "../../output/documents/references.js";
import { counted, joined, spelt, whole } from "../../output/documents/wording.js";
import { iterationsOf } from "../../results/appendix/contents.js";
import type { MethodFacts } from "../../results/appendix/method-sentences.js";
import { SCORE_FORMATS, SERIES_FORMAT } from "../../results/appendix/tables.js";
import { suggestedRanges } from "../../results/suggested-ranges.js";
import type { Method } from "../method.js";
import { adjust, type MethodOptions } from "../setup.js";
import { Sufi2 } from "./iteration.js";
import { historyRows, Sufi2Result, type Sufi2Details } from "./result.js";

export type { NextOptions, Sufi2Plots } from "./result.js";
export type { ConvergeOptions, Stop } from "./stopping.js";
export type { Sufi2, Sufi2Result };

declare module "../method.js" {
  interface MethodCalls {
    /** Sequential Uncertainty Fitting: Latin hypercubes over ranges that narrow with each iteration. */
    sufi2(options?: MethodOptions): Sufi2;
  }
}

function describe({ data, runs, settings }: MethodFacts): string[] {
  const sizes = iterationsOf(data).map((iteration) => iteration.runs);
  const each = new Set(sizes).size === 1 ? `${counted(sizes[0], "run")} each` : `${joined(sizes.map(whole))} runs`;
  const calls = data.state.recipe?.calls.filter(({ call }) => call === "next") ?? [];
  const byHand = calls.flatMap(({ argument }) => {
    const { ranges = {}, keep = [] } = argument as { ranges?: object; keep?: string[] };
    return [...Object.keys(ranges), ...keep];
  });
  const except = byHand.length > 0 ? `, except where those of ${joined([...new Set(byHand)])} were set by hand` : "";
  const single = Number(settings.iteration) > 1 ? `iteration ${spelt(settings.iteration)}` : "one iteration";
  return [
    `The method was Sequential Uncertainty Fitting, SUFI-2 ${cite("Abbaspour et al., 2004", "Abbaspour et al., 2007")}, ` +
      `in ${sizes.length > 1 ? `${sizes.length} iterations of ${each}` : `${single} of ${runs}`}, drawn by Latin ` +
      `hypercube sampling ${cite("McKay et al., 1979")}.`,
    ...(sizes.length > 1 ? [`Each iteration sampled the ranges that the one before suggested${except}.`] : []),
    ...(sizes.length > 1 && data.state.study.conventions === "standard"
      ? ["Unlike in SWAT-CUP, suggested ranges were kept inside the initial ones."]
      : []),
  ];
}

/** @internal */
export const sufi2: Method<Sufi2Details, Sufi2Result> = {
  labels: ["SUFI-2"],
  calls: ["converge", "next"],
  samplesIndependently: true,
  calibratesRanges: true,
  open: (project, options: MethodOptions) => new Sufi2(adjust(project, "sufi2()", options)),
  result: (data) => new Sufi2Result(data),
  describe,

  newRanges: (data) =>
    data.state.study.parameters.map(({ kept, range }, k) => (kept ? range : suggestedRanges(data).ranges[k])),

  remarks: ({ state: { details } }) => (details.stopped ? [details.stopped.message] : []),

  appendix(data) {
    const reason = data.state.details.stopped?.reason;
    const table = {
      name: "iterations",
      caption: "The band and the best run of each SUFI-2 iteration.",
      rows: historyRows(data),
      formats: { iteration: ["Iteration", whole], runs: ["Runs", whole], ...SERIES_FORMAT, ...SCORE_FORMATS } as const,
      isOptional: data.state.origin.settings.iteration === 1,
    };
    return { tables: [table], notes: reason ? [`The stopping rule ended the iterations (${reason}).`] : [] };
  },

  save: ({ state: { details } }) => ({ name: "sufi2", details }),
  load: (saved = { history: [] }) => ({ details: saved as Sufi2Details }),
};
