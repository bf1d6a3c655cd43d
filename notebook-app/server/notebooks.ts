// A notebook between its file and the page. Whatever else it holds is passed through.
import { KERNELSPEC, notebookText } from "../../kernel-helpers/notebook-file.js";
import { messageOf } from "../../src/util/errors.js";
import { decode } from "../../src/util/files/text.js";
import { sha256 } from "../../src/util/hash.js";
import { isObject } from "../../src/util/options.js";
import type { SavedCell, SavedNotebook } from "../common.js";
import { HttpError } from "./http.js";
import type { Trust } from "./trust.js";

export const isNotebookPath = (path: string): boolean => /\.ipynb$/i.test(path);

export const codeCell = (source: string, id?: string): SavedCell => ({
  cell_type: "code",
  execution_count: null,
  id,
  metadata: {},
  outputs: [],
  source,
});

function isCell(cell: Partial<SavedCell> | null): boolean {
  const { cell_type, source, outputs = [], metadata = {} } = cell ?? {};
  const hasText = typeof cell_type === "string" && [source].flat().every((line) => typeof line === "string");
  return hasText && isObject(metadata) && Array.isArray(outputs) && outputs.every(isObject);
}

/** Results find their cell by its id. An old file has none, and gets the same ones each time that it is read. */
function withIds(cells: readonly SavedCell[]): SavedCell[] {
  const taken = new Set<string>();
  return cells.map((cell, index) => {
    let { id } = cell;
    while (typeof id !== "string" || taken.has(id)) {
      id = sha256(JSON.stringify([index, id, cell.source])).slice(0, 12);
    }
    taken.add(id);
    return { ...cell, id };
  });
}

export function checkNotebook(content: unknown, path: string): SavedNotebook {
  const notebook = content as SavedNotebook | null;
  if (notebook?.nbformat !== 4 || !Array.isArray(notebook.cells)) {
    throw new HttpError(400, `${path} is not a notebook of format 4. Open it in Jupyter and save it again.`);
  }
  const broken = notebook.cells.findIndex((cell) => !isCell(cell));
  if (broken >= 0) throw new HttpError(400, `Cell ${broken + 1} of ${path} is damaged. Mend it in a text editor.`);
  return {
    ...notebook,
    cells: withIds(notebook.cells.length > 0 ? notebook.cells : [codeCell("")]),
    metadata: notebook.metadata ?? {},
    nbformat_minor: notebook.nbformat_minor > 5 ? notebook.nbformat_minor : 5,
  };
}

export function emptyNotebook(): SavedNotebook {
  return checkNotebook({ cells: [], metadata: { kernelspec: KERNELSPEC }, nbformat: 4 }, "");
}

export function parseNotebook(bytes: Buffer, path: string): SavedNotebook {
  // As "New > Text Document" makes it on Windows.
  if (bytes.length === 0) return emptyNotebook();
  let content: unknown;
  try {
    content = JSON.parse(decode(path, bytes));
  } catch (error) {
    throw new HttpError(400, `${path} is not a notebook (${messageOf(error)}). It is left as it is.`);
  }
  return checkNotebook(content, path);
}

/** The page runs the scripts of cells that are marked as trusted, so a mark from the file counts for nothing. */
export function markTrusted(notebook: SavedNotebook, trust: Trust): SavedNotebook {
  const cells = notebook.cells.map((cell) => {
    const trusted = cell.cell_type === "code" ? trust.has(cell.outputs ?? []) : undefined;
    return { ...cell, metadata: { ...cell.metadata, trusted } };
  });
  return { ...notebook, cells };
}

/** The file's text, with each source as its lines, as Jupyter writes it. */
export function savedText(notebook: SavedNotebook): string {
  const cells = notebook.cells.map((cell) => ({
    ...cell,
    metadata: { ...cell.metadata, trusted: undefined },
    source: typeof cell.source === "string" ? cell.source.split(/(?<=\n)/).filter(Boolean) : cell.source,
  }));
  return notebookText({ ...notebook, cells });
}
