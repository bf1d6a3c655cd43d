// What the start page offers: the example notebooks, and a notebook for the user's own model.
import { execFile } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { promisify } from "node:util";
import { messageOf } from "../../src/util/errors.js";
import { listFolder } from "../../src/util/files/paths.js";
import { SWATLAB_FOLDER } from "../../src/util/package-info.js";
import type { Offer, SavedNotebook } from "../common.js";
import type { Contents } from "./contents.js";
import { HttpError, textIn, type Body } from "./http.js";
import { isNotebookPath, parseNotebook } from "./notebooks.js";

const EXAMPLES = join(SWATLAB_FOLDER, "notebooks");
const COMMAND = join(SWATLAB_FOLDER, "dist", "src", "cli", "main.js");
/** ArcSWAT keeps a model in <project>/Scenarios/Default/TxtInOut. */
const DEEPEST = 4;
const MOST_FOLDERS = 200;

const exampleNames = (): string[] => listFolder(EXAMPLES).filter(isNotebookPath);

function readExample(name: string): SavedNotebook {
  const text = readFileSync(join(EXAMPLES, name), "utf8").replaceAll("](../docs/", "](/manual/docs/");
  return parseNotebook(Buffer.from(text), name);
}

export function offer(contents: Contents): Offer {
  const [files, models, folders] = [[], [], [""]] as string[][];
  for (let i = 0; i < Math.min(folders.length, MOST_FOLDERS); i++) {
    const [path, folder] = [folders[i], contents.folder.locate(folders[i])];
    if (existsSync(join(folder, "file.cio"))) models.push(path || ".");
    else if (listFolder(folder).length > 0) {
      for (const entry of contents.list(path)) {
        if (entry.type !== "directory") files.push(entry.path);
        else if (entry.name !== "node_modules" && entry.path.split("/").length <= DEEPEST) folders.push(entry.path);
      }
    }
  }
  return {
    folder: contents.folder.root,
    notebooks: files.filter((path) => isNotebookPath(path) && !path.includes("/")).sort(),
    examples: exampleNames().map((name) => {
      const opening = [readExample(name).cells[0].source].flat().join("");
      return { name, title: /^# (.*)/.exec(opening)?.[1] ?? name };
    }),
    models,
    gauges: files.filter((path) => /\.(csv|tsv|txt|xlsx|rdb)$/i.test(path)),
  };
}

/** All of them, since they link to each other. A file that is there already stays as it is. */
export function copyExamples(contents: Contents): { folder: string } {
  const folder = "examples";
  for (const name of exampleNames()) {
    const path = posix.join(folder, name);
    if (existsSync(contents.folder.locate(path))) continue;
    const content = readExample(name);
    contents.trust.add(content.cells.flatMap(({ outputs }) => outputs ?? []));
    contents.save(path, { type: "notebook", content });
  }
  return { folder };
}

/** The command's messages name its flags, which the form does not have. */
function forForm(printed: string): string {
  return printed
    .replace(/^swatlab: /m, "")
    .replace(/^(Wrote |Open it).*\n?/gm, "")
    .replace("leave out --gauge", "leave the gauge file empty here,")
    .replace(" with --reach", "")
    .replace(/Give another (place|name) with --out/, "Start swatlab notebook in another folder")
    .trim();
}

/**
 * The model and the gauge may lie anywhere, as they may for a cell. The server does not read them: `swatlab init` does,
 * in a process of its own, and writes one new notebook in the folder.
 */
export async function startFromModel(contents: Contents, form: Body): Promise<{ path: string; notes: string }> {
  // Windows' "Copy as path" adds the quotation marks.
  const [model, gauge, reach] = ["model", "gauge", "reach"].map((key) =>
    textIn(form, key, "")
      .trim()
      .replace(/^"(.*)"$/, "$1"),
  );
  if (model === "") throw new HttpError(400, "Give the model's folder. It is usually called TxtInOut.");
  if (!/^([1-9]\d*)?$/.test(reach)) throw new HttpError(400, `The reach is "${reach}". Give its number, such as 3.`);
  const path = contents.folder.freePath("calibration.ipynb");
  const flags = Object.entries({ gauge, reach, out: contents.folder.locate(path) })
    .filter(([, value]) => value !== "")
    .map(([name, value]) => `--${name}=${value}`);
  try {
    const options = { cwd: contents.folder.root, windowsHide: true };
    const printed = await promisify(execFile)(process.execPath, [COMMAND, "init", ...flags, "--", model], options);
    return { path, notes: forForm(printed.stderr + printed.stdout) };
  } catch (error) {
    throw new HttpError(400, forForm((error as { stderr?: string }).stderr || messageOf(error)));
  }
}
