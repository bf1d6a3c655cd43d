import { createRequire } from "node:module";
import type * as Fflate from "fflate";
import { withDpi } from "../plots/canvas.js";
import { MM_PER_INCH, pixelSize } from "../plots/print.js";
import { escapeText } from "../plots/text.js";
import { blocksOf, labelOf, type Block, type Document, type FigureBlock, type TableBlock } from "./document.js";
import { FIXED_PARTS, OFFICE, PAGE, relationships, WORD_NAMESPACE } from "./word-parts.js";
import { run, styled, wordTable } from "./word-table.js";

const DRAWING = "http://schemas.openxmlformats.org/drawingml/2006";
const DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
const DPI = 300;
const EMU_PER_MM = 36_000;
/** In millimetres: the room on a page above a caption, and a pixel of a figure whose tick labels are over 7 points. */
const ROOM = { width: 160, height: 220, pixel: 160 / 680 };

/** Millimetres to a pixel of the figure. */
function scaleOf({ figure }: FigureBlock): number {
  const { width, height } = pixelSize(figure.svg);
  return Math.min(ROOM.pixel, ROOM.width / width, ROOM.height / height);
}

function picture(block: FigureBlock, id: number): string {
  const { width, height } = pixelSize(block.figure.svg);
  const [cx, cy] = [width, height].map((pixels) => Math.round(pixels * scaleOf(block) * EMU_PER_MM));
  const [size, name] = [`cx="${cx}" cy="${cy}"`, `id="${id}" name="${escapeText(block.name)}"`];
  return (
    `<w:r><w:drawing><wp:inline><wp:extent ${size}/><wp:docPr ${name} descr="${escapeText(block.caption)}"/>` +
    `<a:graphic><a:graphicData uri="${DRAWING}/picture"><pic:pic><pic:nvPicPr><pic:cNvPr ${name}/><pic:cNvPicPr/></pic:nvPicPr>` +
    `<pic:blipFill><a:blip r:embed="figure${id}"/><a:stretch><a:fillRect/></a:stretch></pic:blipFill>` +
    `<pic:spPr><a:xfrm><a:off x="0" y="0"/><a:ext ${size}/></a:xfrm><a:prstGeom prst="rect"><a:avLst/></a:prstGeom></pic:spPr>` +
    "</pic:pic></a:graphicData></a:graphic></wp:inline></w:drawing></w:r>"
  );
}

/** The number is a field, so that Word can refer to it and count again. */
function caption(document: Document, block: TableBlock | FigureBlock): string {
  const [start, number] = labelOf(document, block).split(/(\d+)$/);
  const field = `<w:fldSimple w:instr=" SEQ ${start.split(" ")[0]} \\* ARABIC ">${run(number, "<w:b/>")}</w:fldSimple>`;
  const content = run(start, "<w:b/>") + field + run(". ", "<w:b/>") + run(block.caption);
  return styled("Caption", content, block.kind === "table" ? "<w:keepNext/>" : "");
}

function documentPart(document: Document, figures: readonly FigureBlock[]): string {
  const { title, lead = [], sections } = document;
  const write = (block: Block): string => {
    if (block.kind === "table") return caption(document, block) + wordTable(block.columns);
    if (block.kind === "figure")
      return styled("Figure", picture(block, figures.indexOf(block) + 1)) + caption(document, block);
    return styled(block.kind === "reference" ? "Bibliography" : "Normal", run(block.text));
  };
  const body = [
    styled("Title", run(title)),
    ...lead.map((text) => styled("Normal", run(text))),
    ...sections.flatMap(({ heading, blocks }) => [styled("Heading1", run(heading)), ...blocks.map(write)]),
  ];
  const namespaces = `xmlns:r="${OFFICE}" xmlns:wp="${DRAWING}/wordprocessingDrawing" xmlns:a="${DRAWING}/main" xmlns:pic="${DRAWING}/picture"`;
  return `<w:document ${WORD_NAMESPACE} ${namespaces}><w:body>${body.join("\n")}${PAGE}</w:body></w:document>`;
}

/** The bytes of a .docx file, which are the same for the same content. */
export function toWord(document: Document): Uint8Array {
  const { zipSync } = createRequire(import.meta.url)("fflate") as typeof Fflate;
  const figures = blocksOf(document.sections).filter((block) => block.kind === "figure");
  const parts = {
    ...FIXED_PARTS,
    "word/document.xml": documentPart(document, figures),
    "word/_rels/document.xml.rels": relationships([
      ...["styles", "settings", "footer"].map((part) => [part, part, `${part}.xml`] as const),
      ...figures.map((_, i) => [`figure${i + 1}`, "image", `media/figure${i + 1}.png`] as const),
    ]),
  };
  const files: Fflate.Zippable = {};
  for (const [name, xml] of Object.entries(parts)) files[name] = Buffer.from(DECLARATION + xml);
  figures.forEach((block, i) => {
    const png = block.figure.png({ scale: (scaleOf(block) * DPI) / MM_PER_INCH });
    files[`word/media/figure${i + 1}.png`] = [withDpi(png, DPI), { level: 0 }];
  });
  // A zip file holds local time, so this date is the same in every time zone.
  return zipSync(files, { mtime: new Date(2000, 0, 1) });
}
