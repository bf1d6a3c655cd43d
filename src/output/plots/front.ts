import type { FigureOptions } from "./data.js";
import type { Figure } from "./figure.js";
import { formatCount, formatNumber } from "./labels.js";
import { composeFigure, type FigureLayout } from "./layout.js";
import type { LegendEntry } from "./legend.js";
import { loadPlot } from "./libraries.js";
import { dotsMark } from "./marks.js";
import { checkFigureOptions } from "./options.js";
import type { Panel } from "./panel.js";
import { textWidth } from "./text.js";
import { COLOUR, FONT_SIZE } from "./theme.js";
import type { Vertex } from "./thin.js";

/** One score for each objective. */
type Goals = readonly number[];

interface FrontData {
  readonly objectives: readonly { readonly name: string; readonly direction: "max" | "min" | "zero" }[];
  readonly front: readonly Goals[];
  /** The runs that are beaten. */
  readonly others: readonly Goals[];
  readonly marked: { readonly label: string; readonly goals: Goals };
}

const BETTER = { max: "higher is better", min: "lower is better", zero: "0 is best" };
const OTHER: LegendEntry = { label: "Other runs", colour: COLOUR.grey, shape: "dot" };
/** More objectives than this make too many pairs. */
const MOST_PAIRED = 3;
/** More lines than this cannot be told apart. */
const MOST_LINES = 200;

/** A Pareto front: a panel for each pair of objectives, or with many objectives a line for each set. */
export function frontFigure(data: FrontData, options: FigureOptions = {}): Figure {
  checkFigureOptions(options);
  const layout = data.objectives.length > MOST_PAIRED ? linesLayout(data, options.width ?? 760) : pairsLayout(data);
  const description = `Pareto front of ${data.objectives.map(({ name }) => name).join(", ")}`;
  return composeFigure({ ...layout, description }, options);
}

const frontLabel = ({ front }: FrontData): string =>
  `Front (${formatCount(front.length)} ${front.length === 1 ? "set" : "sets"})`;

function pairsLayout(data: FrontData): Omit<FigureLayout, "description"> {
  const { objectives, front, others, marked } = data;
  const pairs = objectives.flatMap((_, y) => objectives.slice(0, y).map((__, x) => [x, y]));
  const onFront: LegendEntry = { label: frontLabel(data), colour: COLOUR.blue, shape: "dot" };
  const axisOf = (j: number): Panel["x"] => ({
    label: `${objectives[j].name} (${BETTER[objectives[j].direction]})`,
    spans: [[...front, marked.goals].map((goals) => goals[j])],
    inset: pairs.length > 1 ? 10 : 22,
  });
  const panels = pairs.map(([x, y]): Panel => {
    const at = (goals: Goals): Vertex => [goals[x], goals[y]];
    return {
      x: axisOf(x),
      y: axisOf(y),
      marks: (view) => [
        dotsMark(view, others.map(at), { ...OTHER, size: 3 }),
        dotsMark(view, front.map(at), { ...onFront, size: front.length > 200 ? 3 : 5 }),
        loadPlot().dot([at(marked.goals)], {
          ...{ symbol: "diamond2", r: 6, fill: COLOUR.vermilion, stroke: "white", strokeWidth: 1 },
          ...{ ariaDescription: marked.label, clip: true },
        }),
      ],
    };
  });
  return {
    ...{
      panels,
      columns: pairs.length,
      width: pairs.length > 1 ? 860 : 560,
      frameHeight: pairs.length > 1 ? "square" : 340,
    },
    explain(views) {
      const off = others.filter((goals) =>
        pairs.some(([x, y], p) => !views[p].x.shows(goals[x]) || !views[p].y.shows(goals[y])),
      );
      return {
        legend: [
          onFront,
          { label: marked.label, colour: COLOUR.vermilion, shape: "diamond" },
          others.length > 0 && OTHER,
        ],
        notes: [
          off.length > 0 && `Off scale: ${formatCount(off.length)} of the ${formatCount(others.length)} other runs.`,
        ],
      };
    },
  };
}

/** Parallel coordinates, with each objective's best value on the front at the top. */
function linesLayout(data: FrontData, width: number): Omit<FigureLayout, "description"> {
  const { objectives, front, marked } = data;
  const axes = objectives.map(({ direction }, j) => {
    const merit = (goal: number): number => ({ max: goal, min: -goal, zero: -Math.abs(goal) })[direction];
    const sorted = [...front, marked.goals].map((goals) => goals[j]).sort((a, b) => merit(a) - merit(b));
    const [worst, best] = [sorted[0], sorted[sorted.length - 1]];
    const span = merit(best) - merit(worst);
    return { worst, best, height: (goal: number) => (span ? (merit(goal) - merit(worst)) / span : 1) };
  });
  const lineOf = (goals: Goals): Vertex[] => goals.map((goal, j) => [j, axes[j].height(goal)]);
  const shown = front.filter((_, i) => i % Math.ceil(front.length / MOST_LINES) === 0);
  const places = [...objectives.keys()];
  const widest = Math.max(...objectives.map(({ name }) => textWidth(name, { size: FONT_SIZE.tick })));
  const { line, ruleX, text } = loadPlot();
  const panel: Panel = {
    x: {
      ...{ domain: [-0.3, places.length - 0.7], ticks: places, tickFormat: (j: number) => objectives[j].name },
      tickRotate: widest > (0.8 * width) / places.length ? -45 : 0,
    },
    y: { domain: [-0.1, 1.1], ticks: [0, 1], tickFormat: (height: number) => (height ? "Best" : "Worst") },
    marks: () => [
      shown.map((goals) => line(lineOf(goals), { stroke: COLOUR.blue, strokeWidth: 0.8, strokeOpacity: 0.35 })),
      ruleX(places, { y1: 0, y2: 1, stroke: COLOUR.ink }),
      line(lineOf(marked.goals), { stroke: COLOUR.vermilion, strokeWidth: 2.5, ariaDescription: marked.label }),
      text(places, { x: (j: number) => j, y: 1.05, text: (j: number) => formatNumber(axes[j].best) }),
      text(places, { x: (j: number) => j, y: -0.05, text: (j: number) => formatNumber(axes[j].worst) }),
    ],
  };
  return {
    ...{ panels: [panel], columns: 1, width, frameHeight: 300 },
    inPrint: (printWidth) => linesLayout(data, printWidth),
    explain: () => ({
      legend: [
        { label: frontLabel(data), colour: COLOUR.blue, shape: "line" },
        { label: marked.label, colour: COLOUR.vermilion, shape: "line" },
      ],
      notes: [
        "Each line is one set. Lines that cross show a trade-off.",
        shown.length < front.length && `${formatCount(shown.length)} sets are drawn.`,
      ],
    }),
  };
}
