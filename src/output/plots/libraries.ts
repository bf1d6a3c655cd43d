import { createRequire } from "node:module";
import type * as Plot from "@observablehq/plot";
import type * as Resvg from "@resvg/resvg-js";
import { Canvas, type ReadColour } from "./canvas.js";

// Loaded on first use, since they take most of a second to load.
const load = createRequire(import.meta.url);

export function loadPlot(): typeof Plot {
  return load("@observablehq/plot") as typeof Plot;
}

export function loadResvg(): typeof Resvg {
  return load("@resvg/resvg-js") as typeof Resvg;
}

/** From the copy of D3 that Plot uses. */
function loadColours(): ReadColour {
  return (createRequire(load.resolve("@observablehq/plot"))("d3") as { rgb: ReadColour }).rgb;
}

/** What Plot draws in, since there is no browser. */
export function newDocument(): Document {
  const { parseHTML } = load("linkedom") as { parseHTML: (html: string) => { document: Document } };
  const { document } = parseHTML("<html><body></body></html>");
  const createElement = document.createElement.bind(document) as (tag: string) => unknown;
  return Object.assign(document, {
    createElement: (tag: string) => (tag === "canvas" ? new Canvas(loadColours()) : createElement(tag)),
  });
}
