// Yearbook tables, whose columns are months, days, hours or years, rewritten with one value in each row.
import { SwatlabError } from "../../util/errors.js";
import {
  isEmpty,
  plain,
  textOf,
  textOfRow,
  type RawCell,
  type TableRow,
  type UserTable,
} from "../../util/files/cells.js";
import { partsOfText } from "../../util/files/date-text.js";
import { DateReader } from "../../util/files/dates.js";
import { isNumber } from "../../util/files/numbers.js";
import { quote } from "../../util/options.js";
import { monthIn, partNamed } from "./date-names.js";
import { isSelectorName, type ColumnOption } from "./value-column.js";
import { firstOfTwoYears, isWaterYearName } from "./water-years.js";
import { headingsIn, inOrder, type Headings, type Part } from "./wide-headings.js";

type RowDate = Partial<Record<Part, string>>;

const PARTS = ["year", "month", "day", "hour"] as const;
const MONTH_DAYS = [31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];

const isYear = (cell: RawCell): boolean => /^[12]\d{3}$/.test(textOf(cell)) || firstOfTwoYears(cell) !== undefined;

/** The year that the titles above a table name. One called a year, or alone in its line, goes before others. */
function yearIn(titles: readonly TableRow[]): string | undefined {
  const found = titles.map(textOfRow).flatMap((line) => {
    const years = line.match(/(?<![\d./-])(?:1[89]|20)\d\d(?:[-/]\d\d(?:\d\d)?)?(?![\d/-]|[.,]\d)/g) ?? [];
    const isCalled = line.length < 11 || line.split(/[\s:=\d]+/).some((word) => partNamed(word) === "year");
    return years.filter(isYear).map((year) => ({ year, isCalled }));
  });
  const years = new Set(
    found.filter(({ isCalled }) => isCalled || !found.some((one) => one.isCalled)).map(({ year }) => year),
  );
  return years.size === 1 ? [...years][0] : undefined;
}

/** The parts of the date that a row gives, by the names of its other columns, or else by what stands first. */
function dateOfRow(
  { cells }: TableRow,
  header: readonly RawCell[],
  { part, columns }: Headings,
): RowDate & { date?: RawCell } {
  const found: RowDate & { date?: RawCell } = {};
  for (const [j, cell] of cells.entries()) {
    const [named, text] = [partNamed(header[j]), textOf(cell).replace(/\.0*$|日$/, "")];
    if (isEmpty(cell) || isSelectorName(header[j]) || (j >= columns[0] && (!named || named === "date"))) continue;
    const isFree = named === "date" || (!named && (j === 0 || isEmpty(header[j]) || columns[0] <= 2));
    const month = monthIn(cell);
    if (named === "year" ? /^\d/.test(text) : isFree && part !== "day" && isYear(text)) found.year = text;
    else if (isFree && (cell instanceof Date || partsOfText(cell))) found.date ??= cell;
    else if (isFree && isYear(text)) found.year = text;
    else if (month && (named === "month" || (isFree && part !== "month"))) found.month = String(month);
    else if ((named === "day" || isFree) && /^\d\d?$/.test(text)) found.day = text;
  }
  return found;
}

/** Between spaces an empty cell leaves no trace, so a short row is read only if it lacks just the days that do not exist. */
function cellsOf(table: UserTable, row: TableRow, { part, columns, numbers }: Headings, date: RowDate): RawCell[] {
  const cells = columns.map((j) => row.cells[j]);
  const count = row.cells.length - columns[0];
  if (table.delimiter !== " " || count >= columns.length || count <= 0) return cells;
  for (const leap of [0, 1]) {
    const exists = numbers.map((number) => {
      const [month, day] = [part === "month" ? number : date.month, part === "day" ? number : (date.day ?? 1)];
      return Number(day) <= MONTH_DAYS[Number(month) - 1] + (Number(month) === 2 ? leap : 0);
    });
    let next = 0;
    if (exists.filter(Boolean).length === count) return exists.map((is) => (is ? cells[next++] : undefined));
  }
  throw new SwatlabError(
    `This row has ${count} values for ${columns.length} columns, and spaces do not show which are missing. Write NA in each gap.`,
    { file: table.file, line: row.line },
  );
}

interface LongTable extends UserTable {
  /** What the columns were, for messages. */
  readonly across: string;
  /** The month of the first column, if that is not January. */
  readonly firstMonth?: number;
}

