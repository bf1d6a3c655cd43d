import { extname } from "node:path";
import { DISPLAY, INSPECT, type MimeBundle } from "../../util/display/bundle.js";
import { messageOf, SwatlabError } from "../../util/errors.js";
import { checkNumber, checkOptions, quote } from "../../util/options.js";
import { renderPng } from "./fonts.js";
import { cureFor, replaceFile } from "../../util/files/disk.js";
import { readPath } from "../../util/files/paths.js";

export interface PngOptions {
  /** Pixels of the PNG to one pixel of the figure. The default of 3 gives over 300 dpi at the width of a page. */
  readonly scale?: number;
}

/** A finished figure. It shows itself as the last value of a notebook cell. */
export class Figure {
  /** One standalone SVG document. */
  readonly svg: string;

  /** @internal */
  constructor(svg: string) {
    this.svg = svg;
  }

  png(options: PngOptions = {}): Uint8Array {
    checkOptions("png()", options, ["scale"]);
    const scale = checkNumber("The scale of a PNG", options.scale ?? 3, { min: 0.1, max: 12 });
    return renderPng(this.svg, scale);
  }

  /** Writes an SVG or a PNG, as the name says, and makes any missing folders. Returns the file's full path. */
  save(path: string, options: PngOptions = {}): string {
    const format = typeof path === "string" ? extname(path).toLowerCase() : "";
    if (format !== ".svg" && format !== ".png") {
      throw new SwatlabError(`A figure cannot be saved as ${quote(path)}. Give a file name that ends in .svg or .png.`);
    }
    if (format === ".svg") checkOptions("Saving as SVG", options, []);
    return saveFigure(path, format === ".svg" ? this.svg : this.png(options));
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

export function saveFigure(path: string, content: string | Uint8Array): string {
  const file = readPath("The file", path);
  try {
    replaceFile(file, content);
  } catch (error) {
    const cure = cureFor(error, "Choose another place.");
    throw new SwatlabError(`The figure could not be saved (${messageOf(error)}). ${cure}`, { file });
  }
  return file;
}
