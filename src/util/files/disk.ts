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
  return `${close} If not, ${otherwise[0].toLowerCase()}${otherwise.slice(1)}`;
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

const entryAt = (path: string): fs.Stats | undefined => fs.lstatSync(path, { throwIfNoEntry: false });

/** Not by `rmSync`, which on Windows with Node 23 to 24.13.0 silently deletes nothing in a path with accents. */
function removeTree(path: string): void {
  try {
    if (!entryAt(path)?.isDirectory()) fs.unlinkSync(path);
    else {
      for (const name of fs.readdirSync(path)) removeTree(join(path, name));
      fs.rmdirSync(path);
    }
  } catch (error) {
    if (codeOf(error) !== "ENOENT") throw error;
  }
}

/** Deletes a file or a whole folder, if it is there, and throws unless it is then gone. Follows no link. */
export function remove(path: string): void {
  retryIfHeld(
    () => {
      if (!entryAt(path)) return;
      removeTree(path);
      if (!entryAt(path)) return;
      throw Object.assign(new Error(`EBUSY: still there after it was deleted, '${path}'`), { code: "EBUSY" });
    },
    // Windows lists a deleted file until the last program has closed it.
    (error) => isHeld(error) || codeOf(error) === "ENOTEMPTY",
  );
}

/** For what is only left over, and will never be read again. */
export function removeIfPossible(path: string): void {
  try {
    remove(path);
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
  // Windows refuses to make the root of a drive, even though it exists.
  if (!fs.existsSync(dirname(file))) fs.mkdirSync(dirname(file), { recursive: true });
  try {
    writeFile(draft, content, { flush: true, mode: retryIfHeld(() => entryAt(file))?.mode });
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
  if (!fs.existsSync(folder)) fs.mkdirSync(folder, { recursive: true });
  const work = fs.mkdtempSync(join(folder, ".replacing-"));
  const moved: [string, string][] = [];
  const move = (from: string, to: string): void => {
    if (!fs.existsSync(dirname(to))) fs.mkdirSync(dirname(to), { recursive: true });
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
