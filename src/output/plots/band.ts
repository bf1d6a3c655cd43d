import { DAY_MS, formatTime } from "../../util/time/calendar.js";
import { inUtc } from "../../util/time/period.js";
import type { Axis } from "./axis.js";
import { checkSeries, isGauged, type FigureOptions, type SeriesFit } from "./data.js";
import type { Figure } from "./figure.js";
import { bandEntry, BEST, fitMarks, logNote, OBSERVED, valuesOf } from "./fit.js";
import { factorsOf, formatNumber, quantityLabel, seriesTitle } from "./labels.js";
import { composeFigure } from "./layout.js";
import { checkFigureOptions } from "./options.js";
import type { Panel } from "./panel.js";
import { withPeriods } from "./periods.js";
import { hasRain, heightWithRain, RAIN, rainNote, withRain } from "./rain.js";
import { zoomable } from "./zoom.js";

/** With so few steps, Plot would put ticks between them. */
const FEW_STEPS = 8;

/** The 95PPU, the observations and the best run through time, in a panel for each series. */
export function bandFigure(series: readonly SeriesFit[], options: FigureOptions = {}): Figure {
  checkFigureOptions(options);
  checkSeries(series);
  const figure = composeFigure(
    {
      description: `${series.at(0)?.bandLabel ?? "95% prediction uncertainty band"} with observations and the best simulation`,
      width: 860,
      columns: 1,
      frameHeight: heightWithRain(series.length > 1 ? 180 : 280, series),
      panels: series.map((fit) => bandPanel(fit, options)),
      explain: (views) => ({
        legend: [bandEntry(series), series.some(isGauged) && OBSERVED, BEST, hasRain(series) && RAIN],
        notes: [logNote(views, series), rainNote(series)],
      }),
    },
    options,
  );
  return zoomable(figure, series, options);
}

/** A filter for the values at steps `x`, so that the y axis suits the period that is shown, not a flood outside it. */
export function periodFilter(x: readonly number[], options: FigureOptions): (value: number, i: number) => boolean {
  const isShown = timeFilter(options);
  return (_, i) => isShown(x[i]);
}

/** Whether an instant lies in the period that is shown. */
export function timeFilter(options: FigureOptions): (time: number) => boolean {
  const period = Array.from(options.x?.domain ?? [], (end: Date | string | number) =>
    Number(typeof end === "string" ? new Date(end) : inUtc(end)),
  );
  const [from, to] = period.length ? [Math.min(...period), Math.max(...period)] : [-Infinity, Infinity];
  return (time) => time >= from && time <= to;
}

/** The axes of a panel that shows `curves` through time, and the number of steps in the period that is shown. */
export function hydrographAxes(
  series: Pick<SeriesFit, "x" | "step" | "span" | "variable" | "unit">,
  curves: readonly Float64Array[],
  options: FigureOptions,
): { axes: Pick<Panel, "x" | "y">; stepCount: number } {
  const x = series.x.map(Number);
  const inPeriod = periodFilter(x, options);
  const steps = x.filter(inPeriod);
  const spans = curves.map((values) => values.filter(inPeriod));
  const y = { label: quantityLabel(series), spans, zero: true, nice: true, inset: 4 };
  return { axes: { x: { ...timeAxis(series, steps), inset: 4, tickSpacing: 80 }, y }, stepCount: steps.length };
}

export const lineWidthFor = (stepCount: number): number => (stepCount > 1500 ? 0.7 : stepCount > 400 ? 1 : 1.3);

function bandPanel(fit: SeriesFit, options: FigureOptions): Panel {
  const { axes, stepCount } = hydrographAxes(fit, valuesOf(fit), options);
  const panel: Panel = {
    title: seriesTitle(fit),
    note: factorsOf(fit),
    ...axes,
    marks: (view) => fitMarks(view, fit.x.map(Number), fit, lineWidthFor(stepCount)),
  };
  return withRain(withPeriods(panel, fit.periods), fit.rain, timeFilter(options));
}

function timeAxis({ x, step, span }: Pick<SeriesFit, "x" | "step" | "span">, steps: readonly number[]): Axis {
  const few = steps.length <= FEW_STEPS;
  const ticks = steps.filter((_, i) => steps.length <= FEW_STEPS / 2 || i % 2 === 0);
  if (!(x[0] instanceof Date)) {
    return {
      type: "linear",
      label: "Time step",
      spans: [steps],
      ...(few && { ticks, tickFormat: formatNumber }),
    };
  }
  return {
    type: "utc",
    label:
      step === "year"
        ? span
          ? "Start of the water year"
          : "Year"
        : `${step === "hour" ? "Time (UTC)" : "Date"}${yearSuffix(steps)}`,
    spans: [steps.length === 1 ? [steps[0] - DAY_MS, steps[0] + DAY_MS] : steps],
    ...(few &&
      step !== "hour" && {
        ticks: ticks.map((time) => new Date(time)),
        tickFormat: (date: Date) => formatTime(Number(date), span && step === "year" ? "month" : step),
      }),
  };
}

/** Plot's ticks within a year may name no year. */
function yearSuffix(steps: readonly number[]): string {
  const [first, last] = [steps[0], steps[steps.length - 1]];
  if (!(last - first < 365 * DAY_MS)) return "";
  return `, ${[...new Set([formatTime(first, "year"), formatTime(last, "year")])].join("–")}`;
}
