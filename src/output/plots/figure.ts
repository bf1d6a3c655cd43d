import { extname } from "node:path";
import { DISPLAY, INSPECT, type MimeBundle } from "../../util/display/bundle.js";
import { messageOf, SwatlabError } from "../../util/errors.js";
import { checkNumber, checkOptions, quote } from "../../util/options.js";
import { withDpi } from "./canvas.js";
import { renderPng } from "./fonts.js";
import { renderPdf } from "./pdf.js";
import { MM_PER_INCH, printed, svgInMillimetres, type Redraw } from "./print.js";
import { cureFor, replaceFile } from "../../util/files/disk.js";
import { readPath } from "../../util/files/paths.js";

/** The size of a saved figure. */
export interface PngOptions {
  /** In millimetres, such as 85 for one column of a journal. The figure is laid out again, with text of 7 to 9 points. */
  readonly width?: number;
  /** Dots per inch of a PNG. With a `width`, the default is 600. */
  readonly dpi?: number;
  /** Pixels of a PNG to one pixel of the figure, in place of `width` and `dpi`. Default 3. */
  readonly scale?: number;
}

const FORMATS = [".svg", ".png", ".pdf"];
/** A larger PNG would take over a gigabyte of memory. */
const MOST_PIXELS = 250e6;

function checkSize(what: string, options: PngOptions, others: readonly string[] = []): void {
  checkOptions(what, options, ["width", "dpi", ...others]);
  const { width, dpi } = options;
  if (width !== undefined) checkNumber("The width of a saved figure, in millimetres,", width, { min: 50, max: 500 });
  if (dpi !== undefined) checkNumber("dpi", dpi, { min: 50, max: 2400 });
}

/** A finished figure. It shows itself as the last value of a notebook cell. */
export class Figure {
  /** One standalone SVG document. */
  readonly svg: string;
  readonly #redraw: Redraw | undefined;
  readonly #page: (() => string) | undefined;

  /**
   * @param source An SVG document, or a figure to copy.
   * @param page Gives the figure as interactive HTML.
   * @internal
   */
  constructor(source: string | Figure, { redraw, page }: { redraw?: Redraw; page?: () => string } = {}) {
    this.svg = typeof source === "string" ? source : source.svg;
    this.#redraw = typeof source === "string" ? redraw : source.#redraw;
    this.#page = page;
  }

  /** The bytes of a PNG. */
  png(options: PngOptions = {}): Uint8Array {
    checkSize("png()", options, ["scale"]);
    const { scale, dpi = 600 } = options;
    if (options.width === undefined && options.dpi === undefined) {
      const value = checkNumber("The scale of a PNG", scale ?? 3, { min: 0.1, max: 12 });
      return renderPng(this.svg, { mode: "zoom", value });
    }
    if (scale !== undefined) throw new SwatlabError("A PNG takes either a scale, or a width and a dpi. Remove scale.");
    const { svg, width, height } = printed(this.svg, this.#redraw, options.width);
    const [across, down] = [width, height].map((side) => Math.round((side * dpi) / MM_PER_INCH));
    if (across * down > MOST_PIXELS) {
      throw new SwatlabError(`The PNG would have ${across} by ${down} pixels. Give a lower dpi, or save it as a PDF.`);
    }
    return withDpi(renderPng(svg, { mode: "width", value: across }), dpi);
  }

  /** Writes an SVG, a PNG or a PDF, as the name says, and makes any missing folders. Returns the file's full path. */
  save(path: string, options: PngOptions = {}): string {
    const format = typeof path === "string" ? extname(path).toLowerCase() : "";
    if (this.#page && (format === ".html" || format === ".htm")) {
      checkOptions("Saving as HTML", options, []);
      return saveFigure(path, this.#page());
    }
    if (!FORMATS.includes(format)) {
      const endings = this.#page ? ".pdf, .svg, .png or .html" : ".pdf, .svg or .png";
      throw new SwatlabError(
        `This figure cannot be saved as ${quote(path)}. Give a file name that ends in ${endings}.`,
      );
    }
    if (format === ".png") return saveFigure(path, this.png(options));
    checkSize(`Saving as ${format.slice(1).toUpperCase()}`, options);
    if (format === ".svg" && options.width === undefined) return saveFigure(path, this.svg);
    const sized = printed(this.svg, this.#redraw, options.width);
    return saveFigure(path, format === ".svg" ? svgInMillimetres(sized) : renderPdf(sized));
  }

  /** @internal */
  [DISPLAY](): MimeBundle {
    return { "image/svg+xml": this.svg, "text/html": imageOf(this.svg), "text/plain": this[INSPECT]() };
  }

  /** @internal */
  [INSPECT](): string {
    return 'Figure: write it to a file with .save("figure.png") or .save("figure.svg")';
  }
}

/** A figure's description, escaped already. */
export const descriptionOf = (svg: string): string => /aria-label="([^"]*)"/.exec(svg)?.[1] ?? "";

/** As an `img`, because some viewers and some versions of nbconvert strip inline SVG. */
export function imageOf(svg: string): string {
  const source = `data:image/svg+xml;base64,${Buffer.from(svg).toString("base64")}`;
  return `<img alt="${descriptionOf(svg)}" style="max-width:100%" src="${source}">`;
}

function saveFigure(path: string, content: string | Uint8Array): string {
  const file = readPath("The file", path);
  try {
    replaceFile(file, content);
  } catch (error) {
    const cure = cureFor(error, "Choose another place.");
    throw new SwatlabError(`The figure could not be saved (${messageOf(error)}). ${cure}`, { file });
  }
  return file;
}
