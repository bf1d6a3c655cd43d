// Reads a column of dates as a whole, since one date seldom shows its format.
import { SwatlabError } from "../errors.js";
import { DAY_MS, formatTime, utc, type Step } from "../time/calendar.js";
import { localDayOf, type WrittenTime } from "../time/period.js";
import { quote } from "../options.js";
import { textOf, type RawCell } from "./cells.js";
import { partsOfDigits, partsOfText, timeOfSerial, type DateParts } from "./date-text.js";
import { numberOf, type PlacedCell } from "./numbers.js";

const FORMATS: Record<string, string> = { dmy: "DD/MM/YYYY", mdy: "MM/DD/YYYY", ymd: "YY/MM/DD" };
const NAMED_ORDERS = new Map(Object.entries({ dayfirst: "dmy", monthfirst: "mdy", iso: "ymd", excel: "excel" }));

/** Only the order of a format's letters counts. */
function orderOf(format: unknown): string {
  const text = textOf(format).toLowerCase();
  const letters = text
    .replace(/h.*/, "")
    .replace(/b/g, "m")
    .replace(/[^dmy]/g, "");
  const order = NAMED_ORDERS.get(text.replace(/[^a-z]/g, "")) ?? letters.replace(/(.)\1+/g, "$1");
  if (["dmy", "mdy", "ymd", "ydm", "my", "ym", "excel"].includes(order)) return order;
  throw new SwatlabError(`\`dateFormat\` is ${quote(format)}. Give one such as "DD/MM/YYYY", "MM/DD/YYYY" or "excel".`);
}

const amountOf = (cell: RawCell): number => numberOf(textOf(cell).replace(",", "."), ".");

export const isSerial = (cell: RawCell): boolean => amountOf(cell) > 2200 && amountOf(cell) < 110_000;

/** Milliseconds or seconds since 1970, as data frames keep dates, are told by their size and round minutes. */
export function epochScale(cells: readonly RawCell[]): number | undefined {
  const amounts = cells.map(amountOf);
  const fits = (minute: number, least: number): boolean =>
    amounts.every((amount) => amount % minute === 0) && amounts.some((amount) => Math.abs(amount) > least);
  return fits(60_000, 1e10) ? 1 : fits(60, 1e8) ? 1000 : undefined;
}

function partsOfTime(time: number): DateParts | undefined {
  const date = new Date(time);
  if (Number.isNaN(date.getTime())) return undefined;
  const numbers = [date.getUTCFullYear(), date.getUTCMonth() + 1, date.getUTCDate()];
  return { numbers, orders: ["ymd"], clock: time - Math.floor(time / DAY_MS) * DAY_MS || undefined };
}

function partsOfColumn(cells: readonly RawCell[], order?: string): (DateParts | undefined)[] {
  const scale = epochScale(cells);
  const areSerials = order === "excel" || cells.some(isSerial);
  const dates = cells.map((cell) => (scale ? new Date(amountOf(cell) * scale) : cell));
  const areLocal = dates.every((date) => !(date instanceof Date) || localDayOf(date) !== undefined);
  return dates.map((cell) => {
    if (cell instanceof Date) return partsOfTime(areLocal ? Number(localDayOf(cell)) : cell.getTime());
    const text = textOf(cell);
    if (order?.length === 3 && /^\d{5,8}$/.test(text) && !isSerial(text)) {
      const [year, padded] = text.length > 6 ? [4, text.padStart(8, "0")] : [2, text.padStart(6, "0")];
      const fields = new RegExp(order.replace(/./g, (letter) => `(\\d{${letter === "y" ? year : 2}})`)).exec(padded);
      return { numbers: fields?.slice(1).map(Number) ?? [], orders: [order], hasShortYear: year === 2 };
    }
    if (areSerials && amountOf(cell) >= 1 && amountOf(cell) < 110_000) return partsOfTime(timeOfSerial(amountOf(cell)));
    if (order === "my" || order === "ym") return partsOfText(text.replace(".", "-")) ?? partsOfDigits(text);
    return partsOfText(cell) ?? partsOfDigits(text.replace(/\.0+$/, ""));
  });
}

/** @param preferred Counts only for dates whose shape allows several orders. */
function dayOf(parts: DateParts | undefined, preferred: string): WrittenTime | undefined {
  if (!parts) return undefined;
  const allowed = parts.orders.includes(preferred) || (preferred === "ydm" && parts.orders.includes("ymd"));
  const order = allowed ? preferred : parts.orders[0];
  const [written, month, day, dayOfYear] = ["y", "m", "d", "j"].map((letter) =>
    order.includes(letter) ? parts.numbers[order.indexOf(letter)] : 1,
  );
  const year = parts.hasShortYear ? written + (written < 50 ? 2000 : 1900) : written;
  const date = new Date(utc(year, month, day * dayOfYear));
  if (date.getUTCFullYear() !== year || (order !== "yj" && date.getUTCMonth() !== month - 1)) return undefined;
  if (order !== "yj" && date.getUTCDate() !== day) return undefined;
  return { time: date.getTime(), precision: /[dj]/.test(order) ? "day" : order === "y" ? "year" : "month" };
}

function spanOf(days: readonly WrittenTime[]): number {
  const times = days.map(({ time }) => time);
  return times.reduce((a, b) => Math.max(a, b)) - times.reduce((a, b) => Math.min(a, b));
}

