// The model as SWAT-CUP runs it.
import { createHash } from "node:crypto";
import { existsSync, mkdtempSync } from "node:fs";
import { join } from "node:path";
import { ModelFolder } from "../../models/model-folder.js";
import type { Model } from "../../models/model.js";
import { openSwatModel } from "../../models/swat2012/model.js";
import { messageOf, orNothing, SwatlabError } from "../../util/errors.js";
import { byPlace, cellFinder } from "./differences.js";
import { cureFor, makeFolder, removeIfPossible, rename, writeFile } from "../../util/files/disk.js";

/** The input files in a project's own folder, and those of Backup for any that it lacks. */
export function projectFiles(backup: Model, path: string): ModelFolder {
  const own = new ModelFolder(path);
  const files = new Map<string, Buffer>();
  const named = orNothing(() => openSwatModel(own).inputFiles().values()) ?? [];
  for (const name of [...backup.inputFiles().values(), ...named]) {
    const original = backup.folder.find(name);
    // SWAT leaves an empty file where it found none.
    const isOwn = original === undefined || (own.find(name) !== undefined && own.bytes(name).length > 0);
    files.set(original ?? name, (isOwn ? own : backup.folder).bytes(name));
  }
  return new ModelFolder(path, files);
}

/** The project's files with Backup's value of all that is calibrated, since a change always starts from that. */
function withOriginals(backup: ModelFolder, project: ModelFolder, identifiers: readonly string[]): Map<string, Buffer> {
  const [originals, cells] = [backup, project].map((folder) => byPlace(cellFinder(folder)(identifiers)));
  const edited = new Map<string, { before: string[]; after: string[] }>();
  // From right to left, since a number's width may change.
  for (const [key, { file, line, columns, original }] of [...cells].reverse()) {
    const source = originals.get(key);
    if (!source || source.original === original) continue;
    const lines = edited.get(file) ?? { before: backup.lines(file), after: project.text(file).split("\n") };
    edited.set(file, lines);
    const [first, last] = source.columns;
    const value = lines.before[line - 1].padEnd(last).slice(first - 1, last);
    lines.after[line - 1] = lines.after[line - 1].replace(
      /[^\r]*/,
      (text) => text.slice(0, columns[0] - 1).padEnd(columns[0] - 1) + value + text.slice(columns[1]),
    );
  }
  const bytesOf = (name: string): Buffer => {
    const lines = edited.get(name)?.after;
    return lines ? Buffer.from(lines.join("\n"), "latin1") : project.bytes(name);
  };
  return new Map(project.names.map((name) => [name, bytesOf(name)]));
}

/** Writes that model into the workspace, under a name that follows its content. Gives its folder. */
export function writeProjectModel(
  backup: ModelFolder,
  project: ModelFolder,
  identifiers: readonly string[],
  workspace: string,
): string {
  const files = withOriginals(backup, project, identifiers);
  const hash = createHash("sha256");
  for (const [name, bytes] of files) hash.update(`${name} ${bytes.length}\n`).update(bytes);
  const parent = join(workspace, "swat-cup");
  const folder = join(parent, hash.digest("hex").slice(0, 16));
  if (existsSync(folder)) return folder;
  let staged: string | undefined;
  try {
    makeFolder(parent);
    staged = mkdtempSync(join(parent, ".new-"));
    for (const [name, bytes] of files) writeFile(join(staged, name), bytes);
    rename(staged, folder);
  } catch (error) {
    if (staged) removeIfPossible(staged);
    // Another process may have written the same model meanwhile.
    if (existsSync(folder)) return folder;
    const cure = cureFor(error, "Give another workspace.");
    throw new SwatlabError(`The model cannot be written to ${folder} (${messageOf(error)}). ${cure}`);
  }
  return folder;
}
