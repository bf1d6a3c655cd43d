import { existsSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { execute, type FailedCell, type Listener } from "../../kernel-helpers/execute.js";
import { readNotebook, rescueOutputs, writeNotebook } from "../../kernel-helpers/notebook-file.js";
import { notebookPage } from "../../kernel-helpers/notebook-page.js";
import { formula } from "../../notebook-app/server/formula.js";
import { htmlOf, preparePage, writePage } from "../output/documents/page.js";
import { isInPackage } from "../project/own-folders.js";
import { isQuiet } from "../util/display/notice.js";
import { messageOf, SwatlabError } from "../util/errors.js";
import { readWholeFile } from "../util/size-limits.js";
import { readGivenValues, type ParameterFlags } from "./run-parameters.js";
import { INTERRUPTED } from "./status.js";

export interface RunFlags extends ParameterFlags {
  readonly out?: string;
}

const isPage = (file: string): boolean => /\.html?$/i.test(file);

function checkOut(out: string): void {
  if (!isPage(out) && !/\.ipynb$/i.test(out)) {
    throw new SwatlabError(`${out} is neither an .ipynb nor an .html file. Give one of these with --out.`);
  }
  if (isInPackage(out)) {
    throw new SwatlabError(`${out} is in swatlab's own folder. Copy the notebook, or give another place with --out.`);
  }
  preparePage(out);
}

function report(file: string, { count, code, failure }: FailedCell): void {
  const [opening] = code.trim().split(/\r?\n/);
  console.error(`swatlab: ${file} stopped at cell ${count}, which begins: ${opening}\n${failure.traceback.join("\n")}`);
  process.exitCode = failure.ename === "Interrupted" ? INTERRUPTED : 1;
}

export async function runNotebook(path: string, flags: RunFlags): Promise<void> {
  const [file, out] = [resolve(path), resolve(flags.out ?? path)];
  const notebook = readNotebook(file);
  const given = readGivenValues(flags);
  checkOut(out);
  const original = readWholeFile(file);

  function save(): string {
    if (isPage(out)) return writePage(out, htmlOf(notebookPage(notebook, file, { formula })));
    // A calibration is long enough for its user to go on editing.
    const edited = out === file && existsSync(file) && !readWholeFile(file).equals(original);
    const target = edited ? file.replace(/\.ipynb$/i, `-run-${Date.now()}.ipynb`) : out;
    if (edited) console.error(`${file} was changed during the run, and is left as it is.`);
    writeNotebook(target, notebook);
    return target;
  }

  const listener: Listener = {
    begin(count, total) {
      if (!isQuiet()) console.error(`Cell ${count} of ${total}`);
    },
    end(halt) {
      process.exitCode = 0;
      if (halt) report(path, halt);
      try {
        console.log(`${halt ? "The outputs so far are in" : "Wrote"} ${save()}`);
      } catch (error) {
        console.error(`swatlab: ${messageOf(error)}\n${rescueOutputs(out, notebook)}`);
        process.exitCode = 1;
      }
    },
  };
  await execute(notebook, dirname(file), listener, given);
  // A cell may have left a timer or a server behind.
  process.stderr.write("", () => process.stdout.write("", () => process.exit()));
}
