import { createRequire } from "node:module";
import type { Readable } from "node:stream";
import { SwatlabError } from "../../util/errors.js";
import { fontFile, withOtherScriptsOutlined } from "./fonts.js";
import { POINTS_PER_MM, type Printed } from "./print.js";

interface PdfDocument extends Readable {
  registerFont(name: string, font: unknown): void;
  end(): void;
}

type Draw = (page: PdfDocument, svg: string, x: number, y: number, options: object) => void;

const load = createRequire(import.meta.url);

const fonts = new Map<string, unknown>();

/** Kept, since reading a font takes longer than drawing a figure. */
function parsed(style: Parameters<typeof fontFile>[0]): unknown {
  const { openSync } = load("fontkit") as { openSync: (file: string) => unknown };
  if (!fonts.has(style)) fonts.set(style, openSync(fontFile(style)));
  return fonts.get(style);
}

/** svg-to-pdfkit ignores `paint-order`, and would draw the white edge of a label over its letters. */
function withEdgesBehindText(svg: string): string {
  return svg.replace(/<g [^>]*paint-order="stroke".*?<\/g>/g, (group) =>
    group.includes("<g", 1) ? group : group + group.replace(/ stroke="[^"]*"/g, ' stroke="none"'),
  );
}

/** A figure as one page of vector graphics, whose text stays text. */
export function renderPdf({ svg, ...size }: Printed): Buffer {
  const Pdf = load("pdfkit") as new (options: object) => PdfDocument;
  const draw = load("svg-to-pdfkit") as Draw;
  const [width, height] = [size.width * POINTS_PER_MM, size.height * POINTS_PER_MM];
  // A fixed date, so that the same figure gives the same file.
  const info = { Creator: "swatlab", CreationDate: new Date(0) };
  const page = new Pdf({ size: [width, height], margin: 0, font: parsed(""), info });
  // PDF's standard fonts lack most accents and Greek letters, and journals ask for embedded ones.
  page.registerFont("regular", parsed(""));
  page.registerFont("bold", parsed("-Bold"));
  page.registerFont("italic", parsed("-Oblique"));
  const fontCallback = (_: string, bold: boolean, italic: boolean): string =>
    bold ? "bold" : italic ? "italic" : "regular";
  // Without a size of its own, the drawing fills the page.
  const drawing = withEdgesBehindText(withOtherScriptsOutlined(svg)).replace(/ width="[\d.]+" height="[\d.]+"/, "");
  draw(page, drawing, 0, 0, { width, height, assumePt: true, fontCallback });
  page.end();
  const chunks: Buffer[] = [];
  for (let chunk: unknown = page.read(); chunk; chunk = page.read()) chunks.push(chunk as Buffer);
  const bytes = Buffer.concat(chunks);
  if (bytes.subarray(-8).includes("%%EOF")) return bytes;
  throw new SwatlabError("An image in this figure cannot be put into a PDF. Save the figure as a PNG or an SVG.");
}
