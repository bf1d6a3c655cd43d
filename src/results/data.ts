import { passes, type Objective } from "../analysis/objectives/objectives.js";
import type { Range } from "../analysis/ranges.js";
import type { Origin } from "../runs/engine.js";
import type { Counts, Trial } from "../runs/evaluator.js";
import type { SeriesView } from "../study/observations/target.js";
import type { EarlierRuns, Study } from "../study/study.js";
import { carriedThreshold } from "../study/threshold.js";
import { notice } from "../util/display/notice.js";
import { ifPossible, SwatlabError } from "../util/errors.js";
import { checkNumber } from "../util/options.js";
import type { Step } from "../util/time/calendar.js";
import { bandOf, Fit, type Kept, type SeriesBand } from "./fit.js";
import { keptRanges, sameSets } from "./kept.js";
import type { MethodDescription, ResultKind } from "./kind.js";
import { short } from "./overview.js";
import { followedBy, objectiveOption, type Recipe } from "./recipe.js";
import type { RunContext } from "./run-context.js";
import { fitErrors, whyNoErrors, type ModelErrors } from "./total/errors.js";
import { predict, type Prediction } from "./total/prediction.js";

export interface ResultState<Details = unknown> {
  readonly study: Study;
  readonly trials: readonly Trial[];
  /** The study whose scores the trials carry. */
  readonly scoredFor?: Study;
  readonly counts: Counts;
  readonly origin: Origin;
  /** As the user gave it. */
  readonly threshold?: number;
  readonly context: RunContext;
  readonly method: MethodDescription;
  readonly kind: ResultKind<Details>;
  readonly details: Details;
  /** For a validation or a scenario: the calibration, whose best run is the best here too. */
  readonly calibration?: ResultData;
  /** SWAT-CUP's way to validate SUFI-2: the best run is the one that fits the validation best. */
  readonly bestAnew?: boolean;
  /** The number of the calibration's best run, where the calibration itself was not read from the files. */
  readonly chosen?: number;
  /** Whether the bands hold the model's errors too. */
  readonly withErrors?: boolean;
  /** The runs with the period, observations and step for which they were made, where this result has others. */
  readonly errorSource?: ResultData;
  /** The calibration's errors, where the calibration itself was not read from the files. */
  readonly savedErrors?: ModelErrors;
  /** After `withStep`, the calibration's step. The best run, the kept sets and a threshold still go by it. */
  readonly ownStep?: Step;
  /** The iterations that led up to these runs. */
  readonly earlier?: EarlierRuns;
  /** Absent for runs that were read from files. */
  readonly recipe?: Recipe;
}

/** The runs alone, before a method says what kind of result they make. */
export type RunsState = Omit<ResultState, "method" | "kind" | "details">;

/** The calibration's best run, or its next best if that one has failed or was left out. */
function calibratedBest({ fit }: ResultData, trials: readonly Trial[]): number | undefined {
  const here = new Set(trials.flatMap(({ number, run }) => (run.failure ? [] : number)));
  return rankedTrials(fit).find(({ number }) => here.has(number))?.number;
}

/** The successful runs, the best first. A run that a calibration chose comes first whatever its score. */
export function rankedTrials({ best, successful }: Fit): Trial[] {
  return [best, ...successful.filter((trial) => trial !== best).sort((a, b) => a.loss - b.loss || 0)];
}

/** Makes a function of a result's data compute once for each result. */
export function cached<Details, T>(compute: (data: ResultData<Details>) => T): (data: ResultData<Details>) => T {
  const known = new WeakMap<object, T>();
  return (data) => {
    if (!known.has(data)) known.set(data, compute(data));
    return known.get(data) as T;
  };
}

/** A result's runs and what follows from them. Tables, plots, exports and appendices all read this. */
export class ResultData<Details = unknown> {
  readonly fit: Fit;
  /** The number of the run that counts as best whatever it scores here. */
  readonly chosen?: number;
  private keptSets?: Kept;
  private seriesBands?: readonly SeriesBand[];
  private ownStepData?: ResultData<Details>;
  private modelErrors?: ModelErrors;
  private readonly predictions = new Map<SeriesView, Prediction | undefined>();

  constructor(readonly state: ResultState<Details>) {
    const { study, trials, scoredFor, calibration, bestAnew, ownStep } = state;
    this.chosen = calibration && !bestAnew ? calibratedBest(calibration, trials) : state.chosen;
    this.fit = new Fit(study, trials, scoredFor, this.chosen, ownStep && (() => this.atOwnStep.fit));
  }

  /** This result as it is without `withStep`. */
  get atOwnStep(): ResultData<Details> {
    const { study, ownStep } = this.state;
    if (!ownStep) return this;
    return (this.ownStepData ??= this.with({ study: { ...study, step: ownStep }, ownStep: undefined }));
  }

