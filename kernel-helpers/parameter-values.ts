// Writes a value from the command line or a JSON file as code, in the type of the default that it replaces.
import { SwatlabError } from "../src/util/errors.js";
import { withPlainBackslashes } from "../src/util/files/json-file.js";
import { isObject, quote } from "../src/util/options.js";

/** A list has the types of its default's items. The last of them holds for any further items. */
export type ValueType = "text" | "number" | "boolean" | "date" | "object" | "unknown" | readonly ValueType[];

const NUMBER = /^[-+]?((\d+\.?\d*|\.\d+)(e[-+]?\d+)?|Infinity)$/i;
const DATE = /^(\d{4}-\d\d-\d\d)(T\d\d:\d\d(:\d\d)?Z?)?$/;

const CURES = {
  text: "text. Put the value in double quotes",
  number: "a number. Give one such as 300 or 0.5",
  boolean: "true or false. Give one of these",
  date: "a date. Give one such as 2005-01-31",
  object: 'an object. Give JSON, such as {"reach": 3}, on the command line or with --parameters-file',
  list: "a list. Give its items with commas between them, or as JSON",
};

function fromJson(text: string): unknown {
  try {
    return JSON.parse(withPlainBackslashes(text));
  } catch {
    return undefined;
  }
}

/** Windows' shells take the quotes out of JSON, so `[a, b]` and `a,b` are lists too. */
function itemsIn(text: string): unknown {
  const inner = text.trim().replace(/^\[(.*)\]$/s, "$1");
  if (/["[{]/.test(inner)) return fromJson(text) ?? fromJson(`[${inner}]`);
  return inner.trim() === "" ? [] : inner.split(",").map((item) => item.trim().replace(/^'(.*)'$/s, "$1"));
}

function dateCode(text: string): string | undefined {
  const day = DATE.exec(text)?.[1];
  // Without a Z a time would be local. Date also takes 30 February, as a day in March.
  const utc = text.replace(/(T.*\d)$/, "$1Z");
  const date = new Date(utc);
  return day && !Number.isNaN(+date) && date.toISOString().startsWith(day) ? `new Date("${utc}")` : undefined;
}

function codeOrNothing(name: string, value: unknown, type: ValueType, isTyped: boolean): string | undefined {
  const text = typeof value === "string" ? value : undefined;
  if (typeof type !== "string") {
    const items = text === undefined ? value : itemsIn(text);
    if (!Array.isArray(items)) return undefined;
    const isJson = isTyped || Boolean(text?.includes('"'));
    const codes = items.map((item, i) =>
      valueCode(`Item ${i + 1} of ${name}`, item, type.at(i) ?? type.at(-1) ?? "unknown", isJson),
    );
    return `[${codes.join(", ")}]`;
  }
  const word = text?.trim() ?? JSON.stringify(value);
  const parsed = text === undefined || isTyped ? value : (fromJson(text) ?? text);
  switch (type) {
    case "text":
      return text === undefined ? undefined : JSON.stringify(text);
    case "number":
      return NUMBER.test(word) && !Number.isNaN(Number(word)) ? String(Number(word)) : undefined;
    case "boolean":
      return /^(true|false)$/i.test(word) ? word.toLowerCase() : undefined;
    case "date":
      return dateCode(word);
    case "object":
      return isObject(parsed) || Array.isArray(parsed) ? JSON.stringify(parsed) : undefined;
    case "unknown":
      // A number that would lose a digit, such as 1.10, stays text.
      return JSON.stringify(typeof parsed === "number" && String(parsed) !== word ? text : parsed);
  }
}

/** @param isTyped Whether the value comes from JSON, where text is meant as text. On a command line all is text. */
export function valueCode(name: string, value: unknown, type: ValueType, isTyped: boolean): string {
  const code = value === null ? "null" : codeOrNothing(name, value, type, isTyped);
  if (code !== undefined) return code;
  const cure = CURES[typeof type === "string" && type !== "unknown" ? type : "list"];
  throw new SwatlabError(`${name} is given as ${quote(value)}, but its default in the notebook is ${cure}.`);
}
