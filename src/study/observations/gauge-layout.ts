// Splits a gauge table into titles, header, data and footer.
import { notice } from "../../util/display/notice.js";
import { describePlace, SwatlabError } from "../../util/errors.js";
import { isEmpty, plain, textOf, textOfRow, type TableRow, type UserTable } from "../../util/files/cells.js";
import { isNumber } from "../../util/files/numbers.js";
import { quote } from "../../util/options.js";
import { findDateColumns, looksLikeDate, type DateColumns, type DateHints } from "./date-columns.js";
import { partNamed } from "./date-names.js";
import { unitInText } from "./units.js";
import { isMeasured } from "./value-cells.js";

export interface GaugeLayout {
  readonly file: string;
  readonly dates: DateColumns;
  /** One for each column, empty where it has none. A row of units below the names is part of them. */
  readonly names: readonly string[];
  /** The titles, comments and headers above the data. */
  readonly notes: readonly string[];
  /** The rows of data, or of a long file a sample of them. */
  readonly body: readonly TableRow[];
  /** What was assumed or passed over. */
  readonly remarks: readonly string[];
  allRows(): Iterable<TableRow>;
}

const widthOf = ({ cells }: TableRow): number => cells.reduce<number>((n, cell, j) => (isEmpty(cell) ? n : j + 1), 0);

/** A line of dashes, or the widths and types under the header of a USGS file. */
const isRule = ({ cells }: TableRow): boolean =>
  cells.length > 1 && cells.every((cell) => typeof cell === "string" && /^(?:\d+[sdn]|[-=:]{3,}|)$/.test(cell));

function headerOf(above: readonly TableRow[], [width, filled]: readonly number[], { delimiter }: UserTable): string[] {
  const fits = (row: TableRow): boolean =>
    delimiter === " " || row.isComment
      ? row.cells.length === width || row.cells.length === filled
      : row.cells.length > 1;
  const candidates = above.filter((row) => !row.isComment);
  const [last, before] = [-1, -2].map((i) => (candidates.some(fits) ? candidates : above).at(i));
  if (!last) return [];
  const isUnits =
    last.cells.some((cell) => unitInText(`(${textOf(cell).replace(/[()[\]]/g, "")})`)?.isKnown) ||
    (isEmpty(last.cells[0]) && partNamed(before?.cells[0]) !== undefined);
  if (
    isUnits &&
    before &&
    fits(before) &&
    (widthOf(before) >= widthOf(last) || isEmpty(last.cells[0])) &&
    last.cells.length === before.cells.length
  ) {
    return before.cells.map((cell, j) =>
      isEmpty(cell)
        ? textOf(last.cells[j])
        : `${textOf(cell)} (${textOf(last.cells[j]).replace(/[()[\]]/g, "")})`.replace(" ()", ""),
    );
  }
  return fits(last) ? last.cells.map(textOf) : [];
}

/**
 * Where the data begin, if the first dated rows are in the description of a station, such as the dates of its datum.
 * They are if a heading follows them, and they are few and written otherwise than the rows below it.
 */
function afterPreamble(
  rows: readonly TableRow[],
  start: number,
  dates: DateColumns,
  isData: (row: TableRow) => boolean,
): number {
  const shapeOf = (row: TableRow): string => `${textOf(dates.dateOf(row)).replace(/\d+/g, "0")} ${row.cells.length}`;
  const usual = shapeOf(rows[(start + rows.length) >> 1]);
  let [found, count] = [start, 0];
  for (let i = start; i < Math.min(rows.length - 1, start + 200) && count < 30; i++) {
    if (isData(rows[i])) count++;
    if (isData(rows[i]) || rows[i].isComment || rows[i].cells.some(isNumber) || !isData(rows[i + 1])) continue;
    const above = rows.slice(0, i);
    const isNew = !above.some((row) => textOfRow(row) === textOfRow(rows[i]));
    const isHeading = textOfRow(rows[i]).endsWith(":") || rows[i].cells.some((cell) => partNamed(cell) === "date");
    const differs = above
      .slice(found)
      .filter(isData)
      .every((row) => shapeOf(row) !== usual);
    if (isNew && (isHeading || (differs && start > 0)) && (differs || count < rows.length - i - 1)) found = i + 1;
  }
  return found;
}

