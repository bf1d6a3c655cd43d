// The fluent classes of results. They are one file because a result's calls give instances of its own subclasses.
import type { ColumnTable } from "arquero";
import { resolveObjective, type ObjectiveOption } from "../analysis/objectives/objectives.js";
import type { Counts } from "../runs/evaluator.js";
import { findingsTable } from "../study/checks/finding.js";
import { checkFirstRuns } from "../study/checks/first-runs.js";
import type { ObservationOptions } from "../study/observations/observation.js";
import { DISPLAY, Displayed, joinBundles, type MimeBundle } from "../util/display/bundle.js";
import { tableBundle, tableOf, withMainColumns } from "../util/display/table.js";
import { orNothing, SwatlabError } from "../util/errors.js";
import { checkBoolean, checkNumber, checkOptions } from "../util/options.js";
import type { Step } from "../util/time/calendar.js";
import { readPeriod, type PeriodOption } from "../util/time/period.js";
import { adviceTable } from "./advice/index.js";
import { wholeStudy } from "./appendix/whole-study.js";
import { APPENDIX_OPTIONS, writeAppendix, type AppendixOptions } from "./appendix/write.js";
import { bandScores } from "./band-scores.js";
import { agreementOf, confirm, type ConfirmationDetails, type ConfirmOptions } from "./confirmation.js";
import type { ResultData, ResultState } from "./data.js";
import { resultBundle } from "./display.js";
import { exportSwatCup, type ExportOptions } from "./export.js";
import { isSpreadOfFew, posteriorTable, reportedBands } from "./kept.js";
import { mainColumnsOf, NO_SCORES, periodText } from "./overview.js";
import { placesTable } from "./places-table.js";
import { provenanceOf, type Provenance } from "./provenance.js";
import { followedBy, Gauges, observationsOf, periodOption } from "./recipe.js";
import type { RerunDetails } from "./rerun.js";
import { ResultPlots } from "./result-plots.js";
import { changeTable, propagate, type PropagateOptions, type ScenarioDetails } from "./scenario.js";
import { changesForStep } from "./step.js";
import type { Table } from "./table-columns.js";
import * as tables from "./tables.js";
import { checkErrors } from "./total/text.js";
import { calibratedColumns, validate, type ValidateOptions } from "./validation.js";

/** A set of runs, and all that follows from them. It never changes: `with...` gives a new one, with no new run. */
export class Result extends Displayed {
  /** @internal */
  readonly data: ResultData;

  /** @internal */
  constructor(data: ResultData) {
    super();
    this.data = data;
  }

  /** How many runs were simulated, how many came from the store, and how many of either failed. */
  get counts(): Counts {
    return { ...this.data.state.counts };
  }

  /** All that decided this result: versions, engine, seed, settings and hashes of the inputs. */
  get provenance(): Provenance {
    return provenanceOf(
      this.data.state.origin,
      this.data.state.study,
      this.data.fit.trials.length,
      this.data.threshold,
    );
  }

  get plot(): ResultPlots {
    return new ResultPlots(this.data);
  }

  /** The best run's parameter set, ready for `project.simulate` or `project.writeInputs`. */
  get bestValues(): Record<string, number> {
    const { values } = this.data.fit.best.run;
    return Object.fromEntries(this.data.state.study.parameters.map(({ name }, k) => [name, values[k]]));
  }

  /** The suggested ranges of `ranges()`, ready for the `parameters` of a project or the `ranges` of a method. */
  get newRanges(): Record<string, [number, number]> {
    const ranges = this.data.newRanges();
    return Object.fromEntries(this.data.state.study.parameters.map(({ name }, k) => [name, [...ranges[k]]]));
  }

  /** Each run's parameter values, goal and status, and why it failed if it did. */
  runs(): Table<"runs"> {
    return tables.runsTable(this.data.fit);
  }

  /** For each observed series, the band's factors and scores, and the best run's statistics. */
  summary(): Table<"summary"> {
    const scores = bandScores(this.data).map(({ intervalScore, CRPS }) =>
      isSpreadOfFew(this.data) ? { intervalScore: null, CRPS: null } : { intervalScore, CRPS },
    );
    const table = tables.summaryTable(this.data.fit, reportedBands(this.data)).assign(tableOf(scores));
    return withMainColumns(table, ["variable"], mainColumnsOf(table, this.data.fit));
  }

  /** The 95% prediction uncertainty at each time step, with the observation and the best run. */
  band(): Table<"band"> {
    return tables.bandTable(this.data.bands());
  }

  /** The best run's parameter values. */
  best(): Table<"best"> {
    return tables.bestTable(this.data.fit);
  }

