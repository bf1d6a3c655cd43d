import type { ModelFolder } from "../../../models/model-folder.js";
import { describePlace, SwatlabError, type Place } from "../../../util/errors.js";
import type { Cell, CellValues } from "../../../study/parameters/cells.js";
import { Control } from "../../../models/swat2012/control.js";
import type { CatalogueEntry, FileType } from "../../../models/swat2012/inputs/catalogue/entry.js";
import { InputFile, type ColumnSpan } from "../../../models/swat2012/inputs/fields.js";
import type { Watershed } from "../../../models/swat2012/inputs/watershed.js";
import { behaviourOf, DEFAULT_REVISION, type Behaviour, type Revision } from "./revisions.js";

/** SWAT creates these empty if they are missing, and then takes the defaults. */
const OPTIONAL_FILE = /\.(pnd|wus|chm|ops|swq|wwq|lwq)$/i;
/** By extension, the line from which SWAT goes on after a value that is no number. */
const FIRST_LENIENT_LINE: Partial<Record<string, number>> = { hru: 9, gw: 10, rte: 9, bsn: 73, swq: 3, wwq: 2, lwq: 3 };

const entryTables = new Map<FileType, Map<string, CatalogueEntry>>();

function entryOf(type: FileType, name: string): CatalogueEntry {
  let table = entryTables.get(type);
  if (!table) entryTables.set(type, (table = new Map(type.entries.map((entry) => [entry.name, entry]))));
  const entry = table.get(name);
  if (entry) return entry;
  throw new RangeError(`The catalogue has no ${name}.${type.extension}.`);
}

/** An input file as the current parameter set would have edited it. Each number is parsed once. */
export class SourceFile extends InputFile {
  /** By line and column: the number as it is written, or the cell whose number stands in for it. */
  private readonly parsed = new Map<number, number | { readonly cell: number }>();

  /** @param cells The positions, among all cells, of those in this file. */
  constructor(
    file: InputFile,
    private readonly source: InputReader,
    readonly cells: readonly number[],
  ) {
    super(file.name, file.lines);
  }

  /** By its name in the catalogue; `index` is a layer, band or month, from 0. Zero where an older file ends before it. */
  value(type: FileType, name: string, index = 0): number {
    const { line, layout } = entryOf(type, name);
    if (!layout) return this.known(line, 0) ?? this.freeOrZero(type, line, name);
    const { column, width, impliedDecimals, perLine = 1 } = layout;
    const row = line + 2 * Math.floor(index / perLine);
    const first = column + width * (index % perLine);
    return row > this.lines.length ? 0 : this.fixed(row, [first, first + width - 1], impliedDecimals, name);
  }

  private freeOrZero({ extension }: FileType, line: number, name: string): number {
    const text = this.lines.at(line - 1)?.trimStart();
    if (!text) return 0;
    // SWAT does read NaN and Infinity, which spoil the run, and a number that touches its label is a likely mistake.
    const isNumber = /^[+-]?(nan|inf|\.?\d)/i.test(text);
    if (isNumber || line < (FIRST_LENIENT_LINE[extension] ?? Infinity)) return this.free(line, name);
    this.source.warn(`${name} is no number, so it has its default. Start the line with a number.`, this.place(line));
    return 0;
  }

  override free(line: number, what: string): number {
    return this.known(line, 0) ?? this.keep(line, 0, super.free(line, what));
  }

  override fixed(line: number, columns: ColumnSpan, impliedDecimals: number, what: string): number {
    const column = columns[0];
    return this.known(line, column) ?? this.keep(line, column, super.fixed(line, columns, impliedDecimals, what));
  }

  private known(line: number, column: number): number | undefined {
    const found = this.parsed.get(line * 1e6 + column);
    return typeof found === "object" ? this.source.cellValue(found.cell) : found;
  }

  private keep(line: number, column: number, written: number): number {
    const { cells } = this.source.values;
    const isHere = (cell: Cell): boolean => cell.line === line && (cell.free ? 0 : cell.columns[0]) === column;
    const cell = this.cells.find((k) => isHere(cells[k]));
    this.parsed.set(line * 1e6 + column, cell === undefined ? written : { cell });
    return cell === undefined ? written : this.source.cellValue(cell);
  }
}

/**
 * A model's inputs under one parameter set after another. The numbers are the very ones that the editor would write
 * for a SWAT program. It notes which were read, so that a parameter which the engine ignores can be refused.
 */
export class InputReader {
  readonly control: Control;
  /** What the chosen revision of SWAT does where the revisions differ. */
  readonly behaviour: Behaviour;
  /** 1 for each cell that was read. */
  readonly isRead: Uint8Array;
  private readonly files = new Map<string, SourceFile>();
  private readonly cellsByFile = new Map<string, number[]>();
  private readonly kept = new Map<string, unknown>();
  private readonly passedOver = new Map<string, Map<string, Place>>();
  private cellReads = 0;

  constructor(
    readonly folder: ModelFolder,
    readonly watershed: Watershed,
    readonly values: CellValues,
    revision: Revision = DEFAULT_REVISION,
  ) {
    this.behaviour = behaviourOf(revision);
    this.control = new Control(folder);
    this.isRead = new Uint8Array(values.cells.length);
    values.cells.forEach(({ file }, k) => {
      if (!this.cellsByFile.get(file)?.push(k)) this.cellsByFile.set(file, [k]);
    });
  }

  open(name: string, namedAt?: Place): SourceFile {
    let file = this.files.get(name);
    if (!file) {
      const isAbsent = OPTIONAL_FILE.test(name) && this.folder.find(name) === undefined;
      if (isAbsent) this.warn("The file is missing, so its values are the defaults. Restore it.", { file: name });
      const plain = isAbsent ? new InputFile(name, []) : InputFile.open(this.folder, name, namedAt);
      this.files.set(name, (file = new SourceFile(plain, this, this.cellsByFile.get(plain.name) ?? [])));
    }
    return file;
  }

  /** Notes a fault in the files that SWAT runs with, and the engine likewise. The message is two sentences: effect and cure. */
  warn(message: string, place: Place): void {
    const places = this.passedOver.get(message) ?? new Map<string, Place>();
    this.passedOver.set(message, places.set(describePlace(place), place));
  }

  /** One for each fault that was noted, at the first place that has it. */
  faults(): SwatlabError[] {
    return [...this.passedOver].map(([message, places]) => {
      const [place] = places.values();
      const count = places.size > 1 ? ` (in ${places.size} places)` : "";
      return new SwatlabError(message.replace(/\. (?=[A-Z])/, `, as in SWAT${count}. `), place);
    });
  }

  /** The current number of a cell, for a reader that parses a long file by itself. */
  cellValue(cell: number): number {
    this.cellReads++;
    this.isRead[cell] = 1;
    return this.values.numbers[cell];
  }

  /**
   * Computes once for all runs, unless that reads a number which a parameter reaches.
   * So `compute` must get all that may vary from this source, through nested calls if need be, and not from a closure.
   * Nothing may write to the result, in compiled code either.
   */
  reuse<T>(key: string, compute: () => T): T {
    if (this.kept.has(key)) return this.kept.get(key) as T;
    const before = this.cellReads;
    const result = compute();
    if (this.cellReads === before) this.kept.set(key, result);
    return result;
  }
}

/** The error for something that changes flow and that the engine does not compute. */
export function notModelled(what: string, place?: Place): SwatlabError {
  return new SwatlabError(
    `The built-in engine does not model ${what}. Use a SWAT program: give its path as \`executable\`.`,
    place,
  );
}
