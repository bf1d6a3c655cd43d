// The tables of numbers that GLUE, ParaSol, PSO and MCMC write, a run to a row.
import { closeSync, readSync } from "node:fs";
import { join } from "node:path";
import { codeOf, SwatlabError } from "../../util/errors.js";
import { parseNumber } from "../../util/files/value-lines.js";
import { quote } from "../../util/options.js";
import type { CupProjectFolder } from "../inputs/project-folder.js";
import { NOT_FINITE } from "./series-file.js";
import { openFile, unreadable } from "../../util/files/disk.js";

export interface NumberTable {
  readonly header: readonly string[];
  /** NaN where the program printed no finite number. */
  readonly rows: readonly Float64Array[];
}

/** In pieces, since the results of many daily runs are larger than a string can be. */
function* linesOf(file: string): Generator<string> {
  let handle: number | undefined;
  try {
    handle = openFile(file);
    const piece = Buffer.allocUnsafe(1 << 20);
    let rest = "";
    for (let count; (count = readSync(handle, piece)) > 0;) {
      const lines = (rest + piece.toString("latin1", 0, count)).split("\n");
      rest = lines.pop() ?? "";
      yield* lines;
    }
    yield rest;
  } catch (error) {
    if (codeOf(error) === undefined) throw error;
    throw unreadable(file, error);
  } finally {
    if (handle !== undefined) closeSync(handle);
  }
}

/** The path of an output that a result cannot do without. */
export function neededOutput(
  { folder, outputs }: CupProjectFolder,
  name: string,
  found = folder.find(outputs, name),
): string {
  if (found !== undefined) return found;
  const file = join(folder.path, outputs, name);
  throw new SwatlabError("The file is missing. Finish the method and its post-processing in SWAT-CUP.", { file });
}

/**
 * A last row that an interrupt cut short is left out, with a notice.
 * @param width The numbers in a row. Default: as many as the first line has words.
 */
export function readTable(project: CupProjectFolder, file: string, hasHeader: boolean, width?: number): NumberTable {
  let header: string[] | undefined = hasHeader ? undefined : [];
  const rows: Float64Array[] = [];
  let [line, short]: [number, SwatlabError?] = [0];
  for (const text of linesOf(file)) {
    line++;
    const words = text.match(/[^ \t\r]+/g);
    if (!words) continue;
    if (short) throw short;
    width ??= words.length;
    if (!header) header = Buffer.from(text, "latin1").toString().trim().split(/\s+/);
    else if (words.length === width) {
      const row = Float64Array.from(words, (word) => parseNumber(word));
      const wrong = words.find((word, i) => Number.isNaN(row[i]) && !NOT_FINITE.test(word));
      if (wrong) throw new SwatlabError(`${quote(wrong)} is not a number. Mend the line.`, { file, line });
      rows.push(row);
    } else {
      const cure = "Restore the file, or the observations and parameters of these runs.";
      short = new SwatlabError(`The row has ${words.length} values where ${width} belong. ${cure}`, { file, line });
      if (words.length > width || rows.length === 0) throw short;
    }
  }
  if (short)
    project.addNotice("The last row is cut short, as after an interrupt, and is left out.", { file, line: short.line });
  return { header: header ?? [], rows };
}

/** The same, for a table without which there is no result. */
export function readRuns(project: CupProjectFolder, file: string, hasHeader: boolean, width?: number): NumberTable {
  const table = readTable(project, file, hasHeader, width);
  if (table.rows.length > 0) return table;
  throw new SwatlabError("The file holds no run. Run the method in SWAT-CUP first, or relax its threshold.", { file });
}
