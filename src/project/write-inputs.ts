import { readdirSync } from "node:fs";
import { join } from "node:path";
import type { Model } from "../models/model.js";
import { readValues, type ParameterValues } from "../study/parameters/ranges.js";
import type { Conventions } from "../util/conventions.js";
import { codeOf, messageOf, SwatlabError } from "../util/errors.js";
import { isInside, readPath } from "../util/files/paths.js";
import { cureFor, makeFolder, writeFile } from "../util/files/disk.js";

export function writeInputs(
  model: Model,
  folder: string,
  values: ParameterValues,
  conventions: Conventions,
  overwrite = false,
): string {
  const path = readPath("The folder", folder);
  const set = readValues(values);
  const { files } = model.editor(set.identifiers, conventions).edit(set.values);
  if (isInside(path, model.folder.path)) {
    throw new SwatlabError(`${path} is in the model's own folder, which is never changed. Give another folder.`);
  }
  try {
    makeFolder(path);
    if (!overwrite && readdirSync(path).length > 0)
      throw new SwatlabError(`${path} is not empty. Give a new or empty folder.`);
    const written = new Set<string>();
    const edited = [...files.keys()].map((name) => [name, name]);
    for (const [opened, name] of [...model.inputFiles(), ...edited]) {
      // Where letter case counts, SWAT needs the name that it opens beside the name as it was.
      for (const copy of [name, opened]) {
        if (!written.has(copy)) writeFile(join(path, copy), files.get(name) ?? model.folder.bytes(name));
        written.add(copy);
      }
    }
  } catch (error) {
    if (codeOf(error) === undefined) throw error;
    const cure = cureFor(error, "Give another folder.");
    throw new SwatlabError(`The model cannot be written to ${path} (${messageOf(error)}). ${cure}`);
  }
  return path;
}
