import { randomUUID } from "node:crypto";
import { setImmediate } from "node:timers/promises";
import { runInThisContext } from "node:vm";
import * as arquero from "arquero";
import * as swatlab from "../src/index.js";
import { INSPECT, type MimeBundle } from "../src/util/display/bundle.js";
import { setNotebook } from "../src/util/display/notebook.js";
import { checkColumnsOnReading, tableToText } from "../src/util/display/table.js";
import { Compiler } from "./compiler.js";
import { interruptible, runBreakable } from "./interrupts.js";
import { Modules, type Require } from "./modules.js";
import { bundleOf, failureOf, type Failure } from "./outputs.js";
import { requireOwn } from "./packages.js";
import { plotForCells } from "./plot.js";
import { HOOKS, type Hooks } from "./rewrite.js";
import { Variables } from "./variables.js";

/** Where the output of cells goes: to Jupyter, or into a file. */
export interface OutputSink {
  /** `id` names an output that may be replaced later. */
  display(bundle: MimeBundle, id?: string): void;
  update(bundle: MimeBundle, id: string): void;
}

/** How a cell ended: with a last value to show, a failure, or neither. */
export interface Outcome {
  readonly result?: MimeBundle;
  readonly failure?: Failure;
}

type CellFunction = (exports: object, require: Require, hooks: Hooks) => Promise<void>;

function connectDisplays(sink: OutputSink): void {
  setNotebook({
    show(bundle) {
      const id = randomUUID();
      sink.display(bundle, id);
      return (replacement) => {
        sink.update(replacement, id);
      };
    },
  });
  // For notebooks that call tslab.display.
  Object.assign(requireOwn("tslab/dist/jupyter.js") as object, {
    lastWriteDisplayData(message: { data: MimeBundle; transient: { display_id: string } }, update: boolean) {
      sink[update ? "update" : "display"](message.data, message.transient.display_id);
    },
  });
  Object.assign(arquero.ColumnTable.prototype, {
    [INSPECT](this: arquero.ColumnTable) {
      return tableToText(this);
    },
  });
  checkColumnsOnReading(arquero.ColumnTable);
}

/** Runs the cells of one notebook in the working folder. It knows nothing of Jupyter. There is one in each process. */
export class Cells {
  private readonly variables = new Variables();
  readonly compiler = new Compiler((name) => this.variables.peek(name));
  private readonly modules = new Modules(
    new Map<string, unknown>([
      ["swatlab", swatlab],
      ["arquero", arquero],
      ["@observablehq/plot", plotForCells()],
      ["tslab", requireOwn("tslab")],
    ]),
  );
  private readonly require = this.modules.requireFrom(process.cwd());

  private constructor() {
    // Made by `open`, which also declares the globals.
  }

  static async open(sink: OutputSink): Promise<Cells> {
    connectDisplays(sink);
    const cells = new Cells();
    await cells.evaluate(
      `import { ${cells.compiler.exportsOf("swatlab").join(", ")} } from "swatlab";
      import * as aq from "arquero";
      import { op } from "arquero";
      import * as Plot from "@observablehq/plot";
      /** Shows tables, results, plots or other values under the cell. */
      let display: (...values: unknown[]) => void;`,
      "globals",
    );
    cells.variables.exports.display = (...values: unknown[]) => {
      for (const value of values) sink.display(bundleOf(value));
    };
    return cells;
  }

  /** `count` names the cell in stack traces. */
  async run(code: string, count: number): Promise<Outcome> {
    try {
      const value = await this.evaluate(code, `cell ${count}`);
      return value === undefined ? {} : { result: bundleOf(value) };
    } catch (error) {
      return { failure: failureOf(error) };
    }
  }

  private evaluate(code: string, filename: string): Promise<unknown> {
    return interruptible(async (interrupted) => {
      const { output = "", sideOutputs = [], lastExpressionVar, doubts } = this.compiler.compile(code);
      if (doubts) console.error(`The cell runs, but check this.\n${doubts}`);
      this.modules.add(sideOutputs);
      const cell = runInThisContext(`(async function (exports, require, ${HOOKS}) { ${output}\n})`, {
        filename,
      }) as CellFunction;
      // Two turns of the event loop deliver an interrupt that arrived while compiling.
      await Promise.race([setImmediate().then(() => setImmediate()), interrupted]);
      this.variables.settle(false);
      // An interrupted cell is never resumed, so that it cannot keep running during later cells.
      let ended = false;
      const hooks: Hooks = {
        guard: (awaited) => Promise.resolve(awaited).finally(() => (ended ? new Promise(() => undefined) : undefined)),
        share: (name, assign) => this.variables.assigners.set(name, assign),
      };
      try {
        await Promise.race([runBreakable(() => cell(this.variables.exports, this.require, hooks)), interrupted]);
      } catch (error) {
        ended = true;
        this.variables.settle(true);
        throw error;
      }
      // A promise left as the last value is awaited.
      return Promise.race([lastExpressionVar && this.variables.take(lastExpressionVar), interrupted]);
    });
  }
}
