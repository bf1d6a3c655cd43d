import type { ColumnTable } from "arquero";
import { isSameSeries, type Observation, type ObservationOptions } from "../study/observations/observation.js";
import { matchSeries, targetsOf, type Study } from "../study/study.js";
import { notice } from "../util/display/notice.js";
import { tableOf } from "../util/display/table.js";
import { ifPossible, orNothing, SwatlabError } from "../util/errors.js";
import { checkOptions } from "../util/options.js";
import { positionAt, startAt } from "../util/time/calendar.js";
import {
  describePeriod,
  periodOf,
  readPeriod,
  withYearsOf,
  type Period,
  type PeriodOption,
} from "../util/time/period.js";
import { ResultData } from "./data.js";
import { Fit } from "./fit.js";
import type { ResultKind } from "./kind.js";
import { periodText, short } from "./overview.js";
import { followedBy, Gauges, observationsOf, periodOption } from "./recipe.js";
import { inheritedState, keyOf, rerunKind, withSeries, type RerunDetails } from "./rerun.js";
import type { Result } from "./result.js";
import type { RunContext } from "./run-context.js";
import { bestRunScores } from "./tables.js";

export interface ValidateOptions {
  /** Default: the calibration's period if `observations` are given, else the rest of the record. */
  readonly period?: PeriodOption;
  /** Default: the calibration's own. */
  readonly observations?: readonly ObservationOptions[];
}

/** Choosing the best run anew on the validation would overstate the fit, so documents and comparisons never do. */
export function withValidation(calibration: Result, given?: Result): { calibration: Result; validation?: Result } {
  if (!given) return { calibration };
  const { best } = calibration.data.fit;
  // Such as calibration.withPeriod(), which has the same runs and no link to them.
  const hasBest = given.data.fit.successful.some(
    (trial) => trial.number === best.number && keyOf(trial) === keyOf(best),
  );
  const source = given.data.state.calibration ?? (hasBest ? calibration.data : undefined);
  const isDone = source === given.data.state.calibration && !given.data.state.bestAnew;
  return {
    calibration,
    validation: isDone ? given : given.on(given.data.with({ calibration: source, bestAnew: false })),
  };
}

/** Whether two results differ at most by `total()` and `withStep()`. */
export function isSameCalibration(a: ResultData, b: ResultData): boolean {
  const [first, second] = [a, b].map((data) => {
    const { counts, details, threshold, trials, study } = data.state;
    return [counts, details, threshold, trials.length, study.objective, study.period, study.observations];
  });
  return first.every((part, i) => part === second[i]);
}

function calibratedScores(data: ResultData): { variable: string; NS: number }[] {
  return bestRunScores((data.state.bestAnew ? data.with({ bestAnew: false }) : data).fit);
}

/** The columns that a validation's summary adds. */
export function calibratedColumns(data: ResultData): ColumnTable {
  const label = data.state.bestAnew && { bestRun: "chosen anew" };
  return tableOf(calibratedScores(data).map(({ NS }) => ({ calibratedNS: NS, ...label })));
}

function findings(data: ResultData<RerunDetails>): string[] {
  return [...overlapsOf(data.state.details.source.data.fit, data.fit), ...rerunKind.remarks(data)];
}

const validationKind: ResultKind<RerunDetails> = {
  ...rerunKind,
  appendix: (data) => ({ notes: findings(data) }),
  remarks(data) {
    const scores = calibratedScores(data).map(({ variable, NS }) => `${short(NS)} at ${variable}`);
    const best = data.state.bestAnew
      ? "The best run is chosen anew, as in SWAT-CUP; the calibration's own has"
      : "The best run is the calibration's own, with";
    return [`Validation, ${periodText(data)}. ${best} NS ${scores.join(", ")}.`, ...findings(data)];
  },
};

export const isValidation = ({ state }: ResultData): boolean => state.kind === validationKind;

