import { createRequire } from "node:module";
import { buffer } from "node:stream/consumers";
import type { Figure } from "../plots/figure.js";
import { fontFile } from "../plots/fonts.js";

interface PdfDocument extends NodeJS.ReadableStream {
  registerFont(name: string, file: string): void;
  end(): void;
}

type Draw = (page: PdfDocument, svg: string, x: number, y: number, options: object) => void;

const load = createRequire(import.meta.url);

/** A figure as one page of vector graphics, whose text stays text. */
export function toPdf({ svg }: Figure): Promise<Buffer> {
  const Pdf = load("pdfkit") as new (options: object) => PdfDocument;
  const draw = load("svg-to-pdfkit") as Draw;
  const [width, height] = (/viewBox="0 0 ([\d.]+) ([\d.]+)"/.exec(svg) ?? []).slice(1).map(Number);
  // A fixed date, so that the same figure gives the same file.
  const info = { Creator: "swatlab", CreationDate: new Date(0) };
  const page = new Pdf({ size: [width, height], margin: 0, font: fontFile(""), info });
  // PDF's standard fonts lack most accents and Greek letters, and journals ask for embedded ones.
  page.registerFont("regular", fontFile(""));
  page.registerFont("bold", fontFile("-Bold"));
  const fontCallback = (_: string, bold: boolean): string => (bold ? "bold" : "regular");
  draw(page, svg, 0, 0, { width, height, assumePt: true, fontCallback });
  page.end();
  return buffer(page);
}
