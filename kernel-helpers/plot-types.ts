/** What plot.ts adds to a plot. Cells do not have a browser's types, so the element's other members are not checked. */
export const PLOT_MEMBERS = `
export interface Plot {
  /** Writes an SVG, a PNG or a PDF, as the name says. \`width\` is in millimetres. Returns the file's full path. */
  save(path: string, options?: { width?: number; dpi?: number; scale?: number }): string;
  /** The bytes of a PNG. \`width\` is in millimetres. */
  png(options?: { width?: number; dpi?: number; scale?: number }): Uint8Array;
  /** One standalone SVG document, with the title, legends and caption. */
  readonly svg: string;
  [member: string]: any;
}`;

/** The text of a file as the checker of cells must read it. Only Plot's declaration of a plot changes. */
export function withPlotTypes(path: string, text: string | undefined): string | undefined {
  if (text === undefined || !path.endsWith("/@observablehq/plot/src/plot.d.ts")) return text;
  return text.replace("(SVGSVGElement | HTMLElement) & Plot", "Plot") + PLOT_MEMBERS;
}
