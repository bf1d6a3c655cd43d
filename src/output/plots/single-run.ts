// Figures of one run, which has no band.
import { hydrographAxes, timeFilter } from "./band.js";
import { isGauged, type FigureOptions, type SeriesFit } from "./data.js";
import type { Figure } from "./figure.js";
import { BEST, logNote, OBSERVED, type Curves } from "./fit.js";
import { durationCurves } from "./flow-duration.js";
import { formatCount, quantityLabel, seriesTitle } from "./labels.js";
import { columnsFor, composeFigure, type FigureLayout } from "./layout.js";
import { lineMark } from "./marks.js";
import { checkFigureOptions } from "./options.js";
import type { Panel, PanelView } from "./panel.js";
import { hasRain, heightWithRain, RAIN, rainNote, withRain } from "./rain.js";
import { zoomable } from "./zoom.js";

const SIMULATED = { ...BEST, label: "Uncalibrated model" };

function linesOf(x: readonly number[], { best, observed }: Curves, size: number): Panel["marks"] {
  return (view) => [
    lineMark(view, x, best, { ...SIMULATED, size }),
    lineMark(view, x, observed, { ...OBSERVED, size }),
  ];
}

function legendAndNotes(series: readonly SeriesFit[], curves: readonly Curves[]): FigureLayout["explain"] {
  const legend = [series.some(isGauged) && OBSERVED, SIMULATED, hasRain(series) && RAIN];
  return (views: readonly PanelView[]) => ({ legend, notes: [logNote(views, curves), rainNote(series)] });
}

/** The run and the observations through time, in a panel for each series. */
export function hydrographFigure(series: readonly SeriesFit[], options: FigureOptions = {}): Figure {
  checkFigureOptions(options);
  const panels = series.map((fit): Panel => {
    const { axes, stepCount } = hydrographAxes(fit, [fit.observed, fit.best], options);
    const panel = {
      title: seriesTitle(fit),
      ...axes,
      marks: linesOf(fit.x.map(Number), fit, stepCount > 400 ? 0.8 : 1.4),
    };
    return withRain(panel, fit.rain, timeFilter(options));
  });
  const frame = { width: 860, columns: 1, frameHeight: heightWithRain(series.length > 1 ? 180 : 280, series) };
  const description = "The uncalibrated model and the observations through time";
  const figure = composeFigure({ description, ...frame, panels, explain: legendAndNotes(series, series) }, options);
  return zoomable(figure, series, options, SIMULATED);
}

/** How often each value is exceeded. Both curves use the steps that have an observation. */
export function runDurationFigure(series: readonly SeriesFit[], options: FigureOptions = {}): Figure {
  checkFigureOptions(options);
  const curves = series.map(durationCurves);
  const panels = curves.map((sorted, i): Panel => {
    const spans = [sorted.observed, sorted.best];
    const log = sorted.best[0] > 0 && !spans.some((values) => values[values.length - 1] < 0);
    return {
      title: seriesTitle(series[i]),
      note: `n = ${formatCount(sorted.best.length)}`,
      x: { label: "Time exceeded (%)", spans: [[0, 100]], inset: 4 },
      y: { label: quantityLabel(series[i]), type: log ? "log" : "linear", spans, nice: true },
      marks: linesOf(sorted.exceedance, sorted, 1.6),
    };
  });
  const width = options.width ?? (series.length > 1 ? 860 : 560);
  const frame = { width, columns: columnsFor(series.length, width, 280), frameHeight: series.length > 1 ? 220 : 320 };
  const description = "Flow duration curves of the uncalibrated model and the observations";
  return composeFigure({ description, ...frame, panels, explain: legendAndNotes(series, curves) }, options);
}
