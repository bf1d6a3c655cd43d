import { createHash } from "node:crypto";
import { escapeText } from "./text.js";

const COORDINATES = new Set(["d", "x", "y", "x1", "x2", "y1", "y2", "cx", "cy", "width", "height", "transform"]);
const ELEMENT_NODE = 1;

/**
 * The content of one of Plot's SVG elements as XML that can share a page with other figures. `outerHTML` will not do:
 * it follows HTML's looser rules of escaping, and has a style sheet and ids that reach the whole page.
 * Positions are rounded to a tenth of a pixel unless `exact`, which marks that repeat a pattern need.
 */
export function serializePlot(svg: Element, panelNumber: number, { exact = false } = {}): string {
  // Plot numbers its ids from 1 in each process, so figures of two sessions in one notebook would share them.
  const ids = Array.from(svg.querySelectorAll("[id]"), (element) => element.id);
  const content = (prefix: string): string => {
    const renamed = new Map(ids.map((id, i) => [id, `${prefix}-${panelNumber}-${i}`]));
    return Array.from(svg.childNodes, (node) => serialize(node, renamed, exact)).join("");
  };
  const digest = createHash("sha256").update(content("")).digest("hex").slice(0, 12);
  const style = svg.getAttribute("style");
  return `<g${style ? ` style="${escapeText(style)}"` : ""}>${content(`swatlab-${digest}`)}</g>`;
}

function serialize(node: Node, ids: ReadonlyMap<string, string>, exact: boolean): string {
  if (node.nodeType !== ELEMENT_NODE) return escapeText(node.textContent ?? "");
  const { localName, attributes, childNodes } = node as Element;
  if (localName === "style") return "";
  const settings = Array.from(attributes, ({ name, value }) => {
    // Office programs know only the older name of a link.
    return ` ${name === "href" ? "xlink:href" : name}="${escapeText(tidy(name, value, ids, exact))}"`;
  });
  const children = Array.from(childNodes, (child) => serialize(child, ids, exact)).join("");
  return `<${localName}${settings.join("")}${children ? `>${children}</${localName}>` : "/>"}`;
}

function tidy(name: string, value: string, ids: ReadonlyMap<string, string>, exact: boolean): string {
  if (name === "id") return ids.get(value) ?? value;
  // resvg knows only SVG's own word for this.
  if (name === "image-rendering" && value === "pixelated") return "optimizeSpeed";
  if (!exact && COORDINATES.has(name) && !/em|scale/.test(value)) {
    return value.replace(/\d+\.\d{2,}(e-\d+)?/g, (number) => String(Math.round(Number(number) * 10) / 10));
  }
  return value
    .replace(/^url\(#(.+)\)$/, (_, id: string) => `url(#${ids.get(id) ?? id})`)
    .replace("var(--plot-background)", "white");
}

/** The same picture in about half the text: each point of a line is given from the point before. */
export function shortenPaths(svg: string): string {
  const tenths = (value: number): string => String(value / 10).replace(/^(-?)0\./, "$1.");
  const shorten = (_: string, start: string, rest: string): string => {
    const numbers = `${start}${rest}`.split(/[L,]/).map((text) => Math.round(10 * Number(text)));
    const moves = numbers.slice(2).map((value, i) => tenths(value - numbers[i]));
    return `M${start}l${moves.join(" ").replaceAll(" -", "-")}`;
  };
  return svg.replace(/<path d="[MLZ\d.,-]+"/g, (path) => path.replace(/M([\d.,-]+)(L[L\d.,-]+)/g, shorten));
}
