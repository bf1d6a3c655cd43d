import type { FigureOptions, SeriesFit } from "./data.js";
import type { Figure } from "./figure.js";
import { seriesTitle } from "./labels.js";
import { columnsFor, composeFigure } from "./layout.js";
import type { LegendEntry } from "./legend.js";
import { lineMark } from "./marks.js";
import { checkFigureOptions } from "./options.js";
import type { Panel } from "./panel.js";
import { COLOUR } from "./theme.js";

export interface SeriesReliability extends SeriesFit {
  /** The share of the observations at or below the predicted quantile of a probability. */
  readonly shareBelow: (probability: number) => number;
}

const FOUND: LegendEntry = { label: "This prediction", colour: COLOUR.blue, shape: "line" };
const IDEAL: LegendEntry = { label: "A reliable prediction", colour: COLOUR.ink, shape: "dashes" };
const PERCENTS = Array.from({ length: 99 }, (_, i) => i + 1);

/** How often the observations lie below each predicted quantile (Laio and Tamea 2007), in a panel for each series. */
export function reliabilityFigure(series: readonly SeriesReliability[], options: FigureOptions = {}): Figure {
  checkFigureOptions(options);
  const width = options.width ?? (series.length > 1 ? 860 : 440);
  return composeFigure(
    {
      description: "Reliability of the predicted quantiles",
      width,
      columns: columnsFor(series.length, width, 280),
      frameHeight: "square",
      panels: series.map(reliabilityPanel),
      explain: () => ({
        legend: [FOUND, IDEAL],
        notes: ["A curve flatter than the diagonal means too narrow a band. One above it means too high a prediction."],
      }),
    },
    options,
  );
}

function reliabilityPanel(fit: SeriesReliability): Panel {
  const axis = { spans: [[0, 100]], inset: 4 };
  const shares = PERCENTS.map((percent) => 100 * fit.shareBelow(percent / 100));
  return {
    title: seriesTitle(fit),
    note: fit.pFactor === undefined ? "" : `p-factor = ${fit.pFactor.toFixed(2)}`,
    x: { ...axis, label: "Predicted quantile (%)" },
    y: { ...axis, label: "Observations below it (%)" },
    marks: (view) => [
      lineMark(view, [0, 100], [0, 100], { ...IDEAL, size: 1 }),
      lineMark(view, PERCENTS, shares, { ...FOUND, size: 2 }),
    ],
  };
}
