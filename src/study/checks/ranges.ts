// Ranges against the numbers that they change, whatever the model.
import type { Range } from "../../analysis/ranges.js";
import { percent, significant } from "../../util/numbers.js";
import type { Cell } from "../parameters/cells.js";
import { applyChange, type Identifier } from "../parameters/identifier.js";
import type { Finding } from "./finding.js";

/** An identifier with its range and the numbers that it decides. */
interface RangedCells {
  readonly identifier: Identifier;
  readonly range: Range;
  readonly cells: readonly Cell[];
  /** Whether the model replaces a 0 here with its default. */
  readonly zeroIsDefault: boolean;
}

const brief = (value: number): number => significant(value, 4);

/** The smallest and largest value that the range gives a cell. */
function askedOf({ identifier: { kind }, range }: RangedCells, { original }: Cell): Range {
  const [a, b] = range.map((value) => applyChange(kind, original, value));
  return a <= b ? [a, b] : [b, a];
}

function shareBeyond([low, high]: Range, { min, max, original }: Cell): number {
  if (low === high) return low !== original && (low < min || low > max) ? 1 : 0;
  return 1 - Math.max(0, Math.min(high, max) - Math.max(low, min)) / (high - low);
}

function beyondLimits(ranged: RangedCells): Finding | undefined {
  const { identifier, range, cells } = ranged;
  // Dry days and empty fields would hide what happens to the values that do change.
  const moved = identifier.kind === "r" ? cells.filter(({ original }) => original !== 0) : cells;
  const share = moved.reduce((sum, cell) => sum + shareBeyond(askedOf(ranged, cell), cell), 0) / moved.length;
  if (!(share > 0.5)) return undefined;
  const { min, max, file, line } = moved.find((cell) => shareBeyond(askedOf(ranged, cell), cell) > 0.5) ?? moved[0];
  const limits = Number.isFinite(max) && max < 1e9 ? `${brief(min)} to ${brief(max)}` : `${brief(min)} and above`;
  const hint = { v: "", a: " a__ adds to the value.", r: " r__ takes a fraction: 0.1 is 10% more." }[identifier.kind];
  return {
    severity: "warning",
    subject: identifier.text,
    finding:
      `${percent(share)} of what ${identifier.text} asks for in [${range.map(brief).join(", ")}] lies beyond ` +
      `the limits (${limits}), and is held to them.`,
    cure: `Narrow the range, or give other \`limits\`.${hint}`,
    file,
    line,
  };
}

function acrossZero(ranged: RangedCells): Finding | undefined {
  const { identifier, cells, zeroIsDefault } = ranged;
  if (!zeroIsDefault) return undefined;
  const cell = cells.find((candidate) => {
    const [low, high] = askedOf(ranged, candidate);
    return low <= 0 && high >= 0 && (identifier.kind === "v" || candidate.original !== 0);
  });
  if (!cell) return undefined;
  const [low, high] = askedOf(ranged, cell);
  const held = cell.min > 0;
  const outcome = held ? `Values below ${brief(cell.min)} are held to that.` : "The output jumps there.";
  return {
    // A range that only begins at 0 loses nothing by being held just above it.
    severity: held && low === 0 && high > 0 ? "note" : "warning",
    subject: identifier.text,
    finding: `The range takes the value to 0, which the model reads as "use the default". ${outcome}`,
    cure: "Choose a range that keeps the value on one side of 0.",
  };
}

export function checkRange(ranged: RangedCells): Finding[] {
  return [beyondLimits(ranged), acrossZero(ranged)].filter((finding) => finding !== undefined);
}
