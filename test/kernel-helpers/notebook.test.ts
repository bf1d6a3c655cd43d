import assert from "node:assert/strict";
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parseHTML } from "linkedom";
import * as swatlab from "../../src/index.js";
import { tempFolder } from "../support/folders.js";
import { describeJupyter, runNotebook } from "../support/jupyter.js";

const CELLS = {
  declare: `const flow = 2; const gauge = { reach: 3 }; const table = aq.table({ name: ["<b>", "x"], q: [1, 3] });`,
  shorthand: `const { reach: id } = gauge; JSON.stringify({ flow, id })`,
  counter: `let count = 0; const next = () => ++count;`,
  assign: `next(); count = 10; [next(), count]`,
  hidden: `import { make } from "./código/hidden"; const made = make(); async function again() { return make(); }`,
  useHidden: `made.size + (await again()).size`,
  globals: `[${Object.keys(swatlab).join(", ")}].filter((value) => value !== undefined).length`,
  reimport: `import { SwatlabError } from "swatlab"; import * as aq from "arquero"; table instanceof aq.ColumnTable`,
  table: `table.filter((d) => d.q < 2)`,
  rollup: `console.log(table.rollup({ mean: op.mean("q") }))`,
  plot: `Plot.plot({ title: "<i>Río</i>", marks: [Plot.dot(table, { x: "name", y: "q", title: "name", tip: true })] })`,
  mark: `Plot.lineY([1, 2]).plot()`,
  keepPlot: `const own = Plot.dot([1, 2], { x: Plot.identity, fill: Plot.identity }).plot({ color: { legend: true } });`,
  savePlot: `[own.save("own.svg").endsWith("own.svg"), own.querySelectorAll("circle").length]`,
  display: `display({ [Symbol.for("Jupyter.display")]: () => ({ "image/svg+xml": "<svg/>" }) }, 7); console.log("after")`,
  promise: `new Promise((resolve) => setTimeout(resolve, 10, 42))`,
  awaits: `-await(await Promise.resolve(flow)) + (await Promise.all([1].map(async (n) => await n)))[0]`,
  burst: `for (let i = 0; i < 20000; i++) console.log(i)`,
  mixed: `for (let i = 0; i < 300; i++) { console.log(i); console.error(i); }`,
  own: `import { twice } from "./código/helper"; import { readdirSync } from "node:fs"; twice(readdirSync("código").length)`,
  edit: `(await import("node:fs")).writeFileSync("código/factor.ts", "export const factor = 5;")`,
  edited: `import { twice } from "./código/helper"; twice(1)`,
  missing: `import { late } from "./late"; late`,
  create: `(await import("node:fs")).writeFileSync("late.ts", "export const late = 9;")`,
  found: `import { late } from "./late"; late`,
  types: `openDemo({ sead: 1 });\naq.table(1, 2, 3);\nPlot.plot({ widht: 1 });\nop.maen("q");\nprocess.chdri(".");\nown.sav("a.svg")`,
  retyped: `let state = 0; const settings = {}; settings.step = [3, 1, 2].toSorted();`,
  useRetyped: `state = "a"; state.toUpperCase() + settings.step.join("")`,
  tableParameter: `table.params({ flow }).filter((d) => d.q > flow).filter(aq.escape((d) => d.q > flow)).numRows()`,
  noColumn: `table.get("Q")`,
  statistics: `import jStat from "jstat"; import Regression from "ml-regression-multivariate-linear";`,
  useStatistics: `[jStat.median([1, 9, 2]), Math.round(new Regression([[1], [2], [3]], [[3], [5], [7]]).predict([10])[0])]`,
  doubt: `flow ^ flow`,
  swatlabError: `throw new SwatlabError("Give a number.", { file: "gauge.csv", line: 4 })`,
  bug: `function fail(): number { return JSON.parse("null").x; }\nconst kept = 1; const flow = fail(); const lost = 3;`,
  kept: `[kept, flow]`,
  lost: `lost`,
  stray: `setTimeout(() => { throw new Error("late"); }); Promise.reject(new Error("lone")); await new Promise((r) => setTimeout(r, 50))`,
};

