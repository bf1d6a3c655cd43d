// Jupyter's file format, nbformat 4. Whatever else a file holds is passed through.
import { existsSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, parse } from "node:path";
import { messageOf, SwatlabError } from "../src/util/errors.js";
import { decode } from "../src/util/files/text.js";
import { readWholeFile } from "../src/util/size-limits.js";
import { quote } from "../src/util/options.js";
import { cureFor, removeIfPossible, replaceFile, writeFile } from "../src/util/files/disk.js";

/** A file may hold a text whole or as its lines. */
type Text = string | readonly string[];

export type Output =
  | { output_type: "stream"; name: string; text: string }
  | { output_type: "display_data" | "execute_result"; data: Data; metadata: object; execution_count?: number }
  | { output_type: "error"; ename: string; evalue: string; traceback: readonly string[] };

export type Data = Readonly<Partial<Record<string, Text>>>;

export interface Cell {
  cell_type: string;
  source: Text;
  metadata?: { tags?: unknown };
  attachments?: Readonly<Partial<Record<string, Data>>>;
  outputs?: Output[];
  execution_count?: number | null;
}

export interface NotebookFile {
  cells: Cell[];
  metadata?: { kernelspec?: { name?: string; display_name?: string; language?: string }; language_info?: object };
  nbformat: number;
  nbformat_minor: number;
}

export const KERNELSPEC = { display_name: "swatlab", language: "typescript", name: "swatlab" };

export const joined = (text: Text): string => (typeof text === "string" ? text : text.join(""));

export const hasTag = ({ metadata }: Cell, tag: string): boolean => [metadata?.tags].flat().includes(tag);

function isCell(cell: Partial<Cell> | null): boolean {
  return typeof cell?.cell_type === "string" && [cell.source].flat().every((line) => typeof line === "string");
}

export function readNotebook(file: string): NotebookFile {
  const refuse = (fault: string): SwatlabError => new SwatlabError(fault, { file });
  if (!existsSync(file)) throw refuse("The notebook does not exist. Give the path of an .ipynb file.");
  const text = decode(file, readWholeFile(file));
  let notebook: NotebookFile | null;
  try {
    notebook = JSON.parse(text) as NotebookFile | null;
  } catch (error) {
    throw refuse(`This is not a notebook (${messageOf(error)}). Give an .ipynb file as Jupyter saves it.`);
  }
  if (notebook?.nbformat !== 4 || !Array.isArray(notebook.cells)) {
    throw refuse("This is not a notebook of format 4. Open it in Jupyter and save it again.");
  }
  const broken = notebook.cells.findIndex((cell) => !isCell(cell));
  if (broken >= 0) throw refuse(`Cell ${broken + 1} lacks its cell_type or its source. Mend or remove it.`);
  const { name = "swatlab", language = name } = notebook.metadata?.kernelspec ?? {};
  if (!/^(swatlab|typescript|javascript)$/i.test(language)) {
    throw refuse(`The notebook is for the kernel ${quote(name)}. Choose the swatlab kernel for it, and save it.`);
  }
  return notebook;
}

/** Laid out as Jupyter does it. */
export function notebookText(notebook: object): string {
  return `${JSON.stringify(notebook, null, 1)}\n`;
}

export function writeNotebook(file: string, notebook: NotebookFile): void {
  try {
    replaceFile(file, notebookText(notebook));
  } catch (error) {
    const cure = cureFor(error, "Give another --out.");
    throw new SwatlabError(`The notebook cannot be written (${messageOf(error)}). ${cure}`, { file });
  }
}

/** Saves outputs that could not be written to `file`, beside it or else in the temporary folder. Says where they are. */
export function rescueOutputs(file: string, notebook: NotebookFile): string {
  const name = `${parse(file).name}-run-${Date.now()}.ipynb`;
  for (const copy of [join(dirname(file), name), join(tmpdir(), name)]) {
    try {
      // With no rename, which may be what failed.
      writeFile(copy, notebookText(notebook), { flag: "wx", mode: 0o600 });
      return `The notebook with its outputs is kept as ${copy}`;
    } catch {
      removeIfPossible(copy, { wait: false });
    }
  }
  return "The outputs could not be kept elsewhere. The finished runs are in the store, so the next time is quick.";
}
