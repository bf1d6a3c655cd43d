import type { FigureOptions } from "./data.js";
import type { Figure } from "./figure.js";
import { composeFigure, type FigureLayout } from "./layout.js";
import { loadPlot } from "./libraries.js";
import { checkFigureOptions } from "./options.js";
import type { Panel } from "./panel.js";
import { wrap } from "./text.js";
import { COLOUR, FONT_SIZE } from "./theme.js";

/** One or two measures of a parameter's sensitivity. */
export interface BarRow {
  readonly parameter: string;
  readonly bars: readonly { readonly value: number; readonly interval?: readonly [number, number] }[];
}

interface BarChart {
  readonly label: string;
  /** A name for each bar of a row, if there are two. */
  readonly legend: readonly string[];
  readonly notes: readonly string[];
}

const FILLS = [COLOUR.blue, COLOUR.lightBlue];
/** The share of a row's height that its bars fill. */
const THICKNESS = 0.7;

/** A row of bars for each parameter, the first on top. */
export function barsFigure(rows: readonly BarRow[], chart: BarChart, options: FigureOptions = {}): Figure {
  checkFigureOptions(options);
  const at = (width: number): FigureLayout => barsLayout(rows, chart, width);
  return composeFigure({ ...at(options.width ?? 680), inPrint: at }, options);
}

function barsLayout(rows: readonly BarRow[], chart: BarChart, width: number): FigureLayout {
  const names = rows.map(({ parameter }) => wrap(parameter, width * 0.4, { size: FONT_SIZE.tick }));
  const lines = Math.max(chart.legend.length, ...names.map(({ length }) => length));
  const bars = rows.flatMap((row, rank) =>
    row.bars.map(({ value, interval: [low, high] = [NaN, NaN] }, i) => {
      const edge = (at: number): number => rank + THICKNESS * (at / row.bars.length - 0.5);
      return { value, low, high, top: edge(i), middle: edge(i + 0.5), bottom: edge(i + 1), fill: FILLS[i] };
    }),
  );
  const { rect, ruleX, ruleY } = loadPlot();
  const panel: Panel = {
    x: {
      label: chart.label,
      spans: [[0], bars.flatMap(({ value, low, high }) => [value, low, high])],
      nice: true,
      inset: 6,
      tickSpacing: 80,
    },
    y: {
      domain: [rows.length - 0.4, -0.6],
      ticks: [...rows.keys()],
      tickFormat: (rank: number) => names[rank].join("\n"),
    },
    marks: () => [
      rect(bars, { x1: 0, x2: "value", y1: "top", y2: "bottom", fill: { value: "fill", scale: null }, clip: true }),
      ruleY(bars, { y: "middle", x1: "low", x2: "high", strokeWidth: 1, marker: "tick", clip: true }),
      ruleX([0], { strokeWidth: 0.8, clip: true }),
    ],
  };
  return {
    description: `${chart.label}, for each parameter`,
    width,
    columns: 1,
    frameHeight: rows.length * (12 + FONT_SIZE.tick * lines) + 8,
    panels: [panel],
    explain: () => ({
      legend: chart.legend.map((label, i) => ({ label, colour: FILLS[i], shape: "area" })),
      notes: chart.notes,
    }),
  };
}
