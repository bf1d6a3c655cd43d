import { existsSync } from "node:fs";
import { join } from "node:path";
import { SwatlabError } from "../../../util/errors.js";
import { RunFailure } from "../../../runs/engine.js";
import { formatTime, startOf, stepAt, utc, type TimeAxis } from "../../../util/time/calendar.js";
import { listOf, quote } from "../../../util/options.js";
import { REPEATED } from "./columns.js";
import { factorOf, FIRST_VALUE, unitsUnder } from "./units.js";
import type { PlusVariable } from "./variables.js";
import { readFile } from "../../../util/files/disk.js";

export const splitWords = (line = ""): string[] => line.trim().split(/\s+/);

export function linesOf(scratch: string, file: string): string[] {
  const path = join(scratch, file);
  if (!existsSync(path)) throw new RunFailure(`SWAT+ wrote no ${file}`);
  // What follows the last line end is a row that was cut short.
  return readFile(path).toString("latin1").split("\n").slice(0, -1);
}

export function checkFinite(values: Float64Array, what: string, { step, first }: TimeAxis): Float64Array {
  const gap = values.findIndex((value) => !Number.isFinite(value));
  if (gap < 0) return values;
  throw new RunFailure(`${what} has no finite value for ${formatTime(startOf(step, first + gap), step)}`);
}

/** A number that fills its field touches the one before it, and one too wide for it is printed as stars. */
const JOINED_OR_OVERFLOWED = /\.\d{3}(?=-?\d+\.)|\*+/g;

function wordsIn(line: string, column: number, count: number): string[] {
  if (line.search(JOINED_OR_OVERFLOWED) < 0) return line.trim().split(/\s+/, column + 1);
  const words = splitWords(line.replace(JOINED_OR_OVERFLOWED, (text) => (text.startsWith("*") ? " NaN " : `${text} `)));
  // A run of stars may stand for several numbers, and then nothing after it can be placed.
  return words.length < count && words.includes("NaN") ? words.slice(0, words.indexOf("NaN")) : words;
}

/** One column at one place, or of the basin. Flows are read from daily files only. */
export function readColumn(
  rows: OutputRows,
  variable: PlusVariable,
  id: number | undefined,
  axis: TimeAxis,
): Float64Array {
  const [{ file, header }, { name, unit }] = [rows, variable];
  const repeated = REPEATED.get(name);
  const column = header.indexOf(repeated ?? name, repeated ? header.indexOf(repeated) + 1 : FIRST_VALUE);
  if (column < 0) {
    const names = header.slice(FIRST_VALUE).filter((heading) => heading !== "null");
    throw new SwatlabError(`This SWAT+ prints no ${name} in ${file}. It prints ${listOf(names, Infinity)}.`);
  }
  const printed = rows.units[column];
  const factor = variable.mislabelled ? 1 : factorOf(printed, unit);
  if (!factor) throw new SwatlabError(`${file} has ${name} in the unknown unit ${quote(printed)}. Use another SWAT+.`);
  const values = new Float64Array(axis.length).fill(NaN);
  // Some of the basin's files have another number than 1 as their unit.
  const lines = id === undefined ? [...rows.byPlace.values()].flat() : rows.byPlace.get(id);
  for (const line of lines ?? []) {
    const words = wordsIn(line, column, header.length);
    const at = stepAt(axis.step, utc(Number(words[3]), Number(words[1]), Number(words[2])));
    values[at - axis.first] = Number(words[column]) * factor;
  }
  return checkFinite(values, `${name} of ${id === undefined ? "the basin" : `unit ${id}`} in ${file}`, axis);
}

export interface OutputRows {
  readonly file: string;
  readonly header: readonly string[];
  readonly units: readonly string[];
  readonly byPlace: ReadonlyMap<number, readonly string[]>;
}

export function readRows(scratch: string, file: string): OutputRows {
  const lines = linesOf(scratch, file);
  if (lines.length < 4) throw new RunFailure(`${file} has no rows`);
  const byPlace = new Map<number, string[]>();
  for (const line of lines.slice(3)) {
    const id = Number(line.trimStart().split(/\s+/, 5)[4]);
    if (!byPlace.has(id)) byPlace.set(id, []);
    byPlace.get(id)?.push(line);
  }
  return { file, header: splitWords(lines[1].toLowerCase()), units: unitsUnder(lines[1], lines[2]), byPlace };
}
