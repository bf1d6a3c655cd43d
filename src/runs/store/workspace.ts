import { randomUUID } from "node:crypto";
import { readFileSync, utimesSync } from "node:fs";
import { dirname, join } from "node:path";
import { codeOf, messageOf, orNothing, SwatlabError } from "../../util/errors.js";
import {
  cureFor,
  isDiskFull,
  isHeld,
  makeFolder,
  removeIfPossible,
  rename,
  retryIfHeld,
  unreadable,
  writeFile,
} from "../../util/files/disk.js";
import { sha256 } from "../../util/hash.js";
import { FORMAT_VERSION } from "./record-layout.js";

/** All that decides a run's numbers, apart from its parameter values. */
export type Context = Readonly<Record<string, string | number>>;

export function digest(content: unknown): string {
  return sha256(JSON.stringify(content)).slice(0, 32);
}

export const MARKER_FILE = "store.json";
/** Its time of modification is the context's last use. */
export const CONTEXT_FILE = "context.json";
/** All that the store writes in a context's folder, temporary files included. */
export const OWN_FILE = /^(\d{4}-\d\d-\d\d-[\da-f-]{13}\.(arrows|jsonl)|context\.json(\.[\da-f-]{36})?)$/;

/** A path that no other process will choose. */
export function newFile(folder: string, type: "arrows" | "jsonl"): string {
  return join(folder, `${new Date().toISOString().slice(0, 10)}-${randomUUID().slice(0, 13)}.${type}`);
}

/** Refuses a newer store. Returns whether the workspace is marked as a store of this format. */
export function checkFormat(workspace: string): boolean {
  const file = join(workspace, MARKER_FILE);
  const format = readJson(file)?.format;
  if (typeof format !== "number" || format <= FORMAT_VERSION) return format === FORMAT_VERSION;
  throw new SwatlabError(
    `The store has format version ${format}, and this swatlab reads up to version ${FORMAT_VERSION}. ` +
      `Update swatlab, or give another \`workspace\`.`,
    { file },
  );
}

/** Creates or repairs the folder of the runs of one model, engine and step. */
export function contextFolder(workspace: string, context: Context, labels: Context = {}): string {
  const marked = checkFormat(workspace);
  const folder = join(workspace, "runs", digest(context));
  const file = join(folder, CONTEXT_FILE);
  const described = readJson(file);
  writing(workspace, () => {
    makeFolder(folder);
    if (!marked) writeJson(join(workspace, MARKER_FILE), { format: FORMAT_VERSION });
    const isValid = described && Object.entries(context).every(([name, value]) => described[name] === value);
    if (!isValid) writeJson(file, { ...labels, ...context });
  });
  try {
    utimesSync(file, new Date(), new Date());
  } catch {
    // A store that is read-only, or another user's, still gives its runs.
  }
  return folder;
}

/** Rethrows a file system error with its cure. */
export function writing<T>(workspace: string, write: () => T): T {
  try {
    return write();
  } catch (error) {
    if (codeOf(error) === undefined) throw error;
    const cure = cureFor(error, "Give a `workspace` folder that you may write to.");
    throw new SwatlabError(
      isDiskFull(error)
        ? `The disk that holds ${workspace} is full. The finished runs are kept: free some space, and run the same call again.`
        : `Runs cannot be stored in ${workspace} (${messageOf(error)}). The finished runs are kept. ${cure}`,
    );
  }
}

/** Folders in which a file stayed unreadable. The next one is probably another user's too, and is not waited for. */
const sharedFolders = new Set<string>();

/** Undefined if the file was pruned or is private to another user, as may be in a shared workspace. */
export function ifReadable<T>(file: string, read: () => T): T | undefined {
  const isBusy = (error: unknown): boolean => codeOf(error) === "EBUSY";
  try {
    return retryIfHeld(read, (error) => isBusy(error) || (isHeld(error) && !sharedFolders.has(dirname(file))));
  } catch (error) {
    if (codeOf(error) === "ENOENT") return undefined;
    if (isBusy(error) || !isHeld(error)) throw unreadable(file, error);
    sharedFolders.add(dirname(file));
    return undefined;
  }
}

/** Empty if it cannot be read. */
export function readText(file: string): string {
  return orNothing(() => ifReadable(file, () => readFileSync(file, "utf8"))) ?? "";
}

export function readJson(path: string): Record<string, unknown> | undefined {
  try {
    return JSON.parse(readText(path)) as Record<string, unknown>;
  } catch {
    return undefined;
  }
}

/** Written atomically, since another kernel may be reading. */
function writeJson(path: string, content: unknown): void {
  const temporary = `${path}.${randomUUID()}`;
  try {
    writeFile(temporary, `${JSON.stringify(content, null, 2)}\n`);
    rename(temporary, path);
  } catch (error) {
    removeIfPossible(temporary);
    // Windows does not replace a file that another kernel, starting at the same moment, has just made and opened.
    if (!readJson(path)) throw error;
  }
}
