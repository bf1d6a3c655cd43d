import { SwatlabError } from "../../util/errors.js";
import { tableOfFrame, type Frame } from "../../util/files/frames.js";
import type { Decimal } from "../../util/files/numbers.js";
import { splitLongText } from "../../util/files/long-text.js";
import { openUserFile, type FileOptions } from "../../util/files/table-file.js";
import { checkChoice, checkNumber, quote } from "../../util/options.js";
import type { Step } from "../../util/time/calendar.js";
import { recordOfTable, type TableOptions } from "./gauge-table.js";
import { recordOfNumbers, type GaugeRecord } from "./record.js";
import { withUnit } from "./stated-unit.js";
import { parseUnit } from "./units.js";
import { BELOW_LIMIT } from "./value-cells.js";
import type { ColumnOption } from "./value-column.js";
import { checkWaterYear, type WaterYearOption } from "./water-years.js";

export interface DatedValue {
  readonly date: Date | string | number;
  readonly value: number | null;
}

/**
 * The path of a text or .xlsx file of dates and values, an Arquero table, a Danfo frame, or rows.
 * For a model of your own, also plain numbers, with NaN or null in the gaps.
 */
export type GaugeData =
  string | { objects(): object[] } | Frame | readonly DatedValue[] | readonly object[] | ArrayLike<number | null>;

export interface GaugeOptions extends FileOptions {
  /** Which of several gauges: a column's name or position from 1, a station's name or number, or a list of both. */
  readonly column?: ColumnOption;
  /** Of the data, such as `"ft3/s"` or `"L/s"`. Default: the unit that the file states, or else the model's. */
  readonly unit?: string;
  /** Such as `"DD/MM/YYYY"` or `"MM/DD/YYYY"`, where the dates leave doubt. */
  readonly dateFormat?: string;
  /** The decimal mark, where the numbers leave doubt. */
  readonly decimal?: Decimal;
  /** Further numbers or words that mark a gap. With `[]`, a number such as 9999 is a value however large. */
  readonly missing?: number | string | readonly (number | string)[];
  /** What a value such as `<0.05` counts as: nothing, 0, half the limit, or the limit. */
  readonly belowLimit?: "omit" | "zero" | "half" | "limit";
  /** The days that each value stands for, from its date: 8 for MODIS, or `"dekad"` for thirds of a month. */
  readonly span?: number | "dekad";
  /** How the years of the data run, if they are water years. */
  readonly waterYear?: WaterYearOption;
}

export const GAUGE_OPTIONS = [
  ...["column", "unit", "dateFormat", "decimal", "encoding", "sheet", "missing", "belowLimit", "span", "waterYear"],
] as const;

function refuseOptions(what: string, options: GaugeOptions, names: readonly (keyof GaugeOptions)[]): void {
  const given = names.find((name) => options[name] !== undefined);
  if (given) throw new SwatlabError(`${what} is not a file, so \`${given}\` does nothing. Remove that option.`);
}

/** @param what Names data that has no file name, in messages. */
export function readGaugeData(what: string, data: unknown, step?: Step, options: TableOptions = {}): GaugeRecord {
  const { unit, decimal, missing, belowLimit, span, waterYear } = options;
  if (belowLimit !== undefined) checkChoice("`belowLimit`", belowLimit, Object.keys(BELOW_LIMIT));
  if (typeof span === "string") checkChoice("`span`", span, ["dekad"]);
  else if (span !== undefined) checkNumber("`span`", span, { whole: true, min: 1, max: 366 });
  if (span !== undefined && (step ?? "day") !== "day") {
    throw new SwatlabError(`${what} has a \`span\` and the \`step\` "${step}". Remove one of them.`);
  }
  if (waterYear !== undefined) checkWaterYear(waterYear);
  if (decimal !== undefined) checkChoice("`decimal`", decimal, [".", ","]);
  if (unit !== undefined && (typeof unit !== "string" || !parseUnit(unit))) {
    throw new SwatlabError(
      `\`unit\` is ${quote(unit)}. Give one such as "m3/s", "ft3/s", "L/s", "mm", "t/day" or "mg/L".`,
    );
  }
  if (typeof data === "string") {
    const content = openUserFile(data, options);
    return recordOfTable(typeof content === "string" ? splitLongText(data, content) : content, { ...options, step });
  }
  refuseOptions(what, options, ["encoding", "sheet"]);
  if (ArrayBuffer.isView(data) || (Array.isArray(data) && data.some((item) => typeof item === "number"))) {
    refuseOptions(what, options, ["column", "dateFormat", "decimal", "belowLimit", "span", "waterYear"]);
    const marks: unknown[] = [missing].flat();
    const numbers = Array.from(data as Float64Array, (value) => (marks.includes(value) ? NaN : value));
    return withUnit(recordOfNumbers(what, numbers), unit);
  }
  const table = tableOfFrame(what, data);
  if (table) return recordOfTable(table, { ...options, step });
  throw new SwatlabError(`${what} is ${quote(data)}. Give a file's path, a table, or an array of { date, value }.`);
}
