import { join, resolve } from "node:path";
import { from } from "arquero";
import { workingFolder } from "../project/own-folders.js";
import { listContexts, removeContext, type StoredContext } from "../runs/store/inventory.js";
import { tableToText } from "../util/display/table.js";
import { SwatlabError } from "../util/errors.js";
import { significant } from "../util/numbers.js";
import { quote } from "../util/options.js";
import { DAY_MS, formatTime } from "../util/time/calendar.js";

export interface StoreFlags {
  readonly workspace?: string;
  readonly olderThan?: number;
  readonly context?: readonly string[];
  readonly all?: boolean;
  readonly dryRun?: boolean;
}

function sizeText(bytes: number): string {
  const power = Math.min(3, Math.floor(Math.log10(Math.max(1, bytes)) / 3));
  return `${significant(bytes / 1000 ** power, 3)} ${["B", "kB", "MB", "GB"][power]}`;
}

function print(heading: string, contexts: readonly StoredContext[]): void {
  const total = (name: "runs" | "bytes"): number => contexts.reduce((sum, context) => sum + context[name], 0);
  const caption = `${heading}: ${total("runs")} ${total("runs") === 1 ? "run" : "runs"}, ${sizeText(total("bytes"))}`;
  const rows = contexts.map(({ id, model, engine, step, runs, failed, bytes, lastUse }) => ({
    context: id.slice(0, 8),
    model,
    engine,
    step,
    runs,
    failed,
    size: sizeText(bytes),
    "last use (UTC)": formatTime(lastUse, "hour"),
  }));
  console.log(rows.length > 0 ? tableToText(from(rows), { caption, rows: Infinity }) : caption);
}

function workspaceOf({ workspace }: StoreFlags): string {
  return resolve(workspace ?? join(workingFolder(), ".swatlab"));
}

function named(contexts: readonly StoredContext[], start: string): StoredContext {
  const found = contexts.filter(({ id }) => start !== "" && id.startsWith(start));
  if (found.length === 1) return found[0];
  const fault = found.length > 1 ? "Several contexts begin" : "No context begins";
  throw new SwatlabError(`${fault} with ${quote(start)}. Give one as \`swatlab store\` lists it.`);
}

export function prune(flags: StoreFlags): void {
  const { olderThan, context, all = false, dryRun } = flags;
  if (all === (olderThan !== undefined || context !== undefined)) {
    throw new SwatlabError("Say what to remove: --older-than <days>, --context <id>, or --all by itself.");
  }
  const contexts = listContexts(workspaceOf(flags));
  const chosen = context ? [...new Set(context.map((start) => named(contexts, start)))] : contexts;
  const old = chosen.filter(({ lastUse }) => olderThan === undefined || Date.now() - lastUse > olderThan * DAY_MS);
  if (!dryRun) old.forEach(removeContext);
  print(dryRun ? "Would remove" : "Removed", old);
}

export function list(flags: StoreFlags): void {
  print(workspaceOf(flags), listContexts(workspaceOf(flags)));
}
