// How much swatlab takes. Each limit lies well above real use, and docs/limits.md lists them.
import { closeSync, openSync, readFileSync, readSync, statSync, type Stats } from "node:fs";
import { codeOf, SwatlabError, type Place } from "./errors.js";
import { retryIfHeld, unreadable } from "./files/disk.js";

export const MOST = {
  /** Of a file that is read whole. Node's longest string is little more. */
  fileBytes: 500_000_000,
  /** Of a line in an output, which is read in pieces and may be of any size. */
  lineBytes: 4_000_000,
  /** Of a file that is read whole. */
  rows: 10_000_000,
  runs: 10_000_000,
  parameters: 10_000,
  series: 100_000,
  /** Of a simulation. */
  years: 2_000,
  /** IGEN. Each cycle draws some hundreds of random numbers before the first day. */
  generatorCycles: 1_000_000,
  /** Of a series in SWAT-CUP's files. */
  steps: 2_000_000,
  /** Runs times steps, of a series that is read back from SWAT-CUP's files. */
  values: 500_000_000,
  /** Stations times days, that one identifier changes. */
  weatherValues: 30_000_000,
  /** ParaSol's complexes, and their points, steps and loops. */
  complexSize: 10_000,
} as const;

const LINE_FEED = 10;
const RETURN = 13;

const grouped = (count: number): string => count.toLocaleString("en-US");

/** @param what The things counted, such as "bytes". */
export function checkSize(count: number, most: number, what: string, cure: string, place?: Place): void {
  if (count <= most) return;
  throw new SwatlabError(`${grouped(count)} ${what} are more than the limit of ${grouped(most)}. ${cure}`, place);
}

function hasTooManyRows(bytes: Buffer, ending: number): boolean {
  let rows = 0;
  for (let at = bytes.indexOf(ending); at >= 0 && rows <= MOST.rows; at = bytes.indexOf(ending, at + 1)) rows++;
  return rows > MOST.rows;
}

const WRONG_FILE = "Check that it is the right file, and cut it to what the study needs.";

/** Fills a buffer of the file's size. A file that has since been cut gives fewer bytes. */
function readInto(buffer: Buffer, file: string): Buffer {
  const handle = openSync(file, "r");
  try {
    for (let done = 0, more = 0; done < buffer.length; done += more) {
      more = readSync(handle, buffer, done, buffer.length - done, done);
      if (more === 0) return buffer.subarray(0, done);
    }
    return buffer;
  } finally {
    closeSync(handle);
  }
}

/**
 * A whole file of any kind. One that is too large is refused before it is read.
 * @param bufferFor Gives the memory to read it into.
 */
export function readWholeFile(file: string, bufferFor?: (stats: Stats) => Buffer): Buffer {
  try {
    const stats = retryIfHeld(() => statSync(file));
    // Reading a pipe or a device might never end.
    if (!stats.isFile()) throw new SwatlabError("It is not a file. Give the path of one.", { file });
    checkSize(stats.size, MOST.fileBytes, "bytes", WRONG_FILE, { file });
    const buffer = bufferFor?.(stats);
    return retryIfHeld(() => (buffer ? readInto(buffer, file) : readFileSync(file)));
  } catch (error) {
    if (codeOf(error) === undefined) throw error;
    if (codeOf(error) !== "ENOENT") throw unreadable(file, error);
    throw new SwatlabError(`The file is not found from ${process.cwd()}. Check its path.`, { file });
  }
}

/** A whole file that will be cut into lines. */
export function readTextFile(file: string, bufferFor?: (stats: Stats) => Buffer): Buffer {
  const bytes = readWholeFile(file, bufferFor);
  if (bytes.length > MOST.rows && [LINE_FEED, RETURN].some((ending) => hasTooManyRows(bytes, ending))) {
    throw new SwatlabError(`It has more rows than the limit of ${grouped(MOST.rows)}. ${WRONG_FILE}`, { file });
  }
  return bytes;
}
