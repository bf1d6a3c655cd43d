import type { ColumnTable } from "arquero";
import { ratingsOf } from "../analysis/objectives/ratings.js";
import { fitStatistics } from "../analysis/objectives/statistics.js";
import { meanOf } from "../analysis/sums.js";
import type { Setup } from "../methods/setup.js";
import type { Model } from "../models/model.js";
import { barsFigure } from "../output/plots/bars.js";
import type { FigureOptions, SeriesFit } from "../output/plots/data.js";
import type { Figure } from "../output/plots/figure.js";
import { hydrographFigure, runDurationFigure } from "../output/plots/single-run.js";
import { MORE_IN_SUMMARY, NO_SCORES, overview } from "../results/overview.js";
import { rainOf, type RainOptions } from "../results/rain.js";
import type { RunContext } from "../results/run-context.js";
import { seriesFitOf, type SeriesFigureOptions } from "../results/result-plots.js";
import { orNull } from "../results/tables.js";
import { runWithBalance, type Balance } from "../results/water-balance.js";
import { engineLabel } from "../runs/engine.js";
import { matchSeries, type SeriesWithObservations } from "../study/study.js";
import { DISPLAY, Displayed, joinBundles, type MimeBundle } from "../util/display/bundle.js";
import { makeTable, tableOf, withMainColumns } from "../util/display/table.js";
import { SwatlabError } from "../util/errors.js";
import { checkChoice } from "../util/options.js";
import { timeColumns } from "../util/time/calendar.js";
import { describePeriod } from "../util/time/period.js";

const SHOWN = ["variable", "observedMean", "simulatedMean", "NS", "R2", "KGE", "PBIAS", "RSR"];

interface Simulated extends SeriesWithObservations {
  readonly values: Float64Array;
}

/** The figures of the unchanged model. Each takes Observable Plot's options. */
export class InitialPlots {
  /** @internal */
  constructor(
    private readonly simulated: readonly Simulated[],
    private readonly balance: Balance,
    private readonly rainfall: RunContext["rainfall"],
  ) {}

  /** The model and the observations through time. */
  hydrograph({ variable, rain, ...options }: SeriesFigureOptions & RainOptions = {}): Figure {
    return hydrographFigure(this.chosen(variable, rain), options);
  }

  /** How often each flow is exceeded, observed and simulated. */
  flowDuration({ variable, ...options }: SeriesFigureOptions = {}): Figure {
    return runDurationFigure(this.chosen(variable), options);
  }

  /** A bar for each term of the water balance. */
  waterBalance(options?: FigureOptions): Figure {
    const { period, rows } = this.balance;
    const bars = rows
      .filter(({ unit }) => unit)
      .map(({ term, value }) => ({ parameter: term, bars: [{ value: value ?? 0 }] }));
    const notes = [`Uncalibrated model, ${describePeriod(period)}.`];
    return barsFigure(bars, { label: "Mean over the basin (mm/year)", legend: [], notes }, options);
  }

  /** By default the series that have a gauge, or all if none has. */
  private chosen(variable: SeriesFigureOptions["variable"], rain?: RainOptions["rain"]): SeriesFit[] {
    const names = this.simulated.map(({ view }) => view.name);
    const gauged = names.filter((_, i) => this.simulated[i].target);
    const wanted = [variable ?? (gauged.length > 0 ? gauged : names)].flat();
    if (wanted.length === 0) throw new SwatlabError("variable names no series. Give one, such as FLOW_OUT_3.");
    return wanted.map((name) => {
      const { values, ...subject } = this.simulated[names.indexOf(checkChoice("variable", name, names))];
      const fit = seriesFitOf({ ...subject, lower: values, upper: values, mean: values, best: values });
      return { ...fit, ...rainOf(rain, [subject.view], this.rainfall) };
    });
  }
}

/** The model as it is, before any calibration. */
export class Initial extends Displayed {
  /** @internal */
  constructor(
    private readonly setup: Setup,
    private readonly simulated: readonly Simulated[],
    private readonly balance: Balance,
  ) {
    super();
  }

  get plot(): InitialPlots {
    return new InitialPlots(this.simulated, this.balance, this.setup.context.rainfall);
  }

  /** For each observed series, the fit and both means over the steps that have an observation. */
  summary(): ColumnTable {
    const rows = this.simulated.flatMap(({ view, target, values }) => {
      if (!target) return [];
      const [observed, simulated] = [target.observed.values, target.atObservations(values)];
      const fit = fitStatistics(observed, simulated, this.setup.study.objective.power);
      const means = { observedMean: meanOf(observed), simulatedMean: meanOf(simulated) };
      const ratings = ratingsOf(view.info.variable, view.axis.step, fit);
      return [{ variable: view.name, ...means, ...fit, points: observed.length, ...ratings }];
    });
    if (rows.length > 0) return withMainColumns(tableOf(rows), ["variable"], SHOWN);
    return makeTable(Object.fromEntries(SHOWN.map((name) => [name, []])), { whenEmpty: NO_SCORES });
  }

  /** Each series at each step, observed and simulated. */
  series(): ColumnTable {
    const column = <T>(of: (series: Simulated, step: number) => T): T[] =>
      this.simulated.flatMap((series) => Array.from(series.values, (_, i) => of(series, i)));
    return makeTable({
      variable: column(({ view }) => view.name),
      ...timeColumns(this.simulated.map(({ view }) => view.axis)),
      observed: column(({ target }, i) => orNull(target?.onAxis[i] ?? NaN)),
      simulated: column(({ values }, i) => values[i]),
    });
  }

  /** Mean annual depths over the basin in the project's period, and the ratios between them. */
  waterBalance(): ColumnTable {
    return tableOf(this.balance.rows);
  }

  /** @internal */
  [DISPLAY](): MimeBundle {
    return joinBundles(
      overview(
        [`The unchanged model, run by ${engineLabel(this.setup.context.engine.identity)}.`],
        this.summary().select(SHOWN),
        MORE_IN_SUMMARY,
      ),
      overview([`Water balance, ${describePeriod(this.balance.period)}:`], this.waterBalance()),
    );
  }
}

export async function initial(setup: Setup, model: Model): Promise<Initial> {
  const { context, study } = setup;
  context.checks?.enforce(study);
  const { run, balance } = await runWithBalance(context, study, model, { label: "Simulation", values: {} });
  const simulated = matchSeries(study).map((subject) => ({ ...subject, values: subject.view.read(run) }));
  return new Initial(setup, simulated, balance);
}
