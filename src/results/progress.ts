import { isDeepStrictEqual } from "node:util";
import type { Objective } from "../analysis/objectives/objectives.js";
import { runCount } from "../runs/evaluator.js";
import { isPooled, type EarlierRuns, type Study } from "../study/study.js";
import type { ResultData, ResultState } from "./data.js";
import { Fit } from "./fit.js";

export const runsSpent = ({ earlier, counts }: ResultState): number => (earlier?.runs ?? 0) + runCount(counts);

export const scoredAlike = (a: Study, b: Study): boolean =>
  a.observations === b.observations &&
  isPooled(a) === isPooled(b) &&
  isDeepStrictEqual([a.objective, a.period], [b.objective, b.period]);

/** Earlier iterations cannot be scored anew, so under another objective or period they count as runs alone. */
export function progressOf({ state, fit }: ResultData, objective: Objective = fit.study.objective): EarlierRuns {
  const { earlier } = state;
  const study = { ...fit.study, objective };
  const records = earlier && scoredAlike(earlier.study, study) ? [...earlier.records] : [];
  for (const { number, goal, loss } of (scoredAlike(fit.study, study) ? fit : new Fit(study, fit.trials)).trials) {
    if (loss < (records.at(-1)?.loss ?? Infinity)) records.push({ number: (earlier?.runs ?? 0) + number, goal, loss });
  }
  return { runs: runsSpent(state), study, records };
}
