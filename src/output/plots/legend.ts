import { drawText, escapeText, textHeight, textWidth, wrap } from "./text.js";
import { DASHES } from "./theme.js";

/** Each is centred on the origin, and at most `SWATCH` wide. */
export const SHAPES = {
  area: '<rect x="-10" y="-5" width="20" height="10"/>',
  line: '<path d="M-10 0h20" stroke="currentColor" stroke-width="1.8"/>',
  dashes: `<path d="M-10 0h21" stroke="currentColor" stroke-width="1.2" stroke-dasharray="${DASHES}"/>`,
  dot: '<circle r="3"/>',
  diamond: '<path d="M0-5.5l5.5 5.5l-5.5 5.5l-5.5-5.5z"/>',
  ring: '<circle r="5.5" fill="white" stroke="currentColor" stroke-width="2.2"/>',
  triangle: '<path d="M0-5.5l5.5 9.5h-11z"/>',
  square: '<rect x="-4" y="-4" width="8" height="8"/>',
  cross: '<path d="M-3-3l6 6m0-6l-6 6" stroke="currentColor" stroke-width="1.2"/>',
};
const SWATCH = 20;
const GAP = 6;

export interface LegendEntry {
  readonly label: string;
  readonly colour: string;
  readonly shape: keyof typeof SHAPES;
  /** SVG to draw in place of the shape. */
  readonly drawing?: string;
}

/** A piece of a figure, drawn from its top left corner. */
export interface SvgBlock {
  readonly svg: string;
  readonly height: number;
}

/** Entries from left to right, in as many rows as they need. */
export function drawLegend(entries: readonly LegendEntry[], width: number): SvgBlock {
  let [x, y, height, svg] = [0, 0, 0, ""];
  for (const { label, colour, shape, drawing = SHAPES[shape] } of entries) {
    const lines = wrap(label, width - SWATCH - GAP);
    const length = SWATCH + GAP + Math.max(0, ...lines.map((line) => textWidth(line)));
    if (x > 0 && x + length > width) [x, y] = [0, height];
    const place = `translate(${x + SWATCH / 2},${y + 8})`;
    svg += `<g transform="${place}" color="${escapeText(colour)}" fill="currentColor">${drawing}</g>`;
    svg += drawText(lines, x + SWATCH + GAP, y);
    height = Math.max(height, y + textHeight(lines.length) + 2);
    x += Math.ceil(length) + 3 * GAP;
  }
  return { svg, height };
}