/** Goes by the observed dates: another gauge in the same years is a fair test, and so are the gaps of the same gauge. */
function overlapsOf(calibration: Fit, validation: Fit): string[] {
  return targetsOf(validation.series).flatMap((target) => {
    const same = targetsOf(calibration.series).filter(({ view }) => isSameSeries(view.info, target.view.info));
    const times = Array.from(target.positions, (i) => startAt(target.view.axis, i));
    const seen = times.filter((time) =>
      same.some(({ view: { axis }, onAxis }) => Number.isFinite(onAxis[positionAt(axis, time)])),
    );
    if (seen.length === 0) return [];
    return (
      `The validation overlaps the calibration in ${seen.length} of the ${times.length} observations of ` +
      `${target.view.name}, so it is no independent test. Choose another period.`
    );
  });
}

/** A gauge that has too few in the period counts as none. */
export function countObservations(study: Study): number {
  const count = (observation: Observation): number =>
    targetsOf(matchSeries({ ...study, observations: [observation] }))[0].observed.values.length;
  return study.observations.reduce((sum, one) => sum + (orNothing(() => count(one)) ?? 0), 0);
}

/** The model's years after the calibration or before it, whichever have more observations. */
function restOfRecord(study: Study): Period {
  const { axis } = study.series[0];
  if (axis.undated) {
    throw new SwatlabError(
      "A model without dates has no other period. Give validate() other `observations`, or the model its `start` date.",
    );
  }
  const printed = periodOf(axis);
  const used = study.period ?? printed;
  const [most] = [
    { start: used.end, end: printed.end },
    { start: printed.start, end: used.start },
  ]
    .map((period) => (study.step === "year" && study.period ? withYearsOf(used, period) : period))
    .map((period) => ({ period, count: period.start < period.end ? countObservations({ ...study, period }) : 0 }))
    .sort((a, b) => b.count - a.count);
  if (most.count > 0) return most.period;
  throw new SwatlabError(
    `No period is left to validate on: the calibration used ${describePeriod(used)}, and outside that the model and ` +
      `its gauges have no dates in common. Give validate() other \`observations\`, or calibrate on a shorter \`period\`.`,
  );
}

/** Runs that were read from files cover only their own years, and any others need the model. */
function withMissingModelHint<T>({ missingModelHint }: RunContext, find: () => T): T {
  if (!missingModelHint) return find();
  return ifPossible(find, (reason) => {
    throw new SwatlabError(`${reason} ${missingModelHint}`);
  });
}

export async function validate(source: Result, options: ValidateOptions): Promise<ResultData<RerunDetails>> {
  checkOptions("validate()", options, ["period", "observations"]);
  const { study: own, context, method, recipe } = source.data.state;
  const given = options.observations === undefined ? undefined : observationsOf(options.observations, own.step);
  const observations = given ?? own.observations;
  if (observations.length === 0) throw new SwatlabError("validate() has no gauge to score. Give it `observations`.");
  const asked = options.period === undefined ? undefined : readPeriod(options.period);
  const period = asked ?? (given ? own.period : withMissingModelHint(context, () => restOfRecord(own)));
  const requests = observations.map(({ request }) => request);
  const plan = withSeries(source.data, requests);
  const study = { ...own, series: plan.series, observations, period };
  const fit = withMissingModelHint(context, () => new Fit(study, []));
  for (const overlap of overlapsOf(source.data.fit, fit)) notice(overlap);

  const { available, ...runs } = await plan.run("Validation");
  const data = new ResultData({
    ...inheritedState(source.data),
    ...{ ...runs, study, context, kind: validationKind, details: { source, available } },
    bestAnew: own.conventions === "swat-cup" && method.calibratesRanges,
    recipe: followedBy(recipe, "validate", {
      period: period && periodOption(period),
      observations: given && new Gauges(given),
    }),
  });
  data.fit.checkSimulated();
  return data;
}
