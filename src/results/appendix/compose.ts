// The sections of an appendix, and the files by which two of them are compared.
import type { ColumnTable } from "arquero";
import { blocksOf, labelOf, paragraph, type Block, type Section } from "../../output/documents/document.js";
import { anonymous } from "../../output/documents/privacy.js";
import { capital } from "../../output/documents/wording.js";
import { earlierSvg } from "../../output/plots/scatter.js";
import { makeTable } from "../../util/display/table.js";
import { tableToCsv } from "../../util/files/csv.js";
import { bandText, statisticsTable } from "./bands.js";
import { confirmationBlocks } from "./confirmation.js";
import { isComparison, stagesOf, type AppendixContents, type AppendixPart } from "./contents.js";
import { convergenceFigures, fitFigures, parameterFigures, sensitivityFigures } from "./figures.js";
import { fitBlocks } from "./fit.js";
import { measuresText, methodText, settingText } from "./methods.js";
import { analysisBlocks } from "./sensitivity.js";
import { inWords, seriesWords } from "./series-words.js";
import { failuresTable, heldTable, meaningsTable, methodTables, rangesTable, sensitivityTable } from "./tables.js";
import { balanceBlocks, watershedBlocks } from "./watershed.js";

export const APPENDIX_PREFIX = "A";

/** A table or a figure as a file. */
export interface Product {
  readonly file: string;
  /** `Figure A2`. Absent for a table that is too long to print. */
  readonly label?: string;
  readonly content: string;
  /** A table as swatlab 0.1 wrote it, without the columns that were added since. */
  readonly earlierContent?: string;
}

const ADDED_COLUMNS = ["intervalScore", "CRPS"];

function methods(entries: readonly AppendixPart[]): Block[] {
  const settings = entries.map(settingText);
  const isShared = new Set(settings).size === 1;
  const own = entries.flatMap((entry, m) =>
    entry.name === undefined
      ? methodText(entry)
      : [`${entry.name}:`, ...(isShared ? [] : [settings[m]]), ...methodText(entry)].join(" "),
  );
  return [...(isShared ? [settings[0]] : []), ...own, measuresText(entries)].map(paragraph);
}

function stageSection(contents: AppendixContents, stage: string): Section {
  const { entries } = contents;
  const band = [...bandText(contents, stage), ...statisticsTable(contents, stage)];
  return { heading: capital(stage), blocks: [...fitBlocks(entries, stage), ...band, ...fitFigures(contents, stage)] };
}

/** All that follows from the runs, and so must come out the same when they are made again. */
export function resultSections(contents: AppendixContents): Section[] {
  const { entries, sensitivity } = contents;
  const parameters = [meaningsTable(contents), rangesTable(entries), heldTable(entries), parameterFigures(contents)];
  const sections = [
    { heading: "Methods", blocks: methods(entries) },
    { heading: "Model and observations", blocks: watershedBlocks(entries, contents.map) },
    { heading: "Parameters", blocks: parameters.flat() },
    {
      heading: "Sensitivity",
      blocks: sensitivity
        ? analysisBlocks(contents, sensitivity)
        : [...sensitivityTable(entries), ...sensitivityFigures(contents)],
    },
    ...["calibration", "validation"].map((stage) => stageSection(contents, stage)),
    { heading: "Water balance", blocks: balanceBlocks(entries) },
    { heading: "Confirmation by SWAT", blocks: confirmationBlocks(entries) },
    {
      heading: "Convergence",
      blocks: [...methodTables(entries, ({ calibration }) => calibration), ...convergenceFigures(contents)],
    },
    { heading: "Failed runs", blocks: failuresTable(entries) },
  ];
  return inWords(
    sections.filter(({ blocks }) => blocks.length > 0),
    seriesWords(contents),
  );
}

/** The byte order mark lets Excel read accents. */
const csvOf = (table: ColumnTable): string => `\uFEFF${tableToCsv(table)}`;

function withoutPaths(runs: ColumnTable): ColumnTable {
  const reason = (runs.array("reason") as (string | null)[]).map((text) => text && anonymous(text));
  return runs.assign(makeTable({ reason }));
}

function longTables(entry: AppendixPart): [name: string, table: ColumnTable][] {
  return [
    ["runs", withoutPaths(entry.calibration.runs())],
    ["sets", entry.calibration.posterior()],
    ...stagesOf(entry).map(({ stage, result }): [string, ColumnTable] => [`${stage}-band`, result.band()]),
  ];
}

export function printedProducts(sections: readonly Section[]): Product[] {
  return blocksOf(sections).flatMap((block) => {
    if (block.kind !== "table" && block.kind !== "figure") return [];
    const label = labelOf({ sections, prefix: APPENDIX_PREFIX }, block);
    return block.kind === "table"
      ? {
          file: `tables/${block.name}.csv`,
          label,
          content: csvOf(block.data),
          earlierContent: csvOf(block.data.select(block.data.columnNames((name) => !ADDED_COLUMNS.includes(name)))),
        }
      : {
          file: `figures/${block.name}.svg`,
          label,
          content: block.figure.svg,
          get earlierContent(): string | undefined {
            return earlierSvg(block.figure);
          },
        };
  });
}

export function productsOf(contents: AppendixContents, sections: readonly Section[]): Product[] {
  const { entries, sensitivity } = contents;
  const long = entries.flatMap((entry, m) =>
    longTables(entry).map(([name, table]) => ({
      file: `tables/${name}${isComparison(contents) ? `-${m + 1}` : ""}.csv`,
      content: csvOf(table),
    })),
  );
  if (sensitivity) long.push({ file: "tables/sensitivity-runs.csv", content: csvOf(withoutPaths(sensitivity.runs)) });
  return [...printedProducts(sections), ...long];
}
