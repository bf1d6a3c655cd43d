import { appendFileSync } from "node:fs";
import { hadOutsideCause } from "../outside-causes.js";
import type { Failure } from "../run.js";
import { digest, readText } from "./workspace.js";
import { retryIfHeld } from "../../util/files/disk.js";

export function appendFailure(path: string, key: string, values: Record<string, number>, failure: Failure): void {
  const entry = { key, values, ...failure };
  retryIfHeld(() => {
    appendFileSync(path, `${JSON.stringify({ ...entry, checksum: digest(entry) })}\n`);
  });
}

/** The undamaged entries, by key. Each is found by its own start and end, so that a damaged line break costs none. */
export function readFailures(path: string): [string, Failure][] {
  const failures: [string, Failure][] = [];
  for (const piece of readText(path).split(/(?=\{"key":")/)) {
    try {
      const text = /^[^]*?"checksum":"\w+"\}/.exec(piece)?.[0] ?? "";
      const { checksum, ...entry } = JSON.parse(text) as Failure & { key: string; checksum: string };
      const { key, reason, details, timeout } = entry;
      if (checksum === digest(entry) && !hadOutsideCause(entry)) failures.push([key, { reason, details, timeout }]);
    } catch {
      // A partly written line: that set is run again.
    }
  }
  return failures;
}
