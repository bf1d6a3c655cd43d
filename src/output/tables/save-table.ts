import { extname } from "node:path";
import type { ColumnTable } from "arquero";
import { codeOf, messageOf, SwatlabError } from "../../util/errors.js";
import { quote } from "../../util/options.js";
import { arrowFile } from "./arrow.js";
import { checkTable, isTable } from "../../util/files/columns.js";
import { csvLines } from "../../util/files/csv.js";
import { utf8 } from "./utf8.js";
import { workbookFile, type Sheet } from "./workbook.js";
import { cureFor, replaceFile } from "../../util/files/disk.js";
import { readPath } from "../../util/files/paths.js";

// Without it Excel reads UTF-8 in the system's code page.
const BYTE_ORDER_MARK = "\uFEFF";

const FORMATS = new Map<string, (table: ColumnTable) => Uint8Array>([
  [".csv", (table) => utf8(BYTE_ORDER_MARK, csvLines(table))],
  [".tsv", (table) => utf8(BYTE_ORDER_MARK, csvLines(table, { delimiter: "\t" }))],
  [".arrow", arrowFile],
  [".xlsx", (table) => workbookFile([["Sheet1", table]])],
]);

function encode(tables: unknown, file: string): Uint8Array {
  const ending = extname(file).toLowerCase();
  const format = FORMATS.get(ending);
  if (!format) throw new SwatlabError(`End the name in one of ${[...FORMATS.keys()].join(", ")}.`, { file });
  const named = typeof tables === "object" && !Array.isArray(tables) ? Object.entries(tables ?? {}) : [];
  if (isTable(tables) || !named.some(([, table]) => isTable(table))) {
    return format(checkTable("The first argument of saveTable", tables));
  }
  if (ending !== ".xlsx") {
    throw new SwatlabError("Only an .xlsx file holds named tables. Use that, or save each table by itself.", { file });
  }
  return workbookFile(named.map(([name, table]): Sheet => [name, checkTable(`Sheet ${quote(name)}`, table)]));
}

/**
 * Writes a table as .csv, .tsv, .arrow or .xlsx, or named tables as the sheets of one .xlsx file.
 * Returns the full path. A file that is already there is replaced only once the new one is whole.
 */
export function saveTable(table: ColumnTable | Readonly<Record<string, ColumnTable>>, path: string): string {
  if (typeof path !== "string" || path === "") {
    throw new SwatlabError(`saveTable takes a table and then a path such as "runs.csv", but got ${quote(path)}.`);
  }
  const file = readPath("The file", path);
  const bytes = encode(table, file);
  try {
    replaceFile(file, bytes);
  } catch (error) {
    const cure = cureFor(error, "Choose another path.");
    throw new SwatlabError(`The file cannot be written (${codeOf(error) ?? messageOf(error)}). ${cure}`, { file });
  }
  return file;
}
