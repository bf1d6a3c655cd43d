// The calibration and the validation in one hydrograph.
import type { Markish } from "@observablehq/plot";
import { SwatlabError } from "../../util/errors.js";
import type { NamedPeriod, SeriesFit } from "./data.js";
import { factorsOf, seriesTitle } from "./labels.js";
import { loadPlot } from "./libraries.js";
import { pathMark } from "./marks.js";
import type { Panel, PanelView } from "./panel.js";
import { textWidth } from "./text.js";
import { COLOUR, DASHES, FONT_SIZE } from "./theme.js";

const LINE_HEIGHT = 13;
/** In a narrower frame, each factor has a line of its own. */
const WIDE_FRAME = 480;

interface Part {
  readonly name: NamedPeriod["name"];
  readonly fit: SeriesFit;
  /** The positions that are drawn. */
  readonly steps: readonly number[];
}

const timeAt = ({ fit, steps }: Part, place: number): number => Number(fit.x[steps.at(place) ?? 0]);

function inOrder(parts: readonly Part[]): Part[] | undefined {
  const sorted = [...parts].sort((a, b) => timeAt(a, 0) - timeAt(b, 0));
  return sorted.length < 2 || timeAt(sorted[0], -1) < timeAt(sorted[1], 0) ? sorted : undefined;
}

function observedPart(part: Part): Part {
  const observed = part.steps.filter((i) => Number.isFinite(part.fit.observed[i]));
  return observed.length ? { ...part, steps: part.steps.slice(observed[0], observed[observed.length - 1] + 1) } : part;
}

/** One series over both periods, of which one may be absent. Periods that overlap are cut to their observations. */
export function joinPeriods(calibration: SeriesFit | undefined, validation: SeriesFit | undefined): SeriesFit {
  const given = [
    ...(calibration ? [{ name: "Calibration" as const, fit: calibration }] : []),
    ...(validation ? [{ name: "Validation" as const, fit: validation }] : []),
  ].map((part): Part => ({ ...part, steps: [...part.fit.x.keys()] }));
  const [{ fit: first }] = given;
  if (calibration && validation && seriesTitle(calibration) !== seriesTitle(validation)) {
    throw new SwatlabError(
      `The calibration has ${seriesTitle(calibration)}, but the validation has ${seriesTitle(validation)}. ` +
        "Give both the same step with withStep(), or draw them in two figures.",
    );
  }
  const parts = inOrder(given) ?? inOrder(given.map(observedPart));
  if (!parts) {
    throw new SwatlabError(
      `The calibration and the validation of ${first.name} overlap in time. Validate on another period, or draw them in two figures.`,
    );
  }
  // A step with no values after the first period breaks the lines there.
  const join = (of: (fit: SeriesFit, i: number) => number, gap: number): number[] =>
    parts.flatMap(({ fit, steps }, p) => [...(p > 0 ? [gap] : []), ...steps.map((i) => of(fit, i))]);
  const [observed, lower, upper, best] = (["observed", "lower", "upper", "best"] as const).map((curve) =>
    Float64Array.from(join((fit, i) => fit[curve][i], NaN)),
  );
  const times = join((fit, i) => Number(fit.x[i]), timeAt(parts[0], -1));
  const periods = parts.map((part) => {
    const { pFactor, rFactor } = part.fit;
    return { name: part.name, from: timeAt(part, 0), to: timeAt(part, -1), pFactor, rFactor };
  });
  const x = first.x[0] instanceof Date ? times.map((time) => new Date(time)) : times;
  return { ...first, x, observed, lower, upper, best, periods, pFactor: undefined, rFactor: undefined };
}

/** Shades the validation, and names each period above the frame, with its factors. */
export function withPeriods(panel: Panel, periods: readonly NamedPeriod[] | undefined): Panel {
  if (!periods) return panel;
  const lines = (width: number): number => (periods.some(factorsOf) ? (width < WIDE_FRAME ? 3 : 2) : 1);
  return {
    ...panel,
    roomTop: (width) => LINE_HEIGHT * lines(width) + 8,
    marks: (view) => [...periodMarks(view, periods), ...panel.marks(view)],
  };
}

function periodMarks({ x, box }: PanelView, periods: readonly NamedPeriod[]): Markish[] {
  const [left, right] = [box.left, box.left + box.width];
  const shown = periods.flatMap((period) => {
    const [from, to] = [period.from, period.to].map((time) => Math.max(left, Math.min(right, x.pixel(time))));
    const factors = factorsOf(period).split(box.top > 3 * LINE_HEIGHT ? ", " : "\n");
    const half = Math.max(40, ...factors.map((line) => textWidth(line, { size: FONT_SIZE.tick }) / 2)) + 5;
    return from === to && !x.shows(period.from) ? [] : [{ name: period.name, from, to, factors, half }];
  });
  const { text } = loadPlot();
  return shown.flatMap(({ name, from, to, factors, half }, p): Markish[] => {
    // The name of a short period stays inside the frame, and the other name makes room for it.
    const [before, after] = [shown[p - 1], shown[p + 1]].map((other?: { half: number }) => 2 * (other?.half ?? 0));
    const middle = Math.max(left + before + half, Math.min(right - after - half, (from + to) / 2));
    const place = { frameAnchor: "top-left", textAnchor: "middle", dx: middle - left } as const;
    const rule = { fill: "none", stroke: COLOUR.quiet, "stroke-width": "0.8" };
    return [
      name === "Validation"
        ? pathMark(`M${from} ${box.top}H${to}v${box.height}H${from}z`, { fill: "#efefef", "aria-description": name })
        : null,
      p > 0 ? pathMark(`M${from} ${box.top}v${box.height}`, { ...rule, "stroke-dasharray": DASHES }) : null,
      pathMark(`M${from + 1} ${box.top}v-4H${to - 1}v4`, rule),
      text([name], { ...place, dy: 3 - box.top, fontSize: FONT_SIZE.label }),
      factors.map((line, i) => text([line], { ...place, dy: 4 - box.top + LINE_HEIGHT * (i + 1), fill: COLOUR.quiet })),
    ];
  });
}