  /** The ranges that were sampled, and those suggested for the next iteration. */
  ranges(): Table<"ranges"> {
    return tables.rangesTable(this.data.fit, this.data.newRanges());
  }

  /** Global sensitivity by regression of the goal on the parameters, the most sensitive first. */
  sensitivity(): Table<"sensitivity"> {
    return tableOf(tables.sensitivityRows(this.data.fit.withScores("sensitivity()")));
  }

  /** The parameter sets behind the band, with weights that add up to 1. */
  posterior(): Table<"posterior"> {
    return posteriorTable(this.data.state.study, this.data.kept());
  }

  /** For each parameter, in how many runs and for how many values a physical limit was written in its place. */
  held(): ColumnTable {
    return tables.heldTable(this.data.fit);
  }

  /** For each series, its place and the means of its band and best run: what a map is coloured by. */
  places(): ColumnTable {
    return placesTable(this.data.bands());
  }

  /** The findings of `project.check()` for these ranges, and what the first runs showed, such as a wrong unit. */
  check(): ColumnTable {
    const { context, study, trials } = this.data.state;
    const runs = trials.map(({ run }) => run);
    return findingsTable([...(context.checks?.find(study) ?? []), ...checkFirstRuns(study, runs)]);
  }

  /** What limits this result, such as a best value at the edge of its range, each with the call to make next. */
  advice(): ColumnTable {
    return adviceTable(this.data);
  }

  /** The same runs by another objective. A threshold stays only between efficiencies, such as NS and KGE. */
  withObjective(option: ObjectiveOption): this {
    return this.on(this.data.withObjective(resolveObjective(option)));
  }

  /** The same runs with another behavioural threshold. In a validation or a scenario, it selects the calibration's sets. */
  withThreshold(threshold: number): this {
    return this.on(this.data.withThreshold(checkNumber("threshold", threshold)));
  }

  /** The same runs, scored over another period. */
  withPeriod(period: PeriodOption): this {
    const study = { ...this.data.state.study, period: readPeriod(period) };
    return this.derive({ study }, "withPeriod", periodOption(study.period));
  }

  /** The same best run and kept sets, scored and shown by month or by year. */
  withStep(step: Step): this {
    return this.derive(changesForStep(this.data.state, step), "withStep", step);
  }

  /** The same result with the model's errors in its bands. They are the calibration's errors, in any period. */
  total(): this {
    if (this.data.state.withErrors) return this;
    const result = this.derive({ withErrors: true }, "total");
    checkErrors(result.data);
    return result;
  }

  /** The same runs against other observations of the series that they kept. */
  withObservations(observations: readonly ObservationOptions[]): this {
    const study = {
      ...this.data.state.study,
      observations: observationsOf(observations, this.data.state.study.step),
    };
    const result = this.derive({ study }, "withObservations", new Gauges(study.observations));
    result.data.fit.checkSimulated();
    checkErrors(result.data);
    return result;
  }

  /** The result of only those runs whose goal is at least as good as the threshold. */
  behavioural(threshold: number | undefined = this.data.threshold): this {
    return this.derive({ trials: this.data.behavioural(threshold), threshold }, "behavioural", threshold);
  }

  /** The kept sets with their weights, on another period or other gauges. By default, on the rest of the record. */
  async validate(options: ValidateOptions = {}): Promise<Validation> {
    return new Validation(checkErrors(await validate(this, options)));
  }

  /** The kept sets with their weights, on another model: other land use, management or climate. */
  async propagate(folder: string, options: PropagateOptions = {}): Promise<Scenario> {
    return new Scenario(checkErrors(await propagate(this, folder, options)));
  }

  /** The best `top` sets, or all, run again by the SWAT program, with a table of how well the engines agree. */
  async confirm(options: ConfirmOptions = {}): Promise<Confirmation> {
    return new Confirmation(await confirm(this, options));
  }

  /** Writes the runs and their analysis as SWAT-CUP's files, which `readSwatCupResult` reads back. Gives the path. */
  exportSwatCup(folder: string, options: ExportOptions = {}): string {
    return exportSwatCup(this.data, folder, options);
  }

  /** Writes the model with the best run's values, to a new or empty folder unless you `overwrite`. Gives the path. */
  writeBest(folder: string, options: ExportOptions = {}): string {
    checkOptions("writeBest()", options, ["overwrite"]);
    const { writeInputs } = this.data.state.context;
    if (writeInputs) return writeInputs(folder, this.bestValues, checkBoolean("overwrite", options.overwrite ?? false));
    throw new SwatlabError("writeBest() needs a SWAT model's folder. For another model, take the set from bestValues.");
  }

