import { join } from "node:path";
import { blocksOf, type Block, type Section } from "../../output/documents/document.js";
import { toHtml } from "../../output/documents/html.js";
import { unprintable } from "../../output/documents/latex-text.js";
import { toLatex } from "../../output/documents/latex.js";
import { toMarkdown } from "../../output/documents/markdown.js";
import { referencesIn } from "../../output/documents/references.js";
import { toWord } from "../../output/documents/word.js";
import { renderPdf } from "../../output/plots/pdf.js";
import { printed } from "../../output/plots/print.js";
import { notice } from "../../util/display/notice.js";
import { SwatlabError } from "../../util/errors.js";
import { readFile } from "../../util/files/disk.js";
import { isInside, readPath } from "../../util/files/paths.js";
import { listOf, quote } from "../../util/options.js";
import { SWATLAB_FOLDER } from "../../util/package-info.js";
import type { Confirmation, Validation } from "../result.js";
import type { ShapesOption } from "../run-context.js";
import { APPENDIX_PREFIX, printedProducts, productsOf, resultSections } from "./compose.js";
import type { AppendixPart } from "./contents.js";
import { withExtraRuns } from "./extra-runs.js";
import { writeFolder } from "./folder.js";
import { MANIFEST_FILE, manifestOf } from "./manifest.js";
import { provenanceSection } from "./provenance.js";
import { readSensitivity, type SensitivityAnalysis } from "./sensitivity.js";
import { inWords, seriesWords } from "./series-words.js";
import { MAP, mapBlocks } from "./watershed.js";

export interface AppendixOptions {
  /** Default: "Appendix: model calibration and uncertainty". */
  readonly title?: string;
  /** What this result's `validate()` gave. */
  readonly validation?: Validation;
  /** What this result's `confirm()` gave. */
  readonly confirmation?: Confirmation;
  /** What `morris()` or `sobol()` gave. It replaces the sensitivity by regression. */
  readonly sensitivity?: SensitivityAnalysis;
  /** The shapefiles of the map, as for `project.map()`. By default they are looked for near the model. */
  readonly shapes?: ShapesOption;
}

/** The options of any appendix. */
export const APPENDIX_OPTIONS = ["title", "sensitivity", "shapes"];

function readTitle({ title = "Appendix: model calibration and uncertainty" }: AppendixOptions): string {
  if (typeof title === "string" && title.trim()) return title;
  throw new SwatlabError(`title is ${quote(title)}. Give some text, or leave it out.`);
}

function readFolder(folder: unknown, entries: readonly AppendixPart[]): string {
  if (typeof folder !== "string" || !folder) {
    throw new SwatlabError(`The appendix's folder is ${quote(folder)}. Give its path, as in appendix("appendix").`);
  }
  const path = readPath("The appendix's folder", folder);
  if (
    entries.some(
      ({ calibration: { data } }) => data.state.context.source && isInside(path, data.state.context.source.folder),
    )
  ) {
    throw new SwatlabError(`${path} is in the model's folder, which is never written to. Give another folder.`);
  }
  return path;
}

function referenceSection(sections: readonly Section[]): Section {
  const text = blocksOf(sections).map((block) => (block.kind === "paragraph" ? block.text : ""));
  return {
    heading: "References",
    blocks: referencesIn(text.join(" ")).map((text): Block => ({ kind: "reference", text })),
  };
}

/** Nothing is written until every file is ready. */
export async function writeAppendix(
  folder: string,
  entries: readonly AppendixPart[],
  options: AppendixOptions,
): Promise<string> {
  const title = readTitle(options);
  for (const { calibration } of entries) calibration.data.fit.withScores("appendix()");
  const path = readFolder(folder, entries);
  const [sensitivity, map] = [readSensitivity(options.sensitivity), mapBlocks(entries[0], options.shapes)];
  const contents = await withExtraRuns({ entries, sensitivity, map });
  const results = resultSections(contents);
  const all = productsOf(contents, results);
  const products = all.filter(({ file }) => file !== `figures/${MAP}.svg`);
  const { manifest, gauges } = manifestOf(path, contents, products);
  const [provenance] = inWords([provenanceSection(entries, manifest)], seriesWords(contents));
  const appendix = { title, prefix: APPENDIX_PREFIX, sections: [...results, provenance, referenceSection(results)] };
  const markdown = toMarkdown(appendix);
  const documents = new Map<string, string | Uint8Array>([
    ["appendix.html", toHtml(appendix)],
    ["appendix.md", markdown],
    ["appendix.tex", toLatex(appendix)],
    ["appendix.docx", toWord(appendix)],
    ["CITATION.cff", readFile(join(SWATLAB_FOLDER, "CITATION.cff"))],
  ]);
  const unjudged = [...printedProducts([provenance]), ...all.filter((product) => !products.includes(product))];
  for (const { file, content } of unjudged) documents.set(file, content);
  for (const block of blocksOf(results)) {
    if (block.kind === "figure") documents.set(`figures/${block.name}.pdf`, renderPdf(printed(block.figure.svg)));
  }
  // The manifest goes first, so that a folder which was left half written can be written again.
  const listing = `${JSON.stringify({ ...manifest, documents: [...documents.keys()] }, null, 2)}\n`;
  const made = products.map(({ file, content }) => [file, content] as const);
  writeFolder(path, new Map([[MANIFEST_FILE, listing], ...documents, ...made, ...gauges]));
  const lacking = unprintable(markdown);
  if (lacking.length > 0) {
    notice(`pdfLaTeX has no ${listOf(lacking)}, so appendix.tex gives their codes. The other formats have them.`);
  }
  return Promise.resolve(path);
}
