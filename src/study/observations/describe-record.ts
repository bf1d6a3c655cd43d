// The line that shows what was taken from a gauge file.
import type { SeriesInfo } from "../../runs/engine.js";
import { describePeriod } from "../../util/time/period.js";
import { periodOfRecord, type GaugeRecord } from "./record.js";
import { isSameUnit } from "./units.js";

/** What the reader chose and assumed. It is kept beside the record, since an export need not repeat it. */
interface ReadingNotes {
  /** Absent for plain rows of `date` and `value`, which leave nothing to choose. */
  readonly column?: string;
  readonly remarks: readonly string[];
}

const notes = new WeakMap<GaugeRecord["values"], ReadingNotes>();

export function withNotes(record: GaugeRecord, taken: ReadingNotes): GaugeRecord {
  notes.set(record.values, taken);
  return record;
}

function gapsIn({ step, steps, ends }: GaugeRecord): string {
  const holes = steps.slice(1).map((at, i) => at - (ends?.[i] ?? steps[i] + 1));
  const [count, length] = [holes.filter(Boolean).length, holes.reduce((a, b) => a + b, 0)];
  if (count === 0) return "no gaps";
  return `${count} gap${count > 1 ? "s" : ""} of ${length} ${step}${length > 1 ? "s" : ""}${count > 1 ? " in all" : ""}`;
}

/** @param used The record without what the series cannot take. */
export function describeRecord(given: GaugeRecord, used: GaugeRecord, { name, unit }: SeriesInfo): string[] {
  const { column, remarks = [] } = notes.get(given.values) ?? {};
  if (column === undefined && remarks.length === 0) return [];
  const { source, step, steps, ends } = used;
  const own = given.unit?.text;
  const lengths = [...new Set(ends?.map((end, i) => end - steps[i]))].sort((a, b) => a - b);
  const facts = [
    column,
    own === undefined
      ? `no unit stated${unit && ` (taken as ${unit})`}`
      : `in ${own}${unit && !isSameUnit(own, unit) ? ` (converted to ${unit})` : ""}`,
    ends ? `over spans of ${[...new Set([lengths[0], lengths.at(-1)])].join(" to ")} days` : `by ${step}`,
    describePeriod(periodOfRecord(used)),
    `${steps.length} value${steps.length > 1 ? "s" : ""}`,
    gapsIn(used),
  ];
  return [[`${name} from ${source}: ${facts.filter(Boolean).join(", ")}.`, ...remarks].join(" ")];
}
