// Makes a record of a table's readings: finds their step, and averages those within an hour or a day.
import { SwatlabError } from "../../util/errors.js";
import { DAY_MS, formatTime, HOUR_MS, isCoarser, startOf, stepAt, type Step } from "../../util/time/calendar.js";
import type { GaugeRecord } from "./record.js";

/** The rows of a gauge table, as columns, since there may be millions. NaN is a gap. */
export interface Readings {
  readonly times: Float64Array;
  /** How finely the dates were written. */
  readonly precision: Step;
  readonly values: ArrayLike<number>;
  readonly lines: ArrayLike<number>;
}

export interface StepOptions {
  /** The step of the data, if the user gave it. */
  readonly step?: Step;
  /** Whether the project is hourly, so that a few readings a day stay hours. */
  readonly keepHours?: boolean;
}

/** How the readings lie in their days. `apart` is the median time between two, if some day has several. */
function spacingOf(times: Float64Array, order: Uint32Array): { days: number[]; apart?: number; isHourly: boolean } {
  const days: number[] = [];
  const counts = new Map<number, number>();
  let [total, hourlyDays, lastHourly, hasSeveral] = [0, 0, NaN, false];
  for (let k = 0; k < order.length; k++) {
    const day = stepAt("day", times[order[k]]);
    const apart = k > 0 ? times[order[k]] - times[order[k - 1]] : 0;
    if (day !== days.at(-1)) days.push(day);
    else if (apart > 0) hasSeveral = true;
    if (apart === 0) continue;
    counts.set(apart, (counts.get(apart) ?? 0) + 1);
    total++;
    if (apart <= HOUR_MS && lastHourly !== day) [hourlyDays, lastHourly] = [hourlyDays + 1, day];
  }
  if (!hasSeveral) return { days, isHourly: false };
  let passed = 0;
  const [apart] = [...counts].sort(([a], [b]) => a - b).find(([, count]) => (passed += count) * 2 >= total) ?? [0];
  return { days, apart, isHourly: apart <= HOUR_MS && hourlyDays >= 0.75 * (days.length - 1) };
}

/** The coarsest step at whose first, last or middle day every date lies. */
function stepOfDays(source: string, days: readonly number[]): Step {
  if (days.length < 2) return "day";
  const atEdge = (step: Step): boolean =>
    [0, 1].some((later) =>
      days.every((day) => startOf(step, stepAt(step, (day + later) * DAY_MS)) === (day + later) * DAY_MS),
    );
  if (atEdge("year")) return "year";
  const months = days.map((day) => stepAt("month", day * DAY_MS));
  const isMiddle = (day: number): boolean => Math.abs(new Date(day * DAY_MS).getUTCDate() - 15) <= 1;
  if (!atEdge("month") && !(days.length > 2 && days.every(isMiddle) && new Set(months).size === days.length))
    return "day";
  if (days.length < 3 || months.some((month) => (month - months[0]) % 12 !== 0)) return "month";
  throw new SwatlabError(
    `There is one value a year, as on ${formatTime(days[0] * DAY_MS)}. Give the observation \`step: "year"\` for ` +
      'calendar years, `waterYear` for water years, or `step: "month"` or `step: "day"`.',
    { file: source },
  );
}

/** Clocks go back in the night of a weekend in autumn, which south of the equator is from February to April. */
function mayBeRepeated(time: number): boolean {
  const date = new Date(time + HOUR_MS);
  return (
    date.getUTCHours() <= 4 && [0, 5, 6].includes(date.getUTCDay()) && [1, 2, 3, 8, 9, 10].includes(date.getUTCMonth())
  );
}

export function recordOf(source: string, readings: Readings, options: StepOptions, remarks: string[]): GaugeRecord {
  const { times, precision, values, lines } = readings;
  const order = new Uint32Array(times.length).map((_, i) => i);
  if (times.some((time, i) => time < times[i - 1])) order.sort((a, b) => times[a] - times[b] || a - b);
  const { days, apart, isHourly } = spacingOf(times, order);
  const certain = options.step ?? (isCoarser(precision, "day") ? precision : undefined);
  const step =
    certain ?? (apart === undefined ? stepOfDays(source, days) : isHourly || options.keepHours ? "hour" : "day");
  const isAveraged = apart !== undefined && !isCoarser(step, "day");
  const repeatedHours = new Map<number, number>();
  const isRepeatedHour = (time: number): boolean => {
    const [year, hour] = [stepAt("year", time), stepAt("hour", time)];
    if (!isAveraged || apart > HOUR_MS || !mayBeRepeated(time) || (repeatedHours.get(year) ?? hour) !== hour)
      return false;
    repeatedHours.set(year, hour);
    return true;
  };

  const [steps, means]: number[][] = [[], []];
  let [last, count, sum, negative] = [-1, 0, 0, Infinity];
  for (const i of order) {
    if (Number.isNaN(values[i])) continue;
    if (values[i] < 0) negative = Math.min(negative, lines[i]);
    const number = stepAt(step, times[i]);
    if (number !== steps.at(-1)) {
      steps.push(number);
      count = sum = 0;
    } else if (!isAveraged || times[i] === times[last]) {
      if (values[i] === values[last]) continue;
      if (!isRepeatedHour(times[i])) {
        throw new SwatlabError(
          `${formatTime(times[i], isAveraged ? "hour" : step)} has two values, ${values[last]} (line ${lines[last]}) and ` +
            `${values[i]}. Remove one of them, or give \`column\` if they are of two gauges.`,
          { file: source, line: lines[i] },
        );
      }
    }
    sum += values[i];
    means[steps.length - 1] = sum / ++count;
    last = i;
  }
  if (steps.length === 0) throw new SwatlabError("There is no value in it. Give dates with values.", { file: source });
  // A stated step of an hour says that readings further apart stand for an hour each.
  const hasSeveral =
    isAveraged &&
    !(certain === "hour" && apart > HOUR_MS) &&
    apart !== (step === "hour" ? HOUR_MS : DAY_MS) &&
    apart < DAY_MS;
  if (isAveraged && (step === "day" || apart < HOUR_MS)) remarks.push(`The readings within each ${step} are averaged.`);
  if (repeatedHours.size > 0) remarks.push("The hour that comes twice when summer time ends is averaged.");
  if (!certain && isCoarser(step, "day"))
    remarks.push(`Each value is taken for its whole ${step}. For samples of one day, give \`step: "day"\`.`);
  return {
    source,
    ...(negative < Infinity && { negativeLine: negative }),
    ...(hasSeveral && { minutesApart: Math.max(1, Math.round(apart / 60_000)) }),
    step,
    stepIsCertain: certain !== undefined,
    first: stepAt(step, times[order[0]]),
    steps,
    values: means,
  };
}
