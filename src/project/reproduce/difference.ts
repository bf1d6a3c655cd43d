import { parse } from "csv-parse/sync";
import { significant } from "../../util/numbers.js";

const NUMBER = /(-?\d+(?:\.\d+)?(?:e[+-]?\d+)?)/;

/** Sums in another order, or another system's powers, differ by less than this. */
export const ROUNDING = 1e-9;

/** The largest relative difference between the numbers of two texts. Undefined if they differ in more than numbers. */
export function largestDifference(a: string, b: string): number | undefined {
  const [ours, theirs] = [a, b].map((text) => text.replaceAll("\r\n", "\n").split(NUMBER));
  if (ours.length !== theirs.length) return undefined;
  let largest = 0;
  for (const [i, part] of ours.entries()) {
    if (part === theirs[i]) continue;
    // Splitting leaves the numbers at the odd places.
    if (i % 2 === 0) return undefined;
    const [x, y] = [Number(part), Number(theirs[i])];
    largest = Math.max(largest, x === y ? 0 : Math.abs(x - y) / Math.max(Math.abs(x), Math.abs(y)));
  }
  return largest;
}

const rowsOf = (csv: string): string[][] => parse(csv, { relax_column_count: true, bom: true });

/** The largest change of a number, as a share of the largest in its column, so that values near zero do not rule it. */
function describeTables([head, ...rows]: string[][], [oldHead, ...oldRows]: string[][]): string {
  if (rows.length !== oldRows.length) return `${rows.length} rows, and there were ${oldRows.length}`;
  let [largest, column, words] = [0, "", 0];
  for (const [j, name] of oldHead.entries()) {
    const k = head.indexOf(name);
    if (k < 0) return `no column ${name}`;
    let [change, scale] = [0, 0];
    for (const [i, row] of rows.entries()) {
      const [now, before] = [row[k], oldRows[i][j]].map((cell) => (cell ? Number(cell) : NaN));
      if (Number.isFinite(now - before)) {
        change = Math.max(change, Math.abs(now - before));
        scale = Math.max(scale, Math.abs(now), Math.abs(before));
      } else if (row[k] !== oldRows[i][j]) words++;
    }
    if (change > largest * scale) [largest, column] = [change / scale, name];
  }
  const parts = [
    largest > 0 && `up to ${significant(100 * largest, 2)}%, in ${column}`,
    words > 0 && `other text in ${words} of ${rows.length * oldHead.length} cells`,
  ];
  return parts.filter(Boolean).join("; ") || "other columns";
}

/** The numbers of a figure are mostly positions, in pixels. */
function describeFigures(now: string, before: string): string {
  const [ours, theirs] = [now, before].map((text) =>
    text
      .split(NUMBER)
      .filter((_, i) => i % 2 === 1)
      .map(Number),
  );
  if (ours.length !== theirs.length) {
    const [elements, old] = [now.split(/<(?=\w)/).slice(1), new Set(before.split(/<(?=\w)/))];
    return `${elements.filter((element) => !old.has(element)).length} of ${elements.length} marks and labels are new`;
  }
  const changed = ours.filter((value, i) => value !== theirs[i]);
  const shift = ours.reduce((most, value, i) => Math.max(most, Math.abs(value - theirs[i])), 0);
  return `${changed.length} of ${ours.length} numbers, by up to ${significant(shift, 2)}`;
}

/** How far a table or figure has moved, in a few words. */
export function describeDifference(file: string, now: string, before: string): string {
  return file.endsWith(".csv") ? describeTables(rowsOf(now), rowsOf(before)) : describeFigures(now, before);
}
