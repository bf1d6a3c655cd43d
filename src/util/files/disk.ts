// Deleting, renaming, replacing and resolving files, in ways that hold on Windows. Node's own errors are thrown on.
import { randomUUID } from "node:crypto";
import * as fs from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { codeOf, messageOf, SwatlabError } from "../errors.js";

/** Between tries at a file that is held. Five seconds in all. */
const PAUSES_MS = [10, 20, 40, 80, 150, 300, 600, 800, 1000, 1000, 1000];

/** Whether another program may have the file open. Windows gives the last two codes for lack of permission too. */
export function isHeld(error: unknown): boolean {
  return ["EBUSY", "EPERM", "EACCES"].includes(codeOf(error) ?? "");
}

export function isDiskFull(error: unknown): boolean {
  return ["ENOSPC", "EDQUOT", "EFBIG"].includes(codeOf(error) ?? "");
}

/** What to tell the user after a file system error. */
export function cureFor(error: unknown, otherwise: string): string {
  if (isDiskFull(error)) return "Make room on the disk.";
  if (!isHeld(error)) return otherwise;
  const close =
    "If Excel, OneDrive, a virus scanner or another program has it open, close that or wait, and try again.";
  return `${close} Otherwise ${otherwise[0].toLowerCase()}${otherwise.slice(1)}`;
}

export function unreadable(file: string, error: unknown): SwatlabError {
  const cure = cureFor(error, "Check its permissions.");
  return new SwatlabError(`The file cannot be read (${messageOf(error)}). ${cure}`, { file });
}

/** Repeats an action while its file is held, as a virus scanner or OneDrive holds each new file for a moment. */
export function retryIfHeld<T>(action: () => T, mayPass: (error: unknown) => boolean = isHeld): T {
  for (const pause of PAUSES_MS) {
    try {
      return action();
    } catch (error) {
      if (!mayPass(error)) throw error;
    }
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pause);
  }
  return action();
}

/** @param mode Such as `fs.constants.W_OK`. */
export function mayAccess(path: string, mode: number): boolean {
  try {
    fs.accessSync(path, mode);
    return true;
  } catch {
    return false;
  }
}

export function makeFolder(path: string): void {
  // Windows refuses to make the root of a drive, even though it exists.
  if (fs.existsSync(path) && fs.statSync(path).isDirectory()) return;
  retryIfHeld(() => fs.mkdirSync(path, { recursive: true }));
}

export const openFile = (path: string, flags = "r", mode?: number): number =>
  retryIfHeld(() => fs.openSync(path, flags, mode));

export const readFile = (path: string): Buffer => retryIfHeld(() => fs.readFileSync(path));

export function writeFile(path: string, content: string | Uint8Array, options?: fs.WriteFileOptions): void {
  retryIfHeld(() => {
    fs.writeFileSync(path, content, options);
  });
}

/** Replaces a file that is at `to`, unless `check` throws, which is called before each try. */
export function rename(from: string, to: string, check?: () => void): void {
  retryIfHeld(() => {
    check?.();
    fs.renameSync(from, to);
  });
}

export const systemError = (code: string, fault: string, path: string): Error =>
  Object.assign(new Error(`${code}: ${fault}, '${path}'`), { code });

const entryAt = (path: string): fs.Stats | undefined => fs.lstatSync(path, { throwIfNoEntry: false });

/** Windows lists a deleted file, so that its folder is not empty, until the last program has closed it. */
const mayGoSoon = (error: unknown): boolean => isHeld(error) || codeOf(error) === "ENOTEMPTY";

/**
 * Deletes a file or a whole folder, if it is there, and throws unless it is then gone. Follows no link.
 * It does without `rmSync`, which on Windows with Node 23 to 24.13.0 silently deletes nothing in a path with accents.
 * @param wait False for what may be another user's, and would never go.
 */
export function remove(path: string, { wait = true } = {}): void {
  const attempt = <T>(action: () => T): T => retryIfHeld(action, (error) => wait && mayGoSoon(error));
  try {
    const entry = attempt(() => entryAt(path));
    if (!entry) return;
    const isFolder = entry.isDirectory();
    if (isFolder) for (const name of attempt(() => fs.readdirSync(path))) remove(join(path, name), { wait });
    attempt(() => {
      (isFolder ? fs.rmdirSync : fs.unlinkSync)(path);
      if (entryAt(path)) throw systemError("EBUSY", "still there after it was deleted", path);
    });
  } catch (error) {
    if (codeOf(error) !== "ENOENT") throw error;
  }
}

export function removeIfEmpty(folder: string): void {
  retryIfHeld(() => {
    if (fs.readdirSync(folder).length === 0) fs.rmdirSync(folder);
  });
}

/** For what is only left over, and will never be read again. */
export function removeIfPossible(path: string, options?: { wait: boolean }): void {
  try {
    remove(path, options);
  } catch {
    // It is another user's, or still in use.
  }
}

/** The full path with its links resolved, as far as it exists. */
export function realPath(path: string): string {
  const full = resolve(path);
  if (!fs.existsSync(full)) return dirname(full) === full ? full : join(realPath(dirname(full)), basename(full));
  try {
    return fs.realpathSync.native(full);
  } catch {
    // Windows cannot name the volume of some RAM disks and virtual drives.
    return fs.realpathSync(full);
  }
}

/** Writes a file, and its folder if need be. An earlier file stays whole until the new one is, and passes on its mode. */
export function replaceFile(path: string, content: string | Uint8Array, check?: () => void): void {
  const file = realPath(path);
  const draft = join(dirname(file), `.${randomUUID()}.part`);
  makeFolder(dirname(file));
  try {
    const earlier = retryIfHeld(() => entryAt(file));
    // Windows would report it as a held file.
    if (earlier?.isDirectory()) throw systemError("EISDIR", "it is a folder", file);
    writeFile(draft, content, { flush: true, mode: earlier?.mode });
    rename(draft, file, check);
  } catch (error) {
    removeIfPossible(draft);
    throw error;
  }
}

/** A file or folder that takes the place of `to`. Without `from`, `to` only goes. */
export interface Replacement {
  readonly from?: string;
  readonly to: string;
}

/**
 * Replaces files and folders in `folder`: all of them, or after an error none. The old ones are deleted last.
 * @param write Writes the new ones into an empty folder, and says where each belongs.
 */
export function replaceTogether(folder: string, write: (drafts: string) => Iterable<Replacement>): void {
  makeFolder(folder);
  const work = fs.mkdtempSync(join(folder, ".replacing-"));
  const moved: [string, string][] = [];
  const move = (from: string, to: string): void => {
    makeFolder(dirname(to));
    rename(from, to);
    moved.unshift([from, to]);
  };
  try {
    fs.mkdirSync(join(work, "new"));
    for (const { from, to } of [...write(join(work, "new"))]) {
      if (retryIfHeld(() => entryAt(to))) move(to, join(work, "old", `${moved.length}-${basename(to)}`));
      if (from !== undefined) move(from, to);
    }
  } catch (error) {
    try {
      for (const [from, to] of moved) rename(to, from);
    } catch {
      const kept = `Its earlier files that are missing are in ${join(work, "old")}.`;
      const message = `The folder was only partly replaced (${messageOf(error)}). ${kept} ${cureFor(error, "Try again.")}`;
      throw new SwatlabError(message, { file: folder });
    }
    removeIfPossible(work);
    throw error;
  }
  removeIfPossible(work);
}
