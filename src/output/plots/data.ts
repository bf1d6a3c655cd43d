import type { PlotOptions } from "@observablehq/plot";
import { SwatlabError } from "../../util/errors.js";
import type { Step } from "../../util/time/calendar.js";

/** One series of a result, with a value for each time step. */
export interface SeriesFit {
  /** Such as `FLOW_OUT_3`. */
  readonly name: string;
  /** Heads its panel in place of the name. */
  readonly title?: string;
  /** What the band is, if it is no 95PPU. */
  readonly bandLabel?: string;
  /** Such as `FLOW_OUT`. */
  readonly variable: string;
  /** Such as `m³/s`. May be empty. */
  readonly unit: string;
  readonly step: Step | undefined;
  /** Such as `8-day` or `water-year`, if the steps are not the calendar's. */
  readonly span?: string;
  /** Numbers for a model with no calendar. */
  readonly x: readonly Date[] | readonly number[];
  /** NaN in gaps, and throughout for a series with no gauge. */
  readonly observed: Float64Array;
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  readonly best: Float64Array;
  readonly pFactor?: number;
  readonly rFactor?: number;
  readonly rain?: RainBars;
  /** In order of time, if the series joins a calibration and its validation. */
  readonly periods?: readonly NamedPeriod[];
}

export interface RainBars {
  /** Such as `mm/day`. */
  readonly unit: string;
  /** On the time axis: where each bar begins, and where the last ends. */
  readonly edges: readonly number[];
  /** NaN in gaps. */
  readonly values: Float64Array;
}

export interface NamedPeriod extends Pick<SeriesFit, "pFactor" | "rFactor"> {
  readonly name: "Calibration" | "Validation";
  /** The first and the last step. */
  readonly from: number;
  readonly to: number;
}

/**
 * Observable Plot's options. `width`, `height`, `title`, `subtitle` and `caption` belong to the whole figure, and the
 * rest to each panel. `marks` are drawn on top.
 */
export interface FigureOptions extends Omit<
  PlotOptions,
  "aspectRatio" | "className" | "document" | "facet" | "figure" | "fx" | "fy" | "projection"
> {
  title?: string | null;
  subtitle?: string | null;
  caption?: string | null;
  /** Panels in a row. */
  columns?: number;
}

export function checkSeries(series: readonly SeriesFit[]): void {
  for (const fit of series) {
    for (const part of ["observed", "lower", "upper", "best"] as const) {
      if (fit[part].length === fit.x.length) continue;
      throw new SwatlabError(
        `${fit.name} has ${fit.x.length} time steps but ${fit[part].length} ${part} values. Give one for each step.`,
      );
    }
  }
}

export function isGauged({ observed }: SeriesFit): boolean {
  return observed.some(Number.isFinite);
}
