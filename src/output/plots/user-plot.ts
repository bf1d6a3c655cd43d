// Turns what a user's own call of Plot gives into a figure. Plot lays out titles and legends in HTML, which a file of
// SVG cannot hold.
import type { Plot } from "@observablehq/plot";
import type { Figure } from "./figure.js";
import { composePage, type FigurePage, PADDING, stack } from "./layout.js";
import { drawLegend, type LegendEntry, type SvgBlock } from "./legend.js";
import { serializePlot } from "./serialize.js";
import { escapeText } from "./text.js";
import { COLOUR } from "./theme.js";

/** In pixels. */
export interface PlotSize {
  readonly width: number;
  readonly height?: number;
}

/** For a legend of swatches that stands alone, and so has no width of its own. */
const DEFAULT_WIDTH = 640;
/** Plot's text is 10 pixels, and that of swatlab's tick labels 11. */
const PRINT_ZOOM = 1.1;
const PAINT = ["fill", "fill-opacity", "stroke", "stroke-opacity", "stroke-width"];

const isSvg = ({ localName }: Element): boolean => localName === "svg";
const sizeOf = (svg: Element, side: "width" | "height"): number => Number(svg.getAttribute(side));

function copyAttributes(element: Element, names: readonly string[]): string {
  const present = names.filter((name) => element.hasAttribute(name));
  return present.map((name) => ` ${name}="${escapeText(element.getAttribute(name) ?? "")}"`).join("");
}

/** The panels, or a legend in the form of a ramp. It is cut at its edges as in a browser, but for the page's padding. */
function drawingOf(svg: Element, number: number, zoom: number): SvgBlock {
  const [width, height] = [sizeOf(svg, "width"), sizeOf(svg, "height")];
  const { background, backgroundColor } = (svg as SVGElement).style;
  const fill = backgroundColor || background;
  const box = `${-PADDING} 0 ${width + 2 * PADDING} ${height}`;
  const zoomed = (length: number): number => Number((length * zoom).toFixed(2));
  return {
    height: Math.ceil(zoomed(height)),
    svg:
      `<svg x="${zoomed(-PADDING)}" width="${zoomed(width + 2 * PADDING)}" height="${zoomed(height)}" viewBox="${box}">` +
      (fill && fill !== "transparent" ? `<rect width="${width}" height="${height}" fill="${escapeText(fill)}"/>` : "") +
      `<g${copyAttributes(svg, ["font-size", "text-anchor"])}>${serializePlot(svg, number, { exact: true })}</g></svg>`,
  };
}

/** Plot gives each entry a small SVG, which holds a rectangle or the path of a symbol. */
function swatchesOf(legend: Element): LegendEntry[] {
  return Array.from(legend.querySelectorAll("svg"), (swatch) => {
    const path = swatch.querySelector("path");
    const shape = path ? `<path${copyAttributes(path, ["d"])}/>` : '<rect x="-6" y="-6" width="12" height="12"/>';
    const drawing = `<g${copyAttributes(swatch, PAINT)}>${shape}</g>`;
    return { label: swatch.parentElement?.textContent ?? "", colour: COLOUR.ink, shape: "square", drawing };
  });
}

const partsOf = (element: Element): Element[] =>
  element.localName === "figure" ? Array.from(element.children) : [element];

function pageOf(element: Element, zoom: number, leastWidth = 0): FigurePage {
  const parts = partsOf(element);
  const drawn = Math.round(zoom * Math.max(0, ...parts.filter(isSvg).map((svg) => sizeOf(svg, "width"))));
  const width = Math.max(drawn, leastWidth) || DEFAULT_WIDTH;
  const blocks = parts.map((part, i) => (isSvg(part) ? drawingOf(part, i, zoom) : drawLegend(swatchesOf(part), width)));
  return { description: "Plot", width: width + 2 * PADDING, legend: [], body: () => stack(blocks) };
}

/** The plot keeps its proportions, unless its height follows from rows of categories or of facets. */
function sizeInPrint(element: Element, width: number): PlotSize {
  const svg = partsOf(element).filter(isSvg).at(-1);
  const plot = element as Partial<Plot>;
  const y = plot.scale?.("y");
  if (!svg || !y || y.bandwidth !== undefined || plot.scale?.("fy")) return { width };
  const height = sizeOf(svg, "height");
  return { width, height: Math.max(Math.min(height, 160), Math.round((height * width) / sizeOf(svg, "width"))) };
}

/**
 * @param element What `Plot.plot` or `Plot.legend` gave.
 * @param drawAgain Repeats that call at another size.
 */
export function figureOfPlot(element: Element, drawAgain: (size: PlotSize) => Element): Figure {
  const parts = partsOf(element);
  const [title, subtitle, caption] = ["h2", "h3", "figcaption"].map(
    (tag) => parts.find(({ localName }) => localName === tag)?.textContent ?? undefined,
  );
  const [ariaLabel, ariaDescription] = ["aria-label", "aria-description"].map(
    (name) => parts.filter(isSvg).at(-1)?.getAttribute(name) ?? undefined,
  );
  const pageAt = (width?: number): FigurePage => {
    if (width === undefined) return pageOf(element, 1);
    const inner = width - 2 * PADDING;
    return pageOf(drawAgain(sizeInPrint(element, Math.floor(inner / PRINT_ZOOM))), PRINT_ZOOM, inner);
  };
  return composePage(pageAt, { title, subtitle, caption, ariaLabel, ariaDescription });
}
