// Observations that each stand for several days, such as MODIS's 8-day ET.
import { SwatlabError } from "../../util/errors.js";
import { upperMedian } from "../../util/numbers.js";
import { DAY_MS, formatTime, startOf, stepAt, utc, type TimeAxis } from "../../util/time/calendar.js";
import type { Period } from "../../util/time/period.js";
import type { GaugeRecord } from "./record.js";

/** So many days from each date, or the third of a month that holds it. */
type SpanOption = number | "dekad";

const dateOf = (day: number): Date => new Date(day * DAY_MS);
const newYear = (day: number, later = 0): number => utc(dateOf(day).getUTCFullYear() + later, 1, 1) / DAY_MS;

/** Satellite products start their spans anew on each 1 January. */
const restartYearly = (days: readonly number[], length: number): boolean =>
  days.every((day) => (day - newYear(day)) % length === 0);

function dekadOf(day: number): [start: number, end: number] {
  const month = stepAt("month", day * DAY_MS);
  const third = Math.min(2, Math.floor((dateOf(day).getUTCDate() - 1) / 10));
  const start = startOf("month", month) / DAY_MS + 10 * third;
  return [start, third < 2 ? start + 10 : startOf("month", month + 1) / DAY_MS];
}

/** The span that the dates of a daily record suggest, unless its step was stated. */
export function regularSpacing({ step, stepIsCertain, steps, positions }: GaugeRecord): SpanOption | undefined {
  if (step !== "day" || stepIsCertain || positions !== undefined || steps.length < 4) return undefined;
  const apart = steps.slice(1).map((day, i) => day - steps[i]);
  const usual = upperMedian(apart);
  if (usual < 4 || usual > 16) return undefined;
  if (usual > 7 && usual < 12 && steps.every((day) => [1, 11, 21].includes(dateOf(day).getUTCDate()))) return "dekad";
  return restartYearly(steps, usual) || apart.every((days) => days % usual === 0) ? usual : undefined;
}

/** Spans that are all single days, or all whole months or years, are ordinary steps. */
export function withEnds(record: GaugeRecord, ends: readonly number[]): GaugeRecord {
  const { source, steps } = record;
  const at = steps.findIndex((day, i) => ends[i] <= day || ends[i] > steps[i + 1]);
  if (at >= 0) {
    throw new SwatlabError(
      `The span from ${formatTime(steps[at] * DAY_MS)} ends on ${formatTime((ends[at] - 1) * DAY_MS)}, ` +
        `${ends[at] <= steps[at] ? "before it begins" : "after the next begins"}. Check the dates, and \`span\`.`,
      { file: source },
    );
  }
  for (const step of ["day", "month", "year"] as const) {
    const numbers = steps.map((day) => stepAt(step, day * DAY_MS));
    const fits = (n: number, i: number): boolean =>
      startOf(step, n) === steps[i] * DAY_MS && startOf(step, n + 1) === ends[i] * DAY_MS;
    if (numbers.every(fits)) return { ...record, step, stepIsCertain: true, steps: numbers, first: numbers[0] };
  }
  return { ...record, stepIsCertain: true, ends };
}

export function withSpan(record: GaugeRecord, span: SpanOption): GaugeRecord {
  const { steps } = record;
  if (span === "dekad") {
    const dekads = steps.map(dekadOf);
    return withEnds(
      { ...record, steps: dekads.map(([start]) => start) },
      dekads.map(([, end]) => end),
    );
  }
  // Weeks that happen to begin on 1 January run on into the next year.
  const isCut = restartYearly(steps, span) && (span !== 7 || newYear(steps[0]) < newYear(steps[steps.length - 1]));
  return withEnds(
    record,
    steps.map((day) => Math.min(day + span, isCut ? newYear(day, 1) : Infinity)),
  );
}

/** A record's spans that lie wholly in a period. The days between two of them become spans of the usual length. */
export function axisOfSpans({ steps, ends = [] }: GaugeRecord, { start, end }: Period): TimeAxis {
  const lengths = steps.map((day, i) => ends[i] - day).sort((a, b) => a - b);
  const usual = lengths[lengths.length >> 1];
  const edges: number[] = [];
  steps.forEach((day, i) => {
    if (day * DAY_MS < start || ends[i] * DAY_MS > end) return;
    const from = edges.pop() ?? day;
    const count = from < day ? Math.max(1, Math.round((day - from) / usual)) : 0;
    for (let k = 0; k < count; k++) edges.push(from + Math.round((k * (day - from)) / count));
    edges.push(day, ends[i]);
  });
  const step = lengths[0] >= 365 && lengths[lengths.length - 1] <= 366 ? "year" : "day";
  return { step, first: stepAt(step, (edges.at(0) ?? 0) * DAY_MS), length: Math.max(0, edges.length - 1), edges };
}
