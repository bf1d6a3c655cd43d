// Puts results that no page has saved into their notebook.
import { posix } from "node:path";
import type { Contents } from "./contents.js";
import type { Executions } from "./executions.js";
import { failure } from "./http.js";
import { emptyNotebook } from "./notebooks.js";

/** Says whether the notebook now has them. */
export function writeResults(contents: Contents, path: string, executions: Executions): boolean {
  if (!executions.hasUnwritten) return true;
  try {
    contents.update(path, (notebook) => {
      contents.trust.add(executions.fill(notebook));
    });
    executions.noteWritten();
    return true;
  } catch (error) {
    console.error(`The results cannot be put in ${path}: ${failure(error).message}`);
    return false;
  }
}

/** For a kernel that ends while its notebook is damaged, gone or held. */
export function writeResultsApart(contents: Contents, path: string, executions: Executions): void {
  try {
    const other = contents.folder.freePath(`${posix.parse(path).name}-results.ipynb`);
    contents.save(other, { type: "notebook", content: { ...emptyNotebook(), cells: executions.cells() } });
    console.error(`They are in ${other}.`);
  } catch {
    console.error("Finished runs are kept, so the cells will be quick when you run them again.");
  }
}