export function layoutOf(table: UserTable, hints: DateHints): GaugeLayout {
  const { file } = table;
  const rows = table.rows.filter((row) => !isRule(row) || row.line === 0);
  const dates = findDateColumns({ ...table, rows }, hints);
  if (!dates) {
    const first = rows.find((row) => !row.isComment && /\d/.test(textOfRow(row)));
    const fault = first
      ? `No dates with values are found, as in ${quote(textOfRow(first))}`
      : "There is no value in it";
    throw new SwatlabError(`${fault}. Give a column of dates, such as 2003-12-31, and one of values.`, {
      file,
      line: first?.line,
    });
  }
  const isDated = (row: TableRow): boolean => !row.isComment && looksLikeDate(dates.dateOf(row));
  const hasValue = ({ cells }: TableRow): boolean =>
    cells.some((cell, j) => !dates.columns.includes(j) && isMeasured(cell));
  // A mistyped date is data too, so that it is reported and not skipped.
  const isData = (row: TableRow): boolean =>
    isDated(row) || (!row.isComment && /^\d[^\s]*(?:\d|[-/.].?)$/.test(textOf(dates.dateOf(row))));
  const isFrame = rows[0].line === 0;
  let start = isFrame ? 1 : rows.findIndex((row) => isDated(row) && hasValue(row));
  if (start < 0) start = Math.max(0, rows.findIndex(isDated));
  while (!isFrame && start > 0 && isData(rows[start - 1])) start--;
  const remarks = dates.remark ? [dates.remark] : [];
  const firstDated = start;
  if (!isFrame) start = afterPreamble(rows, start, dates, isData);
  if (start > firstDated)
    remarks.push(`The data are taken to begin in line ${rows[start].line}, below other dated lines.`);
  let end = rows.length;
  while (!isFrame && end > start && !isData(rows[end - 1])) end--;
  const footer = rows.slice(end).find((row) => !row.isComment && hasValue(row));
  if (footer)
    notice(`${describePlace({ file, line: footer.line })}: ${quote(textOfRow(footer))} has no date, and is left out.`);

  const data = rows.slice(start, end).filter((row) => !row.isComment && widthOf(row) > 0);
  const width = data.reduce((most, row) => Math.max(most, isDated(row) ? row.cells.length : 0), 0);
  const filled = data.reduce((most, row) => Math.max(most, widthOf(row)), 0);
  const heading = headerOf(rows.slice(0, start), [width, filled], table);
  // A title with a comma in it is too short for a header, and often stands apart.
  const standsApart = start > 0 && start < rows.length && rows[start].line > rows[start - 1].line + 1;
  const isTitle = heading.length < Math.min(width, filled) && (standsApart || heading.length <= dates.columns.length);
  // A line of that description, such as `data,last,2014-09-30`, is no header.
  const isDescription = heading.slice(1).some((name) => /^\d{4}-\d\d-\d\d$/.test(name));
  const header = isTitle || isDescription ? [] : heading;
  // USGS repeats the header for each station, with another number before the parameter's code.
  const key = (cells: readonly unknown[]): string => cells.map((cell) => plain(cell).replace(/^\d+_/, "")).join();
  const headerKey = key(header);
  const isBody = (row: TableRow): boolean => {
    const cell = row.cells[dates.columns[0]];
    return typeof cell !== "string" || /\d/.test(cell) || key(row.cells) !== headerKey;
  };
  const body = data.filter(isBody);
  // R leaves the column of row names out of the header. A delimiter or a flag at the end of each row is not that.
  const lacksFirst =
    header.length === width - 1 &&
    filled === width &&
    !dates.columns.includes(0) &&
    partNamed(header[dates.columns[0]]) === undefined &&
    body.every((row) => row.cells.length === width) &&
    new Set(body.map(({ cells }) => cells[0])).size === body.length;
  const names = lacksFirst ? ["row", ...header] : header;
  const wide = names.length > 1 && body.find(({ cells }) => cells.slice(names.length).some(isNumber));
  if (wide && table.delimiter === ",") {
    throw new SwatlabError(
      `${quote(wide.cells.join(","))} has more cells than the header. Name each column, or write decimals with a point.`,
      { file, line: wide.line },
    );
  }
  const notes = rows.slice(0, start).map(textOfRow);
  return {
    file,
    dates,
    names: Array.from({ length: Math.max(width, names.length) }, (_, j) => names.at(j) ?? ""),
    notes,
    body,
    remarks,
    *allRows() {
      if (!table.allRows) return yield* body;
      const [from, to] = [body[0].line, body[body.length - 1].line];
      for (const row of table.allRows()) {
        if (row.line >= from && row.line <= to && !row.isComment && !isRule(row) && isBody(row)) yield row;
      }
    },
  };
}
