import type { Markish } from "@observablehq/plot";
import type { SeriesFit } from "./data.js";
import type { LegendEntry } from "./legend.js";
import { areaMark, lineMark } from "./marks.js";
import type { PanelView } from "./panel.js";
import { COLOUR } from "./theme.js";

// How every figure draws the band, the observations and the best run.

export type Curves = Pick<SeriesFit, "observed" | "lower" | "upper" | "best" | "bandLabel">;

export const BAND: LegendEntry = { label: "95PPU", colour: COLOUR.lightBlue, shape: "area" };
export const OBSERVED: LegendEntry = { label: "Observed", colour: COLOUR.ink, shape: "line" };
export const BEST: LegendEntry = { label: "Best simulation", colour: COLOUR.vermilion, shape: "line" };

export function bandEntry(series: readonly Curves[]): LegendEntry {
  return {
    ...BAND,
    label: [...new Set(series.map(({ bandLabel = BAND.label }) => bandLabel))].join(" or ") || BAND.label,
  };
}

export function valuesOf({ observed, lower, upper, best }: Curves): Float64Array[] {
  return [observed, lower, upper, best];
}

export function fitMarks(view: PanelView, x: readonly number[], curves: Curves, lineWidth: number): Markish[] {
  return [
    areaMark(view, x, curves, { ...bandEntry([curves]), size: 0.8 }),
    lineMark(view, x, curves.best, { ...BEST, size: lineWidth * 1.2 }),
    lineMark(view, x, curves.observed, { ...OBSERVED, size: lineWidth }),
  ];
}

/** Tells the reader why curves leave the bottom of a log axis. */
export function logNote(views: readonly PanelView[], curves: readonly Curves[]): string | false {
  const below = views.some(({ y }, i) => {
    const bottom = Math.max(...y.ends) + 0.01;
    return y.log && valuesOf(curves[i]).some((values) => values.some((value) => value <= 0 || y.pixel(value) > bottom));
  });
  return below && "Curves leave the logarithmic axis where values are zero or too small for it.";
}
