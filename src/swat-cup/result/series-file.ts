// A series file of SUFI2.OUT: a run's number on a line, then its rows of step and value. It is read as bytes, a chunk at a time, because a long daily iteration is larger than any string can be.
import { closeSync, readSync } from "node:fs";
import { codeOf, SwatlabError } from "../../util/errors.js";
import { MOST } from "../../util/size-limits.js";
import { quote } from "../../util/options.js";
import { parseNumber } from "../../util/files/value-lines.js";
import { openFile, unreadable } from "../../util/files/disk.js";

export interface RunBlock {
  readonly run: number;
  readonly line: number;
  readonly steps: number[];
  /** NaN where the model printed no finite number. */
  readonly values: number[];
}

const [NEWLINE, SPACE, PLUS, MINUS, POINT, ZERO, LOWER_E, UPPER_E] = Buffer.from("\n +-.0eE");
const CHUNK_BYTES = MOST.lineBytes;
const POWERS = Array.from({ length: 23 }, (_, i) => Number(`1e${i}`));
/** How C and Fortran print what is not a finite number. */
export const NOT_FINITE = /^[+-]?(nan|inf|\d\.#|\*+$)/i;

/** The number in some bytes. Up to 15 digits and a small exponent need only one exact product, and no string. */
function numberAt(bytes: Buffer, from: number, to: number): number {
  let i = bytes[from] === MINUS ? from + 1 : from;
  let mantissa = 0;
  let digits = 0;
  let point = -1;
  for (; i < to; i++) {
    const digit = bytes[i] - ZERO;
    if (digit >= 0 && digit <= 9) {
      mantissa = mantissa * 10 + digit;
      digits++;
    } else if (bytes[i] === POINT && point < 0) point = digits;
    else break;
  }
  let power = point < 0 ? 0 : point - digits;
  const sign = bytes[i + 1];
  if (i + 2 < to && (bytes[i] === LOWER_E || bytes[i] === UPPER_E) && (sign === PLUS || sign === MINUS)) {
    let exponent = 0;
    for (i += 2; i < to && bytes[i] >= ZERO && bytes[i] <= ZERO + 9; i++) exponent = exponent * 10 + bytes[i] - ZERO;
    power += sign === MINUS ? -exponent : exponent;
  }
  if (i < to || digits === 0 || digits > 15 || Math.abs(power) >= POWERS.length) {
    return parseNumber(bytes.toString("latin1", from, to));
  }
  const size = power < 0 ? mantissa / POWERS[-power] : mantissa * POWERS[power];
  return bytes[from] === MINUS ? -size : size;
}

class Parser {
  private line = 0;
  private block?: RunBlock;

  constructor(
    private readonly file: string,
    private readonly onBlock: (block: RunBlock) => void,
  ) {}

  /** Reads whole lines, the last of which ends just before `end`. */
  read(bytes: Buffer, end: number): void {
    const edges = new Int32Array(4);
    for (let i = 0; i < end; i++) {
      const start = i;
      let words = 0;
      while (bytes[i] !== NEWLINE) {
        if (bytes[i] <= SPACE) i++;
        else {
          const from = i;
          while (bytes[i] > SPACE) i++;
          if (words < 2) {
            edges[2 * words] = from;
            edges[2 * words + 1] = i;
          }
          words++;
        }
      }
      this.line++;
      if (words > 0 && !this.accept(bytes, edges, words)) {
        const text = quote(bytes.toString("latin1", start, i).trim());
        const wanted = this.block ? "a run's number, nor a step and a value" : "the number of the first run";
        throw new SwatlabError(`${text} is not ${wanted}. Mend the line.`, { file: this.file, line: this.line });
      }
    }
  }

  refuseLongLine(): never {
    const place = { file: this.file, line: this.line + 1 };
    throw new SwatlabError(
      `The line is longer than ${CHUNK_BYTES} bytes. Restore the file, or run the iteration again.`,
      place,
    );
  }

  close(): void {
    if (this.block) this.onBlock(this.block);
  }

  private accept(bytes: Buffer, edges: Int32Array, words: number): boolean {
    const first = numberAt(bytes, edges[0], edges[1]);
    if (words > 2 || !Number.isInteger(first)) return false;
    if (words === 1) {
      this.close();
      this.block = { run: first, line: this.line, steps: [], values: [] };
      return true;
    }
    const value = numberAt(bytes, edges[2], edges[3]);
    if (!this.block) return false;
    if (Number.isNaN(value) && !NOT_FINITE.test(bytes.toString("latin1", edges[2], edges[3]))) return false;
    this.block.steps.push(first);
    this.block.values.push(Number.isFinite(value) ? value : NaN);
    return true;
  }
}

/** Whether a last line with no line end is whole. An interrupt may have cut its number short. */
const isWhole = (last: string, printsExponents: boolean): boolean =>
  (printsExponents ? /\S\s+\S+e[+-]\d\d+\s*$/i : /\S\s+\S/).test(last);

function parse(handle: number, parser: Parser): void {
  const bytes = Buffer.allocUnsafe(CHUNK_BYTES + 1);
  let held = 0;
  let printsExponents: boolean | undefined;
  for (let count; (count = readSync(handle, bytes, held, CHUNK_BYTES - held, null)) > 0;) {
    const filled = held + count;
    if (printsExponents === undefined && bytes.toString("hex", 0, 3) === "efbbbf") bytes.fill(SPACE, 0, 3);
    printsExponents ??= /\de[+-]/i.test(bytes.toString("latin1", 0, Math.min(filled, 200)));
    const end = bytes.lastIndexOf(NEWLINE, filled - 1) + 1;
    parser.read(bytes, end);
    held = bytes.copy(bytes, 0, end, filled);
    if (held === CHUNK_BYTES) parser.refuseLongLine();
  }
  bytes[held] = NEWLINE;
  if (isWhole(bytes.toString("latin1", 0, held), printsExponents ?? false)) parser.read(bytes, held + 1);
  parser.close();
}

/** Calls `onBlock` with each run's block, in the order of the file. */
export function readBlocks(file: string, onBlock: (block: RunBlock) => void): void {
  let handle: number | undefined;
  try {
    parse((handle = openFile(file)), new Parser(file, onBlock));
  } catch (error) {
    if (codeOf(error) === undefined) throw error;
    throw unreadable(file, error);
  } finally {
    if (handle !== undefined) closeSync(handle);
  }
}
