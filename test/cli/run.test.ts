import assert from "node:assert/strict";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { swatlab } from "../support/cli.js";
import { tempFolder } from "../support/folders.js";

const stale = [{ output_type: "stream", name: "stdout", text: "stale" }];
const code = (source, tags = []) => ({
  cell_type: "code",
  source,
  metadata: { tags },
  outputs: stale,
  execution_count: 9,
});
const text = (source) => ({ cell_type: "markdown", source, metadata: {} });
const read = (file) => JSON.parse(readFileSync(file, "utf8"));

function notebook(cells, metadata = {}) {
  const folder = tempFolder();
  const file = join(folder, "study.ipynb");
  writeFileSync(file, JSON.stringify({ nbformat: 4, nbformat_minor: 4, metadata, cells }));
  return { folder, file };
}

describe("swatlab run", function () {
  this.timeout(300_000);

  it("keeps the outputs in a file that it names when the notebook cannot be written", async () => {
    const { folder, file } = notebook([code('import { mkdirSync } from "node:fs";\nmkdirSync("out.ipynb"); 6 * 7')]);
    const { status, stderr } = await swatlab(["run", file, "--out", join(folder, "out.ipynb")]);
    assert.equal(status, 1);
    const copy = /cannot be written.*\n.*kept as (.*out-run-\d+\.ipynb)/.exec(stderr)[1];
    assert.equal(read(copy).cells[0].outputs[0].data["text/plain"], "42");
  });

  it("runs in the notebook's folder, in place, up to a failing cell, which it names", async () => {
    const { folder, file } = notebook(
      [
        text("Words"),
        code(['import { readFileSync } from "node:fs";\n', 'console.log(readFileSync("beside.txt", "utf8")); 6 * 7']),
        code('throw new Error("meant")', ["raises-exception"]),
        code('throw new Error("skipped")', ["skip-execution"]),
        code('setInterval(() => 0, 1000); console.error("so far");\nthrow new RangeError("dry");'),
        code("1"),
      ],
      { own: "kept" },
    );
    writeFileSync(join(folder, "beside.txt"), "río");
    const { status, stderr } = await swatlab(["run", file]);
    assert.equal(status, 1);
    assert.match(stderr, /stopped at cell 3, which begins: setInterval.*\nRangeError: dry/);
    const { cells, metadata } = read(file);
    assert.deepEqual([metadata, cells[0]], [{ own: "kept" }, text("Words")]);
    assert.deepEqual(cells[1].outputs, [
      { output_type: "stream", name: "stdout", text: "río\n" },
      { output_type: "execute_result", data: { "text/plain": "42" }, metadata: {}, execution_count: 1 },
    ]);
    assert.deepEqual(
      cells.slice(2).map((cell) => [cell.execution_count, ...cell.outputs.map((out) => out.evalue ?? out.text)]),
      [[2, "meant"], [null], [3, "so far\n", "dry"], [null]],
    );
  });

  it("writes a page with its Markdown and pictures, also when a cell ends the process", async () => {
    const { folder, file } = notebook([
      text("# Río <study>\n\nSome **bold** words. ![map](a%20map.png)"),
      code('console.log("<b>"); aq.table({ flow: [1.5] })'),
      code("process.exit(0)"),
    ]);
    writeFileSync(join(folder, "a map.png"), "abc");
    const [before, cwd] = [readFileSync(file, "utf8"), tempFolder()];
    const { status, stderr } = await swatlab(["run", file, "--out", "page.html"], { cwd });
    assert.equal(status, 1);
    assert.match(stderr, /stopped at cell 2/);
    const page = readFileSync(join(cwd, "page.html"), "utf8");
    assert.match(page, /<h1>Río &[#\w]+;study.*<strong>bold<.*src="data:image\/png;base64,YWJj".*<table.*1\.5/s);
    assert.doesNotMatch(page, /<b>|stale/);
    assert.equal(readFileSync(file, "utf8"), before);
  });

  it("takes parameters, which the values derived from them follow", async () => {
    const defaults = code('const id = "1", runs = 3, low = 0, on = false;\nconst twice = 2 * runs; console.log(id)', [
      "parameters",
    ]);
    const { folder, file } = notebook([defaults, code("JSON.stringify([id, twice, low, on])")]);
    writeFileSync(join(folder, "values.json"), '{ "runs": 4, "on": true }');
    const flags = ["-p", "id", "007", "--parameter", "runs=5", "-f", "values.json", "-p", "low", "-0.5"];
    const { status, stderr } = await swatlab(["run", ...flags, file], { cwd: folder });
    assert.equal(status, 0, stderr);
    const [tagged, injected, last] = read(file).cells;
    assert.deepEqual(tagged, { ...defaults, outputs: [], execution_count: null });
    assert.deepEqual([injected.metadata.tags, injected.outputs[0].text], [["injected-parameters"], "007\n"]);
    assert.equal(last.outputs[0].data["text/plain"], '["007",10,-0.5,true]');
  });

  it("refuses a bad notebook or place before any cell runs", async () => {
    const cells = [code('require("node:fs").writeFileSync("ran", "")')];
    const [good, python] = [notebook(cells), notebook(cells, { kernelspec: { name: "python3", language: "python" } })];
    writeFileSync(join(good.folder, "cut.ipynb"), '{"cells": [');
    const cases = [
      [[python.file], /for the kernel "python3"/],
      [[join(good.folder, "cut.ipynb")], /cut\.ipynb: This is not a notebook/],
      [[good.file, "--out", "page.pdf"], /neither an \.ipynb nor an \.html/],
      [[good.file, "--out", join(good.file, "page.html")], /cannot be written/],
      [[good.file, "-p", "runs", "5"], /No code cell has the tag "parameters"/],
      [[good.file, "-p", "runs", "-p", "id=1"], /"runs" lacks a name or a value/],
    ];
    await Promise.all(
      cases.map(async ([args, message]) => {
        const { status, stderr } = await swatlab(["run", ...args]);
        assert.equal(status, 1);
        assert.match(stderr, message);
      }),
    );
    assert.ok(!existsSync(join(good.folder, "ran")));
  });
});
