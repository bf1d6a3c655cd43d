import { messageOf, SwatlabError, type Place } from "../../util/errors.js";
import { plain, textOf, type UserTable } from "../../util/files/cells.js";
import { decimalOf, isNumber, numberOf } from "../../util/files/numbers.js";
import { openUserFile, tableOfContent } from "../../util/files/table-file.js";
import { groupBy } from "../../util/lists.js";
import { checkNumber, listOf, type NumberRule } from "../../util/options.js";
import { asNumber, findColumn, readRows, type Row } from "../../util/rows.js";

/** A share of a subbasin at one elevation. */
export interface Slice {
  readonly elevation: number;
  readonly weight: number;
}

interface PlacedRow {
  readonly row: Row;
  readonly place: Place;
}

const REPORT_HEADING = /^[ \t]*Subbasin[ \t]*#?[ \t]*(\d+)\b/im;
const REPORT_ROW = /^\s*(-?[\d.,]+)\s+([\d.,]+)\s+[\d.,]+\s*$/;

/** Each subbasin's slices, from the lowest up. `weight` names the column that says how large each is. */
export function readSlices(what: string, data: unknown, weight: "area" | "fraction"): Map<number, Slice[]> {
  const rows =
    typeof data === "string"
      ? readFile(data)
      : readRows(what, data).map((row, i) => ({ row, place: { file: what, line: i + 1 } }));
  const slices = rows.map((placed) => ({
    subbasin: readCell(placed, "subbasin", { whole: true, min: 1 }),
    // The limits catch the marks that elevation models have for missing cells, such as -9999.
    elevation: readCell(placed, "elevation", { min: -500, max: 9000 }),
    weight: readCell(placed, weight, { min: 0 }),
  }));
  slices.sort((a, b) => a.subbasin - b.subbasin || a.elevation - b.elevation);
  return new Map(
    Array.from(
      groupBy(slices, ({ subbasin }) => subbasin),
      ([subbasin, own]) => {
        const kept = own.filter((slice) => slice.weight > 0);
        if (kept.length > 0) return [subbasin, kept];
        throw new SwatlabError(`Every ${weight} of subbasin ${subbasin} is 0. Mend its rows, or leave them out.`);
      },
    ),
  );
}

function readCell({ row, place }: PlacedRow, name: string, rule: NumberRule): number {
  const column = name in row ? name : findColumn(row, [name]);
  if (column === undefined) {
    throw new SwatlabError(`There is no column "${name}", only ${listOf(Object.keys(row))}. Add or rename one.`, place);
  }
  try {
    return checkNumber(`The ${name}`, asNumber(row[column]), rule);
  } catch (error) {
    throw new SwatlabError(messageOf(error), place);
  }
}

function readFile(file: string): PlacedRow[] {
  const content = openUserFile(file);
  const isReport = typeof content === "string" && REPORT_HEADING.test(content);
  const rows = isReport ? readReport(file, content) : readTable(tableOfContent(file, content));
  if (rows.length > 0) return rows;
  const cure = "Give a CSV file with the columns subbasin, elevation and area, or a topographic report.";
  throw new SwatlabError(`The file has no rows of elevations. ${cure}`, { file });
}

function readTable({ file, rows, delimiter }: UserTable): PlacedRow[] {
  const headed = rows.findIndex(({ cells }) => cells.some((cell) => plain(cell) === "subbasin"));
  const start = Math.max(headed, 0);
  const names = rows.at(start)?.cells.map(textOf) ?? [];
  const body = rows.slice(start + 1).filter(({ isComment }) => !isComment);
  const placed = body.flatMap(({ cells, line }) => cells.map((cell) => ({ cell, place: { file, line } })));
  const decimal = decimalOf(placed, delimiter, "Write it with no mark for thousands, or with another decimal.");
  return body.map(({ cells, line }) => {
    if (cells.slice(names.length).some(isNumber)) {
      throw new SwatlabError("The row has more cells than the header. Name each column.", { file, line });
    }
    const values = cells.map((cell) => (Number.isNaN(numberOf(cell, decimal)) ? cell : numberOf(cell, decimal)));
    return { row: Object.fromEntries(names.map((name, j) => [name, values[j]])), place: { file, line } };
  });
}

/**
 * TopoRep.txt has, under each subbasin's heading, rows of elevation, percent up to it and percent at it. The last are
 * rounded one by one, often to zero, so areas come from the running total.
 */
function readReport(file: string, text: string): PlacedRow[] {
  const rows: PlacedRow[] = [];
  let subbasin: string | undefined;
  let below = 0;
  text.split("\n").forEach((line, i) => {
    const heading = REPORT_HEADING.exec(line);
    if (heading) [subbasin, below] = [heading[1], 0];
    const numbers = REPORT_ROW.exec(line);
    if (!numbers || subbasin === undefined) return;
    const [elevation, total] = numbers.slice(1).map((number) => Number(number.replace(",", ".")));
    rows.push({ row: { subbasin, elevation, area: total - below }, place: { file, line: i + 1 } });
    below = total;
  });
  return rows;
}
