import { SwatlabError } from "../../util/errors.js";
import { clamp } from "../../util/numbers.js";
import { checkNumber } from "../../util/options.js";
import { roundTo, type FieldFormat } from "./field-format.js";
import { applyChange, type Identifier } from "./identifier.js";

/** One number in an input file that an identifier reaches. */
export interface Cell {
  /** The position of the identifier that decides it. */
  readonly parameter: number;
  readonly file: string;
  readonly line: number;
  /** Soil layer, band, month or station, from 1. */
  readonly index?: number;
  /** From 1 and inclusive. On a free line they span the original number, and may grow. */
  readonly columns: readonly [first: number, last: number];
  readonly free: boolean;
  /** One of several numbers between blanks. It is not `free`: its first column tells it from the others. */
  readonly listed?: boolean;
  readonly format: FieldFormat;
  readonly original: number;
  /** Limits that the format can carry. */
  readonly min: number;
  readonly max: number;
  /** The least by which it exceeds the cell before it in the list, as a soil depth does the one above. */
  readonly rise?: number;
}

interface Merged {
  /** One for each place, in reading order within each file. */
  readonly cells: Cell[];
  /** For each identifier, how many of its cells each later one took. */
  readonly lost: readonly ReadonlyMap<number, number>[];
}

/** Where identifiers meet, the last wins. */
export function mergeCells(cellsOfEach: readonly (readonly Cell[])[]): Merged {
  const files = new Map<string, Cell[]>();
  for (const own of cellsOfEach) {
    for (const cell of own) if (!files.get(cell.file)?.push(cell)) files.set(cell.file, [cell]);
  }
  const order = (a: Cell, b: Cell): number => a.line - b.line || a.columns[0] - b.columns[0];
  const lost = cellsOfEach.map(() => new Map<number, number>());
  const cells: Cell[] = [];
  for (const inFile of files.values()) {
    // The sort is stable, so the cells of one place stay in the order of their identifiers.
    inFile.sort(order);
    for (let first = 0, last = 0; first < inFile.length; first = ++last) {
      while (last + 1 < inFile.length && order(inFile[first], inFile[last + 1]) === 0) last++;
      const winner = inFile[last].parameter;
      for (let k = first; k < last; k++) {
        const counts = lost[inFile[k].parameter];
        counts.set(winner, (counts.get(winner) ?? 0) + 1);
      }
      cells.push(inFile[last]);
    }
  }
  return { cells, lost };
}

/** The number that each cell holds for a parameter set: what the model would read from the edited files. */
export class CellValues {
  /** In the order of the cells. Each `set` overwrites these arrays. */
  readonly numbers: Float64Array;
  /** 1 where a limit took the place of the number asked for. */
  readonly isHeld: Uint8Array;

  constructor(
    readonly identifiers: readonly Identifier[],
    readonly cells: readonly Cell[],
  ) {
    this.numbers = new Float64Array(cells.length).map((_, k) => cells[k].original);
    this.isHeld = new Uint8Array(cells.length);
  }

  /** @returns For each identifier, how many of its cells were held. */
  set(values: readonly number[]): number[] {
    this.check(values);
    const { cells, identifiers, numbers, isHeld } = this;
    const held = identifiers.map(() => 0);
    for (let k = 0; k < cells.length; k++) {
      const { parameter, original, format, min, max, rise } = cells[k];
      const { kind } = identifiers[parameter];
      const value = values[parameter];
      const asked = applyChange(kind, original, value);
      // What is not changed is neither rounded nor held: models ship with values outside any limits.
      let limited = asked === original ? asked : clamp(asked, min, max);
      if (rise !== undefined && limited < numbers[k - 1] + rise) limited = numbers[k - 1] + rise;
      numbers[k] = limited === original ? original : roundTo(format, limited);
      // A product that misses a limit by its last binary digit was not held.
      isHeld[k] = Math.abs(limited - asked) > 1e-12 * Math.abs(limited) ? 1 : 0;
      held[parameter] += isHeld[k];
    }
    return held;
  }

  /** Back to the numbers of the files. */
  reset(): void {
    this.cells.forEach(({ original }, k) => (this.numbers[k] = original));
    this.isHeld.fill(0);
  }

  private check(values: readonly number[]): void {
    if (values.length !== this.identifiers.length) {
      const counts = `${values.length} values for ${this.identifiers.length} parameters`;
      throw new SwatlabError(`A parameter set has ${counts}. Give one value for each.`);
    }
    this.identifiers.forEach(({ text }, k) => checkNumber(`The value of ${text}`, values[k]));
  }
}
