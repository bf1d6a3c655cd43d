import { extentOf } from "./axis.js";
import type { FigureOptions } from "./data.js";
import type { Figure } from "./figure.js";
import { composeFigure, type FigureLayout } from "./layout.js";
import type { LegendEntry } from "./legend.js";
import { loadPlot } from "./libraries.js";
import { checkFigureOptions } from "./options.js";
import type { Panel } from "./panel.js";
import { textWidth, wrap } from "./text.js";
import { COLOUR, FONT_SIZE } from "./theme.js";

interface SensitivityRow {
  readonly parameter: string;
  readonly tStat: number;
  readonly pValue: number;
}

const LEVEL = 0.05;
const SIGNIFICANT: LegendEntry = { label: `Significant (p < ${LEVEL})`, colour: COLOUR.blue, shape: "area" };
const OTHER: LegendEntry = { label: "Not significant", colour: COLOUR.grey, shape: "area" };
const TICK = { size: FONT_SIZE.tick };

/** A bar for each parameter's t-statistic, the most sensitive on top, with its p-value beside it. */
export function sensitivityFigure(rows: readonly SensitivityRow[], options: FigureOptions = {}): Figure {
  checkFigureOptions(options);
  const at = (width: number): FigureLayout => sensitivityLayout(rows, width);
  return composeFigure({ ...at(options.width ?? 680), inPrint: at }, options);
}

function sensitivityLayout(rows: readonly SensitivityRow[], width: number): FigureLayout {
  const strength = ({ tStat }: SensitivityRow): number => (Number.isNaN(tStat) ? -1 : Math.abs(tStat));
  const ranked = [...rows].sort((a, b) => strength(b) - strength(a));
  const names = ranked.map(({ parameter }) => wrap(parameter, width * 0.4, TICK));
  const rowHeight = 10 + FONT_SIZE.tick * Math.max(1, ...names.map((lines) => lines.length));
  return {
    description: "Global sensitivity of the objective to each parameter",
    width,
    columns: 1,
    frameHeight: rows.length * rowHeight + 8,
    panels: rows.length ? [sensitivityPanel(ranked, names)] : [],
    explain: () => ({
      legend: [SIGNIFICANT, OTHER],
      notes: [rows.some((row) => strength(row) === Infinity) && "Bars of infinite t are cut short."],
    }),
  };
}

function sensitivityPanel(ranked: readonly SensitivityRow[], names: readonly string[][]): Panel {
  const { barX, gridY, ruleX, text } = loadPlot();
  const [low, high] = extentOf({ spans: [[0], ranked.map(({ tStat }) => tStat)] });
  // A perfect fit has an infinite t, which is drawn as long as the longest bar.
  const longest = Math.max(-low, high);
  const lengths = ranked.map(({ tStat }) => Math.max(-longest, Math.min(longest, tStat)));
  const pValues = ranked.map(({ pValue }) => formatP(pValue));
  const ranks = ranked.map((_, rank) => rank);
  const fill = (rank: number): string => (ranked[rank].pValue < LEVEL ? SIGNIFICANT : OTHER).colour;
  return {
    x: { label: "t-statistic", spans: [[0], lengths], nice: true, inset: 6 },
    y: { type: "band", domain: ranks, tickFormat: (rank: number) => names[rank].join("\n"), padding: 0.3 },
    roomRight: 10 + Math.max(...pValues.map((label) => textWidth(label, TICK))),
    marks: () => [
      gridY({ strokeOpacity: 0.08 }),
      barX(ranks, { x1: 0, x2: lengths, y: ranks, fill: { value: fill, scale: null }, clip: true }),
      ruleX([0], { strokeWidth: 0.8, clip: true }),
      text(pValues, { y: ranks, frameAnchor: "right", textAnchor: "start", dx: 8, fill: COLOUR.quiet }),
    ],
  };
}

function formatP(pValue: number): string {
  if (Number.isNaN(pValue)) return "not defined";
  return pValue < 0.001 ? "p < 0.001" : `p = ${pValue.toFixed(3)}`;
}
