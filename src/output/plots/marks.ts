import type { Markish, RenderFunction } from "@observablehq/plot";
import type { LegendEntry } from "./legend.js";
import { loadPlot } from "./libraries.js";
import type { PanelView } from "./panel.js";
import { DASHES } from "./theme.js";
import { highest, lowest, type Vertex, type Stretch, stretchesOf, thinDots, thinLine } from "./thin.js";

// Marks whose size in the file depends on the pixels that they cover, not on the length of the data.

interface MarkStyle {
  /** Names the mark for screen readers, and for those who edit the SVG. */
  readonly label: string;
  readonly colour: string;
  /** The width of a line, or the diameter of a dot. */
  readonly size: number;
  readonly shape?: LegendEntry["shape"];
}

const BREAK = [NaN, NaN, NaN];
const LONE_DOT = 3.2;
/** More dots than this in a panel are thinned until they barely overlap. */
const MAX_DOTS = 2500;

/** A line that breaks at gaps. A value with a gap on each side is a dot. */
export function lineMark(view: PanelView, x: readonly number[], y: ArrayLike<number>, pen: MarkStyle): Markish {
  const stretches = split(view, x, (i) => Number.isFinite(y[i]));
  const lines = stretches.map((stretch) => thinLine(stretch, y).map((i): Vertex => [x[i], view.y.drawable(y[i])]));
  const joined = lines.filter((line) => line.length > 1).flatMap((line) => [...line, BREAK]);
  const alone = lines.filter((line) => line.length === 1).flat();
  const style = { stroke: pen.colour, strokeWidth: pen.size, strokeLinejoin: "round", strokeLinecap: "round" };
  const dashes = pen.shape === "dashes" && { strokeDasharray: DASHES };
  return [
    loadPlot().line(joined, { ...style, ...dashes, ariaDescription: pen.label, clip: true }),
    dotsMark(view, alone, { ...pen, size: LONE_DOT }),
  ];
}

/** The area between two series, as wide in each pixel column as it is anywhere in that column. */
export function areaMark(
  view: PanelView,
  x: readonly number[],
  { lower, upper }: { readonly lower: ArrayLike<number>; readonly upper: ArrayLike<number> },
  { label, colour, size }: MarkStyle,
): Markish {
  const rows = split(view, x, (i) => Number.isFinite(lower[i] + upper[i])).flatMap((stretch) => {
    const columns = stretch.map((column) => {
      const [bottom, top] = [lowest(column, lower), highest(column, upper)];
      return [x[top], view.y.drawable(lower[bottom]), view.y.drawable(upper[top])];
    });
    return [...columns, BREAK];
  });
  // The outline keeps a flood of one step's width, and a stretch of one step, from vanishing.
  const style = { fill: colour, stroke: colour, strokeWidth: size, strokeLinejoin: "round" };
  return loadPlot().areaY(rows, { x: "0", y1: "1", y2: "2", ...style, ariaDescription: label, clip: true });
}

/** The dots that are on scale, as one path: a tenth the size of a circle each. Hidden dots are left out. */
export function dotsMark(view: PanelView, points: readonly Vertex[], { label, colour, size }: MarkStyle): Markish {
  const shown = points.filter(([x, y]) => view.x.shows(x) && view.y.shows(y));
  const pixels = shown.map(([x, y]): Vertex => [view.x.pixel(x), view.y.pixel(y)]);
  const fine = thinDots(pixels, size / 4);
  let [atX, atY] = [0, 0];
  const steps = (fine.length > MAX_DOTS ? thinDots(fine, size) : fine).map(([x, y]) => {
    const [fromX, fromY] = [atX, atY];
    [atX, atY] = [Math.round(x * 10), Math.round(y * 10)];
    return `m${(atX - fromX) / 10} ${(atY - fromY) / 10}h0`;
  });
  const style = { fill: "none", stroke: colour, "stroke-width": String(size), "stroke-linecap": "round" };
  return pathMark(steps.join(""), { ...style, "aria-description": label });
}

/** Crosses on the edge of the frame for the points that lie above or below it. */
export function offScaleMark(view: PanelView, points: readonly Vertex[], colour: string): Markish {
  const [top, bottom] = view.y.ends;
  const pixels = points
    .filter(([x, y]) => view.x.shows(x) && !view.y.shows(y))
    .map(([x, y]): Vertex => [view.x.pixel(x), view.y.pixel(y) < top ? top - 3 : bottom + 3]);
  const crosses = thinDots(pixels, 2).map(([x, y]) => `M${x - 2} ${y - 2}l4 4m0-4l-4 4`);
  return pathMark(crosses.join(""), { fill: "none", stroke: colour, "aria-description": "Off scale" });
}

export function pathMark(path: string, attributes: Record<string, string>): Markish {
  const render: RenderFunction = (_index, _scales, _values, _dimensions, { document }) => {
    const element = document.createElementNS("http://www.w3.org/2000/svg", "path");
    for (const [name, value] of Object.entries({ ...attributes, d: path })) element.setAttribute(name, value);
    return element;
  };
  return path ? render : null;
}

function split(view: PanelView, x: readonly number[], present: (index: number) => boolean): Stretch[] {
  const pixels = x.map((value) => view.x.pixel(value));
  return stretchesOf(pixels, view.x.ends, present);
}
