// calibration.cal: a title, a count, a header, and a line for each change, followed by a line for each of its conditions.
import { applyChange, inSpans, type ChangeKind, type Span } from "../../../study/parameters/identifier.js";
import { SwatlabError } from "../../../util/errors.js";
import { clamp } from "../../../util/numbers.js";
import { checkChoice } from "../../../util/options.js";
import type { ModelFolder } from "../../model-folder.js";
import type { PlusControl } from "../control.js";
import { PlusTable, type PlusRow } from "../table.js";
import type { PlusInputs } from "./inputs.js";

const TYPES = { v: "absval", a: "abschg", r: "pctchg" } as const;
const HEADER = "cal_parm chg_typ chg_val conds soil_lyr1 soil_lyr2 yr1 yr2 day1 day2 obj_tot";

/** A change that is already in the model's calibration.cal. */
export interface ExistingChange {
  readonly row: PlusRow;
  readonly conditions: readonly PlusRow[];
  /** Empty for all. */
  readonly units: readonly Span[];
}

/** SWAT+ writes 1 to 5 as `1 -5`. */
function spansOf(row: PlusRow): Span[] {
  const spans: Span[] = [];
  for (let k = 0; k < row.integer(10, "obj_tot", 0); k++) {
    const number = row.integer(11 + k, `unit ${k + 1}`);
    spans.push(number > 0 ? [number, number] : [spans.pop()?.[0] ?? 1, -number]);
  }
  return spans;
}

/** What follows a change's value: no conditions, the layers, no dates, and the units. */
export function formatScope([first, last]: Span, units: readonly number[]): string {
  const words = units.flatMap((unit, i) => {
    if (units[i - 1] !== unit - 1) return [unit];
    return units[i + 1] === unit + 1 ? [] : [-unit];
  });
  return `0 ${first} ${last} 0 0 0 0 ${words.length} ${words.join(" ")}`;
}

/** Nine digits carry all that SWAT+'s single precision holds. */
export function formatChange(name: string, kind: ChangeKind, value: number, scope: string): string {
  return `${name} ${TYPES[kind]} ${Number((kind === "r" ? 100 * value : value).toPrecision(9))} ${scope}`;
}

export class CalibrationFile {
  readonly name: string;
  /** None unless file.cio switches the file on. */
  readonly own: ExistingChange[] = [];
  private readonly existingLines: string[] = [];

  constructor(folder: ModelFolder, control: PlusControl) {
    const named = control.file("chg", 1);
    const found = named && folder.find(named);
    this.name = found ?? named ?? "calibration.cal";
    if (!found) return;
    const table = new PlusTable(folder, found, { skip: 1 });
    const count = table.skipped.at(0)?.integer(0, "The number of changes", 0) ?? 0;
    for (let at = 0; this.own.length < count;) {
      const row = table.rows.at(at++);
      if (!row) {
        const fault = `The number of changes is ${count}, but ${this.own.length} follow. Mend the number.`;
        throw new SwatlabError(fault, table.skipped[0].place);
      }
      checkChoice(`The type of change in ${found}, line ${row.place.line},`, row.text(1), [
        ...Object.values(TYPES),
        "relchg",
      ]);
      const length = row.integer(3, "conds", 0, table.rows.length - at);
      const conditions = table.rows.slice(at, (at += length));
      this.own.push({ row, conditions, units: spansOf(row) });
      this.existingLines.push(...[row, ...conditions].map(({ place }) => table.lines[place.line - 1]));
    }
  }

  /** The model's own changes come first, so that the new ones start from their result. */
  render(changes: readonly string[]): Buffer {
    const head = ["calibration.cal: written by swatlab", this.own.length + changes.length, HEADER];
    return Buffer.from(`${[...head, ...this.existingLines, ...changes].join("\n")}\n`, "latin1");
  }
}

/** Undefined where only SWAT+ can tell. */
function meetsCondition(inputs: PlusInputs, condition: PlusRow, unit: number): boolean | undefined {
  const [variable, , , target] = condition.words;
  if (!["hsg", "texture", "landuse", "plant"].includes(variable) || unit > inputs.units("HRU").length) return undefined;
  // SWAT+ looks at the first plant alone, and lets an HRU without plants pass.
  if (variable === "plant") return (inputs.plants(unit).at(0) ?? target) === target;
  if (variable === "landuse") return inputs.record("landUse", unit)?.words[0] === target;
  return inputs.record("soil", unit)?.words[variable === "hsg" ? 2 : 6] === target;
}

/** A value after one of the model's own changes, or NaN. @param layer As SWAT+ counts them, if the value has one. */
export function applyExistingChange(
  inputs: PlusInputs,
  { row, conditions, units }: ExistingChange,
  { unit, layer, min, max }: { unit: number; layer?: number; min: number; max: number },
  value: number,
): number {
  if (units.length > 0 && !inSpans(unit, units)) return value;
  if (layer !== undefined && (layer < row.number(4) || (row.number(5) > 0 && layer > row.number(5)))) return value;
  const met = conditions.map((condition) => meetsCondition(inputs, condition, unit));
  if (met.includes(false)) return value;
  if (met.includes(undefined)) return NaN;
  const type = row.text(1);
  const kind = type === TYPES.v ? "v" : type === TYPES.a ? "a" : "r";
  return clamp(applyChange(kind, value, row.number(2) / (type === TYPES.r ? 100 : 1)), min, max);
}
