// Rainfall that hangs from the top of a hydrograph, with its own axis on the right.
import type { Markish } from "@observablehq/plot";
import type { RainBars, SeriesFit } from "./data.js";
import { formatCount, formatNumber } from "./labels.js";
import type { LegendEntry } from "./legend.js";
import { loadPlot } from "./libraries.js";
import { pathMark } from "./marks.js";
import type { Panel, PanelView } from "./panel.js";
import { textWidth } from "./text.js";
import { COLOUR, FONT_SIZE } from "./theme.js";

export const RAIN: LegendEntry = { label: "Rain", colour: COLOUR.blue, shape: "area" };
/** Of the frame's height. */
export const RAIN_SHARE = 0.28;

type WithRain = Pick<SeriesFit, "rain">;

export const hasRain = (series: readonly WithRain[]): boolean => series.some(({ rain }) => rain);

/** The height of a frame that leaves the curves about as much room as they have without rain. */
export const heightWithRain = (height: number, series: readonly WithRain[]): number =>
  hasRain(series) ? Math.round(height * (1 + RAIN_SHARE)) : height;

export function rainNote(series: readonly WithRain[]): string | false {
  const gaps = Math.max(0, ...series.map(({ rain }) => rain?.values.filter(Number.isNaN).length ?? 0));
  return gaps > 0 && `The rain record has no value for ${formatCount(gaps)} of the time steps.`;
}

/** @param isShown Whether an instant lies in the period that the figure shows. */
export function withRain(panel: Panel, rain: RainBars | undefined, isShown: (time: number) => boolean): Panel {
  if (!rain) return panel;
  const { edges, values, unit } = rain;
  const most =
    values.reduce((high, value, i) => (value > high && isShown((edges[i] + edges[i + 1]) / 2) ? value : high), 0) || 1;
  const power = 10 ** Math.floor(Math.log10(most));
  const end = power * ([1, 1.2, 1.6, 2, 3, 4, 5, 6, 8].find((factor) => factor * power >= most) ?? 10);
  const labelAt =
    10 + Math.max(...[end / 2, end].map((tick) => textWidth(formatNumber(tick), { size: FONT_SIZE.tick })));
  const marks = (view: PanelView): Markish[] => {
    const { left, top, width, height } = view.box;
    const depth = height * RAIN_SHARE;
    const shares = depth < 30 ? [0, 1] : [0, 0.5, 1];
    const { text } = loadPlot();
    const corner = { frameAnchor: "top-right", textAnchor: "start", lineAnchor: "middle" } as const;
    return [
      pathMark(barsPath(view, rain, depth / end), { fill: RAIN.colour, "aria-description": RAIN.label }),
      pathMark(shares.map((share) => `M${left + width} ${top + share * depth}h4`).join(""), { stroke: COLOUR.ink }),
      shares.map((share) => text([formatNumber(share * end)], { ...corner, dx: 7, dy: share * depth })),
      text([`Rain (${unit})`], {
        ...corner,
        textAnchor: "end",
        rotate: -90,
        dx: labelAt + 8,
        fontSize: FONT_SIZE.label,
      }),
    ];
  };
  return {
    ...panel,
    headroom: RAIN_SHARE,
    roomRight: labelAt + 16,
    marks: (view) => [...panel.marks(view), ...marks(view)],
  };
}

/** Of the bars that share a pixel column, the longest is drawn. `scale` is pixels to a millimetre. */
function barsPath({ x, box }: PanelView, { edges, values }: RainBars, scale: number): string {
  const columns = new Map<number, { width: number; value: number }>();
  const inFrame = (time: number): number => Math.max(box.left, Math.min(box.left + box.width, x.pixel(time)));
  values.forEach((value, i) => {
    const [from, to] = [inFrame(edges[i]), inFrame(edges[i + 1])].sort((a, b) => a - b);
    if (!(value > 0) || from === to) return;
    const gap = to - from > 3 ? 0.15 * (to - from) : 0;
    const [start, width] = to - from < 1 ? [Math.floor(from), 1] : [from + gap / 2, to - from - gap];
    if (value > (columns.get(start)?.value ?? 0)) columns.set(start, { width, value });
  });
  const bars = Array.from(columns, ([start, { width, value }]) => {
    return `M${start} ${box.top}v${Math.min(value * scale, box.height)}h${width}V${box.top}z`;
  });
  return bars.join("");
}
