import { shareBelow } from "../analysis/bands/scores.js";
import { bandFigure } from "../output/plots/band.js";
import type { FigureOptions, SeriesFit } from "../output/plots/data.js";
import { dottyFigure } from "../output/plots/dotty.js";
import type { Figure } from "../output/plots/figure.js";
import { flowDurationFigure } from "../output/plots/flow-duration.js";
import { joinPeriods } from "../output/plots/periods.js";
import { reliabilityFigure } from "../output/plots/reliability.js";
import { residualsFigure } from "../output/plots/residuals.js";
import { scatterFigure } from "../output/plots/scatter.js";
import { sensitivityFigure } from "../output/plots/sensitivity.js";
import { SwatlabError } from "../util/errors.js";
import { checkBoolean, checkChoice } from "../util/options.js";
import { spanName, ticksOf } from "../util/time/calendar.js";
import { bandScores } from "./band-scores.js";
import type { ResultData } from "./data.js";
import type { SeriesBand } from "./fit.js";
import { isSpreadOfFew } from "./kept.js";
import { rainOf, type RainOptions } from "./rain.js";
import { sensitivityRows } from "./tables.js";

export type SeriesFigureOptions = FigureOptions & {
  /** The series to draw, such as `FLOW_OUT_3`. Default: all. */
  readonly variable?: string | readonly string[];
};

export function seriesFitOf({ view, target, lower, upper, best, pFactor, rFactor }: SeriesBand): SeriesFit {
  const { name, axis, info } = view;
  const observed = target?.onAxis ?? new Float64Array(axis.length).fill(NaN);
  const { variable, unit } = info;
  const step = axis.undated ? undefined : axis.step;
  return {
    name,
    variable,
    unit,
    step,
    span: spanName(axis),
    x: ticksOf(axis),
    observed,
    lower,
    upper,
    best,
    pFactor,
    rFactor,
  };
}

/** @param titleOf Gives the title of a series' panel from its name. */
export function labelledFit(data: ResultData, band: SeriesBand, titleOf?: (name: string) => string): SeriesFit {
  const fit = { ...seriesFitOf(band), title: titleOf?.(band.view.name) };
  if (!isSpreadOfFew(data)) return data.hasErrors(band.view) ? { ...fit, bandLabel: "95% total uncertainty" } : fit;
  return { ...fit, pFactor: undefined, rFactor: undefined, bandLabel: "Spread of the confirmed runs" };
}

function namesIn(variable: SeriesFigureOptions["variable"], names: readonly string[]): string[] {
  const wanted = [variable ?? names].flat().map((name) => checkChoice("variable", name, names));
  if (wanted.length === 0) throw new SwatlabError("variable is empty. Name at least one series, or leave it out.");
  return wanted;
}

/** A result's figures. Each takes Observable Plot's options. */
export class ResultPlots {
  /** @internal */
  protected readonly data: ResultData;

  readonly #calibration: ResultData | undefined;
  readonly #titleOf: ((name: string) => string) | undefined;

  /** @internal */
  constructor(data: ResultData, calibration?: ResultData, titleOf?: (name: string) => string) {
    this.data = data;
    this.#calibration = calibration;
    this.#titleOf = titleOf;
  }

  /** The 95% prediction uncertainty, with the observations and the best run. For a validation, `calibration: true` adds the years of the calibration. */
  band({
    variable,
    rain,
    calibration = false,
    ...options
  }: SeriesFigureOptions & RainOptions & { readonly calibration?: boolean } = {}): Figure {
    if (checkBoolean("calibration", calibration) && !this.#calibration) {
      throw new SwatlabError(
        "calibration: true is for a validation. Draw the band of what `await result.validate()` gives.",
      );
    }
    const [own, earlier] = [this.data.bands(), (calibration && this.#calibration?.bands()) || []];
    const names = [...new Set([...earlier, ...own].map(({ view }) => view.name))];
    const series = namesIn(variable, names).map((name) => {
      const bands = [earlier, own].map((all) => all.find(({ view }) => view.name === name));
      const [first, second] = [this.#calibration, this.data].map((data, i) => {
        const band = bands[i];
        return data && band && labelledFit(data, band, this.#titleOf);
      });
      const views = bands.flatMap((band) => band?.view ?? []);
      const fit = calibration || !second ? joinPeriods(first, second) : second;
      return { ...fit, ...rainOf(rain, views, this.data.state.context.rainfall) };
    });
    return bandFigure(series, this.labelled(options));
  }

  /** The goal against each parameter. */
  dotty(options?: FigureOptions): Figure {
    const { study, successful, best } = this.data.fit.withScores("This plot");
    const parameters = study.parameters.map(({ name, range: [min, max] }, k) => {
      return { name, min, max, values: successful.map(({ run }) => run.values[k]) };
    });
    const { name: objective, direction } = study.objective;
    const goals = successful.map(({ goal }) => goal);
    // After withStep, the threshold belongs to other goals than these.
    const threshold = this.data.state.ownStep ? undefined : this.data.threshold;
    return dottyFigure({ objective, direction, parameters, goals, best: successful.indexOf(best), threshold }, options);
  }

  /** Each parameter's t-stat. */
  sensitivity(options?: FigureOptions): Figure {
    return sensitivityFigure(sensitivityRows(this.data.fit.withScores("This plot")), options);
  }

  /** How often each flow is exceeded, observed and simulated. */
  flowDuration({ variable, ...options }: SeriesFigureOptions = {}): Figure {
    return flowDurationFigure(this.observed(variable), this.labelled(options));
  }

  /** The best run against the observations. */
  scatter({ variable, ...options }: SeriesFigureOptions = {}): Figure {
    return scatterFigure(this.observed(variable), this.labelled(options));
  }

  /** How often the observations lie below each predicted quantile. A band that can be trusted follows the diagonal. */
  reliability({ variable, ...options }: SeriesFigureOptions = {}): Figure {
    const series = this.observed(variable).flatMap((fit) =>
      bandScores(this.data)
        .filter((scores) => scores.variable === fit.name)
        .map((scores) => ({ ...fit, shareBelow: (probability: number) => shareBelow(scores, probability) })),
    );
    return reliabilityFigure(series, options);
  }

  /** The best run's residuals through time and against the simulation, and their autocorrelation. */
  residuals({ variable, ...options }: SeriesFigureOptions = {}): Figure {
    return residualsFigure(this.observed(variable), this.labelled(options));
  }

  private labelled(options: FigureOptions): FigureOptions {
    const subtitle = "The best simulation is chosen anew for the validation, as in SWAT-CUP.";
    return this.data.state.bestAnew ? { subtitle, ...options } : options;
  }

  private observed(variable: SeriesFigureOptions["variable"]): SeriesFit[] {
    this.data.fit.withScores("This plot");
    const bands = this.data.bands().filter(({ target }) => target !== undefined);
    const names = bands.map(({ view }) => view.name);
    return namesIn(variable, names).map((name) => labelledFit(this.data, bands[names.indexOf(name)], this.#titleOf));
  }
}
