import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { digest } from "../runs/store/workspace.js";
import { sha256 } from "../util/hash.js";
import { SWATLAB_FOLDER, VERSION } from "../util/package-info.js";

/** The code that makes a run. A worker gets a project's runs only if it has the same. */
export interface Build {
  /** The version of swatlab and a hash of its code, which edits inputs and reads outputs for a SWAT program too. */
  readonly swatlab: string;
  /** Absent for the built-in engine. */
  readonly program?: { readonly hash: string; readonly version: string };
}

let release: string | undefined;

function hashRelease(): string {
  const root = join(SWATLAB_FOLDER, "dist", "src");
  const paths = readdirSync(root, { recursive: true, encoding: "utf8" }).map((path) => path.replaceAll("\\", "/"));
  const code = paths.filter((path) => /\.(js|wasm)$/.test(path)).sort();
  const text = code.map((path) => readFileSync(join(root, path), "latin1")).join("");
  return sha256(text.replaceAll("\r", "")).slice(0, 12);
}

export function buildOf(program?: Build["program"]): Build {
  release ??= `${VERSION} (${hashRelease()})`;
  return { swatlab: release, program: program && { hash: program.hash, version: program.version } };
}

/** Each build has a queue of its own, so a run never reaches a worker that would give other numbers. */
export function queueNameOf({ swatlab, program }: Build): string {
  return `runs-${digest([swatlab, program?.hash])}`;
}

export function serves(builds: readonly Build[], wanted: Build): boolean {
  return builds.some((build) => queueNameOf(build) === queueNameOf(wanted));
}

function describeProgram(program: Build["program"]): string {
  return program ? `${program.version || "a SWAT program"} (SHA-256 ${program.hash.slice(0, 12)})` : "no SWAT program";
}

/** Why a worker with these builds does not serve a project, and the cure. */
export function describeMismatch(builds: readonly Build[], wanted: Build): string {
  const { swatlab, program } = builds[builds.length - 1];
  if (swatlab !== wanted.swatlab) {
    return `the worker has swatlab ${swatlab} and the project ${wanted.swatlab}. Install the same release on both.`;
  }
  return (
    `the worker has ${describeProgram(program)} and the project ${describeProgram(wanted.program)}. ` +
    "Start the worker with the project's program as --executable, or give the project a copy of the worker's."
  );
}
