import { Compiler } from "../../kernel-helpers/compiler.js";
import * as swatlab from "../../src/index.js";

/** The kernel's names, and what a notebook's first cells might have made. */
const EARLIER = `
  import { ${Object.keys(swatlab).join(", ")} } from "swatlab";
  import * as aq from "arquero";
  import { op } from "arquero";
  import * as Plot from "@observablehq/plot";
  import * as fs from "node:fs";
  let display: (...values: unknown[]) => void;
  const options: import("swatlab").ProjectOptions = demo.options;
  const { parameters, observations } = options;
  const project = await openDemo();
  const result = await project.sufi2().iterate(50);
  const table = result.summary();
  const flows = [1.5, 2.5];
  const folder = "model";
  let level = 3;
  const forgotten = project.sufi2().iterate(50);
  let untyped;`;

let compiler;

/** One for all tests, since it takes seconds to start. Nothing that it compiles is run. */
export function sharedCompiler() {
  compiler ??= new Compiler((name) => (name === "untyped" ? Promise.resolve() : undefined));
  compiler.compile(EARLIER);
  return compiler;
}

/** Why a cell is refused, and what is said of it if it is not. */
export function verdictOn(code) {
  try {
    return { refusal: "", doubts: compiler.compile(code).doubts };
  } catch (error) {
    if (error.name !== "CompileError") throw error;
    return { refusal: error.message, doubts: "" };
  }
}
