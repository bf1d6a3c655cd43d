// Each line of input lists the parent's programs and folders. The input ends when the parent dies, for any reason.
import { createInterface } from "node:readline";
import { killTree } from "./cleanup.js";
import type { WatchedResource } from "./watchdog.js";
import { removeIfPossible } from "../../util/files/disk.js";

let resources: WatchedResource[] = [];
for await (const line of createInterface({ input: process.stdin })) {
  try {
    resources = JSON.parse(line) as WatchedResource[];
  } catch {
    // The parent died while writing, so the previous line is used.
  }
}
for (const resource of resources) if (typeof resource === "number") killTree(resource);
for (const resource of resources) if (typeof resource === "string") removeIfPossible(resource);
