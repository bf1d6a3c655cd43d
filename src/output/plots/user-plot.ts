// Turns what a user's own call of Plot gives into a figure. Plot lays out titles and legends in HTML, which a file of
// SVG cannot hold.
import type { Figure } from "./figure.js";
import { composePage, PADDING, stack } from "./layout.js";
import { drawLegend, type LegendEntry, type SvgBlock } from "./legend.js";
import { serializePlot } from "./serialize.js";
import { escapeText } from "./text.js";
import { COLOUR } from "./theme.js";

/** For a legend of swatches that stands alone, and so has no width of its own. */
const DEFAULT_WIDTH = 640;
const PAINT = ["fill", "fill-opacity", "stroke", "stroke-opacity", "stroke-width"];

const isSvg = ({ localName }: Element): boolean => localName === "svg";
const sizeOf = (svg: Element, side: "width" | "height"): number => Number(svg.getAttribute(side));

function copyAttributes(element: Element, names: readonly string[]): string {
  const present = names.filter((name) => element.hasAttribute(name));
  return present.map((name) => ` ${name}="${escapeText(element.getAttribute(name) ?? "")}"`).join("");
}

/** The panels, or a legend in the form of a ramp. It is cut at its edges as in a browser, but for the page's padding. */
function drawingOf(svg: Element, number: number): SvgBlock {
  const [width, height] = [sizeOf(svg, "width"), sizeOf(svg, "height")];
  const { background, backgroundColor } = (svg as SVGElement).style;
  const fill = backgroundColor || background;
  const box = `${-PADDING} 0 ${width + 2 * PADDING} ${height}`;
  return {
    height,
    svg:
      `<svg x="${-PADDING}" width="${width + 2 * PADDING}" height="${height}" viewBox="${box}">` +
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

/** @param element What `Plot.plot` or `Plot.legend` gave. */
export function figureOfPlot(element: Element): Figure {
  const parts = element.localName === "figure" ? Array.from(element.children) : [element];
  const [title, subtitle, caption] = ["h2", "h3", "figcaption"].map(
    (tag) => parts.find(({ localName }) => localName === tag)?.textContent ?? undefined,
  );
  const drawings = parts.filter(isSvg);
  const width = Math.max(0, ...drawings.map((svg) => sizeOf(svg, "width"))) || DEFAULT_WIDTH;
  const blocks = parts.map((part, i) => (isSvg(part) ? drawingOf(part, i) : drawLegend(swatchesOf(part), width)));
  const [ariaLabel, ariaDescription] = ["aria-label", "aria-description"].map(
    (name) => drawings.at(-1)?.getAttribute(name) ?? undefined,
  );
  return composePage(
    { description: "Plot", width: width + 2 * PADDING, legend: [], body: () => stack(blocks) },
    { title, subtitle, caption, ariaLabel, ariaDescription },
  );
}
