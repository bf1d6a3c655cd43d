import { SwatlabError } from "../../util/errors.js";
import { checkNumber } from "../../util/options.js";
import { combine, edgesOf, type Aggregate } from "../../util/time/aggregate.js";
import { DAY_MS, startOf, type Step, type TimeAxis } from "../../util/time/calendar.js";
import type { Period } from "../../util/time/period.js";

/** Measured values in order of time, without gaps or repeats. */
export interface GaugeRecord {
  /** The file's name or the like, for messages. */
  readonly source: string;
  readonly step: Step;
  /** Whether the step was stated, rather than told from the dates. */
  readonly stepIsCertain: boolean;
  /** Step numbers, as `stepAt` gives them. */
  readonly steps: readonly number[];
  readonly values: readonly number[];
  /** For values over spans of days, the day after each. `steps` are then their first days. */
  readonly ends?: readonly number[];
  /** The usual time between readings, where it is less than a day and not the step. */
  readonly minutesApart?: number;
  /** The words by which the file says that it holds water levels or the like. */
  readonly otherThanFlow?: string;
  /** Whether its hours were given as `Date` objects, which count in UTC. */
  readonly hasHourlyDates?: boolean;
  /** The step of the first row, even if that is a gap. */
  readonly first?: number;
  /** For plain numbers, how many there are, gaps included. `steps` are then positions, from 0. */
  readonly positions?: number;
  /** Until the values are converted to the model's unit: their own, and whether the user gave it as `unit`. */
  readonly unit?: { readonly text: string; readonly isOption: boolean };
  /** The line of the first negative value. */
  readonly negativeLine?: number;
}

/** The time that a record's value stands for. */
export function periodAt({ step, steps, ends }: GaugeRecord, i: number): Period {
  return { start: startOf(step, steps[i]), end: ends ? ends[i] * DAY_MS : startOf(step, steps[i] + 1) };
}

/** From the start of its first value to the end of its last. */
export function periodOfRecord(record: GaugeRecord): Period {
  return { start: periodAt(record, 0).start, end: periodAt(record, record.steps.length - 1).end };
}

/** A record of plain numbers, which are matched with the model's by position. */
export function recordOfNumbers(source: string, numbers: readonly (number | null | undefined)[]): GaugeRecord {
  const steps = [...numbers.keys()].filter((i) => !Number.isNaN(numbers[i] ?? NaN));
  if (steps.length === 0) throw new SwatlabError("There is no value in it. Give some numbers.", { file: source });
  const values = steps.map((i) => checkNumber(`${source}[${i}]`, numbers[i]));
  return { source, step: "day", stepIsCertain: false, steps, values, positions: numbers.length };
}

/** A record's values by date on an axis of the same step or a coarser one, with NaN in the gaps. */
export function placeOnAxis(record: GaugeRecord, axis: TimeAxis, how: Aggregate, coverage: number): Float64Array {
  const edges = edgesOf(axis, record.step);
  if (record.ends) {
    const positions = new Map(record.steps.map((day, i) => [`${day} ${record.ends?.[i]}`, record.values[i]]));
    return Float64Array.from({ length: axis.length }, (_, i) => positions.get(`${edges[i]} ${edges[i + 1]}`) ?? NaN);
  }
  const values = new Float64Array(edges[axis.length] - edges[0]).fill(NaN);
  record.steps.forEach((step, i) => {
    if (step >= edges[0] && step < edges[axis.length]) values[step - edges[0]] = record.values[i];
  });
  return record.step === axis.step && !axis.edges ? values : combine(values, edges, how, coverage);
}
