// Runs a whole notebook without Jupyter. It takes over the process: its folder, its streams and its signals.
import { setImmediate } from "node:timers/promises";
import type { Outcome } from "./cells.js";
import { catchInterrupts } from "./interrupts.js";
import { hasTag, joined, type NotebookFile } from "./notebook-file.js";
import { failureOf, type Failure } from "./outputs.js";
import type { GivenValues } from "./parameters.js";
import { Recorder } from "./recorder.js";
import { captureStream } from "./streams.js";

/** The cell at which a notebook stopped. Its number is the one shown beside it. */
export interface FailedCell {
  readonly count: number;
  readonly code: string;
  readonly failure: Failure;
}

export interface Listener {
  begin(count: number, total: number): void;
  /** Called once, also if the process ends during a cell, so it may not wait for anything. */
  end(failedCell?: FailedCell): void;
}

const ENDED =
  "The process ended in this cell: it was stopped, called process.exit, or awaited a promise that never settles.";

/** Fills the notebook with new outputs, up to the first cell that fails. */
export async function execute(
  notebook: NotebookFile,
  folder: string,
  listener: Listener,
  given: GivenValues = new Map(),
): Promise<void> {
  // The compiler takes its folder as it loads.
  process.chdir(folder);
  const replaced = (await import("./parameters.js")).injectParameters(notebook, given);
  const { Cells } = await import("./cells.js");
  const recorder = new Recorder();
  const cells = await Cells.open(recorder);
  process.removeAllListeners("SIGINT");
  catchInterrupts();
  // Windows sends SIGHUP when the terminal's window is closed.
  for (const signal of ["SIGTERM", "SIGHUP"]) process.on(signal, () => process.exit(1));
  const uncaught = new Promise<Outcome>((resolve) => {
    process.on("uncaughtException", (error) => {
      resolve({ failure: failureOf(error) });
    });
  });

  const code = notebook.cells.filter((cell) => cell.cell_type === "code" && !hasTag(cell, "skip-execution"));
  for (const cell of notebook.cells) {
    if (cell.cell_type === "code") Object.assign(cell, { outputs: [], execution_count: null });
  }
  const toRun = code.filter((cell) => joined(cell.source).trim() !== "" && !replaced.includes(cell));
  for (const [i, cell] of toRun.entries()) {
    const [count, source] = [i + 1, joined(cell.source)];
    listener.begin(count, toRun.length);
    cell.execution_count = count;
    cell.outputs = recorder.outputs = [];
    const releases = (["stdout", "stderr"] as const).map((name) =>
      captureStream(name, (text) => {
        recorder.print(name, text);
      }),
    );
    const close = ({ result: data, failure }: Outcome): void => {
      for (const release of releases) release();
      if (data) recorder.outputs.push({ output_type: "execute_result", data, metadata: {}, execution_count: count });
      if (failure) recorder.outputs.push({ output_type: "error", ...failure });
    };
    const onExit = (): void => {
      const failure = { ename: "Error", evalue: ENDED, traceback: [ENDED] };
      close({ failure });
      listener.end({ count, code: source, failure });
    };
    process.on("exit", onExit);
    // A rejection that nothing awaits is reported one turn of the event loop later, and belongs to this cell.
    const outcome = await Promise.race([uncaught, cells.run(source, count).then((ended) => setImmediate(ended))]);
    process.off("exit", onExit);
    close(outcome);
    const { failure } = outcome;
    const isUncaught = outcome === (await Promise.race([uncaught, Promise.resolve()]));
    if (failure && (isUncaught || failure.ename === "Interrupted" || !hasTag(cell, "raises-exception"))) {
      listener.end({ count, code: source, failure });
      return;
    }
  }
  listener.end();
}