function readDays(cells: readonly PlacedCell[], parts: (DateParts | undefined)[], stated?: string): WrittenTime[] {
  const possible = parts.reduce<readonly string[]>((a, b) => (b && b.orders.length > a.length ? b.orders : a), [""]);
  const tried = (stated ? [stated] : possible).map((order) => {
    const days = parts.map((one) => dayOf(one, order));
    return {
      order,
      days: days as WrittenTime[],
      faults: days.filter((day) => !day).length,
      at: days.indexOf(undefined),
    };
  });
  const fitting = tried.filter(({ faults }) => faults === 0);
  if (fitting.length === 0) {
    const { order, at } = tried.reduce((a, b) => (b.faults < a.faults ? b : a));
    const like = parts[at] && order in FORMATS ? ` in the order ${FORMATS[order]}` : "";
    const cure = "Write it as 2003-12-31, or check `dateFormat` and `encoding`.";
    throw new SwatlabError(`${quote(cells[at].cell)} is no date${like}. ${cure}`, cells[at].place);
  }
  // With years of two digits, the wrong order scatters one month's days over decades.
  const spans = fitting.map(({ days }) => spanOf(days));
  const yearFirst = spans[fitting.findIndex(({ order }) => order === "ymd")] as number | undefined;
  const [first, ...others] = fitting.filter(({ order }, i) =>
    order === "ymd" ? spans[i] === Math.min(...spans) : yearFirst === undefined || spans[i] <= yearFirst * 10,
  );
  for (const other of others) {
    const at = first.days.findIndex(({ time }, i) => time !== other.days[i].time);
    if (at < 0) continue;
    throw new SwatlabError(
      `${quote(cells[at].cell)} could be ${formatTime(first.days[at].time)} or ${formatTime(other.days[at].time)}, and ` +
        `no date shows whether the day or the month comes first. Give \`dateFormat: "${FORMATS[first.order]}"\` or ` +
        `\`dateFormat: "${FORMATS[other.order]}"\`.`,
      cells[at].place,
    );
  }
  return first.days;
}

type Clock = Pick<DateParts, "clock" | "offset">;

/** Instants in UTC milliseconds, and how finely they were written. */
interface Times {
  readonly times: Float64Array;
  readonly precision: Step;
}

const TIME_OF_DAY = /[ T]\d\d?:\d\d/;

/**
 * Collects a column of dates. A day and a time of day are each parsed once, however many rows have them.
 * Dates and times count as written, whatever their zone. Only summer time is undone, in a record of hours.
 */
export class DateReader {
  private readonly order?: string;
  private readonly days: PlacedCell[] = [];
  /** For each of `days`, how many rows in succession have it. */
  private readonly counts: number[] = [];
  /** For each row, its place in `clocks`. At 0 stands none, for a cell that is parsed whole. */
  private clockNumbers = new Uint32Array(1024);
  private readonly clocks: (Clock | undefined)[] = [undefined];
  private readonly knownClocks = new Map<string, number>();
  private length = 0;

  constructor(
    private readonly file: string,
    dateFormat?: string,
  ) {
    this.order = dateFormat === undefined ? undefined : orderOf(dateFormat);
  }

  add(cell: RawCell, line: number): void {
    const at = typeof cell === "string" ? cell.search(TIME_OF_DAY) : -1;
    const clock = at > 0 ? this.clockOf((cell as string).slice(at)) : 0;
    const last = this.days.at(-1)?.cell;
    // The first row of a day stands for it, so that a message quotes a whole cell.
    const isSameDay =
      clock &&
      this.clockNumbers[this.length - 1] &&
      (last as string).search(TIME_OF_DAY) === at &&
      (last as string).startsWith((cell as string).slice(0, at));
    if (isSameDay) this.counts[this.counts.length - 1]++;
    else {
      this.days.push({ cell, place: { file: this.file, line } });
      this.counts.push(1);
    }
    if (this.length === this.clockNumbers.length) {
      const grown = new Uint32Array(2 * this.length);
      grown.set(this.clockNumbers);
      this.clockNumbers = grown;
    }
    this.clockNumbers[this.length++] = clock;
  }

  private clockOf(text: string): number {
    let number = this.knownClocks.get(text);
    if (number === undefined) {
      const clock = partsOfText(`2000-01-01${text}`);
      this.knownClocks.set(text, (number = clock ? this.clocks.push(clock) - 1 : 0));
    }
    return number;
  }

  finish(): Times {
    const times = new Float64Array(this.length);
    if (times.length === 0) return { times, precision: "day" };
    const parts = partsOfColumn(
      this.days.map(({ cell }) => cell),
      this.order,
    );
    const days = readDays(this.days, parts, this.order);
    const eachRow = (visit: (row: number, day: number, clock: Clock) => void): void => {
      let row = 0;
      this.counts.forEach((count, k) => {
        for (const end = row + count; row < end; row++)
          visit(row, days[k].time, this.clocks[this.clockNumbers[row]] ?? parts[k] ?? {});
      });
    };
    const firstClocks = new Map<number, number | undefined>();
    const found = { hasHours: false, standard: Infinity };
    eachRow((_, day, { clock, offset = Infinity }) => {
      found.standard = Math.min(found.standard, offset);
      if (found.hasHours) return;
      if (firstClocks.has(day)) found.hasHours = firstClocks.get(day) !== clock;
      else firstClocks.set(day, clock);
    });
    const { hasHours, standard } = found;
    eachRow((row, day, { clock = 0, offset }) => {
      times[row] = day + (hasHours ? clock - (offset === undefined ? 0 : offset - standard) : clock % DAY_MS);
    });
    return { times, precision: hasHours ? "hour" : days[0].precision };
  }
}
