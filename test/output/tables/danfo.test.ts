import assert from "node:assert/strict";
import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { table } from "arquero";
import { bundleOf } from "../../../kernel-helpers/outputs.js";
import { toDanfo } from "../../../src/output/tables/danfo.js";
import { tempFolder } from "../../support/folders.js";
import { describeIf } from "../../support/outside.js";
import { gauge, toyProject } from "../../support/toy-engine.js";
import { sample, shown } from "./samples.js";

const FIXTURE = fileURLToPath(new URL("../../fixtures/danfo", import.meta.url));

function within(folder, action) {
  const before = process.cwd();
  process.chdir(folder);
  try {
    return action();
  } finally {
    process.chdir(before);
  }
}

function projectWith(packages) {
  const folder = tempFolder();
  for (const [name, code] of Object.entries(packages)) {
    mkdirSync(join(folder, "node_modules", name), { recursive: true });
    writeFileSync(join(folder, "node_modules", name, "index.js"), code);
  }
  return folder;
}

describe("toDanfo", () => {
  const convert = (packages) => within(projectWith(packages), () => toDanfo(shown()));
  const broken = { "danfojs-node": 'require("./tfjs_binding.node");' };

  it("says how to install Danfo", () => {
    assert.throws(() => convert({}), { name: "SwatlabError", message: /does not come with.*npm install danfojs-node/ });
  });

  it("says why an installed Danfo does not load", () => {
    assert.throws(() => convert(broken), /danfojs-node is installed but does not load .*tfjs_binding/);
  });

  it("falls back on danfojs", () => {
    assert.equal(convert({ ...broken, danfojs: "exports.DataFrame = class { from = 'danfojs' };" }).from, "danfojs");
  });

  it("refuses what is no table", () => {
    assert.throws(() => toDanfo([1]), /must be a table/);
  });
});

const installed = existsSync(join(FIXTURE, "node_modules", "danfojs-node"));

describeIf(installed, "needs npm ci in test/fixtures/danfo", "with danfojs-node", () => {
  const danfo = () => createRequire(join(FIXTURE, "package.json"))("danfojs-node");
  const convert = (source) => within(FIXTURE, () => toDanfo(source));

  it("toDanfo gives a frame of the user's own Danfo, with every digit", () => {
    const frame = convert(sample());
    assert.ok(frame instanceof danfo().DataFrame);
    assert.deepEqual(frame.columns, ["date", "flow m³/s", "note", "kept"]);
    assert.deepEqual(frame["flow m³/s"].values, [0.1 + 0.2, -1.5e-300, NaN, 12345678.123456789]);
    assert.deepEqual(frame.date.values, ["2003-01-01", "2003-01-02", null, "1969-12-31"]);
    assert.deepEqual(frame.dropNa().shape, [3, 4]);
  });

  it("toDanfo follows the filter and the order, down to one row or none", () => {
    assert.deepEqual(convert(shown()).values.flat(), [3, "c", 2, "b"]);
    assert.deepEqual(convert(table({ x: [1] })).shape, [1, 1]);
    const empty = convert(shown().filter("false"));
    assert.deepEqual([empty.columns, empty.values], [["run", "name"], []]);
  });

  it("Danfo computes with the frame", () => {
    const frame = convert(table({ reach: ["a", "b", "a"], flow: [1, 5, 2.5] }));
    assert.equal(frame.flow.sum(), 8.5);
    assert.equal(convert(sample()).describe().at("count", "kept"), 3);
    assert.deepEqual(frame.groupby(["reach"]).col(["flow"]).mean().values.flat(), ["a", 1.75, "b", 5]);
  });

  it("a DataFrame or a Series shows as a table, with an index that says something", () => {
    const frame = convert(table({ reach: ["<a>", "b"], flow: [1, 5] }));
    const lines = (value) =>
      String(bundleOf(value)["text/plain"])
        .split("\n")
        .filter((_, i) => i !== 1)
        .map((line) => line.trim().split(/ +/).join(" "));
    assert.deepEqual(lines(frame), ["reach flow", "<a> 1", "b 5"]);
    assert.match(bundleOf(frame)["text/html"], /<td[^>]*>&lt;a&gt;</);
    assert.deepEqual(lines(frame.tail(1)), ["index reach flow", "1 b 5"]);
    assert.deepEqual(lines(frame.flow), ["flow", "1", "5"]);
    assert.deepEqual(lines(new (danfo().Series)([2, 3], { index: ["x", "y"] })), ["index value", "x 2", "y 3"]);
    assert.deepEqual(lines(frame.describe()).slice(0, 3), ["index flow", "count 2.000", "mean 3.000"]);
  });

  it("a DataFrame is an observation's data", async () => {
    const rows = gauge().map(({ date, value }, i) => ({ date: new Date(date), value: i % 7 ? value : NaN }));
    const scores = async (data) => {
      const project = toyProject({ observations: [{ variable: "FLOW_OUT", reach: 1, data }] });
      return (await project.sufi2({ seed: 1 }).iterate(8)).runs().objects();
    };
    const expected = await scores(rows);
    assert.equal(expected.length, 8);
    const { DataFrame } = danfo();
    const withText = rows.map(({ date, value }) => ({ date: date.toISOString().slice(0, 10), value }));
    for (const data of [rows, withText]) assert.deepEqual(await scores(new DataFrame(data)), expected);
  });
});
