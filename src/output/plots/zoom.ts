import { deflateSync } from "node:zlib";
import { DISPLAY, INSPECT, type MimeBundle } from "../../util/display/bundle.js";
import { formatNumber } from "../../util/display/cells.js";
import { isGauged, type FigureOptions, type SeriesFit } from "./data.js";
import { descriptionOf, Figure, imageOf } from "./figure.js";
import { bandEntry, BEST, OBSERVED } from "./fit.js";
import type { LegendEntry } from "./legend.js";
import { RAIN, RAIN_SHARE } from "./rain.js";
import { shortenPaths } from "./serialize.js";
import { zoomScript, type ZoomLine, type ZoomSeries } from "./zoom-script.js";

/** The most steps, over all panels, whose values go into a notebook. */
const MOST_STEPS = 40_000;
const DATE_LENGTH = { year: 4, month: 7, day: 10, hour: 16 };

function zoomSeries(fit: SeriesFit, run: LegendEntry | undefined): ZoomSeries {
  const rounded = (values: Float64Array): (number | null)[] =>
    Array.from(values, (v) => (Number.isFinite(v) ? Number(formatNumber(v)) : null));
  const stridesOf = (x: readonly (number | Date)[]): number[] =>
    x.map((step, i) => Number(step) - Number(x[i - 1] ?? 0));
  const line = ({ label, colour }: LegendEntry, ...curves: Float64Array[]): ZoomLine => ({
    label,
    colour,
    curves: curves.map(rounded),
  });
  return {
    name: fit.name,
    unit: fit.unit,
    dateLength: fit.x[0] instanceof Date ? DATE_LENGTH[fit.step ?? "hour"] : 0,
    strides: stridesOf(fit.x),
    rain: fit.rain && {
      unit: fit.rain.unit,
      colour: RAIN.colour,
      share: RAIN_SHARE,
      strides: stridesOf(fit.rain.edges),
      values: rounded(fit.rain.values),
    },
    lines: [
      ...(run ? [] : [line(bandEntry([fit]), fit.lower, fit.upper)]),
      line(run ?? BEST, fit.best),
      ...(isGauged(fit) ? [line(OBSERVED, fit.observed)] : []),
    ],
  };
}

function zoomHtml({ svg }: Figure, series: readonly SeriesFit[], run: LegendEntry | undefined): string {
  const data = deflateSync(JSON.stringify(series.map((fit) => zoomSeries(fit, run))));
  const picture = imageOf(shortenPaths(svg));
  return `<div data-swatlab-zoom="${data.toString("base64")}">${picture}</div><script>${zoomScript()}</script>`;
}

/** A figure of series through time, which a browser can zoom and read. */
class Hydrograph extends Figure {
  readonly #series: readonly SeriesFit[];
  readonly #html: () => string;

  constructor(figure: Figure, series: readonly SeriesFit[], run: LegendEntry | undefined) {
    const html = (): string => zoomHtml(figure, series, run);
    const head = `<meta charset="utf-8"><meta name="viewport" content="width=device-width"><title>${descriptionOf(figure.svg)}</title>`;
    super(figure, {
      page: () => `<!doctype html>\n<html lang="en"><head>${head}</head><body>${html()}</body></html>\n`,
    });
    this.#series = series;
    this.#html = html;
  }

  override [DISPLAY](): MimeBundle {
    const steps = this.#series.reduce((sum, { x }) => sum + x.length, 0);
    const svg = shortenPaths(this.svg);
    const html = steps > MOST_STEPS ? imageOf(svg) : this.#html();
    return { "image/svg+xml": svg, "text/html": html, "text/plain": this[INSPECT]() };
  }

  override [INSPECT](): string {
    return `${super[INSPECT]()}, or with .save("figure.html") to zoom it`;
  }
}

/** Lets a figure with a panel for each of `series` be zoomed. `run` names the line of a single run, with no band. */
export function zoomable(
  figure: Figure,
  series: readonly SeriesFit[],
  { x = {}, y = {} }: FigureOptions,
  run?: LegendEntry,
): Figure {
  // The script would misread axes with a transform or another scale type.
  const plain =
    [x, y].every((axis) => !axis.transform && !axis.percent) &&
    ["utc", "time", "linear"].includes(x.type ?? "linear") &&
    ["linear", "log"].includes(y.type ?? "linear");
  return plain ? new Hydrograph(figure, series, run) : figure;
}
