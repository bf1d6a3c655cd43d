import { execFile, execFileSync, spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { tempFolder } from "./folders.js";
import { describeIf } from "./outside.js";

/** The built command line. Kernel tests run the build, so `npm run build` comes first. */
export const CLI = fileURLToPath(new URL("../../dist/src/cli/main.js", import.meta.url));
const DRIVER = fileURLToPath(new URL("jupyter-driver.py", import.meta.url));

const PROBE =
  "import importlib.util as u, sys; sys.exit(not (u.find_spec('nbconvert') and u.find_spec('jupyter_client')))";
const python = ["/usr/bin/python3", "python3", "python"].find((name) => spawnSync(name, ["-c", PROBE]).status === 0);

export const describeJupyter = (title, body) =>
  describeIf(python, "needs Python with Jupyter's nbconvert", title, body);

/** Installs the kernel in a Jupyter folder of its own, and gives the options of a process that finds it there. */
function withKernel(env) {
  const home = tempFolder();
  const folders = { JUPYTER_DATA_DIR: home, JUPYTER_CONFIG_DIR: home, JUPYTER_RUNTIME_DIR: home, IPYTHONDIR: home };
  const options = { env: { ...process.env, SWATLAB_QUIET: "", ...folders, ...env }, maxBuffer: 2 ** 28 };
  execFileSync(process.execPath, [CLI, "kernel", "install"], options);
  return options;
}

function runPython(args, { env = {}, input = "" }) {
  return execFileSync(python, args, { ...withKernel(env), input, encoding: "utf8", stdio: "pipe" });
}

const EXECUTE = ["-m", "nbconvert", "--to=notebook", "--execute", "--inplace"];

const joined = (text) => [text ?? ""].flat().join("");

/** A cell's outputs, with its printed text, its HTML, its plain displays and its error picked out. */
function summarise(outputs) {
  const stream = (name) => outputs.map((output) => (output.name === name ? joined(output.text) : "")).join("");
  const shown = (type) => outputs.flatMap(({ data }) => (data?.[type] ? [joined(data[type])] : [])).join("\n");
  return {
    outputs,
    stdout: stream("stdout"),
    stderr: stream("stderr"),
    text: shown("text/plain"),
    html: shown("text/html"),
    svg: shown("image/svg+xml"),
    error: outputs.find((output) => output.output_type === "error"),
  };
}

/**
 * Runs cells of code with `jupyter nbconvert --execute`, as notebook.ipynb in `cwd`, and gives for each
 * `{ count, outputs, stdout, stderr, text, html, svg, error }`. A failing cell throws, unless `allowErrors`.
 */
export function runNotebook(cells, { cwd = tempFolder(), env = {}, allowErrors = false, timeout = 300 } = {}) {
  const file = join(cwd, "notebook.ipynb");
  const notebook = {
    nbformat: 4,
    nbformat_minor: 4,
    metadata: { kernelspec: { name: "swatlab", display_name: "swatlab", language: "typescript" } },
    cells: cells.map((source) => ({ cell_type: "code", source, metadata: {}, outputs: [], execution_count: null })),
  };
  writeFileSync(file, JSON.stringify(notebook));
  const flags = [`--ExecutePreprocessor.timeout=${timeout}`, ...(allowErrors ? ["--allow-errors"] : [])];
  runPython([...EXECUTE, ...flags, file], { env });
  return readCodeCells(file);
}

/** The code cells of a notebook file, as `runNotebook` gives them. */
export function readCodeCells(file) {
  const cells = JSON.parse(readFileSync(file, "utf8")).cells.filter((cell) => cell.cell_type === "code");
  return cells.map((cell) => ({ count: cell.execution_count, ...summarise(cell.outputs) }));
}

/** Runs a notebook file in place, while other work goes on. A failing cell rejects. */
export async function executeNotebook(file, { env = {} } = {}) {
  await promisify(execFile)(python, [...EXECUTE, "--ExecutePreprocessor.timeout=300", file], withKernel(env));
  return readCodeCells(file);
}

/**
 * Talks to one kernel as a viewer does, and gives for each request its `reply` and outputs as `runNotebook` does,
 * with every update of a display. A step is a cell's code, or one of:
 * - `{ code, interruptOn: [pattern, ...] }`: interrupts when an output's text matches each pattern in turn
 * - `{ code, interruptAfter: seconds }`, which first waits for a heartbeat
 * - `{ code, interruptFirst: true }` to interrupt the idle kernel
 * - `{ send: type, content }`: any message on the shell channel
 * - `{ shutdown: true }`, whose reply is the kernel's `exitCode`
 * - `{ queue: [code, ...] }`: cells sent all at once, as by Run All
 * - `{ complete: code }` or `{ inspect: code }`, with the cursor at the end
 * `interruptMode: "message"` interrupts as on Windows. `timeout` is the longest silence, in seconds.
 */
export function driveKernel(steps, { cwd = tempFolder(), env = {}, interruptMode = "signal", timeout = 60 } = {}) {
  const job = {
    cwd,
    interruptMode,
    timeout,
    steps: steps.map((step) => (typeof step === "string" ? { code: step } : step)),
  };
  const results = JSON.parse(runPython([DRIVER], { env, input: JSON.stringify(job) }));
  return results.map(({ reply, outputs }) => ({ reply, ...summarise(outputs) }));
}
