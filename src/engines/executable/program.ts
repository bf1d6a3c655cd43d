import { constants, existsSync } from "node:fs";
import { join, resolve } from "node:path";
import { RunFailure } from "../../runs/engine.js";
import { codeOf, messageOf, SwatlabError } from "../../util/errors.js";
import { cureFor, mayAccess, readFile } from "../../util/files/disk.js";
import { stampOf } from "../../util/files/stamp.js";
import { sha256 } from "../../util/hash.js";
import { isNodeScript } from "./find-executable.js";
import { runProcess, type ProcessExit } from "./process.js";
import type { Scratch } from "./scratch.js";

const COPY_NAME = "swatlab-program";
/**
 * In order of trust. A compiler may store the title of the output files in pieces, such as ` Rev 202`, but it keeps
 * the banner's text whole. That title has the year before SWAT+'s revision.
 */
const REVISION_PATTERNS = [
  /VER \d{4}\/Rev\.? *(\d{3,}(?:\.\d+)*)/,
  /\bRevision +v?([4-9]\d(?:\.\d+)*(?:-\d+-g[\da-f]+)?)(?![\d.])/,
  /MODULAR Rev 20\d\d\.v?(\d{2}(?:\.\d+)*(?:-\d+-g[\da-f]+)?)[ \0]/,
  /\bRev(?:ision|\.)? +(?!20\d)([4-9]\d{1,2}(?:\.\d+)*)(?=[\s"'\0]|$)/,
];
/** Errors of a busy machine, on which the next start may succeed. */
const BUSY = ["EAGAIN", "EBUSY", "ENOMEM", "EMFILE", "ENFILE"];

/** A SWAT program on disk. */
export class Program {
  /** SHA-256. */
  readonly hash: string;
  /** `revision 670`; empty if the program does not say. */
  readonly version: string;
  private readonly path: string;
  private stamp?: string;
  /** Kept only if the program has no permission to execute. */
  private readonly copy?: Buffer;

  constructor(path: string) {
    this.path = resolve(path);
    this.stamp = stampOf(this.path);
    const bytes = this.read();
    const text = bytes.toString("latin1");
    const revision = REVISION_PATTERNS.map((pattern) => pattern.exec(text)?.[1]).find(Boolean);
    this.hash = sha256(bytes);
    this.version = revision ? `revision ${revision}` : "";
    if (!isNodeScript(this.path) && !mayAccess(this.path, constants.X_OK)) this.copy = bytes;
  }

  async run(scratch: Scratch, aborts: readonly AbortSignal[]): Promise<ProcessExit> {
    const command = this.command(scratch);
    try {
      return await runProcess(command, scratch.path, aborts);
    } catch (error) {
      if (aborts.some(({ aborted }) => aborted)) throw error;
      const fault = `could not be started (${messageOf(error)})`;
      if (BUSY.includes(codeOf(error) ?? "")) throw new RunFailure(`SWAT ${fault}`, "", false);
      const cure = this.copy ? "Make it executable with chmod +x." : "Check that it runs by itself on this computer.";
      throw new SwatlabError(`The program ${fault}. ${cure}`, { file: this.path });
    }
  }

  /** Another program's runs would be stored under this one's hash. */
  checkUnchanged(): void {
    const stamp = stampOf(this.path);
    if (stamp !== undefined && stamp === this.stamp) return;
    if (!existsSync(this.path) || sha256(this.read()) !== this.hash) {
      throw new SwatlabError("The program was changed or removed while in use. Open the project again.", {
        file: this.path,
      });
    }
    this.stamp = stamp;
  }

  private command(scratch: Scratch): string[] {
    if (this.copy) {
      scratch.write(COPY_NAME, this.copy, 0o700);
      return [join(scratch.path, COPY_NAME)];
    }
    this.checkUnchanged();
    return isNodeScript(this.path) ? [process.execPath, this.path] : [this.path];
  }

  private read(): Buffer {
    try {
      return readFile(this.path);
    } catch (error) {
      const cure = cureFor(error, "Check its path.");
      throw new SwatlabError(`The program cannot be read (${messageOf(error)}). ${cure}`, { file: this.path });
    }
  }
}
