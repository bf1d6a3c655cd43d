// Reads a gauge's cells: numbers, marks of gaps, flags, and values beyond a detection limit.
import { SwatlabError } from "../../util/errors.js";
import { isEmpty, plain, textOf, type RawCell } from "../../util/files/cells.js";
import { isNumber, numberOf, type Decimal } from "../../util/files/numbers.js";
import { quote } from "../../util/options.js";
import type { GaugeOptions } from "./gauge-data.js";

/** What a value below a detection limit counts as, as a share of the limit. */
export const BELOW_LIMIT = { omit: NaN, zero: 0, half: 0.5, limit: 1 };

type ValueOptions = Pick<GaugeOptions, "missing" | "belowLimit">;

/** The usual marks, and then the words that USGS puts in place of a value. */
const GAP =
  /^(?:#?n\/?a|n\.[ad]\.|nan|null|none|nd|missing|no ?data|l(?:ü|ue)cke|lacune|s\/[di]|欠測|缺测|[-–—.?*]+|[-−]9{2,}(?:[.,](?:0*|9+0*))?|-9[., ]999(?:[.,]0+)?|ice|eqp|ssn|dis|bkw|rat|mnt|fld|dry|pr|tst|zfl)$/i;
const UNDETECTED = /^(?:<? ?(?:bdl|bql|lod|loq|mdl|dl|rl|ld|lq|bg|ng)|nd|n\.[dn]\.|no[nt][ -]?detect(?:ed)?|未检出)$/i;
const CENSORED = /^([<>≤≥＜＞])=? ?/;
/** Estimated, provisional, under ice and the like. */
const FLAGGED = /^[eE] ?(?=\d)|(?<=\d) ?(?:[ABEJPRe]|\*+)$/;

export function gapTest(missing: ValueOptions["missing"] = []): (cell: RawCell) => boolean {
  const marks: unknown[] = [missing].flat();
  if (marks.some((mark) => typeof mark !== "string" && typeof mark !== "number")) {
    throw new SwatlabError(`\`missing\` is ${quote(missing)}. Give numbers or words, as in [-1, "M"].`);
  }
  const words = new Set(marks.map(plain));
  const numbers = new Set(marks.map((mark) => numberOf(mark, ".")).filter(Number.isFinite));
  const isMark = (cell: RawCell): boolean => {
    const number = numberOf(textOf(cell).replace(",", "."), ".");
    return Number.isNaN(number) ? words.has(plain(cell)) : numbers.has(number) || words.has(textOf(cell));
  };
  return (cell) => isEmpty(cell) || GAP.test(textOf(cell)) || (marks.length > 0 && isMark(cell));
}

/** A cell without its flag, or the sign of its detection limit. */
export const bareValue = (cell: RawCell): RawCell =>
  typeof cell === "string" ? cell.trim().replace(CENSORED, "").replace(FLAGGED, "") : cell;

export const isMeasured = (cell: RawCell): boolean => isNumber(bareValue(cell)) || UNDETECTED.test(textOf(cell));

/** 999.9, 9999, 8888 and the like, and the fill values of MODIS and NetCDF. */
export function isGapCode(value: number): boolean {
  return (
    value >= 999 &&
    (value >= 1e20 || /^(?:9{3,}(?:\.9+)?|8{4,}(?:\.8+)?|3276[1-7]|3276\.[1-7]|65535)$/.test(String(value)))
  );
}

/** Collects the values of one gauge. NaN is a gap. */
export class ValueReader {
  private readonly values: Float64Array;
  private readonly lines: Uint32Array;
  private count = 0;
  private readonly isGap: (cell: RawCell) => boolean;
  private censored = 0;
  private flagged = 0;

  constructor(
    private readonly file: string,
    private readonly decimal: Decimal,
    private readonly options: ValueOptions,
    mostRows: number,
  ) {
    this.values = new Float64Array(mostRows).fill(NaN);
    this.lines = new Uint32Array(mostRows);
    this.isGap = gapTest(options.missing);
  }

  /** @param sign The `<` or `>` that stands in a column of remarks. */
  add(cell: RawCell, line: number, sign = ""): void {
    this.values[this.count] = this.read(cell, line, sign);
    this.lines[this.count++] = line;
  }

  private read(cell: RawCell, line: number, sign: string): number {
    const { file, decimal, options } = this;
    // Unless there is a rule for limits, ND is "no data".
    if (this.isGap(cell) && !(options.belowLimit === "zero" && /^n\.?d\.?$/i.test(textOf(cell)))) return NaN;
    const exact = numberOf(cell, decimal);
    if (!Number.isNaN(exact) && !sign) return exact;
    const value = numberOf(bareValue(cell), decimal);
    const refuse = (fault: string): SwatlabError =>
      new SwatlabError(`${quote(sign ? sign + textOf(cell) : cell)} ${fault}`, { file, line });
    const side = CENSORED.exec(sign + textOf(cell))?.[1];
    if (Number.isNaN(value) && !UNDETECTED.test(textOf(cell))) {
      const mark = isNumber(bareValue(cell)) ? ` with the \`decimal\` mark "${decimal}"` : "";
      throw refuse(`is no number${mark}. Mend it, or list it in \`missing\` if it marks a gap.`);
    }
    if (side === undefined && !Number.isNaN(value)) {
      this.flagged++;
      return value;
    }
    const rule = options.belowLimit;
    if (!rule) throw refuse('is beyond a detection limit. Give `belowLimit`: "omit", "zero", "half" or "limit".');
    this.censored++;
    if (rule === "omit") return NaN;
    if (side !== undefined && ">≥＞".includes(side)) return value;
    if (rule === "zero") return 0;
    if (Number.isNaN(value))
      throw refuse('names no limit. Write it, as in <0.05, or give `belowLimit` "omit" or "zero".');
    return value * BELOW_LIMIT[rule];
  }

  finish(remarks: string[]): { values: Float64Array; lines: Uint32Array } {
    remarks.push(...this.review());
    return { values: this.values.subarray(0, this.count), lines: this.lines.subarray(0, this.count) };
  }

  /** Turns codes far above all other values into gaps, and says what was not read as written. */
  private review(): string[] {
    const { values, options, censored, flagged } = this;
    const remarks: string[] = [];
    if (censored > 0)
      remarks.push(`Values beyond a detection limit: ${censored}, by the rule "${options.belowLimit}".`);
    if (flagged > 0) remarks.push(`Values with a flag: ${flagged}, taken without it.`);
    if (Array.isArray(options.missing) && options.missing.length === 0) return remarks;
    const largest = values.reduce((most, value) => (value > most && !isGapCode(value) ? value : most), 0);
    for (const code of new Set(values.filter((value) => value > largest))) {
      const where = `${code} (line ${this.lines[values.indexOf(code)]})`;
      if (largest === 0 || code < largest * (code < 1000 ? 5 : 2)) {
        remarks.push(`${where} is taken as a value. If it marks a gap, give \`missing: ${code}\`.`);
        continue;
      }
      for (let i = 0; i < values.length; i++) if (values[i] === code) values[i] = NaN;
      remarks.push(
        `${where} is taken as a gap, since no other value is above ${largest}. To keep it, give \`missing: []\`.`,
      );
    }
    return remarks;
  }
}
