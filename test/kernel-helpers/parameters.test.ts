import assert from "node:assert/strict";
import { runInNewContext } from "node:vm";
import fc from "fast-check";
import { valueCode } from "../../kernel-helpers/parameter-values.js";
import { injectParameters } from "../../kernel-helpers/parameters.js";

const cell = (source, tags = []) => ({ cell_type: "code", source, metadata: { tags } });
const notebookOf = (...cells) => ({ nbformat: 4, nbformat_minor: 5, cells });
const givenAs = (values, isTyped = false) =>
  new Map(Object.entries(values).map(([name, value]) => [name, { value, isTyped }]));

/** The injected cell, without its opening comment. */
function injected(source, values, isTyped = false) {
  const notebook = notebookOf(cell(source, ["parameters"]));
  injectParameters(notebook, givenAs(values, isTyped));
  return notebook.cells[1].source.slice(1).join("");
}

describe("a notebook's parameters", () => {
  it("keep the type of their defaults", () => {
    const cases = [
      ['const x = "1";', "007", 'const x = "007";'],
      ["const x = 1;", "007", "const x = 7;"],
      ["const x = -1, y = 2;", "-2.5e-3", "const x = -0.0025, y = 2;"],
      ["let x = false; // why", "True", "let x = true; // why"],
      ["const x = `a${1}`;", "C:\\new\\table.csv", 'const x = "C:\\\\new\\\\table.csv";'],
      ['const x = "NS" as const;', "true", 'const x = "true" as const;'],
      ["let x: string | undefined;", "12", 'let x: string | undefined = "12";'],
      ['const a = "r"; const x = a + 1;', "5", 'const a = "r"; const x = "5";'],
      ['const x = ["2001", "2002"];', "[2005, 2007]", 'const x = ["2005", "2007"];'],
      ['const x = ["a", 1];', '["b,c", 2, 3]', 'const x = ["b,c", 2, 3];'],
      ["const x = [[1]];", "[[1, 2], [3]]", "const x = [[1, 2], [3]];"],
      ["const x = {};", '{"data": "C:\\new"}', 'const x = {"data":"C:\\\\new"};'],
      ["const x = new Date(0);", "2005-01-31T06:00", 'const x = new Date("2005-01-31T06:00Z");'],
      ["const x = null;", "12", "const x = 12;"],
      ["const x = null;", "007", 'const x = "007";'],
      ["const x = await f();", "1.10", 'const x = "1.10";'],
    ];
    for (const [source, x, expected] of cases) assert.equal(injected(source, { x }), expected);
    assert.equal(injected("let x, y = 1;", { x: "12", y: 2 }, true), 'let x = "12", y = 2;');
  });

  it("give any text back as it was", () => {
    const property = fc.property(fc.string({ unit: "binary" }), (text) => {
      assert.equal(runInNewContext(valueCode("x", text, "text", false)), text);
    });
    fc.assert(property, { seed: 1 });
  });

  it("refuse a value of another type, and a name that the cell does not declare", () => {
    const source = 'const runs = 1, on = true, id = "a", years = [1], day = new Date(0), gauge = {}, f = () => 1;';
    const cases = [
      [{ runs: "1,5" }, /runs is given as "1,5", but its default in the notebook is a number/],
      [{ runs: "" }, /a number/],
      [{ on: "1" }, /true or false/],
      [{ years: "1,x" }, /Item 2 of years is given as "x"/],
      [{ day: "2005-02-30" }, /a date/],
      [{ gauge: "{reach: 3}" }, /Give JSON/],
      [{ rnus: "1" }, /no variable "rnus". Did you mean "runs"/],
      [{ f: "1" }, /no variable "f"/],
    ];
    for (const [values, message] of cases) assert.throws(() => injected(source, values), message);
    assert.throws(() => injected(source, { id: 7 }, true), /id is given as 7.*double quotes/);
    assert.throws(() => injectParameters(notebookOf(cell(source)), givenAs({ runs: "1" })), /No code cell has the tag/);
  });

  it("replace those of the run before, and leave the defaults as they are", () => {
    const cells = [cell("const a = 1, b = 2;", ["parameters"]), cell("a + b")];
    const notebook = notebookOf(...structuredClone(cells));
    injectParameters(notebook, givenAs({ a: "5" }));
    injectParameters(notebook, givenAs({ b: "6" }));
    assert.deepEqual(
      notebook.cells.map(({ metadata }) => metadata.tags),
      [["parameters"], ["injected-parameters"], []],
    );
    assert.equal(notebook.cells[1].source.at(-1), "const a = 1, b = 6;");
    injectParameters(notebook, new Map());
    assert.deepEqual(notebook.cells, cells);
  });
});
