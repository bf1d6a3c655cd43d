import { closeSync, readSync } from "node:fs";
import { join } from "node:path";
import { openFile } from "../../../util/files/disk.js";

/** SWAT names itself at the top of each of these. */
const HEADED = ["output.std", "output.rch", "output.sub", "output.hru", "output.rsv", "input.std"];

export interface LastRun {
  readonly revision: number;
  /** The path of the file that names it. */
  readonly file: string;
}

/** Empty if it stays unreadable, as while SWAT writes it on Windows. */
function headOf(file: string): string {
  const bytes = Buffer.alloc(1000);
  let handle: number | undefined;
  try {
    handle = openFile(file);
    return bytes.toString("latin1", 0, readSync(handle, bytes));
  } catch {
    return "";
  } finally {
    if (handle !== undefined) closeSync(handle);
  }
}

/** The revision of SWAT that last ran in a folder. @param names Its files. */
export function lastRunIn(path: string, names: readonly string[]): LastRun | undefined {
  for (const name of HEADED.flatMap((headed) => names.filter((name) => name.toLowerCase() === headed))) {
    const file = join(path, name);
    const revision = /VER *\d{4} *\/ *Rev\.? *(\d+)/i.exec(headOf(file))?.[1];
    if (revision) return { revision: Number(revision), file };
  }
  return undefined;
}
