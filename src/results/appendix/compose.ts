// The sections of an appendix, and the files by which two of them are compared.
import type { ColumnTable } from "arquero";
import { makeTable } from "../../util/display/table.js";
import { tableToCsv } from "../../util/files/csv.js";
import { blocksOf, labelOf, paragraph, type Block, type Section } from "../../output/documents/document.js";
import { earlierSvg } from "../../output/plots/scatter.js";
import { convergenceFigures, fitFigures, parameterFigures, sensitivityFigures } from "./figures.js";
import { stagesOf, type AppendixContents, type AppendixPart } from "./contents.js";
import { MEASURES_TEXT, methodText, settingText } from "./methods.js";
import { anonymous } from "../../output/documents/privacy.js";
import {
  convergenceTables,
  failuresTable,
  heldTable,
  rangesTable,
  sensitivityTable,
  statisticsTable,
} from "./tables.js";
import { capital } from "../../output/documents/wording.js";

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
  const own = entries.map((entry, m) =>
    [entry.name && `${entry.name}:`, !isShared && settings[m], methodText(entry)].filter(Boolean).join(" "),
  );
  return [...(isShared ? [settings[0]] : []), ...own, MEASURES_TEXT].map(paragraph);
}

/** All that follows from the runs, and so must come out the same when they are made again. */
export function resultSections(contents: AppendixContents): Section[] {
  const { entries } = contents;
  return [
    { heading: "Methods", blocks: methods(entries) },
    { heading: "Parameters", blocks: [...rangesTable(entries), ...heldTable(entries), ...parameterFigures(contents)] },
    { heading: "Sensitivity", blocks: [...sensitivityTable(entries), ...sensitivityFigures(contents)] },
    ...["calibration", "validation"].map((stage) => {
      return { heading: capital(stage), blocks: [...statisticsTable(entries, stage), ...fitFigures(contents, stage)] };
    }),
    { heading: "Convergence", blocks: [...convergenceTables(entries), ...convergenceFigures(contents)] },
    { heading: "Failed runs", blocks: failuresTable(entries) },
  ].filter(({ blocks }) => blocks.length > 0);
}

/** The byte order mark lets Excel read accents. */
export const csvOf = (table: ColumnTable): string => `\uFEFF${tableToCsv(table)}`;

function longTables(entry: AppendixPart): [name: string, table: ColumnTable][] {
  const result = entry.calibration;
  const runs = result.runs();
  const reason = (runs.array("reason") as (string | null)[]).map((text) => text && anonymous(text));
  return [
    ["runs", runs.assign(makeTable({ reason }))],
    ["sets", result.posterior()],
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
          earlierContent: earlierSvg(block.figure),
        };
  });
}

export function productsOf({ entries, plots }: AppendixContents, sections: readonly Section[]): Product[] {
  const long = entries.flatMap((entry, m) =>
    longTables(entry).map(([name, table]) => ({
      file: `tables/${name}${plots ? `-${m + 1}` : ""}.csv`,
      content: csvOf(table),
    })),
  );
  return [...printedProducts(sections), ...long];
}
