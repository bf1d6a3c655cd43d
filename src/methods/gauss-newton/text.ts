import { cite } from "../../output/documents/references.js";
import type { MethodFacts } from "../../results/appendix/method-sentences.js";

export function gaussNewtonSentences({ runs, set, settings, data }: MethodFacts): string[] {
  return [
    `The method was a derivative-free Gauss-Newton search in a trust region, after DFO-LS ${cite("Cartis et al., 2019")}, ` +
      `with ${runs} in batches of ${set("batch")}.`,
    "It is swatlab's own algorithm, and not that program. It began with a Latin hypercube, fitted a linear model of the simulated series to the runs nearest the best one, " +
      "and stepped to that model's best score, beside steps with random moves.",
    "Where it stalled, it restarted with some parameters drawn anew. Positive ranges that span a factor of ten or more " +
      "were searched by their logarithm.",
    ...(Number(settings.batch) >= 8 && data.fit.trials.length >= 200
      ? ["Several such searches went on side by side, and shared their runs."]
      : []),
  ];
}
