import type { ColumnTable } from "arquero";
import { resolveObjective, type ObjectiveOption } from "../../analysis/objectives/objectives.js";
import type { SensitivityData } from "../../results/appendix/sensitivity.js";
import { overview } from "../../results/overview.js";
import { provenanceOf, type Provenance } from "../../results/provenance.js";
import { followedBy, objectiveOption, periodOption, type Recipe } from "../../results/recipe.js";
import { orNull } from "../../results/tables.js";
import type { Origin } from "../../runs/engine.js";
import type { Counts, Trial } from "../../runs/evaluator.js";
import { matchSeries, type SeriesWithObservations, type Study } from "../../study/study.js";
import { DISPLAY, Displayed, type MimeBundle } from "../../util/display/bundle.js";
import { makeTable, tableOf } from "../../util/display/table.js";
import { SwatlabError } from "../../util/errors.js";
import { checkOptions } from "../../util/options.js";
import { readPeriod, type PeriodOption } from "../../util/time/period.js";
import { responseOf, type Response, type ResponseOptions } from "./response.js";

export interface SensitivityState {
  readonly study: Study;
  /** A value for each of the study's parameters, or NaN where it was not edited. */
  readonly trials: readonly Trial[];
  readonly counts: Counts;
  readonly origin: Origin;
  readonly response: ResponseOptions;
  readonly recipe?: Recipe;
}

/** The rows in falling order of strength, with their ranks. Those with no strength come last. */
export function ranked<Row>(rows: readonly Row[], strength: (row: Row) => number): (Row & { rank: number })[] {
  const key = (row: Row): number => orNull(strength(row)) ?? -1;
  return [...rows].sort((a, b) => key(b) - key(a)).map((row, i) => ({ ...row, rank: i + 1 }));
}

/** The runs of a sensitivity analysis. It never changes: `with...` gives a new result, with no new run. */
export abstract class SensitivityResult extends Displayed {
  /** @internal */
  protected readonly state: SensitivityState;
  /** @internal */
  protected readonly matched: readonly SeriesWithObservations[];
  /** @internal */
  protected readonly response: Response;
  /** NaN for a failed run. @internal */
  protected readonly responses: Float64Array;

  /** @internal */
  constructor(state: SensitivityState) {
    super();
    this.state = state;
    this.matched = matchSeries(state.study);
    this.response = responseOf(state.study, state.response);
    this.responses = this.valuesOf(this.response);
  }

  /** How many runs were simulated, how many came from the store, and how many of either failed. */
  get counts(): Counts {
    return { ...this.state.counts };
  }

  /** All that decided this result: versions, engine, seed, settings and hashes of the inputs. */
  get provenance(): Provenance {
    const { origin, study, trials } = this.state;
    const settings = { ...origin.settings, response: this.response.name };
    return provenanceOf({ ...origin, settings }, study, trials.length);
  }

  /** A row for each parameter, the most sensitive first. */
  sensitivity(): ColumnTable {
    return tableOf(this.rows());
  }

  /** Each run's parameter values, goal, status and response, and why it failed if it did. */
  runs(): ColumnTable {
    const { study, trials } = this.state;
    const goals = study.observations.length > 0 ? this.valuesOf(responseOf(study, {})) : undefined;
    return makeTable(
      new Map<string, unknown[]>([
        ["run", trials.map(({ number }) => number)],
        ...study.parameters.map(
          ({ name }, k) => [name, trials.map(({ run }) => orNull(run.values[k]))] as [string, unknown[]],
        ),
        ["goal", trials.map((_, i) => orNull(goals?.[i] ?? NaN))],
        ["status", trials.map(({ run }) => (run.failure ? "failed" : "ok"))],
        ["response", Array.from(this.responses, orNull)],
        ["reason", trials.map(({ run }) => run.failure?.reason ?? null)],
      ]),
    );
  }

  /** The sensitivity of another objective. */
  withObjective(option: ObjectiveOption): this {
    const { study } = this.state;
    if (study.observations.length === 0) {
      throw new SwatlabError('An objective needs observations. Without them, use withResponse({ statistic: "max" }).');
    }
    const objective = resolveObjective(option);
    return this.derive({ study: { ...study, objective }, response: {} }, "withObjective", objectiveOption(objective));
  }

  /** The sensitivity of a statistic of one series, such as its peak. */
  withResponse(response: ResponseOptions): this {
    checkOptions("withResponse()", response, ["variable", "statistic"]);
    return this.derive({ response: { ...response } }, "withResponse", response);
  }

  /** The sensitivity within another period. */
  withPeriod(period: PeriodOption): this {
    const study = { ...this.state.study, period: readPeriod(period) };
    return this.derive({ study }, "withPeriod", periodOption(study.period));
  }

  /** @internal */
  [DISPLAY](): MimeBundle {
    const { origin, trials } = this.state;
    const lines = [
      `${origin.method}: sensitivity of ${this.response.name}, from ${trials.length} runs of ${origin.engine.name}.`,
      ...this.warnings(),
    ];
    return overview(lines, this.sensitivity());
  }

  /** @internal */
  protected abstract rows(): readonly object[];

  /** What a reader of the table or of a plot must be told. @internal */
  protected warnings(): string[] {
    const failed = this.state.trials.filter(({ run }) => run.failure);
    const finite = this.responses.filter(Number.isFinite);
    const undefinedIn = this.responses.length - finite.length - failed.length;
    const { name } = this.response;
    const reason = failed.at(0)?.run.failure?.reason;
    return [
      reason !== undefined && `Failed and left out: ${failed.length} of ${this.responses.length} runs (${reason}).`,
      undefinedIn > 0 && `Left out because ${name} is undefined: ${undefinedIn} of ${this.responses.length} runs.`,
      finite.length > 0 && finite.every((value) => value === finite[0]) && `Every run has the same ${name}.`,
    ].flatMap((line) => line || []);
  }

  /** What an appendix needs of any analysis. @internal */
  protected sharedData(): Omit<SensitivityData, "sentences" | "table" | "draw"> {
    const { study, origin, recipe } = this.state;
    return { study, origin, recipe, response: this.response.name, runs: this.runs(), warnings: this.warnings() };
  }

  private valuesOf(response: Response): Float64Array {
    return Float64Array.from(this.state.trials, ({ run }) => (run.failure ? NaN : response.of(run)));
  }

  private derive(changes: Partial<SensitivityState>, call: string, argument: unknown): this {
    const recipe = followedBy(this.state.recipe, call, argument);
    return new (this.constructor as new (state: SensitivityState) => this)({ ...this.state, ...changes, recipe });
  }
}
