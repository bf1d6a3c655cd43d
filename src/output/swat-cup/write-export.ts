import * as fs from "node:fs";
import { dirname, join } from "node:path";
import { codeOf, messageOf, SwatlabError } from "../../util/errors.js";
import { bandFiles } from "./bands.js";
import { encodeExtra, EXTRA_FILE, EXTRA_FORMAT, EXTRA_SERIES, hashOf, type Extra } from "./extra-file.js";
import { goalFiles } from "./goals.js";
import { bookkeepingFiles, inputFiles } from "./inputs.js";
import type { ExportFiles, ExportedIteration } from "./iteration.js";
import { cureFor, makeFolder, openFile, replaceTogether, type Replacement } from "../../util/files/disk.js";

export interface Export {
  readonly iteration: ExportedIteration;
  readonly methodFiles: ExportFiles;
  readonly extra: Extra;
}

const CHUNK = 1 << 20;

function* chunksOf(lines: Iterable<string>): Generator<string> {
  let chunk = "";
  for (const line of lines) {
    chunk += `${line}\n`;
    if (chunk.length < CHUNK) continue;
    yield chunk;
    chunk = "";
  }
  yield chunk;
}

function* wholeSeries({ iteration, extra }: Export): Generator<Float64Array> {
  for (const { run } of iteration.successful) {
    for (const [i, { axis }] of extra.study.series.entries()) if (!extra.sources[i]) yield run.read(i, 0, axis.length);
  }
}

function write(path: string, chunks: Iterable<string | Float64Array>): void {
  makeFolder(dirname(path));
  const file = openFile(path, "w");
  try {
    for (const chunk of chunks) fs.writeFileSync(file, chunk);
  } finally {
    fs.closeSync(file);
  }
}

function writeAll(folder: string, what: Export): void {
  const { iteration, methodFiles, extra } = what;
  const inputs = inputFiles(iteration);
  const others = { ...bookkeepingFiles(iteration), ...goalFiles(iteration), ...bandFiles(iteration), ...methodFiles };
  for (const [name, lines] of Object.entries({ ...inputs, ...others })) write(join(folder, name), chunksOf(lines));
  const read = Object.keys(inputs);
  if (extra.sources.includes(null)) {
    read.push(`SUFI2.OUT/${EXTRA_SERIES}`);
    write(join(folder, "SUFI2.OUT", EXTRA_SERIES), wholeSeries(what));
  }
  const hashes = Object.fromEntries(read.map((name) => [name, hashOf(join(folder, name))]));
  write(join(folder, "SUFI2.OUT", EXTRA_FILE), [encodeExtra({ format: EXTRA_FORMAT, hashes, ...extra })]);
}

/** The path of an entry under the letter case that it has in the folder, if it is there. */
function asSpelt(folder: string, name: string): string {
  return join(folder, fs.readdirSync(folder).find((entry) => entry.toLowerCase() === name.toLowerCase()) ?? name);
}

const holdsSomething = (path: string): boolean =>
  fs.existsSync(path) && (!fs.statSync(path).isDirectory() || fs.readdirSync(path).length > 0);

/** Output folders are replaced whole, as SWAT-CUP's sampling empties them. Other files of the input folders stay. */
function replacementsIn(folder: string, drafts: string): Replacement[] {
  return fs.readdirSync(drafts).flatMap((name) => {
    const [from, to] = [join(drafts, name), asSpelt(folder, name)];
    return name.endsWith(".IN") && fs.existsSync(to) ? replacementsIn(to, from) : [{ from, to }];
  });
}

/** After an error the folder is as it was. */
export function writeExport(folder: string, what: Export, overwrite: boolean): void {
  try {
    makeFolder(folder);
    const own = Object.keys(what.methodFiles).map((name) => name.split("/")[0]);
    const taken = ["SUFI2.IN", "SUFI2.OUT", "Par_Name.out", ...own]
      .map((name) => asSpelt(folder, name))
      .find(holdsSomething);
    if (taken && !overwrite) {
      throw new SwatlabError(`${taken} is there already. Give another folder, or { overwrite: true } to replace it.`);
    }
    replaceTogether(folder, (drafts) => {
      writeAll(drafts, what);
      return replacementsIn(folder, drafts);
    });
  } catch (error) {
    if (codeOf(error) === undefined) throw error;
    const cure = cureFor(error, "Give another folder.");
    throw new SwatlabError(`The result cannot be written to ${folder} (${messageOf(error)}). ${cure}`);
  }
}
