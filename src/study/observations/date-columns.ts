// Finds the column, or the several columns, that hold a table's dates.
import {
  isEmpty,
  mostly,
  plain,
  sampleOf,
  textOf,
  type RawCell,
  type TableRow,
  type UserTable,
} from "../../util/files/cells.js";
import { partsOfDigits, partsOfText } from "../../util/files/date-text.js";
import { epochScale, isSerial } from "../../util/files/dates.js";
import { isNumber } from "../../util/files/numbers.js";
import { formatTime, utc, type Step } from "../../util/time/calendar.js";
import { isEndName, monthIn, partNamed, type DatePart } from "./date-names.js";
import { isLabelWithYear, labelReader } from "./label-dates.js";
import {
  calendarYear,
  firstMonthOfRows,
  firstOfTwoYears,
  isWaterYearName,
  waterYearShown,
  type WaterYearOption,
} from "./water-years.js";

export interface DateColumns {
  readonly columns: readonly number[];
  /** The column with the last day of each row's span. */
  readonly end?: number;
  /** Whether the years have a column, to which any rule for water years was applied. */
  readonly hasOwnYears?: boolean;
  /** The rule, if each row is a whole water year. */
  readonly wholeYears?: WaterYearOption;
  /** What was assumed. */
  readonly remark?: string;
  /** A row's date as one cell. */
  dateOf(row: TableRow): RawCell;
}

export interface DateHints {
  readonly step?: Step;
  readonly waterYear?: WaterYearOption;
  /** The month with which the columns of a yearbook table began. */
  readonly firstMonth?: number;
}

const isWritten = (cell: RawCell): boolean => cell instanceof Date || partsOfText(cell) !== undefined;
const isClock = (cell: RawCell): boolean => /^\d\d?:\d\d(?::\d\d)?(?: ?[ap]m)?$/i.test(textOf(cell));
const wholeText = (cell: RawCell): string => textOf(cell).replace(/[.,]0+$/, "");
const monthText = (cell: RawCell): string => String(monthIn(cell) ?? wholeText(cell));
const isWholeWithin = (min: number, max: number) => (cell: RawCell) =>
  /^\d+$/.test(wholeText(cell)) && +wholeText(cell) >= min && +wholeText(cell) <= max;

export function looksLikeDate(cell: RawCell): boolean {
  return (
    isWritten(cell) ||
    (isNumber(cell) && (Math.abs(parseFloat(textOf(cell))) >= 1000 || /^0\d{3}$|^0$/.test(textOf(cell))))
  );
}

type Parts = Partial<Record<DatePart, number>>;

function fromParts({ year = 0, month, day, dayOfYear, hour, minute }: Parts, waterYear?: WaterYearOption): DateColumns {
  const ofYear = month === undefined ? (dayOfYear ?? day) : undefined;
  const isYearly = month === undefined && ofYear === undefined;
  return {
    columns: [year, month, day, dayOfYear, hour, minute].filter((column) => column !== undefined),
    hasOwnYears: true,
    wholeYears: isYearly ? waterYear : undefined,
    dateOf({ cells }) {
      const first = waterYear && firstOfTwoYears(cells[year]);
      const written = String(first ?? wholeText(cells[year]));
      if (!/^\d+$/.test(written)) return cells[year];
      let text = written.length === 2 ? `${+written < 50 ? 20 : 19}${written}` : written.padStart(4, "0");
      if (waterYear) {
        const rule = first ? { ...waterYear, namedBy: "start" as const } : waterYear;
        const own = month === undefined ? rule.firstMonth : (monthIn(cells[month]) ?? 0);
        const calendar = calendarYear(+text, own, rule);
        // Days are then counted from the start of the water year.
        if (month === undefined)
          return formatTime(utc(calendar, own, ofYear === undefined ? 1 : Number(wholeText(cells[ofYear])) || 1));
        text = String(calendar).padStart(4, "0");
      }
      if (ofYear !== undefined) text += `-${wholeText(cells[ofYear]).padStart(3, "0")}`;
      else if (month !== undefined)
        text += `-${monthText(cells[month])}${day === undefined ? "" : `-${wholeText(cells[day])}`}`;
      if (hour === undefined) return text;
      const minutes = minute === undefined ? "00" : wholeText(cells[minute]).padStart(2, "0");
      return `${text} ${isClock(cells[hour]) ? textOf(cells[hour]) : `${wholeText(cells[hour])}:${minutes}`}`;
    },
  };
}

