// The frame of a map, with its coordinates.
import type { Point } from "../../models/geography.js";
import type { SvgBlock } from "./legend.js";
import { drawText, textWidth } from "./text.js";
import { COLOUR, FONT_SIZE } from "./theme.js";

/** Pixels to the left of the frame and below it. */
export const COORDINATE_ROOM = 21;
const LABEL = { size: FONT_SIZE.tick, anchor: "middle" } as const;
const LEAST_SPACING = 70;

/** The round values along an edge of `length` pixels, each with its pixel. */
function ticksAlong(
  length: number,
  valueAt: (pixel: number) => number,
): { pixel: number; value: number; step: number }[] {
  const least = (Math.abs(valueAt(length) - valueAt(0)) * Math.min(LEAST_SPACING, length / 2)) / length;
  const power = 10 ** Math.floor(Math.log10(least));
  const step = power * ([1, 2, 5].find((factor) => factor * power >= least) ?? 10);
  return Array.from({ length: Math.floor(length) }, (_, pixel) => {
    const [from, to] = [valueAt(pixel), valueAt(pixel + 1)];
    const value = Math.floor(Math.max(from, to) / step) * step;
    return value > Math.min(from, to) ? [{ pixel: pixel + (value - from) / (to - from), value, step }] : [];
  }).flat();
}

const decimalsFor = (step: number): number => Math.max(0, Math.ceil(-Math.log10(step) - 1e-9));

function degrees(value: number, step: number, [negative, positive]: string): string {
  const turned = value - 360 * Math.round(value / 360);
  const side = Math.abs(turned) < step / 2 ? "" : turned < 0 ? negative : positive;
  return `${Math.abs(turned).toFixed(decimalsFor(step))}°${side}`;
}

const kilometres = (value: number, step: number): string =>
  `${(value / 1000).toFixed(decimalsFor(step / 1000)).replace("-", "−")} km`;

/** @param coordinatesAt For a pixel of the map, its longitude and latitude, or else its metres east and north. */
export function withCoordinates(
  { svg, height }: SvgBlock,
  width: number,
  coordinatesAt: (pixel: Point) => Point,
  inDegrees: boolean,
): SvgBlock {
  const edge = (length: number, sides: string, valueAt: (pixel: number) => number): { at: string; label: string[] }[] =>
    ticksAlong(length, valueAt).map(({ pixel, value, step }) => {
      const text = inDegrees ? degrees(value, step, sides) : kilometres(value, step);
      const hasRoom = Math.min(pixel, length - pixel) + 8 >= textWidth(text, LABEL) / 2;
      return { at: pixel.toFixed(1), label: hasRoom ? [text] : [] };
    });
  const bottom = edge(width, "WE", (x) => coordinatesAt([x, height])[0]);
  const left = edge(height, "SN", (y) => coordinatesAt([0, y])[1]);
  const ticks = [...bottom.map(({ at }) => `M${at} ${height}v4`), ...left.map(({ at }) => `M0 ${at}h-4`)];
  const labels = [
    ...bottom.map(({ at, label }) => drawText(label, Number(at), height + 5, LABEL)),
    ...left.map(({ at, label }) => drawText(label, -COORDINATE_ROOM, Number(at), { ...LABEL, upright: true })),
  ];
  const frame = `<path d="M0 0h${width}v${height}H0z${ticks.join("")}" fill="none" stroke="${COLOUR.ink}" stroke-width="0.8"/>`;
  return {
    svg: `<g transform="translate(${COORDINATE_ROOM},0)">${svg}<g aria-label="coordinates">${frame}${labels.join("")}</g></g>`,
    height: height + COORDINATE_ROOM - 4,
  };
}
