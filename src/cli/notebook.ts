import { existsSync, statSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { openInBrowser } from "../../notebook-app/server/browser.js";
import { Folder } from "../../notebook-app/server/folder.js";
import { isNotebookPath } from "../../notebook-app/server/notebooks.js";
import { NotebookServer } from "../../notebook-app/server/server.js";
import { isInPackage } from "../project/own-folders.js";
import { SwatlabError } from "../util/errors.js";
import { realPath } from "../util/files/disk.js";

export interface NotebookFlags {
  readonly browser: boolean;
  readonly port: number;
}

/** How long a first Ctrl-C waits for the second. */
const CONFIRM_MS = 5000;

function placeOf(given: string): { folder: string; name?: string } {
  const path = realPath(given);
  const stats = statSync(path, { throwIfNoEntry: false });
  const cure = "Give a folder or an .ipynb file, or nothing for the working folder.";
  if (!stats) throw new SwatlabError(`${path} does not exist. ${cure}`);
  if (isInPackage(path)) throw new SwatlabError(`${path} is in swatlab's own folder. Start in a folder of your own.`);
  if (existsSync(join(path, "file.cio"))) {
    const above = `Start in the folder above it: swatlab notebook "${dirname(path)}"`;
    throw new SwatlabError(`${path} is a model's folder, which is never written to. ${above}`);
  }
  if (stats.isDirectory()) return { folder: path };
  if (!isNotebookPath(path)) throw new SwatlabError(`${path} is not a notebook. ${cure}`);
  new Folder(dirname(path)).locate(basename(path));
  return { folder: dirname(path), name: basename(path) };
}

function stopOnSignals(server: NotebookServer): void {
  // Windows sends SIGHUP when the window is closed.
  for (const signal of ["SIGTERM", "SIGHUP", "SIGBREAK"]) process.on(signal, () => void server.stop());
  let asked = -Infinity;
  process.on("SIGINT", () => {
    // On Windows people press Ctrl-C to copy the address.
    const running = server.sessions.all.find(({ executions }) => executions.isRunning);
    if (!running || !process.stdin.isTTY || Date.now() - asked < CONFIRM_MS) void server.stop();
    else console.log(`${running.path} is still running. Press Ctrl-C again to stop it.`);
    asked = Date.now();
  });
}

export async function notebook(given: string, flags: NotebookFlags): Promise<void> {
  const { folder, name } = placeOf(given);
  const server = new NotebookServer(folder);
  await server.listen(flags.port);
  stopOnSignals(server);
  // A closed terminal must not end the server before it has saved the results.
  for (const stream of [process.stdout, process.stderr]) stream.on("error", () => undefined);
  console.log(`The notebooks of ${folder} are at this address:\n\n  ${server.address(name)}\n`);
  console.log("Keep this window open while you work. To stop swatlab, press Ctrl-C here.");
  if (flags.browser) openInBrowser(server.address(name));
  await server.stopped;
  console.log("swatlab has stopped.");
  // A process that a cell started may still hold a kernel's pipe.
  process.stdout.write("", () => process.exit());
}
