import { chmodSync, existsSync, mkdirSync, readdirSync, statSync } from "node:fs";
import { basename, dirname, isAbsolute, join } from "node:path";
import { RunFailure } from "../../runs/engine.js";
import { isMachineFault } from "../../runs/outside-causes.js";
import { digest } from "../../runs/store/workspace.js";
import { messageOf, SwatlabError } from "../../util/errors.js";
import { cureFor, readFile, retryIfHeld, writeFile } from "../../util/files/disk.js";
import { sha256 } from "../../util/hash.js";
import { readTextFile } from "../../util/size-limits.js";
import { mayBeCutShort, wasKilled } from "../executable/failure.js";
import { runProcess } from "../executable/process.js";
import { inScratch, Scratch } from "../executable/scratch.js";
import type { CustomModel, ModelInstance } from "./custom-engine.js";
import { parseModelOut } from "./model-out.js";

const [INPUT, OUTPUT] = ["model.in", "model.out"];
const NOT_COPIED = [INPUT, OUTPUT, ".git", ".swatlab", ".ipynb_checkpoints"];

/** A file, or with no bytes a folder, by its path inside the model's folder. */
interface FolderItem {
  readonly path: string;
  readonly mode: number;
  readonly bytes?: Buffer;
}

/** Read once, so that every run sees the files that were hashed. */
function readTree(folder: string, workspace: string, inside = ""): FolderItem[] {
  const names = readdirSync(join(folder, inside)).filter((name) => !NOT_COPIED.includes(name));
  return names.sort().flatMap((name) => {
    const [path, source] = [join(inside, name), join(folder, inside, name)];
    const stats = statSync(source);
    if (stats.isFile()) return [{ path, mode: stats.mode, bytes: readFile(source) }];
    if (!stats.isDirectory() || source === workspace) return [];
    return [{ path, mode: stats.mode }, ...readTree(folder, workspace, path)];
  });
}

function hashOf(entries: readonly FolderItem[]): string {
  return digest(entries.map(({ path, bytes }) => [path.replaceAll("\\", "/"), bytes && sha256(bytes)]));
}

function startCommand([program, ...words]: readonly string[], entries: readonly FolderItem[]): ModelInstance {
  const scratch = new Scratch();
  try {
    inScratch(scratch.path, () => {
      for (const { path, mode, bytes } of entries) {
        const copy = join(scratch.path, path);
        mkdirSync(bytes ? dirname(copy) : copy, { recursive: true });
        if (!bytes) continue;
        writeFile(copy, bytes);
        retryIfHeld(() => {
          chmodSync(copy, (mode & 0o700) | 0o600);
        });
      }
    });
  } catch (error) {
    scratch.close();
    throw error;
  }
  const isInFolder = !isAbsolute(program) && entries.some(({ path, bytes }) => bytes && path === join(program));
  const command = [isInFolder ? join(scratch.path, program) : program, ...words];
  return {
    async call(values, variables, signal) {
      scratch.remove(OUTPUT);
      scratch.remove(INPUT);
      const lines = Object.entries(values).map(([name, value]) => `${name} ${value}\n`);
      scratch.write(INPUT, Buffer.from(lines.join("")));
      const exit = await runProcess(command, scratch.path, [signal]).catch((error: unknown) => {
        signal.throwIfAborted();
        throw new SwatlabError(
          `${program} cannot be started (${messageOf(error)}). Give its full path, or put it in the model's folder. ` +
            `There is no shell, so a script needs its interpreter: ["python", "model.py"].`,
        );
      });
      return scratch.collect(exit, () => {
        const printed = `${exit.stdout}\n${exit.stderr}`.trim();
        if (exit.signal) throw new RunFailure(`${program} was ended by ${exit.signal}`, printed, false);
        if (exit.status !== 0) {
          const repeatable = !wasKilled(exit, false) && !isMachineFault(exit.status ?? 0, printed);
          throw new RunFailure(`${program} ended with status ${exit.status ?? "?"}`, printed, repeatable);
        }
        const output = join(scratch.path, OUTPUT);
        if (!existsSync(output)) throw new RunFailure(`${program} wrote no ${OUTPUT}`, printed, !mayBeCutShort(exit));
        return parseModelOut(readTextFile(output).toString(), variables);
      });
    },
    close() {
      scratch.close();
    },
  };
}

/** A program that reads `model.in` and writes `model.out`, each worker in its own copy of the folder. */
export function commandModel(
  command: readonly string[],
  { folder, workspace, name }: { folder?: string; workspace: string; name?: string },
): CustomModel {
  let entries: FolderItem[];
  try {
    entries = folder === undefined ? [] : readTree(folder, workspace);
  } catch (error) {
    const cure = cureFor(error, "Check `folder`.");
    throw new SwatlabError(`The model's folder cannot be read (${messageOf(error)}). ${cure}`);
  }
  const hash = name === undefined ? undefined : digest([name, command]);
  return {
    identity: { kind: "command", name: name ?? basename(command[0]), version: "", hash, inputsHash: hashOf(entries) },
    start: () => startCommand(command, entries),
  };
}
