import type { Markish, ScaleOptions } from "@observablehq/plot";
import { fitStatistics } from "../../analysis/objectives/statistics.js";
import { listOf } from "../../util/options.js";
import { decimals } from "../documents/wording.js";
import { extentOf } from "./axis.js";
import { checkSeries, type FigureOptions, isGauged, type SeriesFit } from "./data.js";
import type { Figure } from "./figure.js";
import { formatCount, quantityLabel, seriesTitle } from "./labels.js";
import { columnsFor, composeFigure } from "./layout.js";
import type { LegendEntry } from "./legend.js";
import { loadPlot } from "./libraries.js";
import { dotsMark } from "./marks.js";
import { checkFigureOptions } from "./options.js";
import type { Panel, PanelView } from "./panel.js";
import { COLOUR, DASHES } from "./theme.js";
import type { Vertex } from "./thin.js";

const DOTS: LegendEntry = { label: "Best simulation", colour: COLOUR.blue, shape: "dot" };
const ONE_TO_ONE: LegendEntry = { label: "1:1 line", colour: COLOUR.ink, shape: "dashes" };

/** The best run against the observations on equal axes, in a panel for each gauged series. */
export function scatterFigure(series: readonly SeriesFit[], options: FigureOptions = {}): Figure {
  checkFigureOptions(options);
  checkSeries(series);
  const figure = drawScatter(series, options, false);
  withoutScores.set(figure, () => drawScatter(series, options, true));
  return figure;
}

const withoutScores = new WeakMap<Figure, () => Figure>();

/** A scatter plot as swatlab 0.1 drew it, without NS and R², for the manifests of that release. */
export const earlierSvg = (figure: Figure): string | undefined => withoutScores.get(figure)?.().svg;

function scoresOf(pairs: readonly Vertex[]): string[] {
  if (pairs.length < 2) return [];
  const [observed, simulated] = [0, 1].map((k) => Float64Array.from(pairs, (pair) => pair[k]));
  const { NS, R2 } = fitStatistics(observed, simulated, 1);
  return Object.entries({ NS, "R²": R2 }).flatMap(([name, value]) =>
    Number.isFinite(value) ? `${name} = ${decimals(2)(value)}` : [],
  );
}

function drawScatter(series: readonly SeriesFit[], options: FigureOptions, isEarlier: boolean): Figure {
  const gauged = series.filter(isGauged);
  const ungauged = series.filter((fit) => !isGauged(fit)).map(({ name }) => name);
  const pairs = gauged.map(({ observed, best }) =>
    Array.from(observed, (value, i): Vertex => [value, best[i]]).filter(([x, y]) => Number.isFinite(x + y)),
  );
  const width = options.width ?? (gauged.length > 1 ? 860 : 440);
  return composeFigure(
    {
      description: "Best simulation against observations",
      width,
      columns: columnsFor(gauged.length, width, 280),
      frameHeight: "square",
      panels: gauged.map((fit, i) => scatterPanel(fit, pairs[i], isEarlier)),
      explain: (views) => ({
        legend: [DOTS, ONE_TO_ONE],
        notes: [
          ...views.map((view, i) => offScaleNote(gauged[i].title ?? gauged[i].name, view, pairs[i])),
          ungauged.length > 0 && `No observations for ${listOf(ungauged)}.`,
        ],
      }),
    },
    { ...options, x: mirror(options.x, options.y), y: mirror(options.y, options.x) },
  );
}

/** An option for one axis applies to the other too, unless that has its own. */
function mirror(own: ScaleOptions = {}, other: ScaleOptions = {}): ScaleOptions {
  const { type, domain, nice, zero, exponent, base, constant, transform, percent } = other;
  return { type, domain, nice, zero, exponent, base, constant, transform, percent, ...own };
}

function scatterPanel(fit: SeriesFit, pairs: readonly Vertex[], isEarlier: boolean): Panel {
  const axis = { spans: [pairs.flat()], nice: true, inset: 5 };
  return {
    title: seriesTitle(fit),
    note: [...(isEarlier ? [] : scoresOf(pairs)), `n = ${formatCount(pairs.length)}`].join(", "),
    x: { ...axis, label: quantityLabel(fit, "Observed") },
    y: { ...axis, label: quantityLabel(fit, "Simulated") },
    marks: (view) => [
      dotsMark(view, pairs, { ...DOTS, size: pairs.length > 500 ? 3 : 5 }),
      oneToOne(view, extentOf({ spans: axis.spans, type: view.x.log ? "log" : "linear" }), isEarlier),
    ],
  };
}

/** Runs far past the data to reach the corners, in many pieces since it curves if the axes differ in type. */
function oneToOne(view: PanelView, [low, high]: readonly [number, number], isEarlier: boolean): Markish {
  const points = Array.from({ length: 101 }, (_, i) => {
    const share = (i - 40) / 20;
    const value = view.x.log ? (low / 2) * ((4 * high) / low) ** share : low + (high - low) * share;
    return [value, view.y.drawable(value)];
  });
  // A long line outside the frame makes a PNG five times slower to draw.
  const isNear = (i: number): boolean => points.slice(Math.max(0, i - 1), i + 2).some(([x]) => view.x.shows(x));
  const near = points.filter((_, i) => isNear(i));
  const style = { stroke: ONE_TO_ONE.colour, strokeWidth: 1, strokeDasharray: DASHES };
  return loadPlot().line(isEarlier || near.length === 0 ? points : near, {
    ...style,
    ariaDescription: ONE_TO_ONE.label,
    clip: true,
  });
}

function offScaleNote(name: string, view: PanelView, pairs: readonly Vertex[]): string | false {
  const count = pairs.filter(([x, y]) => !view.x.shows(x) || !view.y.shows(y)).length;
  return (
    count > 0 &&
    `${name}: ${formatCount(count)} of ${formatCount(pairs.length)} points are ${view.x.log || view.y.log ? "zero or " : ""}off scale.`
  );
}