/** Undefined for any other table, and where `column` names one beside the days, such as a monthly mean. */
export function asLongTable(
  table: UserTable,
  { column, dateFormat }: { column?: ColumnOption; dateFormat?: string },
  isGap: (cell: RawCell) => boolean,
): LongTable | undefined {
  const { file } = table;
  const top = table.rows.slice(0, 200).findIndex((row) => headingsIn(row.cells));
  let headings = top < 0 ? undefined : headingsIn(table.rows[top].cells);
  if (!headings) return undefined;
  const { part, columns, numbers, name } = headings;
  let header = table.rows[top].cells;
  const beside = [...header.keys()].filter((j) => !columns.includes(j));
  if ([column ?? []].flat().some((wanted) => beside.some((j) => plain(header[j]) === plain(wanted)))) return undefined;
  const selectors = beside.filter((j) => isSelectorName(header[j]));

  const found: { row: TableRow; headings: Headings; date: RowDate & { date?: RawCell } }[] = [];
  let [titles, year]: [TableRow[], string | undefined] = [[], undefined];
  for (const row of table.allRows?.() ?? table.rows) {
    const again = row.line < table.rows[top].line ? undefined : headingsIn(row.cells);
    if (again?.part === part) [headings, header] = [again, row.cells];
    const date = again || row.line < table.rows[top].line || row.isComment ? {} : dateOfRow(row, header, headings);
    const hasValues = headings.columns.some((j) => !isEmpty(row.cells[j]));
    if (
      Object.keys(date).length === 0 ||
      !hasValues ||
      (date.year && Object.keys(date).length === 1 && found.at(-1)?.date.day)
    ) {
      const keys = again ? { ...row, cells: row.cells.slice(0, again.columns[0]) } : row;
      if (keys.cells.filter(isNumber).length < 4) titles.push(keys);
      continue;
    }
    // A year is often written only in its first row.
    year = date.year ?? yearIn(titles) ?? year;
    titles = [];
    found.push({ row, headings, date: { ...date, year } });
  }
  const dated = found.filter(({ date }) => date.date !== undefined);
  // Columns numbered 1 to 12 beside whole dates are gauges, such as subbasins.
  if (found.length === 0 || (dated.length > 0 && (part === "month" || part === "year"))) return undefined;
  const reader = new DateReader(file, dateFormat);
  for (const { row, date } of dated) reader.add(date.date, row.line);
  const { times } = reader.finish();
  const dates = Array.from(times, (time) => new Date(time));
  if (part === "day" ? dates.some((date) => date.getUTCDate() !== 1) : part === "hour" && !headings.isClock)
    return undefined;
  dated.forEach(({ date }, i) => {
    const [y, month, day] = dates[i].toISOString().split(/[-T]/);
    Object.assign(date, { year: y, month }, part === "hour" && { day });
  });

  const parts = PARTS.filter((one) => one === part || found.some(({ date }) => date[one] !== undefined));
  if (headings.isNumbered && (PARTS.slice(0, parts.length).some((one) => !parts.includes(one)) || parts.length < 2))
    return undefined;
  if (headings.isNumbered && part !== "year" && header.some((cell) => partNamed(cell) === part)) return undefined;
  const rows = found.flatMap(({ row, headings: own, date }) => {
    const lacking = ["year" as const, ...parts].find((one) => one !== part && date[one] === undefined);
    if (lacking) {
      const cure =
        lacking === "year" ? "Add a column of years, or a line such as Year 2014 above the table." : "Add it.";
      throw new SwatlabError(`${quote(textOfRow(row))} has no ${lacking}. ${cure}`, { file, line: row.line });
    }
    return cellsOf(table, row, own, date).flatMap((cell, k): TableRow[] => {
      const when = parts.map((one) => (one === part ? String(own.numbers[k]) : date[one]));
      return isGap(cell) ? [] : [{ line: row.line, cells: [...when, cell, ...selectors.map((j) => row.cells[j])] }];
    });
  });
  const firstMonth = part === "month" && numbers.indexOf(1) > 0 && inOrder(numbers) ? numbers[0] : undefined;
  const yearName = firstMonth !== undefined || header.some(isWaterYearName) ? "water year" : "year";
  const names = [yearName, ...parts.slice(1), name || "value", ...selectors.map((j) => header[j])];
  const above = table.rows.slice(0, top).map((row) => ({ line: row.line, cells: [textOfRow(row)], isComment: true }));
  const across = `the columns ${quote(textOf(header[columns[0]]))} to ${quote(textOf(header[columns[columns.length - 1]]))}`;
  const delimiter = table.delimiter === ";" ? ";" : undefined;
  return {
    file,
    delimiter,
    across,
    firstMonth,
    rows: [...above, { line: (rows.at(0)?.line ?? 1) - 1, cells: names }, ...rows],
  };
}
