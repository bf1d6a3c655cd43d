import { inspect, types } from "node:util";
import { SwatlabError } from "./errors.js";

/** A user's value as it should stand in a message. */
export function quote(value: unknown): string {
  if (types.isPromise(value)) return "a promise, since `await` is missing where it was made";
  if (typeof value === "string") return JSON.stringify(value.length > 200 ? `${value.slice(0, 200)}…` : value);
  if (isObject(value) && typeof value.numRows === "function") return "a table";
  // A result or a project shows itself in many lines, of which the first says what it is.
  const [text] = inspect(value, { depth: 1, breakLength: Infinity, maxArrayLength: 6, maxStringLength: 60 }).split(
    /\.?\n(?! )/,
  );
  return text.length > 400 ? `${text.slice(0, 400)}…` : text;
}

/** Up to `most` items, and a count of the rest. */
export function listOf(items: Iterable<string | number>, most = 12): string {
  const all = [...items];
  return all.slice(0, most).join(", ") + (all.length > most ? ` and ${all.length - most} more` : "");
}

/** Edits between two words, a swap of neighbours counting as one. */
export function editDistance(a: string, b: string): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, j) => j)];
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      const swapped = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      const replace = rows[i - 1][j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1);
      row[j] = Math.min(row[j - 1] + 1, rows[i - 1][j] + 1, replace, swapped ? rows[i - 2][j - 2] + 1 : Infinity);
    }
    rows.push(row);
  }
  return rows[a.length][b.length];
}

/** The known name closest to a mistyped one, whatever the letter case. */
export function nearest(word: string, known: Iterable<string>): string | undefined {
  const typed = word.slice(0, 80).toUpperCase();
  let best: { name: string; distance: number } | undefined;
  for (const name of known) {
    const distance = editDistance(typed, name.toUpperCase());
    if (!best || distance < best.distance) best = { name, distance };
  }
  return best?.name;
}

/** Refuses options that are misspelt, since they would otherwise do nothing. */
export function checkOptions(what: string, options: unknown, known: readonly string[]): void {
  // A promise or a Map has no keys, and would pass for no options at all.
  if (!isObject(options) || types.isPromise(options) || types.isMap(options)) {
    throw new SwatlabError(`${what} takes an object of options, but got ${quote(options)}.`);
  }
  // A text that was spread, as by `{ ...defaults, ...options }`, has left one key for each letter.
  const letters = Object.entries(options).flatMap(([name, value]) =>
    /^\d+$/.test(name) && typeof value === "string" && value.length === 1 ? [value] : [],
  );
  if (letters.length > 1 && !known.includes("0")) checkOptions(what, letters.join(""), known);
  for (const name of Object.keys(options)) {
    if (known.includes(name)) continue;
    const cure = known.length ? `Did you mean "${nearest(name, known) ?? ""}"? It takes ${known.join(", ")}.` : "";
    throw new SwatlabError(`${what} has no option ${quote(name)}. ${cure}`.trim());
  }
}

export function checkChoice<T extends string | number>(what: string, value: unknown, choices: readonly T[]): T {
  if (choices.includes(value as T)) return value as T;
  throw new SwatlabError(`${what} is ${quote(value)}. Use one of ${choices.map(quote).join(", ")}.`);
}

export function checkBoolean(what: string, value: unknown): boolean {
  if (typeof value === "boolean") return value;
  throw new SwatlabError(`${what} is ${quote(value)}. Give true or false.`);
}

export interface NumberRule {
  readonly min?: number;
  readonly max?: number;
  /** A bound that the value must exceed. */
  readonly above?: number;
  readonly whole?: boolean;
}

export function checkNumber(what: string, value: unknown, { min, max, above, whole }: NumberRule = {}): number {
  if (typeof value === "number" && (whole ? Number.isInteger(value) : Number.isFinite(value))) {
    if (value >= (min ?? -Infinity) && value <= (max ?? Infinity) && value > (above ?? -Infinity)) return value;
  }
  const bounds = [
    min === undefined ? "" : `of at least ${min}`,
    above === undefined ? "" : `above ${above}`,
    max === undefined ? "" : `up to ${max}`,
  ].filter(Boolean);
  const wanted = [whole ? "a whole number" : "a number", bounds.join(" and ")].join(" ").trim();
  throw new SwatlabError(`${what} is ${quote(value)}. Give ${wanted}.`);
}

/** For text that may repeat what a user typed, however badly. */
export function withoutPasswords(text: string): string {
  return text.replace(/(redis\w*:?\/*).*@/gi, "$1…@");
}

export const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);
