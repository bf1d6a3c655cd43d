import type { ColumnTable } from "arquero";
import { makeTable } from "../../util/display/table.js";
import { barsFigure } from "../../output/plots/bars.js";
import type { FigureOptions } from "../../output/plots/data.js";
import type { Figure } from "../../output/plots/figure.js";
import { sweepHydrographsFigure, responseFigure, type Sweep } from "../../output/plots/one-at-a-time.js";
import { rainOf, type RainOptions } from "../../results/rain.js";
import type { RunContext } from "../../results/run-context.js";
import { ticksOf, timeColumns } from "../../util/time/calendar.js";
import { checkChoice } from "../../util/options.js";
import { seriesCalled } from "./response.js";
import { ranked, SensitivityResult, type SensitivityState } from "./result.js";

interface OneAtATimeState extends SensitivityState {
  /** Their runs follow that of the starting point, in this order. */
  readonly sweeps: readonly { readonly name: string; readonly values: readonly number[] }[];
  readonly rainfall?: RunContext["rainfall"];
}

export interface HydrographOptions extends FigureOptions, RainOptions {
  /** The series to draw, such as `FLOW_OUT_3`. Default: that of the response, or the first. */
  readonly variable?: string;
  /** The parameters to draw. Default: all that were varied. */
  readonly parameter?: string | readonly string[];
}

export interface OneAtATimePlots {
  /** The series as each parameter goes through its range, with the observations. */
  hydrographs(options?: HydrographOptions): Figure;
  /** The response against each parameter. */
  response(options?: FigureOptions): Figure;
  /** How far each parameter moves the response. */
  sensitivity(options?: FigureOptions): Figure;
}

export class OneAtATimeResult extends SensitivityResult {
  /** @internal */
  declare protected readonly state: OneAtATimeState;

  get plot(): OneAtATimePlots {
    const { name } = this.response;
    const notes = this.warnings();
    return {
      hydrographs: (options = {}) => this.hydrographs(options),
      response: (options) => responseFigure(this.sweeps(), { name, start: this.responses[0], notes }, options),
      sensitivity: (options) => {
        const rows = this.rows().map(({ parameter, change }) => ({ parameter, bars: [{ value: change }] }));
        return barsFigure(rows, { label: `Change in ${name} over the range`, legend: [], notes }, options);
      },
    };
  }

  /** The series of every successful run, as `run, variable, date, value`. */
  series(): ColumnTable {
    const good = this.state.trials.filter(({ run }) => !run.failure);
    const pairs = good.flatMap((trial) => this.matched.map(({ view }) => ({ ...trial, view })));
    const { date, ...index } = timeColumns(pairs.map(({ view }) => view.axis));
    return makeTable({
      run: pairs.flatMap(({ number, view }) => new Array<number>(view.axis.length).fill(number)),
      variable: pairs.flatMap(({ view }) => new Array<string>(view.axis.length).fill(view.name)),
      date,
      value: pairs.flatMap(({ view, run }) => [...view.read(run)]),
      ...index,
    });
  }

  /** @internal */
  protected rows(): { parameter: string; change: number }[] {
    const rows = this.sweeps().map(({ name, responses }) => {
      const sorted = responses.filter(Number.isFinite).sort();
      const [lowest, highest] = [sorted.at(0) ?? NaN, sorted.at(-1) ?? NaN];
      const change = sorted.length > 1 ? highest - lowest : NaN;
      return { parameter: name, start: this.responses[0], lowest, highest, change, runs: sorted.length };
    });
    return ranked(rows, ({ change }) => change);
  }

  private sweeps(): (Sweep & { first: number })[] {
    return this.state.sweeps.map(({ name, values }, i) => {
      const first = 1 + i * values.length;
      return { name, values, first, responses: this.responses.subarray(first, first + values.length) };
    });
  }

  private hydrographs({
    variable = this.state.response.variable,
    parameter,
    rain,
    ...options
  }: HydrographOptions): Figure {
    const { view, target } = seriesCalled(this.matched, variable);
    const sweeps = this.sweeps();
    const names = sweeps.map(({ name }) => name);
    const chosen = [parameter ?? names].flat().map((name) => {
      const sweep = sweeps[names.indexOf(checkChoice("parameter", name, names))];
      const read = (step: number): Float64Array | undefined => {
        const { run } = this.state.trials[sweep.first + step];
        return run.failure ? undefined : view.read(run);
      };
      return { ...sweep, read };
    });
    const { axis, info, name } = view;
    const series = {
      ...info,
      name,
      step: axis.undated ? undefined : axis.step,
      x: ticksOf(axis),
      ...rainOf(rain, [view], this.state.rainfall),
    };
    return sweepHydrographsFigure(chosen, { ...series, observed: target?.onAxis, notes: this.warnings() }, options);
  }
}
