// A figure's size on paper.
import { notice } from "../../util/display/notice.js";
import { FONT_SIZE } from "./theme.js";

export const MM_PER_INCH = 25.4;
export const POINTS_PER_MM = 72 / MM_PER_INCH;
/** Of a figure that is given no width, as in a browser. */
const SCREEN_MM_PER_PIXEL = MM_PER_INCH / 96;
/** Tick labels are then 7 points, and titles 9. */
const MM_PER_PIXEL = 0.64 / POINTS_PER_MM;
/** In pixels: the 230 mm that a journal's page has for a figure. */
export const PAGE_HEIGHT = Math.floor(230 / MM_PER_PIXEL);

/** Lays a figure out again at a width in pixels, or at the least width that it needs. Gives the SVG. */
export type Redraw = (width: number) => string;

/** A figure with its size in millimetres. */
export interface Printed {
  readonly svg: string;
  readonly width: number;
  readonly height: number;
}

export function pixelSize(svg: string): { width: number; height: number } {
  const [width, height] = [/ width="([\d.]+)/, / height="([\d.]+)/].map((side) => Number(side.exec(svg)?.[1]));
  return { width, height };
}

/** @param width In millimetres. */
export function printed(figure: string, redraw?: Redraw, width?: number): Printed {
  const svg = width && redraw ? redraw(Math.floor(width / MM_PER_PIXEL)) : figure;
  const pixels = pixelSize(svg);
  const scale = width ? width / pixels.width : SCREEN_MM_PER_PIXEL;
  if (scale < 0.99 * MM_PER_PIXEL) {
    notice(
      `At a width of ${width} mm, the smallest text of this figure is ${(FONT_SIZE.tick * scale * POINTS_PER_MM).toFixed(1)} ` +
        `points. For 7 points, give a width of ${Math.ceil(pixels.width * MM_PER_PIXEL)} mm, or draw fewer panels.`,
    );
  }
  return { svg, width: width ?? pixels.width * scale, height: pixels.height * scale };
}

export function svgInMillimetres({ svg, width, height }: Printed): string {
  return svg.replace(/ width="[\d.]+" height="[\d.]+"/, ` width="${width}mm" height="${height.toFixed(2)}mm"`);
}
