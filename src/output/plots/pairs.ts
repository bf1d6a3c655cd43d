import { standardised } from "../../analysis/sums.js";
import { extentOf } from "./axis.js";
import type { FigureOptions } from "./data.js";
import type { Figure } from "./figure.js";
import { composeFigure } from "./layout.js";
import { loadPlot } from "./libraries.js";
import { dotsMark } from "./marks.js";
import { checkFigureOptions } from "./options.js";
import type { Panel } from "./panel.js";
import { COLOUR } from "./theme.js";
import type { Vertex } from "./thin.js";

/** Draws of equal weight. */
interface Marginal {
  readonly name: string;
  readonly values: readonly number[];
}

const BINS = 24;
/** More dots than this would overlap too much to be read. */
const MOST_DOTS = 1000;

/**
 * Each parameter against each other, with its histogram on the diagonal.
 * @param sampled How many parameters there are to choose from.
 */
export function pairsFigure(marginals: readonly Marginal[], sampled: number, options: FigureOptions = {}): Figure {
  checkFigureOptions(options);
  const { length } = marginals;
  const panels = marginals.flatMap((y, row) =>
    marginals.map((x, column): Panel => {
      const axis = ({ name, values }: Marginal, labelled: boolean): Panel["x"] => {
        return { label: labelled ? name : undefined, spans: [values], inset: 4, ticks: 3 };
      };
      const bottom = row === length - 1;
      return {
        x: { ...axis(x, bottom), ...(bottom ? { tickRotate: -40 } : { tickFormat: () => "" }) },
        y: { ...axis(y, column === 0), ...(length === 1 && { axis: null, label: "Density" }) },
        ...(row === column ? histogram(x) : scatter(x, y)),
      };
    }),
  );
  return composeFigure(
    {
      description: "Posterior distribution of each parameter and each pair of parameters",
      width: Math.max(420, 110 + 160 * length),
      columns: length,
      inPrint: (width) => ({ columns: length, width: Math.max(width, 90 + 95 * length) }),
      sharedY: true,
      frameHeight: "square",
      panels,
      explain: () => ({
        legend: [],
        notes: [
          length > 1 && "Diagonal: histograms, each scaled to fill its panel. r: correlation.",
          length < sampled && `The first ${length} of ${sampled} parameters; choose others with "parameters".`,
        ],
      }),
    },
    options,
  );
}

function scatter(x: Marginal, y: Marginal): Pick<Panel, "note" | "marks"> {
  const [a, b] = [x, y].map(({ values }) => standardised(Float64Array.from(values)));
  const r = a.reduce((sum, value, i) => sum + value * b[i], 0) / a.reduce((sum, value) => sum + value * value, 0);
  const every = Math.ceil(a.length / MOST_DOTS);
  const points = x.values.map((value, i): Vertex => [value, y.values[i]]).filter((_, i) => i % every === 0);
  return {
    note: Number.isFinite(r) ? `r = ${(Math.round(r * 100) / 100).toFixed(2).replace("-", "−")}` : undefined,
    marks: (view) => [dotsMark(view, points, { label: "Draw", colour: COLOUR.blue, size: 1.8 })],
  };
}

/** The row's axis is the parameter's own, so the bars are stretched over it. */
function histogram({ values }: Marginal): Pick<Panel, "marks"> {
  const [low, high] = extentOf({ spans: [values] });
  const width = (high - low) / BINS;
  const counts = new Array<number>(BINS).fill(0);
  for (const value of values) counts[Math.min(BINS - 1, Math.floor((value - low) / width))]++;
  const unit = (high - low) / Math.max(...counts);
  const bars = counts.map((count, i) => [low + i * width, low + (i + 1) * width, low, low + count * unit]);
  const style = { fill: COLOUR.lightBlue, stroke: COLOUR.blue, strokeWidth: 0.5, ariaDescription: "Histogram" };
  return { marks: () => [loadPlot().rect(bars, { x1: "0", x2: "1", y1: "2", y2: "3", ...style, clip: true })] };
}
