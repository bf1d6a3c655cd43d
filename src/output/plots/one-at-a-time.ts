import { hydrographAxes, lineWidthFor, timeFilter } from "./band.js";
import type { FigureOptions, SeriesFit } from "./data.js";
import type { Figure } from "./figure.js";
import { OBSERVED } from "./fit.js";
import { formatNumber } from "./labels.js";
import { columnsFor, composeFigure } from "./layout.js";
import type { LegendEntry } from "./legend.js";
import { loadPlot } from "./libraries.js";
import { dotsMark, lineMark } from "./marks.js";
import { checkFigureOptions } from "./options.js";
import type { Panel } from "./panel.js";
import { hasRain, heightWithRain, RAIN, rainNote, withRain } from "./rain.js";
import { COLOUR, DASHES } from "./theme.js";

/** One parameter's values, from minimum to maximum, and the response to each. */
export interface Sweep {
  readonly name: string;
  readonly values: readonly number[];
  readonly responses: Float64Array;
}

interface Hydrographs extends Pick<SeriesFit, "name" | "variable" | "unit" | "step" | "x" | "rain"> {
  readonly observed?: Float64Array;
  readonly notes: readonly string[];
}

const START: LegendEntry = { label: "Starting point", colour: COLOUR.quiet, shape: "dashes" };

/** More than three hydrographs in a panel cannot be told apart. */
function shownOf(count: number): (LegendEntry & { step: number })[] {
  const middle = Math.floor((count - 1) / 2);
  const inner = {
    step: middle,
    label: `${Math.round((100 * middle) / (count - 1))}% of its range`,
    colour: COLOUR.grey,
  };
  const ends = [
    { step: 0, label: "Parameter at its minimum", colour: COLOUR.blue },
    { step: count - 1, label: "At its maximum", colour: COLOUR.vermilion },
  ];
  return [ends[0], ...(count > 2 ? [inner] : []), ends[1]].map((entry) => ({ ...entry, shape: "line" }));
}

/** A panel for each parameter. `read` gives the series at one of its values, unless that run failed. */
export function sweepHydrographsFigure(
  sweeps: readonly (Sweep & { read(step: number): Float64Array | undefined })[],
  series: Hydrographs,
  options: FigureOptions = {},
): Figure {
  checkFigureOptions(options);
  const x = series.x.map(Number);
  const shown = shownOf(sweeps.at(0)?.values.length ?? 2);

  const panels = sweeps.map((sweep): Panel => {
    const all = [{ ...OBSERVED, y: series.observed }, ...shown.map((pen) => ({ ...pen, y: sweep.read(pen.step) }))];
    const curves = all.flatMap(({ y, ...pen }) => (y ? [{ y, pen }] : []));
    const values = curves.map(({ y }) => y);
    const { axes, stepCount } = hydrographAxes(series, values, options);
    const panel: Panel = {
      title: `${sweep.name} = ${shown.map(({ step }) => formatNumber(sweep.values[step])).join(", ")}`,
      note: series.name,
      ...axes,
      marks: (view) => curves.map(({ y, pen }) => lineMark(view, x, y, { ...pen, size: lineWidthFor(stepCount) })),
    };
    return withRain(panel, series.rain, timeFilter(options));
  });
  return composeFigure(
    {
      description: `${series.name} as one parameter at a time goes through its range`,
      width: 860,
      columns: 1,
      frameHeight: heightWithRain(sweeps.length > 1 ? 160 : 280, [series]),
      panels,
      explain: () => ({
        legend: [...shown, series.observed !== undefined && OBSERVED, hasRain([series]) && RAIN],
        notes: [...series.notes, rainNote([series])],
      }),
    },
    options,
  );
}

/** The response against each parameter, all on one scale. */
export function responseFigure(
  sweeps: readonly Sweep[],
  { name, start, notes }: { readonly name: string; readonly start: number; readonly notes: readonly string[] },
  options: FigureOptions = {},
): Figure {
  checkFigureOptions(options);
  const width = options.width ?? (sweeps.length > 1 ? 860 : 480);
  const spans = [[start], ...sweeps.map(({ responses }) => responses)];
  const pen = { label: name, colour: COLOUR.blue, size: 1.5 };
  const panels = sweeps.map(({ name: parameter, values, responses }): Panel => ({
    x: { label: parameter, spans: [values], inset: 8 },
    y: { label: name, spans, nice: true, inset: 6 },
    marks: (view) => [
      loadPlot().ruleY([start], { stroke: START.colour, strokeDasharray: DASHES, clip: true }),
      lineMark(view, values, responses, pen),
      dotsMark(
        view,
        values.map((value, i) => [value, responses[i]]),
        { ...pen, size: 5 },
      ),
    ],
  }));
  return composeFigure(
    {
      description: `${name} against one parameter at a time`,
      width,
      columns: columnsFor(panels.length, width, 210),
      frameHeight: 150,
      panels,
      explain: () => ({ legend: [START], notes }),
    },
    options,
  );
}