describeJupyter("a notebook run by nbconvert, outside any npm project", () => {
  let cell;

  before(function () {
    this.timeout(240_000);
    const cwd = tempFolder();
    mkdirSync(join(cwd, "código"));
    writeFileSync(join(cwd, "código", "factor.ts"), "export const factor = 2;");
    writeFileSync(
      join(cwd, "código", "helper.ts"),
      `import { op } from "arquero"; import { factor } from "./factor.js";
      export const twice = (n: number) => op.abs(factor * n);`,
    );
    writeFileSync(
      join(cwd, "código", "hidden.ts"),
      "interface Hidden { size: number } export const make = (): Hidden => ({ size: 4 });",
    );
    const results = runNotebook(Object.values(CELLS), { cwd, allowErrors: true });
    cell = Object.fromEntries(Object.keys(CELLS).map((name, index) => [name, results[index]]));
  });

  it("numbers every cell, and fails only those that should", () => {
    assert.deepEqual(
      Object.values(cell).map(({ count }) => count),
      Object.keys(CELLS).map((_, index) => index + 1),
    );
    const failed = Object.keys(cell).filter((name) => cell[name].error);
    assert.deepEqual(failed, ["missing", "types", "noColumn", "swatlabError", "bug", "lost"]);
  });

  it("has every export as a global, and may import them again", () => {
    assert.equal(cell.globals.text, String(Object.keys(swatlab).length));
    assert.equal(cell.reimport.text, "true");
  });

  it("checks the types of swatlab, Arquero, Plot and Node", () => {
    assert.deepEqual(cell.types.error.evalue.match(/^Line \d/gm), [
      "Line 1",
      "Line 2",
      "Line 3",
      "Line 4",
      "Line 5",
      "Line 6",
    ]);
  });

  it("runs a cell whose types differ, and one that is only doubtful", () => {
    assert.deepEqual([cell.useRetyped.text, cell.doubt.text], ["A123", "0"]);
    assert.match(cell.doubt.stderr, /Line 1: flow \^ flow\n.*not a power/);
  });

  it("gives Arquero an earlier cell's variable as a table's parameter", () => {
    assert.equal(cell.tableParameter.text, "1");
  });

  it("names a column that a cell's own table lacks", () => {
    assert.equal(cell.noColumn.error.evalue, 'The table has no column "Q". Did you mean "q"? It has name, q.');
  });

  it("imports jStat and the regression package", () => {
    assert.equal(cell.useStatistics.text, "[ 2, 21 ]");
  });

  it("takes shorthand properties and patterns from earlier cells", () => {
    assert.equal(cell.shorthand.text, '{"flow":2,"id":3}');
  });

  it("shares a variable between its own cell's functions and later cells", () => {
    assert.equal(cell.assign.text, "[ 11, 11 ]");
  });

  it("keeps values whose type a module does not export", () => {
    assert.equal(cell.useHidden.text, "8");
  });

  it("shows a plain Arquero table as HTML, and prints it as text", () => {
    assert.deepEqual(
      cell.table.outputs.map((output) => output.output_type),
      ["execute_result"],
    );
    assert.match(cell.table.html, /<td[^>]*>&lt;b&gt;<\/td>/);
    assert.equal(cell.rollup.stdout, "mean\n----\n   2\n");
  });

  it("shows a user's own plots, with text as text", () => {
    const { document } = parseHTML(cell.plot.html);
    assert.equal(document.querySelectorAll("svg circle").length, 2);
    assert.equal(document.querySelector("h2").textContent, "<i>Río</i>");
    assert.doesNotMatch(cell.plot.html, /<b>/);
    assert.match(cell.mark.html, /^<svg/);
    assert.equal(cell.savePlot.text, "[ true, 2 ]");
  });

  it("displays values in order with printed text", () => {
    assert.deepEqual(
      cell.display.outputs.map((output) => output.output_type),
      ["display_data", "display_data", "stream"],
    );
    assert.equal(cell.display.svg, "<svg/>");
  });

  it("awaits at the top level, and a promise left as last value", () => {
    assert.deepEqual([cell.promise.text, cell.awaits.text], ["42", "-1"]);
  });

  it("loses no line of a burst", () => {
    const lines = (count) => Array.from({ length: count }, (_, index) => `${index}\n`).join("");
    assert.equal(cell.burst.stdout, lines(20000));
    assert.deepEqual([cell.mixed.stdout, cell.mixed.stderr], [lines(300), lines(300)]);
  });

  it("imports the user's own files, also once edited or added", () => {
    assert.deepEqual([cell.own.text, cell.edited.text, cell.found.text], ["6", "5", "9"]);
  });

  it("gives a stack for a bug, and none for a SwatlabError", () => {
    assert.deepEqual(cell.swatlabError.error.traceback, ["SwatlabError: gauge.csv, line 4: Give a number."]);
    assert.equal(cell.bug.error.ename, "TypeError");
    assert.equal(cell.bug.error.traceback[1], `    at fail (cell ${cell.bug.count})`);
  });

  it("keeps what a failed cell had set, and the earlier values of the rest", () => {
    assert.equal(cell.kept.text, "[ 1, 2 ]");
    assert.match(cell.lost.error.evalue, /lost has no value/);
  });

  it("survives errors that nothing catches", () => {
    assert.match(cell.stray.stderr, /Error: lone[^]*Error: late/);
  });
});
