import { countFree } from "../../analysis/ranges.js";
import { cached, type ResultData } from "../../results/data.js";
import type { Trial } from "../../runs/evaluator.js";
import type { Target } from "../../study/observations/target.js";
import { Scorer } from "../../study/scorer.js";
import type { Study } from "../../study/study.js";
import { SwatlabError } from "../../util/errors.js";
import { rangesOf } from "../setup.js";
import { GlobalCriterion, type Criterion } from "./global-criterion.js";
import { goodThreshold, type CriterionSample } from "./good-sets.js";
import type { GoodSetRule, ParaSolDetails } from "./result.js";

/** What ParaSol scores trials with. */
export interface CriterionScorer {
  readonly criterion: GlobalCriterion;
  /** The series that enter the criterion: those whose weight is above 0. */
  readonly targets: readonly Target[];
  /** Each series' sum of squares; infinite for a failed run. */
  readonly squaresOf: (trial: Trial) => readonly number[];
  /** How many parameters are not fixed. */
  readonly free: number;
}

/** Scores each trial once. Refuses too few observations. */
export function criterionScorer(study: Study, name: Criterion): CriterionScorer {
  const scorer = new Scorer(study);
  const isWeighted = (_: unknown, i: number): boolean => scorer.targets[i].observed.weight > 0;
  const targets = scorer.targets.filter(isWeighted);
  const criterion = new GlobalCriterion(
    name,
    targets.map(({ observed }) => observed.values),
  );
  const free = countFree(rangesOf({ study }));
  if (criterion.points <= free) {
    throw new SwatlabError(
      `ParaSol needs more observations than parameters, but has ${criterion.points} for ${free}. ` +
        `Give more observations or a longer period, or calibrate fewer parameters.`,
    );
  }
  const known = new Map<Trial, number[]>();
  const squaresOf = (trial: Trial): number[] => {
    if (trial.run.failure) return targets.map(() => Infinity);
    const squares = known.get(trial) ?? criterion.squares(scorer.aligned(trial.run).filter(isWeighted));
    known.set(trial, squares);
    return squares;
  };
  return { criterion, targets, squaresOf, free };
}

export const selectionOf = ({ state }: ResultData): GoodSetRule => state.origin.settings as unknown as GoodSetRule;

export const criterionScorerOf = cached((data: ResultData) =>
  criterionScorer(data.state.study, selectionOf(data).criterion),
);

const recordedOf = ({ state }: ResultData): ParaSolDetails["recorded"] => (state.details as ParaSolDetails).recorded;

/** The trials' global criteria, by the least sums of squares among them all. */
export const criteriaOf = cached((data: ResultData): CriterionSample => {
  const { criterion, squaresOf, free } = criterionScorerOf(data);
  const { trials } = data.fit;
  const recorded = recordedOf(data);
  const squares = recorded ? [] : trials.map(squaresOf);
  for (const sums of squares) criterion.update(sums);
  const criteria = trials.map(({ number }, i) => recorded?.criteria[number - 1] ?? criterion.of(squares[i]));
  if (!criteria.some(Number.isFinite)) {
    const name = selectionOf(data).criterion;
    throw new SwatlabError(`No run has a finite ${name}. Look at project.simulate(), and at the parameter ranges.`);
  }
  return { sets: trials.map(({ run }) => run.values), criteria, points: criterion.points, free };
});

export function goodTrials(data: ResultData): Trial[] {
  const { statistic, level } = selectionOf(data);
  const recorded = recordedOf(data);
  if (recorded?.statistic !== statistic || recorded.level !== level) {
    return trialsWithin(data, goodThreshold(criteriaOf(data), statistic, level));
  }
  const good = new Set(recorded.good);
  return data.fit.trials.filter(({ number }) => good.has(number));
}

export function trialsWithin(data: ResultData, limit: number): Trial[] {
  const { criteria } = criteriaOf(data);
  return data.fit.trials.filter((_, i) => criteria[i] <= limit);
}

/** The run with the least criterion. */
export const optimumOf = (data: ResultData): Trial =>
  trialsWithin(
    data,
    criteriaOf(data).criteria.reduce((a, b) => Math.min(a, b)),
  )[0];
