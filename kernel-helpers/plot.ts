import * as Plot from "@observablehq/plot";
import type { PngOptions } from "../src/output/plots/figure.js";
import { newDocument } from "../src/output/plots/libraries.js";
import { figureOfPlot, type PlotSize } from "../src/output/plots/user-plot.js";
import { INSPECT } from "../src/util/display/bundle.js";

let document: Document | undefined;

function withDocument<Options extends object>(options: Options): Options {
  document ??= newDocument();
  return { document, ...options };
}

/** Adds the members of swatlab's own figures. plot-types.ts declares them. */
function withSaving<Drawn extends Element>(draw: (size?: PlotSize) => Drawn): Drawn {
  const element = draw();
  // Plot gives no legend for an identity scale.
  if (!element) return element;
  return Object.defineProperties(element, {
    svg: { get: () => figureOfPlot(element, draw).svg },
    png: { value: (options?: PngOptions) => figureOfPlot(element, draw).png(options) },
    save: { value: (path: string, options?: PngOptions) => figureOfPlot(element, draw).save(path, options) },
    [INSPECT]: { value: () => 'Plot: show it with display(), or write it to a file with .save("figure.png")' },
  });
}

/** Observable Plot for cells, which have no browser and so no `document`. */
export function plotForCells(): typeof Plot {
  const mark = Plot.Mark.prototype as { plot: (this: unknown, options?: Plot.PlotOptions) => Element };
  const plotMark = mark.plot;
  mark.plot = function (options = {}) {
    return withSaving((size) => plotMark.call(this, withDocument({ ...options, ...size })));
  };
  return {
    ...Plot,
    plot: (options = {}) => withSaving((size) => Plot.plot(withDocument({ ...options, ...size }))),
    legend: (options = {}) => withSaving((size) => Plot.legend(withDocument({ ...options, ...size }))),
  };
}
