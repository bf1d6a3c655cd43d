// Which of a model's years to calibrate on, and which to reserve for validation.
import type { ModelPeriods } from "../../models/model.js";
import { SwatlabError } from "../../util/errors.js";
import type { GaugeRecord } from "../../study/observations/record.js";
import { datesOf, DAY_MS, startOf, stepAt } from "../../util/time/calendar.js";
import { axisWithin, describePeriod, type Period } from "../../util/time/period.js";

/** A band's errors cannot be fitted to fewer values, and a validation on fewer says nothing. */
const FEWEST_VALUES = 5;

export interface Years {
  readonly calibration: Period;
  /** Absent if the record is too short to split. */
  readonly validation?: Period;
}

const yearStart = (time: number, later = 0): number => startOf("year", stepAt("year", time) + later);

/** If the model has no warm-up, up to two years are used for one, but at most a third of its period. */
function afterWarmUp({ simulated, printed }: ModelPeriods): Period {
  if (printed.start > simulated.start) return printed;
  const years = Math.min(2, Math.floor((printed.end - printed.start) / (3 * 365 * DAY_MS)));
  const start = years === 0 ? printed.start : yearStart(printed.start - 1, years + 1);
  return { start, end: printed.end };
}

/** Splits the gauge's values, or else the model's days, at the new year that leaves nearest to two thirds before it. */
export function chooseYears(periods: ModelPeriods, gauge?: { file: string; record: GaugeRecord }): Years {
  const usable = afterWarmUp(periods);
  const all = gauge
    ? Array.from(gauge.record.steps, (step) => startOf(gauge.record.step, step))
    : datesOf(axisWithin("day", usable)).map(Number);
  const times = all.filter((time) => time >= usable.start && time < usable.end).sort((a, b) => a - b);
  if (times.length === 0) {
    const fault = `The gauge has no dated value in the model's years after the warm-up, ${describePeriod(usable)}.`;
    throw new SwatlabError(`${fault} Check its dates, or simulate other years.`, gauge);
  }
  if (times.length < FEWEST_VALUES) {
    const fault = `The gauge has only ${times.length} of its values in the model's years after the warm-up, ${describePeriod(usable)}.`;
    throw new SwatlabError(`${fault} A calibration needs at least ${FEWEST_VALUES}. Give a longer record.`, gauge);
  }
  const start = Math.max(usable.start, yearStart(times[0]));
  const end = Math.min(usable.end, yearStart(times[times.length - 1], 1));
  const countBefore = (split: number): number => times.filter((time) => time < split).length;
  const shareBefore = (split: number): number => countBefore(split) / times.length;
  const split = [0, 1]
    .map((later) => yearStart(times[Math.floor((2 * times.length) / 3)], later))
    .filter((time) => shareBefore(time) >= 0.45 && shareBefore(time) <= 0.85)
    .filter((time) => Math.min(countBefore(time), times.length - countBefore(time)) >= FEWEST_VALUES)
    .sort((a, b) => Math.abs(shareBefore(a) - 2 / 3) - Math.abs(shareBefore(b) - 2 / 3))
    .at(0);
  if (split === undefined) return { calibration: { start, end } };
  return { calibration: { start, end: split }, validation: { start: split, end } };
}

/** Whether a record of days or hours has a value on every day of enough months to be scored by month. */
export function hasWholeMonths({ step, steps, ends }: GaugeRecord, { start, end }: Period): boolean {
  if (ends || (step !== "day" && step !== "hour")) return false;
  const observed = new Set(steps.map((one) => stepAt("day", startOf(step, one))));
  const days = datesOf(axisWithin("day", { start, end })).map(Number);
  const months = new Set(days.map((time) => stepAt("month", time)));
  for (const time of days) if (!observed.has(stepAt("day", time))) months.delete(stepAt("month", time));
  return months.size >= FEWEST_VALUES;
}