function namedParts(top: readonly TableRow[]): Parts {
  const isHeader = ({ cells }: TableRow): boolean =>
    cells.length > 1 && cells.some((cell) => partNamed(cell) === "year");
  const names = top.filter(isHeader).at(-1)?.cells ?? [];
  const parts: Parts = {};
  names.forEach((name, j) => {
    const part = partNamed(name);
    // A calendar year goes before a water year.
    if (part && (parts[part] === undefined || (part === "year" && !isWaterYearName(name)))) parts[part] = j;
  });
  return parts;
}

/** Dates in parts, whose years may be water years: by the option, by their name or form, or by the order of the months. */
function inParts({ file, rows }: UserTable, parts: Parts, hints: DateHints): DateColumns {
  const { year = 0, month } = parts;
  if (hints.waterYear) return fromParts(parts, hints.waterYear);
  const top = rows.slice(0, 1500).map(({ cells }) => cells);
  const dated = top.filter((cells) => /^\d/.test(textOf(cells[year])));
  const months =
    month === undefined ? [] : dated.map((cells) => [wholeText(cells[year]), monthIn(cells[month]) ?? 0] as const);
  const firstMonth = hints.firstMonth ?? firstMonthOfRows(months);
  const hasTwoYears = mostly(dated, (cells) => firstOfTwoYears(cells[year]) !== undefined);
  if (firstMonth === undefined && !hasTwoYears && !top.some((cells) => isWaterYearName(cells[year])))
    return fromParts(parts);
  const rule = waterYearShown(file, firstMonth, hasTwoYears);
  const named = hasTwoYears ? "" : ", and to have the number of the year in which they end";
  const remark = `The years are taken to begin in month ${rule.firstMonth}${named}. If not, give \`waterYear\`.`;
  return { ...fromParts(parts, rule), remark };
}

