import { upperMedian } from "../numbers.js";

export const STEPS = ["hour", "day", "month", "year"] as const;

/** The length of one value of a series. */
export type Step = (typeof STEPS)[number];

/** Consecutive time steps. `first` is a step number, as `stepAt` gives it. */
export interface TimeAxis {
  readonly step: Step;
  readonly first: number;
  readonly length: number;
  /** For a model with no calendar. Its steps are only positions, from 0. */
  readonly undated?: boolean;
  /** For spans of days and for water years: the number of the day on which each begins, and of the day after the last. */
  readonly edges?: readonly number[];
}

export const HOUR_MS = 3_600_000;
export const DAY_MS = 24 * HOUR_MS;

/** The number of the step that holds an instant (UTC milliseconds). Neighbouring steps differ by one. */
export function stepAt(step: Step, time: number): number {
  if (step === "hour") return Math.floor(time / HOUR_MS);
  if (step === "day") return Math.floor(time / DAY_MS);
  const date = new Date(time);
  return step === "year" ? date.getUTCFullYear() : date.getUTCFullYear() * 12 + date.getUTCMonth();
}

/** The instant (UTC milliseconds) at which a step begins. */
export function startOf(step: Step, number: number): number {
  if (step === "hour") return number * HOUR_MS;
  if (step === "day") return number * DAY_MS;
  return step === "year" ? utc(number, 1, 1) : utc(Math.floor(number / 12), (number % 12) + 1, 1);
}

export function isStartOf(step: Step, time: number): boolean {
  return startOf(step, stepAt(step, time)) === time;
}

/** The instant at which the step at a position on an axis begins. Position `length` is the end of the axis. */
export function startAt({ step, first, edges }: TimeAxis, position: number): number {
  return edges ? edges[position] * DAY_MS : startOf(step, first + position);
}

/** The position of the step that holds an instant. It is outside the axis if the instant is. */
export function positionAt({ step, first, edges }: TimeAxis, time: number): number {
  return edges ? edges.findIndex((day) => day * DAY_MS > time) - 1 : stepAt(step, time) - first;
}

/** Midnight UTC. Months count from 1; days may run past the month, so `utc(y, 1, n)` is day `n` of the year. */
export function utc(year: number, month: number, day: number): number {
  // Date.UTC would take years below 100 for 19xx, and models on generated weather start in year 1.
  return new Date(0).setUTCFullYear(year, month - 1, day);
}

export function daysInYear(year: number): number {
  return (utc(year + 1, 1, 1) - utc(year, 1, 1)) / DAY_MS;
}

/** The steps that touch the span from `start` up to, but not including, `end`. */
export function axisOver(step: Step, start: number, end: number): TimeAxis {
  const first = stepAt(step, start);
  return { step, first, length: Math.max(0, stepAt(step, end - 1) - first + 1) };
}

export function datesOf(axis: TimeAxis): Date[] {
  return Array.from({ length: axis.length }, (_, i) => new Date(startAt(axis, i)));
}

/** `8-day`, `multi-day` or `water-year`, for an axis whose steps are not the calendar's. */
export function spanName({ step, edges }: TimeAxis): string | undefined {
  if (!edges) return undefined;
  const lengths = edges.slice(1).map((day, i) => day - edges[i]);
  const usual = upperMedian(lengths);
  if (step === "year") return "water-year";
  return lengths.filter((days) => days === usual).length >= 0.6 * lengths.length ? `${usual}-day` : "multi-day";
}

/** What a plot puts along its time axis: dates, or positions where there is no calendar. */
export function ticksOf(axis: TimeAxis): Date[] | number[] {
  return axis.undated ? Array.from({ length: axis.length }, (_, i) => i) : datesOf(axis);
}

/** The columns that tell the time in a table of several series, one below another. */
export function timeColumns(axes: readonly TimeAxis[]): { date: (Date | null)[]; index?: number[] } {
  if (!axes.some(({ undated }) => undated)) return { date: axes.flatMap(datesOf) };
  const index = axes.flatMap(({ length }) => Array.from({ length }, (_, i) => i));
  return { date: index.map(() => null), index };
}

export function isCoarser(a: Step, b: Step): boolean {
  return STEPS.indexOf(a) > STEPS.indexOf(b);
}

/** An instant in ISO form, no finer than the step: `2003-04` for a month. */
export function formatTime(time: number, step: Step = "day"): string {
  const length = { hour: 16, day: 10, month: 7, year: 4 }[step];
  return new Date(time).toISOString().slice(0, length).replace("T", " ");
}
