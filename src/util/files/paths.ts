import { readdirSync } from "node:fs";
import { isAbsolute, relative, resolve, sep } from "node:path";
import { SwatlabError } from "../errors.js";
import { quote } from "../options.js";
import { realPath } from "./disk.js";

export function readPath(what: string, path: unknown): string {
  if (typeof path !== "string" || !path) throw new SwatlabError(`${what} is ${quote(path)}. Give a path as text.`);
  if (/[\b\t\n\v\f\r]/.test(path)) {
    throw new SwatlabError(
      `${what} is ${quote(path)}, in which a backslash has become a tab, a new line or the like. Write it with forward slashes (/).`,
    );
  }
  return resolve(path);
}

/** The names in a folder, sorted. Empty if it cannot be listed, as a shared or parent folder may not be. */
export function listFolder(folder: string): string[] {
  try {
    return readdirSync(folder).sort();
  } catch {
    return [];
  }
}

export function isInside(path: string, folder: string): boolean {
  const way = relative(realPath(folder), realPath(path));
  return way !== ".." && !way.startsWith(`..${sep}`) && !isAbsolute(way);
}
