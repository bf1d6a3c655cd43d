import { randomBytes } from "node:crypto";
import { closeSync, ftruncateSync, mkdtempSync, openSync, statfsSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join, resolve } from "node:path";
import { setImmediate as nextTurn } from "node:timers/promises";
import { messageOf, SwatlabError } from "../../util/errors.js";
import { RunFailure } from "../../runs/engine.js";
import { quote } from "../../util/options.js";
import { atExit } from "./at-exit.js";
import { ranOutOfSpace } from "./failure.js";
import { scratchPrefix, removeOrphanedFolders } from "./cleanup.js";
import type { ProcessExit } from "./process.js";
import { watch } from "./watchdog.js";
import {
  cureFor,
  isDiskFull,
  isHeld,
  makeFolder,
  remove,
  removeIfPossible,
  retryIfHeld,
  writeFile,
} from "../../util/files/disk.js";

const PROBE = { name: "swatlab-probe", bytes: 2 ** 18 };
/** With less than this free, the disk may have been full a moment ago, before another worker removed its output. */
const AMPLE_BYTES = 2 ** 28;
const FILES_PER_YIELD = 200;

/** A private folder in which a model runs. It holds copies, never links, since SWAT opens its inputs for writing. */
export class Scratch {
  readonly path: string;
  private readonly written = new Map<string, Buffer>();
  private readonly unregister: () => void;
  private readonly unwatch: () => void;
  private hasRun = false;

  constructor() {
    const root = resolve(process.env.SWATLAB_SCRATCH || tmpdir());
    this.path = inScratch(root, () => {
      makeFolder(root);
      removeOrphanedFolders(root);
      return mkdtempSync(join(root, scratchPrefix()));
    });
    this.unwatch = watch(this.path);
    this.unregister = atExit(() => {
      this.close();
    });
  }

  /** Writes thousands of files without keeping interrupts and other workers waiting. */
  async fill(files: Iterable<[string, Buffer]>): Promise<void> {
    for (const [name, bytes] of files) {
      this.write(name, bytes);
      if (this.written.size % FILES_PER_YIELD === 0) await nextTurn();
    }
  }

  /** Does nothing if the file has these bytes already. They must not change afterwards. */
  write(name: string, bytes: Buffer, mode = 0o600): void {
    const before = this.written.get(name);
    if (before?.equals(bytes)) return;
    const path = this.pathOf(name);
    this.written.delete(name);
    this.change(() => {
      retryIfHeld(() => {
        overwrite(path, bytes, before?.length, mode);
      });
    });
    this.written.set(name, bytes);
  }

  /** Throws unless the file is gone, since an earlier run's output would be read as the next one's. */
  remove(name: string): void {
    const path = this.pathOf(name);
    this.written.delete(name);
    this.change(() => {
      remove(path);
    });
  }

  /**
   * Reads a program's output, unless the disk was full. A program may then write only part of its output and still exit
   * with status 0, and neither those numbers nor that failure are caused by the parameter set.
   */
  collect<T>(exit: ProcessExit, read: () => T): T {
    if (ranOutOfSpace(exit)) throw unwritable(this.path, "the model ran out of disk space");
    const free = this.freeBytes();
    this.checkSpace();
    try {
      return read();
    } catch (error) {
      if (!(error instanceof RunFailure)) throw isHeld(error) ? this.faultOf(error) : error;
      throw free < AMPLE_BYTES ? new RunFailure(error.message, error.details, false) : error;
    } finally {
      this.hasRun = true;
    }
  }

  close(): void {
    this.unregister();
    try {
      remove(this.path);
    } catch (error) {
      // Only a warning, so that the finished runs are not lost.
      process.emitWarning(`The scratch folder ${this.path} could not be removed (${messageOf(error)}).`);
    }
    this.unwatch();
  }

  private change(action: () => void): void {
    try {
      action();
    } catch (error) {
      throw this.faultOf(error);
    }
  }

  /** A file that stays held costs only this folder: the run is made in a new one. If that is no better, the call ends. */
  private faultOf(error: unknown): Error {
    if (!isHeld(error) || !this.hasRun) return scratchFault(this.path, error);
    return new RunFailure(`another program holds a file in the scratch folder (${messageOf(error)})`, "", false);
  }

  private freeBytes(): number {
    try {
      const { bavail, bsize, blocks } = statfsSync(this.path);
      return blocks > 0 ? bavail * bsize : Infinity;
    } catch {
      return Infinity;
    }
  }

  /** By writing, since a quota does not show in the free space. */
  private checkSpace(): void {
    this.change(() => {
      // Random, so that a file system that compresses needs the space too.
      writeFile(join(this.path, PROBE.name), randomBytes(PROBE.bytes));
    });
    removeIfPossible(join(this.path, PROBE.name), { wait: false });
  }

  private pathOf(name: string): string {
    if (name !== basename(name) || /^\.*$/.test(name)) {
      throw new SwatlabError(`The model names the file ${quote(name)}, outside its folder. Use a plain file name.`);
    }
    return join(this.path, name);
  }
}

/** In place, since some file systems flush to disk a file that was emptied and written again. */
function overwrite(path: string, bytes: Buffer, lengthBefore: number | undefined, mode: number): void {
  const descriptor = openSync(path, lengthBefore === undefined ? "w" : "r+", mode);
  try {
    writeFileSync(descriptor, bytes);
    if ((lengthBefore ?? 0) > bytes.length) ftruncateSync(descriptor, bytes.length);
  } finally {
    closeSync(descriptor);
  }
}

function unwritable(folder: string, cause: string): SwatlabError {
  return new SwatlabError(
    `The scratch folder ${folder} cannot be written (${cause}). The finished runs are kept. ` +
      "Free some space, or set SWATLAB_SCRATCH to another folder.",
  );
}

function scratchFault(folder: string, error: unknown): SwatlabError {
  if (!isHeld(error)) return unwritable(folder, isDiskFull(error) ? "the disk is full" : messageOf(error));
  const cure = cureFor(error, "Set SWATLAB_SCRATCH to a folder of your own that is neither scanned nor synchronised.");
  return new SwatlabError(
    `The scratch folder ${folder} cannot be used (${messageOf(error)}). The finished runs are kept. ${cure}`,
  );
}

/** Turns a disk error into a message that says what to do. */
export function inScratch<T>(folder: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw scratchFault(folder, error);
  }
}
