import { checkSeries, isGauged, type FigureOptions, type SeriesFit } from "./data.js";
import type { Figure } from "./figure.js";
import { BAND, bandEntry, BEST, fitMarks, logNote, OBSERVED, valuesOf, type Curves } from "./fit.js";
import { formatCount, quantityLabel, seriesTitle } from "./labels.js";
import { columnsFor, composeFigure } from "./layout.js";
import { checkFigureOptions } from "./options.js";
import type { Panel } from "./panel.js";

export interface DurationCurves extends Curves {
  /** Percent of the time. */
  readonly exceedance: readonly number[];
}

/** How often each value is equalled or exceeded, in a panel for each series. */
export function flowDurationFigure(series: readonly SeriesFit[], options: FigureOptions = {}): Figure {
  checkFigureOptions(options);
  checkSeries(series);
  const curves = series.map(durationCurves);
  const width = options.width ?? (series.length > 1 ? 860 : 560);
  return composeFigure(
    {
      description: "Flow duration curves",
      width,
      columns: columnsFor(series.length, width, 280),
      frameHeight: series.length > 1 ? 220 : 320,
      panels: series.map((fit, i) => durationPanel(fit, curves[i])),
      explain: (views) => ({
        legend: [{ ...BAND, label: `${bandEntry(series).label} limits` }, series.some(isGauged) && OBSERVED, BEST],
        notes: [logNote(views, curves)],
      }),
    },
    options,
  );
}

/**
 * Each curve sorted by itself, at Weibull's plotting positions, rank / (n + 1). All use the steps that have an
 * observation, so that a gap in a wet year does not look like an error of the model.
 */
export function durationCurves(fit: SeriesFit): DurationCurves {
  const reference = isGauged(fit) ? fit.observed : fit.best;
  const sorted = (values: Float64Array): Float64Array =>
    values
      .filter((_, i) => Number.isFinite(reference[i] + fit.best[i]))
      .sort()
      .reverse();
  const best = sorted(fit.best);
  const exceedance = Array.from(best, (_, i) => (100 * (i + 1)) / (best.length + 1));
  return { exceedance, observed: sorted(fit.observed), lower: sorted(fit.lower), upper: sorted(fit.upper), best };
}

function durationPanel(fit: SeriesFit, curves: DurationCurves): Panel {
  const spans = valuesOf(curves);
  // Temperatures can go below zero, and a dry stream is always zero. Neither suits a log axis.
  const suitsLog =
    spans.some((values) => values[0] > 0) &&
    ![curves.observed, curves.best].some((values) => values.some((v) => v < 0));
  return {
    title: seriesTitle(fit),
    note: `${isGauged(fit) ? "" : "no gauge, "}n = ${formatCount(curves.best.length)}`,
    x: { label: "Time exceeded (%)", spans: [[0, 100], curves.exceedance], inset: 4 },
    y: { label: quantityLabel(fit), type: suitsLog ? "log" : "linear", spans, nice: true },
    marks: (view) => fitMarks(view, curves.exceedance, { ...curves, bandLabel: fit.bandLabel }, 1.5),
  };
}
