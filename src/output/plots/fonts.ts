// The font that comes with swatlab, so that a PNG or a PDF is the same on every computer.
import { createRequire } from "node:module";
import type { Resvg, ResvgRenderOptions } from "@resvg/resvg-js";
import { loadResvg } from "./libraries.js";
import { FONT_FAMILY } from "./theme.js";

const FAMILY = "DejaVu Sans";
/** Text for which the computer's fonts are searched too: another script, such as Chinese, or a font named by the user. */
const OTHER_SCRIPT = /[^\p{sc=Latin}\p{sc=Greek}\p{sc=Cyrillic}\p{sc=Common}\p{sc=Inherited}]/u;
const OTHER_FAMILY = /font-family[=:](?![" ]*(DejaVu Sans|system-ui|sans-serif))/;

export const fontFile = (style: "" | "-Bold" | "-Oblique"): string =>
  createRequire(import.meta.url).resolve(`dejavu-fonts-ttf/ttf/DejaVuSans${style}.ttf`);

function open(figure: string, fitTo?: ResvgRenderOptions["fitTo"]): Resvg {
  const svg = figure.replaceAll(FONT_FAMILY, FAMILY);
  const font = {
    fontFiles: [fontFile(""), fontFile("-Bold"), fontFile("-Oblique")],
    loadSystemFonts: OTHER_SCRIPT.test(svg) || OTHER_FAMILY.test(svg),
    defaultFontFamily: FAMILY,
    sansSerifFamily: FAMILY,
    // What resvg takes for a family that it does not find.
    serifFamily: FAMILY,
  };
  return new (loadResvg().Resvg)(svg, { font, ...(fitTo && { fitTo }) });
}

export const renderPng = (svg: string, fitTo: ResvgRenderOptions["fitTo"]): Uint8Array =>
  open(svg, fitTo).render().asPng();

/** If some text needs a font of the computer, all text becomes outlines, since only our own font can be embedded. */
export const withOtherScriptsOutlined = (svg: string): string => (OTHER_SCRIPT.test(svg) ? open(svg).toString() : svg);
