// For benchmarks that measure in a process of their own, with this build and with an earlier one.
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import type * as Library from "swatlab";

/** The folder of another built checkout to compare with, such as that of a release. */
export const baseline: string | undefined = process.env.SWATLAB_BASELINE;

/** What the parent asked this process to measure. Undefined in the parent. */
export const task: string | undefined = process.env.SWATLAB_BENCH_TASK;

export function library(): Promise<typeof Library> {
  const folder = process.env.SWATLAB_BENCH_LIBRARY;
  return import(folder ? pathToFileURL(join(folder, "dist/bundle/swatlab.js")).href : "swatlab") as Promise<
    typeof Library
  >;
}

/** Runs a script again for one task, and gives the numbers that it prints last, as a JSON array. */
export function measure(script: string, what: object, folder = ""): number[] {
  const env = {
    ...process.env,
    SWATLAB_QUIET: "1",
    SWATLAB_BENCH_TASK: JSON.stringify(what),
    SWATLAB_BENCH_LIBRARY: folder,
  };
  const printed = execFileSync(process.execPath, [...process.execArgv, fileURLToPath(script)], {
    env,
    encoding: "utf8",
  });
  return JSON.parse(printed.slice(printed.lastIndexOf("["))) as number[];
}
