// The font that comes with swatlab, so that a PNG or a PDF is the same on every computer.
import { createRequire } from "node:module";
import { loadResvg } from "./libraries.js";
import { FONT_FAMILY } from "./theme.js";

const FAMILY = "DejaVu Sans";
/** Text for which the computer's fonts are searched too: another script, such as Chinese, or a font named by the user. */
const OTHER_SCRIPT = /[^\p{sc=Latin}\p{sc=Greek}\p{sc=Cyrillic}\p{sc=Common}\p{sc=Inherited}]/u;
const OTHER_FAMILY = /font-family[=:](?![" ]*(DejaVu Sans|system-ui|sans-serif))/;

export const fontFile = (style: "" | "-Bold" | "-Oblique"): string =>
  createRequire(import.meta.url).resolve(`dejavu-fonts-ttf/ttf/DejaVuSans${style}.ttf`);

export function renderPng(figure: string, scale: number): Uint8Array {
  const svg = figure.replaceAll(FONT_FAMILY, FAMILY);
  const font = {
    fontFiles: [fontFile(""), fontFile("-Bold"), fontFile("-Oblique")],
    loadSystemFonts: OTHER_SCRIPT.test(svg) || OTHER_FAMILY.test(svg),
    defaultFontFamily: FAMILY,
    sansSerifFamily: FAMILY,
    // What resvg takes for a family that it does not find.
    serifFamily: FAMILY,
  };
  const { Resvg } = loadResvg();
  return new Resvg(svg, { font, fitTo: { mode: "zoom", value: scale } }).render().asPng();
}
