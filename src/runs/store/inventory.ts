import { existsSync, lstatSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { codeOf, messageOf, SwatlabError } from "../../util/errors.js";
import { readFailures } from "./failure-file.js";
import { RunFile } from "./run-file.js";
import { checkFormat, CONTEXT_FILE, MARKER_FILE, OWN_FILE, readJson } from "./workspace.js";
import { cureFor, remove, removeIfEmpty } from "../../util/files/disk.js";

/** What is kept of one model, engine and step. */
export interface StoredContext {
  readonly id: string;
  readonly folder: string;
  /** The store's own files in the folder. */
  readonly files: readonly string[];
  readonly model: string;
  readonly engine: string;
  readonly step: string;
  readonly runs: number;
  readonly failed: number;
  readonly bytes: number;
  /** In milliseconds since 1970. */
  readonly lastUse: number;
}

/** The latest used first. Links are never followed, since what they lead to is not the store's. */
export function listContexts(workspace: string): StoredContext[] {
  if (!checkFormat(workspace) && !existsSync(join(workspace, MARKER_FILE))) {
    throw new SwatlabError(`There is no store in ${workspace}. Give its folder with --workspace.`);
  }
  const runs = join(workspace, "runs");
  return withErrorAdvice(workspace, () =>
    (lstatSync(runs, { throwIfNoEntry: false })?.isDirectory() ? readdirSync(runs, { withFileTypes: true }) : [])
      .filter((entry) => entry.isDirectory() && /^[\da-f]{32}$/.test(entry.name))
      .map(({ name }) => describe(name, join(runs, name)))
      .filter(({ files }) => files.length > 0)
      .sort((a, b) => b.lastUse - a.lastUse),
  );
}

/** Anything else in its folder stays, and the folder with it. */
export function removeContext({ folder, files }: StoredContext): void {
  withErrorAdvice(folder, () => {
    for (const file of files) remove(file);
    removeIfEmpty(folder);
  });
}

function describe(id: string, folder: string): StoredContext {
  const files = readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isFile() && OWN_FILE.test(entry.name))
    .map(({ name }) => join(folder, name));
  const totals = { runs: 0, failed: 0, bytes: 0, lastUse: 0 };
  for (const file of files) {
    const { size, mtimeMs } = lstatSync(file);
    totals.bytes += size;
    totals.lastUse = Math.max(totals.lastUse, mtimeMs);
    if (file.endsWith(".arrows")) totals.runs += RunFile.open(file, size)?.count(size) ?? 0;
    if (file.endsWith(".jsonl")) totals.failed += readFailures(file).length;
  }
  const context = readJson(join(folder, CONTEXT_FILE));
  const text = (name: string): string => {
    const value = context?.[name];
    return typeof value === "string" ? value : "unknown";
  };
  const engine = text(["function", "command"].includes(text("engine")) ? "engine" : "engineName");
  return { id, folder, files, model: text("model"), engine, step: text("step"), ...totals };
}

function withErrorAdvice<T>(folder: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    if (codeOf(error) === undefined) throw error;
    throw new SwatlabError(
      `The store in ${folder} cannot be read or changed (${messageOf(error)}). ` +
        cureFor(error, "Check its permissions, and stop the kernels that use it."),
    );
  }
}