  /** Writes a research appendix as HTML, Markdown and LaTeX, with a manifest to reproduce it. Gives the folder's path. */
  async appendix(folder: string, options: AppendixOptions = {}): Promise<string> {
    checkOptions("appendix()", options, [...APPENDIX_OPTIONS, "validation", "confirmation"]);
    return writeAppendix(folder, [await wholeStudy(this, options)], options);
  }

  /** @internal */
  [DISPLAY](): MimeBundle {
    return resultBundle(this.data);
  }

  /** A result of the same class on other data. @internal */
  on(data: ResultData): this {
    return new (this.constructor as new (data: ResultData) => this)(data);
  }

  /** The same result with changes, and with the call that made them in its recipe. @internal */
  protected derive(changes: Partial<ResultState>, call: string, argument?: unknown): this {
    return this.on(this.data.with({ ...changes, recipe: followedBy(this.data.state.recipe, call, argument) }));
  }
}

/** A calibration's kept sets, scored on observations that it did not see. Its best run is the calibration's. */
export class Validation extends Result {
  /** @internal */
  declare readonly data: ResultData<RerunDetails>;

  /** The result that was validated. */
  get calibration(): ValidationSource {
    return this.data.state.details.source;
  }

  override get plot(): ResultPlots {
    return new ResultPlots(this.data, this.calibration.data);
  }

  /** As for any result, with `calibratedNS`: the NS here of the run that the calibration found best. */
  override summary(): Table<"summary"> {
    return super.summary().assign(calibratedColumns(this.data));
  }

  /** The same band, with the calibration's best run as the best. Only SUFI-2 under "swat-cup" has another. */
  withCalibratedBest(): this {
    return this.derive({ bestAnew: false }, "withCalibratedBest");
  }

  /** As for any result. Its `calibration` has the errors too. */
  override total(): this {
    return super.total().withCalibration((source) => source.total());
  }

  /** As for any result. Its `calibration` has that step too. */
  override withStep(step: Step): this {
    return super.withStep(step).withCalibration((source) => source.withStep(step));
  }

  /** So that a comparison or an appendix shows both periods alike. A calibration that cannot follow stays as it is. */
  private withCalibration(change: (source: Result) => Result): this {
    const { details, calibration } = this.data.state;
    const source = orNothing(() => change(details.source)) ?? details.source;
    const changes = {
      details: { ...details, source },
      calibration: calibration === details.source.data ? source.data : calibration,
    };
    return this.on(this.data.with(changes));
  }

  /** Another validation of the same calibration. */
  override validate(options?: ValidateOptions): Promise<Validation> {
    return this.calibration.validate(options);
  }

  /** A scenario of the same calibration. */
  override propagate(folder: string, options?: PropagateOptions): Promise<Scenario> {
    return this.calibration.propagate(folder, options);
  }

  /** The appendix of the calibration, with this validation in it. */
  override async appendix(folder: string, options: Omit<AppendixOptions, "validation"> = {}): Promise<string> {
    checkOptions("A validation's appendix()", options, [...APPENDIX_OPTIONS, "confirmation"]);
    return super.appendix(folder, options);
  }
}

/** A calibration's kept sets on another model. Its best run is the calibration's. */
export class Scenario extends Result {
  /** @internal */
  declare readonly data: ResultData<ScenarioDetails>;

  /** For each series, the mean in the baseline and in the scenario, and the change with its 95% range, set by set. */
  change(): ColumnTable {
    return changeTable(this.data);
  }

  /** As for any result. It has no rows if no observations apply. */
  override summary(): Table<"summary"> {
    const { study, details } = this.data.state;
    if (study.observations.length > 0) return super.summary();
    return tableOf<Record<string, unknown>>([], details.source.summary().columnNames(), { whenEmpty: NO_SCORES });
  }

  /** @internal */
  override [DISPLAY](): MimeBundle {
    const caption = `Scenario, ${periodText(this.data)}: change of the mean, with its 95% range`;
    return joinBundles(super[DISPLAY](), tableBundle(this.change(), { caption }));
  }
}

/** A search's sets as the SWAT program runs them. They keep their run numbers, and their weights in the band. */
export class Confirmation extends Result {
  /** @internal */
  declare readonly data: ResultData<ConfirmationDetails>;

  /** For each run, its goal and rank in the search and here, and how closely the search's series follow SWAT's. */
  agreement(): ColumnTable {
    return tableOf(agreementOf(this.data));
  }
}

// Other names for `Result`, which programs use.
export type BaseResult = Result;
export type BehaviouralResult = Result;
export type OptimiserResult = Result;
export type RerunResult = Result;
export type ValidationSource = Result | Scenario;
