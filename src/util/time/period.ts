import { types } from "node:util";
import { SwatlabError } from "../errors.js";
import { quote } from "../options.js";
import { DAY_MS, formatTime, isStartOf, startAt, startOf, stepAt, utc, type Step, type TimeAxis } from "./calendar.js";

/** A year, ISO text such as `2003-04-17` or `2003-04`, or a `Date`: in UTC, unless it is at local midnight. */
export type DateOption = Date | string | number;

/** The first and the last day, both included. */
export type PeriodOption = readonly [DateOption, DateOption] | readonly DateOption[];

/** From `start` up to, but not including, `end`, in UTC milliseconds. */
export interface Period {
  readonly start: number;
  readonly end: number;
}

/** An instant, and how finely it was written. */
export interface WrittenTime {
  readonly time: number;
  readonly precision: Step;
}

const ISO = /^(\d{4})(?:-(\d\d?)(?:-(\d\d?)(?:[T ](\d\d?):(\d\d)(?::00(?:\.0+)?)?Z?)?)?)?$/;

/** Undefined for other text, and for a day that does not exist. */
export function parseIsoTime(text: string): WrittenTime | undefined {
  const parts: (string | undefined)[] | null = ISO.exec(text.trim());
  if (!parts) return undefined;
  const [year, month, day, hour, minute] = [0, 1, 1, 0, 0].map((absent, i) => Number(parts[i + 1] ?? absent));
  const midnight = utc(year, month, day);
  if (new Date(midnight).getUTCMonth() !== month - 1 || day < 1 || hour > 23 || minute > 59) return undefined;
  const precision = parts[4] ? "hour" : parts[3] ? "day" : parts[2] ? "month" : "year";
  return { time: midnight + (hour * 60 + minute) * 60_000, precision };
}

/** `new Date(2003, 0, 1)` means that day in any time zone. Gives its midnight in UTC, or undefined at other hours. */
export function localDayOf(date: Date): number | undefined {
  if (new Date(date).setHours(0, 0, 0, 0) !== date.getTime()) return undefined;
  return utc(date.getFullYear(), date.getMonth() + 1, date.getDate());
}

/** A `Date` at local midnight becomes that day in UTC. Anything else stays. */
export function inUtc<T>(value: T): T | Date {
  return types.isDate(value) ? new Date(localDayOf(value) ?? value) : value;
}

export function readDate(what: string, bound: unknown): WrittenTime {
  const written = types.isDate(bound)
    ? { time: inUtc(bound).getTime(), precision: "day" as const }
    : parseIsoTime(String(bound));
  if (written && Number.isFinite(written.time)) return written;
  throw new SwatlabError(`${what} holds ${quote(bound)}, which is no date. Write it as "2003-12-31".`);
}

export function readPeriod(option: unknown): Period {
  if (!Array.isArray(option) || option.length !== 2) {
    throw new SwatlabError(`period is ${quote(option)}. Give its first and last day: ["2003-01-01", "2008-12-31"].`);
  }
  const [first, last] = option.map((bound) => readDate("period", bound));
  const start = startOf(first.precision, stepAt(first.precision, first.time));
  const end = startOf(last.precision, stepAt(last.precision, last.time) + 1);
  if (end <= start) throw new SwatlabError(`period ${quote(option)} ends before it starts. Swap its two dates.`);
  return { start, end };
}

export function periodOf(axis: TimeAxis): Period {
  return { start: startAt(axis, 0), end: startAt(axis, axis.length) };
}

/** The same day of the year as `time`, in another year. */
function anniversary(time: number, year: number): number {
  const date = new Date(time);
  return utc(year, date.getUTCMonth() + 1, date.getUTCDate());
}

/** The whole years in a period, counted from its first day. */
export function yearsFrom({ start, end }: Period): TimeAxis {
  const first = stepAt("year", start);
  const edges: number[] = [];
  for (let year = first; anniversary(start, year) <= end; year++) edges.push(anniversary(start, year) / DAY_MS);
  return { step: "year", first, length: edges.length - 1, ...(!isStartOf("year", start) && { edges }) };
}

/** A period from the first of its days on which a year of another period begins. */
export function withYearsOf(other: Period, { start, end }: Period): Period {
  const year = stepAt("year", start);
  return { start: anniversary(other.start, anniversary(other.start, year) < start ? year + 1 : year), end };
}

export function describePeriod({ start, end }: Period): string {
  return `${formatTime(start)} to ${formatTime(end - 1)}`;
}

/** The steps that begin inside a period. */
export function axisWithin(step: Step, { start, end }: Period): TimeAxis {
  const first = stepAt(step, start - 1) + 1;
  return { step, first, length: Math.max(0, stepAt(step, end - 1) - first + 1) };
}
