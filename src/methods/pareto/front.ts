// The front of a result's runs, by its present period and observations.
import { lossOf } from "../../analysis/objectives/objectives.js";
import { cached, type ResultData } from "../../results/data.js";
import { keyOf } from "../../results/rerun.js";
import type { Trial } from "../../runs/evaluator.js";
import type { Study } from "../../study/study.js";
import { SwatlabError } from "../../util/errors.js";
import { distinctBy } from "../../util/lists.js";
import { listOf } from "../../util/options.js";
import { compromiseOf, nonDominated, type Scored } from "./dominance.js";
import { scorerFor, type FrontObjective } from "./objectives.js";

export interface ParetoDetails {
  readonly objectives: readonly FrontObjective[];
  /** The goals that an export holds, by run number, since no file can hold a user's function. */
  readonly recorded?: { readonly study: Study; readonly goals: Readonly<Record<number, readonly number[]>> };
}

export interface ScoredRun extends Scored {
  readonly trial: Trial;
  /** One for each objective. */
  readonly goals: readonly number[];
}

export const namesOf = ({ state }: ResultData<ParetoDetails>): string[] =>
  state.details.objectives.map(({ name }) => name);

/** Every successful run. */
export const scoredRuns = cached(({ state: { study, details }, fit }: ResultData<ParetoDetails>): ScoredRun[] => {
  const { objectives, recorded } = details;
  const scorers = recorded?.study === study ? undefined : objectives.map((one) => scorerFor(one, study));
  return fit.successful.map((trial) => {
    const goals = scorers?.map((scorer) => scorer.score(trial.run).goal) ?? recorded?.goals[trial.number] ?? [];
    return { trial, goals, losses: objectives.map(({ objective }, j) => lossOf(objective, goals[j] ?? NaN)) };
  });
});

/** The best by the first objective comes first. A set that was run twice stands once. */
export const frontOf = cached((data: ResultData<ParetoDetails>): ScoredRun[] => {
  const runs = scoredRuns(data);
  const front = nonDominated(runs.filter(({ losses }) => losses.every(Number.isFinite)));
  if (front.length > 0) return distinctBy(front, ({ trial }) => keyOf(trial));
  const lacking = namesOf(data).filter((_, j) => runs.some(({ losses }) => !Number.isFinite(losses[j])));
  throw new SwatlabError(
    `There is no front, because no run has a score by every objective. Look at project.simulate(), or replace ${listOf(lacking)}.`,
  );
});

/** The compromise that was taken, if one was. */
export const takenCompromise = (data: ResultData<ParetoDetails>): ScoredRun | undefined =>
  scoredRuns(data).find(({ trial }) => trial.number === data.chosen);

export const balanced = (data: ResultData<ParetoDetails>): ScoredRun =>
  compromiseOf(
    frontOf(data),
    namesOf(data).map(() => 1),
  );

/** The best set by each objective. */
export const endsOf = (data: ResultData<ParetoDetails>): ScoredRun[] =>
  namesOf(data).map((_, j, names) =>
    compromiseOf(
      frontOf(data),
      names.map((__, k) => Number(k === j)),
    ),
  );

export function rowOf(data: ResultData<ParetoDetails>, { trial, goals }: ScoredRun): Record<string, number> {
  return {
    run: trial.number,
    ...Object.fromEntries(data.state.study.parameters.map(({ name }, k) => [name, trial.run.values[k]])),
    ...Object.fromEntries(namesOf(data).map((name, j) => [name, goals[j]])),
  };
}