  get threshold(): number | undefined {
    return this.state.threshold ?? this.state.kind.defaultThreshold?.(this.atOwnStep);
  }

  kept(): Kept {
    if (this.state.ownStep) return (this.keptSets ??= sameSets(this.atOwnStep.kept(), this.fit.successful));
    return (this.keptSets ??= this.state.kind.kept?.(this) ?? { trials: this.fit.successful });
  }

  bands(): readonly SeriesBand[] {
    const { kind, study } = this.state;
    return (this.seriesBands ??= this.fit.bands(
      (series) =>
        this.prediction(series.view)?.band ??
        kind.band?.(this, series) ??
        bandOf(series.view, this.kept(), study.conventions),
    ));
  }

  /** The calibration's errors. They are fitted once, and never to another period or to other observations. */
  errors(): ModelErrors {
    const { savedErrors, errorSource, kind } = this.state;
    return (this.modelErrors ??= savedErrors ?? errorSource?.errors() ?? kind.errors?.(this) ?? fitErrors(this.fit));
  }

  /** Whether the band of a series holds the model's errors. */
  hasErrors(view: SeriesView): boolean {
    return this.state.withErrors === true && whyNoErrors(this.errors(), view) === undefined;
  }

  /** Undefined for a series whose band is from the kept sets alone. */
  prediction(view: SeriesView): Prediction | undefined {
    if (!this.hasErrors(view)) return undefined;
    if (!this.predictions.has(view))
      this.predictions.set(view, predict(this.errors(), view, this.fit, this.state.origin.seed));
    return this.predictions.get(view);
  }

  newRanges(): readonly Range[] {
    return this.state.kind.newRanges?.(this) ?? keptRanges(this.kept());
  }

  /** The runs that pass the threshold. Throws if there are none. */
  behavioural(threshold: number | undefined = this.threshold): Trial[] {
    if (threshold === undefined) {
      throw new SwatlabError("No behavioural threshold is set. Give one, as in withThreshold(0.5).behavioural().");
    }
    checkNumber("threshold", threshold);
    if (this.state.ownStep)
      return [...sameSets({ trials: this.atOwnStep.behavioural(threshold) }, this.fit.successful).trials];
    const { study, successful } = this.fit.withScores("A threshold");
    const passing = successful.filter(({ goal }) => passes(study.objective, goal, threshold));
    if (passing.length > 0) return passing;
    throw new SwatlabError(
      `No run is behavioural: the best ${study.objective.name} is ${short(this.fit.best.goal)}, and the threshold is ` +
        `${threshold}. Relax it with withThreshold(), or try more runs or other ranges.`,
    );
  }

  /** The runs that pass the threshold, or all successful runs if there is none. */
  passing(): Trial[] {
    return this.threshold === undefined ? this.fit.successful : this.behavioural();
  }

  /** Why there is no band, if there is none. */
  whyNoBand(): string | undefined {
    return ifPossible(
      () => void this.kept(),
      (reason) => reason,
    );
  }

  /** Shows what a user must know as soon as the runs are made. */
  notify(): this {
    const reason = this.whyNoBand();
    for (const warning of reason ? [reason] : (this.state.kind.warnings?.(this) ?? [])) notice(warning);
    return this;
  }

  /** The same runs with these changes. Scores are reused unless the study changes. */
  with(changes: Partial<ResultState<Details>>): ResultData<Details> {
    const scores = changes.study ? {} : { trials: this.fit.trials, scoredFor: this.state.study };
    const [{ errorSource }, { chosen }] = [this.state, changes];
    // Another best run has other errors.
    const errors =
      chosen === undefined
        ? { errorSource: errorSource ?? this }
        : { errorSource: errorSource?.with({ chosen }), savedErrors: undefined };
    return new ResultData({ ...this.state, ...scores, ...errors, ...changes });
  }

  withObjective(objective: Objective): ResultData<Details> {
    const { study, threshold, recipe, errorSource } = this.state;
    return this.with({
      // Another objective finds another best run, with its own errors, except where a calibration has chosen one.
      errorSource: this.chosen === undefined ? errorSource?.withObjective(objective) : errorSource,
      study: { ...study, objective },
      threshold: carriedThreshold(threshold, study.objective, objective),
      recipe: followedBy(recipe, "withObjective", objectiveOption(objective)),
    });
  }

  withThreshold(threshold: number): ResultData<Details> {
    const recipe = followedBy(this.state.recipe, "withThreshold", threshold);
    return this.with({ ...this.state.kind.onThreshold?.(this.atOwnStep, threshold), threshold, recipe });
  }
}
