import type { FigureOptions } from "./data.js";
import type { Figure } from "./figure.js";
import { columnsFor, composeFigure } from "./layout.js";
import type { LegendEntry } from "./legend.js";
import { loadPlot } from "./libraries.js";
import { checkFigureOptions } from "./options.js";
import type { Panel } from "./panel.js";
import { COLOUR } from "./theme.js";

/** One parameter, over the kept sets of one method. */
export interface Distribution {
  readonly method: string;
  readonly parameter: string;
  readonly best: number;
  readonly lower: number;
  readonly upper: number;
  /** The range that was searched. */
  readonly range: readonly [number, number];
  readonly values: readonly number[];
  readonly weights: readonly number[];
}

const BINS = 24;
/** The tallest bar, as a share of a method's row. */
const PEAK = 0.68;
const SETS: LegendEntry = { label: "Kept sets, by weight", colour: COLOUR.lightBlue, shape: "area" };
const RANGE: LegendEntry = { label: "95% range", colour: COLOUR.ink, shape: "line" };
const BEST: LegendEntry = { label: "Best", colour: COLOUR.vermilion, shape: "diamond" };

/** A panel for each parameter, with a histogram for each method. */
export function distributionsFigure(all: readonly Distribution[], options: FigureOptions = {}): Figure {
  checkFigureOptions(options);
  const [methods, parameters] = (["method", "parameter"] as const).map((key) => [
    ...new Set(all.map((one) => one[key])),
  ]);
  const width = options.width ?? Math.min(860, 180 + 260 * parameters.length);
  return composeFigure(
    {
      description: "The distribution of each parameter by each method",
      width,
      columns: columnsFor(parameters.length, width, 200),
      sharedY: true,
      frameHeight: 20 + 32 * methods.length,
      inPrint: () => ({ frameHeight: 12 + 24 * methods.length }),
      panels: parameters.map((name) =>
        panelOf(
          all.filter(({ parameter }) => parameter === name),
          methods,
        ),
      ),
      explain: () => ({ legend: [SETS, RANGE, BEST], notes: ["Each histogram is scaled to its own highest bar."] }),
    },
    options,
  );
}

function histogram({ values, weights }: Distribution, min: number, max: number): number[] {
  const bins = new Array<number>(BINS).fill(0);
  values.forEach((value, i) => {
    bins[Math.max(0, Math.min(BINS - 1, Math.floor((BINS * (value - min)) / (max - min || 1))))] += weights[i];
  });
  const highest = Math.max(...bins);
  return bins.map((weight) => weight / highest);
}

function panelOf(rows: readonly Distribution[], methods: readonly string[]): Panel {
  const { dot, rect, ruleY } = loadPlot();
  const ends = rows.flatMap(({ range, lower, upper, best }) => [...range, lower, upper, best]);
  const [min, max] = [Math.min(...ends), Math.max(...ends)];
  const y = ({ method }: Distribution): number => -methods.indexOf(method);
  const edge = (bin: number): number => min + (bin * (max - min)) / BINS;
  const bars = rows.flatMap((row) =>
    histogram(row, min, max).map((height, bin) => [edge(bin), edge(bin + 1), y(row), y(row) + PEAK * height]),
  );
  return {
    x: { label: rows[0].parameter, spans: [[min, max]], inset: 6 },
    y: {
      spans: [[0.7 - methods.length, 0.85]],
      ticks: methods.map((_, m) => -m),
      tickFormat: (tick: number) => methods[Math.abs(tick)],
    },
    marks: () => [
      rect(bars, { x1: "0", x2: "1", y1: "2", y2: "3", fill: SETS.colour, clip: true }),
      ruleY(rows, { y, x1: "lower", x2: "upper", stroke: RANGE.colour, strokeWidth: 1.8, clip: true }),
      dot(rows, {
        x: "best",
        y,
        symbol: "diamond2",
        r: 4,
        fill: BEST.colour,
        stroke: "white",
        strokeWidth: 0.8,
        clip: true,
      }),
    ],
  };
}
