// A self-contained HTML page around parts that are HTML already.
import { accessSync, constants, existsSync, statSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { escapeMarkup } from "../../util/display/bundle.js";
import { messageOf, SwatlabError } from "../../util/errors.js";
import { COLOUR, FONT_FAMILY } from "../plots/theme.js";
import { cureFor, makeFolder, replaceFile } from "../../util/files/disk.js";

export interface PageSection {
  readonly heading: string;
  /** HTML. */
  readonly parts: readonly string[];
}

export interface Page {
  readonly title: string;
  /** The parts that stand above the list of contents. */
  readonly lead: readonly string[];
  readonly sections: readonly PageSection[];
}

const STYLE = `
body { font: 15px/1.5 ${FONT_FAMILY}; color: ${COLOUR.ink}; background: white; max-width: 920px; margin: 40px auto; padding: 0 20px }
h1 { font-size: 26px; margin-bottom: 8px }
h2 { font-size: 19px; margin-top: 40px; border-bottom: 1px solid ${COLOUR.grey}; break-after: avoid }
nav a { color: ${COLOUR.blue}; margin-right: 16px; white-space: nowrap }
table { font-size: 13px }
figure { margin: 22px 0; break-inside: avoid }
figcaption { color: ${COLOUR.quiet}; font-size: 13px; margin-top: 6px }
img { max-width: 100% }
.ruled { overflow-x: auto }
.ruled table { border-collapse: collapse; border-block: 1.5px solid; margin-top: 6px; font-variant-numeric: tabular-nums }
.ruled thead { border-bottom: 1px solid }
.ruled th, .ruled td { padding: 3px 10px; text-align: left; vertical-align: top }
.ruled .number { text-align: right; white-space: nowrap }
@media print { nav { display: none } body { margin: 0 } }`;

export function htmlOf({ title, lead, sections }: Page): string {
  return [
    `<!doctype html>\n<html lang="en"><head><meta charset="utf-8">`,
    `<meta name="viewport" content="width=device-width, initial-scale=1">`,
    `<title>${escapeMarkup(title)}</title><style>${STYLE}</style></head><body>`,
    `<h1>${escapeMarkup(title)}</h1>`,
    ...lead,
    `<nav>${sections.map(({ heading }, i) => `<a href="#s${i + 1}">${escapeMarkup(heading)}</a>`).join(" ")}</nav>`,
    ...sections.flatMap(({ heading, parts }, i) => [`<h2 id="s${i + 1}">${escapeMarkup(heading)}</h2>`, ...parts]),
    "</body></html>\n",
  ].join("\n");
}

function writing(file: string, write: () => void): void {
  try {
    makeFolder(dirname(file));
    write();
  } catch (error) {
    const cure = cureFor(error, "Choose another place.");
    throw new SwatlabError(`The report cannot be written here (${messageOf(error)}). ${cure}`, { file });
  }
}

/** Makes the page's folder, and refuses a place that cannot be written, so that this shows before any run. */
export function preparePage(file: string): void {
  writing(file, () => {
    if (existsSync(file) && statSync(file).isDirectory()) throw new Error("it is a folder");
    for (const path of [dirname(file), file].filter(existsSync)) accessSync(path, constants.W_OK);
  });
}

/** Returns the file's full path. */
export function writePage(path: string, html: string): string {
  const file = resolve(path);
  writing(file, () => {
    replaceFile(file, html);
  });
  return file;
}
