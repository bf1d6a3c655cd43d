// What a calibration learnt about the model's errors, as plain data that a validation takes over and an export saves.
import type { Persistence } from "../../analysis/errors/persistence.js";
import { FEWEST_OBSERVATIONS, fitResidualModel, type ResidualModel } from "../../analysis/errors/residual-model.js";
import type { SeriesView } from "../../study/observations/target.js";
import { targetsOf } from "../../study/study.js";
import { isCoarser, type Step, type TimeAxis } from "../../util/time/calendar.js";
import type { Fit } from "../fit.js";
import { scoredPeriod } from "../provenance.js";

/** A series of the calibration, at the step at which it was compared. */
export interface ErrorSeries {
  readonly name: string;
  readonly step: Step;
  /** Whether its values stand for spans of several days. */
  readonly hasSpans?: boolean;
}

/** Errors around the calibration's best run. */
export interface FittedErrors {
  readonly run: number;
  readonly period?: readonly [string, string];
  /** One with too few observations has no model. */
  readonly series: readonly (ErrorSeries & { readonly model?: ResidualModel })[];
}

/** Errors that were inferred with the parameters, so that each draw of the posterior has its own. */
export interface InferredErrors {
  readonly draws: readonly {
    readonly run: number;
    readonly weight: number;
    /** For each series, the terms in the order of `AT`. */
    readonly errors: readonly (readonly number[])[];
  }[];
  readonly series: readonly (ErrorSeries & {
    readonly wetMonths?: readonly number[];
    readonly signed: boolean;
    readonly persistence: Persistence;
  })[];
}

export type ModelErrors = FittedErrors | InferredErrors;

export const hasSpans = ({ edges, step }: TimeAxis): boolean => edges !== undefined && step !== "year";

export function fitErrors({ series, best, study }: Fit): FittedErrors {
  return {
    run: best.number,
    period: scoredPeriod(study),
    series: targetsOf(series).map(({ view, onAxis, observed }) => ({
      name: view.name,
      step: view.axis.step,
      hasSpans: hasSpans(view.axis),
      model: observed.values.length < FEWEST_OBSERVATIONS ? undefined : fitResidualModel(onAxis, view.read(best.run)),
    })),
  };
}

/** Whether each step of an axis is one step of the errors. */
export const isSameStep = (errors: ErrorSeries, axis: TimeAxis): boolean =>
  errors.step === axis.step && Boolean(errors.hasSpans) === hasSpans(axis);

/** Why the errors say nothing of a series, with the cure. Undefined if they do. */
export function whyNoErrors({ series }: ModelErrors, { name, axis, info }: SeriesView): string | undefined {
  const own = series.find((one) => one.name === name);
  const head = `No error model was inferred for ${name} by ${axis.step}`;
  if (!own) return `${head}, since the calibration had no observations of it. Calibrate on this series too.`;
  if (!("persistence" in own) && !own.model) {
    return `${head}, since the calibration had fewer than ${FEWEST_OBSERVATIONS} observations of it. Calibrate on more.`;
  }
  if (isSameStep(own, axis)) return undefined;
  if (own.hasSpans) return `${head}, since it was calibrated on spans of days. Give observations over such spans.`;
  if (isCoarser(own.step, axis.step))
    return `${head}, since it was calibrated by ${own.step}. Use withStep("${own.step}").`;
  if (!isCoarser(info.axis.step, own.step)) return undefined;
  return `${head}, since it was calibrated by ${own.step} and these runs hold no ${own.step}s. Calibrate by ${axis.step}.`;
}
