// Reads JSON as people write it on Windows, and names the line of a fault.
import { existsSync } from "node:fs";
import { messageOf, SwatlabError } from "../errors.js";
import { quote, withoutPasswords } from "../options.js";
import { readTextFile } from "../size-limits.js";
import { decode } from "./text.js";

/** A string with only the escapes that a path may mean, or else one whose backslashes stand for themselves. */
const STRING = /"(?:[^"\\\n]|\\[\\"/]|\\u[\da-fA-F]{4})*"|"([^"\n]*)"/g;

function readText(file: string): string {
  if (existsSync(file)) return decode(file, readTextFile(file));
  throw new SwatlabError("The project file does not exist. Give the path of a JSON file.", { file });
}

/** Whether the text holds a fault other than ending too soon. */
function goesWrong(text: string): boolean {
  try {
    JSON.parse(text);
    return false;
  } catch (error) {
    const position = /at position (\d+)/.exec(messageOf(error));
    return position ? Number(position[1]) < text.length : !messageOf(error).includes("end of JSON");
  }
}

/** Node gives no position for some faults, so the line is the first at which the text goes wrong. */
function syntaxError(text: string, file: string): SwatlabError {
  const lines = text.trimEnd().split("\n");
  const index = lines.findIndex((_, i) => goesWrong(`${lines.slice(0, i + 1).join("\n")}\n`));
  if (index < 0) {
    return new SwatlabError("The JSON ends too soon. Close each { and [.", { file, line: lines.length });
  }
  return new SwatlabError(
    `The JSON goes wrong at ${quote(withoutPasswords(lines[index].trim()))}. Look here and on the line above for a missing or spare ` +
      `comma or bracket. Names and text need double quotes, 0.5 needs its zero, and comments are not allowed.`,
    { file, line: index + 1 },
  );
}

/** JSON.parse would keep the last of two equal keys silently. */
function checkKeysDiffer(text: string, file: string): void {
  const open: Set<string>[] = [];
  for (const { 0: token, 1: key, 2: colon, index } of text.matchAll(/("(?:[^"\\]|\\.)*")(\s*:)?|[{}]/g)) {
    if (token === "{") open.push(new Set());
    else if (token === "}") open.pop();
    else if (colon) {
      const keys = open[open.length - 1];
      const line = (): number => text.slice(0, index).split("\n").length;
      if (keys.has(key)) throw new SwatlabError(`${key} is given twice. Keep one.`, { file, line: line() });
      keys.add(key);
    }
  }
}

/** Doubles the backslashes of Windows paths in a JSON text. */
export function withPlainBackslashes(text: string): string {
  return text.replace(STRING, (string, path?: string) => (path === undefined ? string : JSON.stringify(path)));
}

export function readJsonFile(file: string): unknown {
  const text = withPlainBackslashes(readText(file));
  let content: unknown;
  try {
    content = JSON.parse(text);
  } catch {
    throw syntaxError(text, file);
  }
  checkKeysDiffer(text, file);
  return content;
}
