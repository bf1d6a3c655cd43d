import type { ColumnTable } from "arquero";
import type { MethodDefaults } from "../methods/defaults.js";
import { METHODS } from "../methods/lookup.js";
import type { MethodCalls } from "../methods/method.js";
import { Morris, type MorrisOptions } from "../methods/sensitivity/morris.js";
import { OneAtATime, type OneAtATimeOptions } from "../methods/sensitivity/one-at-a-time.js";
import { Sobol, type SobolOptions } from "../methods/sensitivity/sobol.js";
import type { Setup } from "../methods/setup.js";
import { overview } from "../results/overview.js";
import type { Table } from "../results/table-columns.js";
import { engineLabel } from "../runs/engine.js";
import { findingsTable } from "../study/checks/finding.js";
import type { ParameterValues } from "../study/parameters/ranges.js";
import { matchSeries } from "../study/study.js";
import { DISPLAY, Displayed, type MimeBundle } from "../util/display/bundle.js";
import { listOf } from "../util/options.js";
import { spanName } from "../util/time/calendar.js";
import { describePeriod, periodOf } from "../util/time/period.js";
import { simulate } from "./simulate.js";

/* eslint-disable @typescript-eslint/no-unsafe-declaration-merging, @typescript-eslint/no-empty-object-type --
   The class's static block adds the call of each method in the registry. */
export interface Project extends MethodCalls {}

/** A model with its parameters and observations. */
export class Project extends Displayed {
  /** @internal */
  readonly setup: Setup;
  /** @internal Settings that came with the project's folder. */
  readonly defaults: MethodDefaults = {};

  /** @internal */
  constructor(setup: Setup) {
    super();
    this.setup = { ...setup, recipe: { opening: setup, calls: [], iterations: [] } };
  }

  /** What is wrong or doubtful, each with its cure. It runs no model, and is called by itself before the first run. */
  check(): ColumnTable {
    return findingsTable(this.setup.context.checks?.find(this.setup.study) ?? []);
  }

  /** One run, as a table `variable, date, value`. With no values, the model as it is. */
  simulate(values: ParameterValues = {}): Promise<Table<"series">> {
    return simulate(this.setup, values);
  }

  /** Sensitivity to one parameter at a time, the others staying as they are. */
  oneAtATime(options: OneAtATimeOptions = {}): OneAtATime {
    return new OneAtATime(this.setup, options);
  }

  /** Morris's elementary effects, which screen many parameters in few runs. */
  morris(options: MorrisOptions = {}): Morris {
    return new Morris(this.setup, options);
  }

  /** Sobol's shares of variance, with confidence intervals. */
  sobol(options: SobolOptions = {}): Sobol {
    return new Sobol(this.setup, options);
  }

  /** @internal */
  [DISPLAY](): MimeBundle {
    const { context, study } = this.setup;
    const series = matchSeries(study).map(({ view, target }) => {
      const observed = target ? `${target.observed.values.length} observations` : "no observations";
      if (view.axis.undated) return `${view.name}: no dates, ${observed}.`;
      return `${view.name}: by ${spanName(view.axis)?.concat(" span") ?? view.axis.step}, ${describePeriod(periodOf(view.axis))}, ${observed}.`;
    });
    return overview([
      `A project on ${engineLabel(context.engine.identity)}, with the objective ${study.objective.name}.`,
      `Parameters: ${listOf(study.parameters.map((parameter) => parameter.name)) || "none"}.`,
      ...series.slice(0, 12),
      ...(series.length > 12 ? [`And ${series.length - 12} more series.`] : []),
    ]);
  }

  static {
    for (const [name, method] of METHODS) {
      const value = function (this: Project, options: object = {}): unknown {
        return method.open(this.setup, options as never, this.defaults);
      };
      Object.defineProperty(this.prototype, name, { value, writable: true, configurable: true });
    }
  }
}