export function findDateColumns(table: UserTable, hints: DateHints): DateColumns | undefined {
  const { file, rows } = table;
  const hasData = ({ cells, isComment, line }: TableRow): boolean =>
    !isComment && line > 0 && cells.length > 1 && cells.some((cell) => isNumber(cell) || isWritten(cell));
  const sample = sampleOf(rows, 400).filter(hasData);
  const width = Math.max(0, ...sample.map(({ cells }) => cells.length));
  const columns = Array.from({ length: width }, (_, j) => sample.map(({ cells }) => cells[j]));
  const holds = (j: number, test: (cell: RawCell) => boolean): boolean => j in columns && mostly(columns[j], test);
  const find = (test: (cell: RawCell) => boolean): number[] => [...columns.keys()].filter((j) => holds(j, test));
  const top = rows.slice(0, Math.max(0, rows.indexOf(sample[sample.length >> 1]))).slice(0, 200);
  const isNamed = (j: number): boolean => top.some(({ cells }) => partNamed(cells[j]) === "date");
  const varies = (j: number): boolean => new Set(columns[j].map(String)).size > 1;
  const clock = find(isClock).at(0);
  const single = (j: number): DateColumns => ({
    columns: clock === undefined ? [j] : [j, clock],
    dateOf: ({ cells }) =>
      clock !== undefined && isClock(cells[clock]) && typeof cells[j] === "string" && !cells[j].includes(":")
        ? `${cells[j]} ${textOf(cells[clock])}`
        : cells[j],
  });

  // 2011/12 alone would be a month.
  const isTwoYears = (cell: RawCell): boolean => firstOfTwoYears(cell) !== undefined;
  const twoYears = find(isTwoYears).filter(
    (j) =>
      columns[j].filter(isWritten).every(isTwoYears) &&
      (varies(j) || top.some(({ cells }) => partNamed(cells[j]) === "year")),
  );
  const written = find(isWritten).filter((j) => !twoYears.includes(j));
  if (written.length > 0) {
    const end = written.slice(1).find((j) => top.some(({ cells }) => !isWritten(cells[j]) && isEndName(cells[j])));
    const starts = written.filter((j) => j !== end);
    const dates = single(starts.filter(varies).find(isNamed) ?? starts.find(varies) ?? starts[0]);
    return end === undefined ? dates : { ...dates, columns: [...dates.columns, end], end };
  }
  const isMonth = (cell: RawCell): boolean => isWholeWithin(1, 12)(monthText(cell));
  const { month, ...named } = { year: twoYears.at(0), ...namedParts(top) };
  if (named.year !== undefined) {
    const isValue = month !== undefined && (width <= 2 || !holds(month, isMonth));
    return inParts(table, { hour: clock, ...named, date: undefined, month: isValue ? undefined : month }, hints);
  }
  const label = find(isLabelWithYear).find(varies);
  if (label !== undefined) {
    const read = labelReader(file, columns[label], hints.step);
    return { columns: [label], dateOf: ({ cells }) => read(cells[label]) };
  }

  const isCalled = (j: number): boolean => top.some(({ cells }) => /^(?:date|datum|fecha)$/.test(plain(cells[j])));
  const called = find(isNumber).find(isCalled);
  if (called !== undefined) return single(called);

  // Without names, a year's neighbours are its month and day if a column is left for the values.
  const isYear = isWholeWithin(1700, 2200);
  const year = find(isYear).at(0);
  const all = (j: number, test: (cell: RawCell) => boolean): boolean =>
    holds(j, test) && columns[j].every((cell, i) => test(cell) || !isNumber(cell) || !isYear(columns[year ?? 0][i]));
  const isCoded = (cell: RawCell): boolean =>
    isSerial(cell) || (partsOfDigits(wholeText(cell)) !== undefined && wholeText(cell).length > 4);
  const coded = [...columns.keys()].filter((j) => holds(j, isCoded) || epochScale(columns[j].filter(isNumber)));
  const code = coded.find(isNamed) ?? coded.find(varies);
  if (code !== undefined && (year === undefined || code < year || isNamed(code))) return single(code);
  if (year === undefined) {
    const other = [...columns.keys()].find((j) => isNamed(j) && !columns[j].every(isEmpty));
    return other === undefined ? undefined : single(other);
  }
  if (year >= 2 && width > 3 && all(year - 1, isWholeWithin(1, 31)) && all(year - 2, isWholeWithin(1, 31))) {
    const three = [year - 2, year - 1, year];
    return { columns: three, dateOf: ({ cells }) => three.map((j) => wholeText(cells[j])).join("/") };
  }
  if (year + 2 < width && all(year + 1, isMonth)) {
    const hasDay = year + 3 < width && all(year + 2, isWholeWithin(1, 31));
    const parts = { year, month: year + 1, day: hasDay ? year + 2 : undefined, hour: clock };
    // Poland's IMGW counts months from November, and ends each row with the calendar's month.
    const isFromNovember = sample.every(
      ({ cells }) => Number(cells[width - 1]) === ((Number(cells[year + 1]) + 9) % 12) + 1,
    );
    if (isFromNovember && width > 8)
      return inParts(table, { ...parts, month: width - 1 }, { ...hints, firstMonth: 11 });
    return inParts(table, parts, hints);
  }
  if (year + 2 < width && all(year + 1, isWholeWithin(1, 366)))
    return inParts(table, { year, dayOfYear: year + 1 }, hints);
  return inParts(table, { year, month: year > 0 && width > 2 && all(year - 1, isMonth) ? year - 1 : undefined }, hints);
}
