import { spawnSync } from "node:child_process";
import { readlinkSync } from "node:fs";
import { hostname } from "node:os";
import { join } from "node:path";
import { removeIfPossible } from "../../util/files/disk.js";
import { listFolder } from "../../util/files/paths.js";
import { sha256 } from "../../util/hash.js";
import { hasEnded } from "../../util/processes.js";

const cleanedRoots = new Set<string>();

/** Kills a program and its children. Except on Windows, it must lead a process group. */
export function killTree(pid: number): void {
  try {
    if (process.platform === "win32") spawnSync("taskkill", ["/pid", String(pid), "/t", "/f"], { windowsHide: true });
    else process.kill(-pid, "SIGKILL");
  } catch {
    // The whole group has ended already.
  }
}

/** Process numbers mean something only on one computer or in one container, and these may share a disk. */
function computerId(): string {
  let container = "";
  try {
    container = readlinkSync("/proc/self/ns/pid");
  } catch {
    // Only Linux has it.
  }
  return sha256(`${hostname()} ${container}`).slice(0, 8);
}

/** A scratch folder's name identifies the process that owns it. */
export function scratchPrefix(): string {
  return `swatlab-${computerId()}-${process.pid}-`;
}

/** Removes the scratch folders of processes that have ended, as after a power cut. Looks once in each root. */
export function removeOrphanedFolders(root: string): void {
  if (cleanedRoots.has(root)) return;
  cleanedRoots.add(root);
  const pattern = new RegExp(`^swatlab-${computerId()}-(\\d+)-[A-Za-z\\d]{6}$`);
  for (const name of listFolder(root)) {
    const owner = pattern.exec(name)?.[1];
    if (owner && hasEnded(Number(owner))) removeIfPossible(join(root, name), { wait: false });
  }
}
