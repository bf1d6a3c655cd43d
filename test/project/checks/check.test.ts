import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { demo, openDemo } from "../../../src/project/demo.js";
import { openProject, projectFromModel, SwatlabError } from "../../../src/index.js";
import { demoCopy, setLines } from "../../support/demo-copies.js";
import { tempFolder } from "../../support/folders.js";
import { fakeSwat, writeTinyModel } from "../../support/tiny-model.js";
import { noticesOf } from "../../support/notices.js";

const open = (folder, options = {}) =>
  openProject(folder, { executable: fakeSwat, workspace: tempFolder(), ...options });
const rowsOf = (table) => table.objects().map((row) => `${row.severity} ${row.subject}: ${row.finding} ${row.cure}`);
const found = async (options, model = {}) => rowsOf((await open(writeTinyModel(model), options)).check()).join("\n");
const days = (first, length) =>
  Array.from({ length }, (_, i) => ({ date: new Date(Date.parse(first) + i * 864e5), value: 1 + (i % 7) }));
const gauge = (first, length, reach = 2) => ({ variable: "FLOW_OUT", reach, data: days(first, length) });
const rejection = (promise) =>
  promise.then(
    () => assert.fail("It did not reject."),
    (error) => error,
  );

describe("check() before any run", () => {
  it("is empty, with its columns, for the demo", async () => {
    const table = (await openDemo({ workspace: tempFolder() })).check();
    assert.deepEqual(rowsOf(table), []);
    assert.deepEqual(table.columnNames(), ["severity", "subject", "finding", "cure", "file", "line"]);
  });

  for (const [parameters, expected] of [
    [{ "v__ESCO.bsn": [0.5, 1] }, /^warning v__ESCO.bsn: It has no effect .* 4 of 4 .* Use ESCO.hru\.$/],
    [{ "r__CANMX.hru": [0, 1] }, /^warning r__CANMX.hru: CANMX is 0 everywhere.* Use v__\.$/],
    [{ "v__GWQMN.gw": [0, 9], "a__GWQMN.gw": [0, 9] }, /^warning v__GWQMN.gw: Later parameters replace all/],
    [{ "v__ESCO.hru": [0.5, 2.5] }, /^warning v__ESCO.hru: 75% .* \(0.001 to 1\)/],
    [{ "r__CN2.mgt": [-20, 20] }, /^warning r__CN2.mgt: 9\d% .* takes a fraction/],
    [{ "v__ESCO.hru": [-0.2, 1] }, /^warning v__ESCO.hru: .*"use the default"/],
    [{ "v__ESCO.hru": [0, 1] }, /^note v__ESCO.hru: .*"use the default"/],
    [{ "r__SLSUBBSN.hru": [-1.2, 1] }, /^warning r__SLSUBBSN.hru: .*"use the default"/],
    [{ "r__CN2.mgt": [-0.25, 0.25], "v__SFTMP.bsn": [-2, 2] }, /^$/],
  ]) {
    it(`judges ${JSON.stringify(parameters)}`, async () => assert.match(await found({ parameters }), expected));
  }

  it("counts the observations that are not scored", async () => {
    const text = await found({
      observations: [gauge("2000-12-22", 10 + 365 + 400)],
      period: ["2002-01-01", "2002-04-10"],
    });
    assert.match(text, /note FLOW_OUT_2: 365 of its 775 observations fall in the warm-up, 2001-01-01 to 2001-12-31/);
    assert.match(text, /10 of its 775 observations fall outside the simulation/);
    assert.match(text, /300 of its 775 observations fall outside the period/);
  });

  it("finds a warm-up as long as the run, or none where the first year is scored", async () => {
    assert.match(await found({}, { warmUp: 3 }), /^warning warm-up: .*as long as the run/);
    const observations = [gauge("2001-01-01", 730)];
    assert.match(await found({ observations }, { warmUp: 0 }), /^warning warm-up: The model has no warm-up/);
    assert.equal(await found({ observations, period: [2002, 2003] }, { warmUp: 0 }), "");
  });

  it("names the line of ILOG", async () => {
    const [row] = (await open(demoCopy({ "file.cio": setLines({ 61: 1 }) }))).check().objects();
    assert.deepEqual([row.severity, row.subject, row.file, row.line], ["warning", "ILOG", "file.cio", 61]);
  });

  for (const engine of ["executable", "builtin"]) {
    it(`warns once of a soil of seven layers, and not of six, on the engine "${engine}"`, async () => {
      const rowsWith = async (count) => {
        const layers = (value) =>
          " ".repeat(27) + Array.from({ length: count }, (_, k) => value(k).padStart(12)).join("");
        const deepen = (lines) =>
          lines.map((line, i) => (i < 7 ? line : layers((k) => (i === 7 ? `${100 * (k + 1)}.` : line.slice(27, 39)))));
        const rows = (await open(demoCopy({ "000020001.sol": deepen }), { engine })).check().objects();
        return rows.filter(({ finding }) => /seven or more/.test(finding));
      };
      assert.deepEqual(
        (await rowsWith(7)).map(({ severity, file, line }) => [severity, file, line]),
        [["warning", "000020001.sol", 8]],
      );
      assert.deepEqual(await rowsWith(6), []);
    });
  }

  it("warns when revision 670 runs short .hru files", async () => {
    const executable = join(tempFolder(), "swat.mjs");
    writeFileSync(executable, "// SWAT Sep 7    VER 2018/Rev 670\n");
    assert.match(await found({ executable }), /^warning SDNCO: 4 of 4/m);
  });

  it("warns when SDNCO.bsn is calibrated over short .hru files", async () => {
    const files = { "basins.bsn": (lines) => lines.push("1.1") };
    const text = await found({ parameters: { "v__SDNCO.bsn": [0.5, 1] } }, { files });
    assert.match(text, /^warning v__SDNCO.bsn: 4 of 4 .hru files end before SDNCO/);
  });

  it("says that a program for another system is passed over", async () => {
    const folder = demoCopy();
    writeFileSync(join(folder, "swat2012.exe"), process.platform === "win32" ? "\x7fELF" : "MZ\0\0");
    const kept = process.env.SWATLAB_EXECUTABLE ?? "";
    process.env.SWATLAB_EXECUTABLE = "";
    const project = await open(folder, { executable: undefined }).finally(
      () => (process.env.SWATLAB_EXECUTABLE = kept),
    );
    assert.match(
      rowsOf(project.check()).join(),
      /^warning executable: This is a program for .* built-in engine is used/,
    );
  });

  it("stops the run for all weather that ends early, on both engines", async () => {
    const folder = demoCopy({ "pcp1.pcp": (lines) => lines.slice(0, -31), "tmp1.tmp": (lines) => lines.slice(0, -1) });
    const project = await open(folder, demo.options);
    const builtin = open(folder, { executable: undefined, engine: "builtin" });
    for (const error of await Promise.all([builtin, project.simulate(), project.sufi2().iterate(2)].map(rejection))) {
      assert.match(error.message, /2 faults:\n- pcp1.pcp.* ends on 2020-11-30.*\n- tmp1.tmp.* ends on 2020-12-30/);
      assert.deepEqual(error.findings.objects(), project.check().objects());
    }
  });

  it("shows a warning once", async () => {
    const said = await noticesOf(async () => {
      const project = await open(writeTinyModel(), { parameters: { "v__ESCO.bsn": [0.5, 1] } });
      await project.simulate();
      project.sufi2({ ranges: { "r__CN2.mgt": [0, 0.1] } });
    });
    assert.equal(said.match(/^swatlab: /gm).length, 1);
    assert.match(said, /v__ESCO.bsn: It has no effect/);
  });
});

describe("a project that cannot open", () => {
  it("names every fault in one error", async () => {
    const error = await rejection(
      open(writeTinyModel({ files: { "pcp1.pcp": null, "000010001.sol": null } }), {
        executable: "nowhere.exe",
        parameters: { "v__ESCO.hru": [1, 0.5], "v__SFTMP.bsn____LOAM1": [0, 1], "r__CN2.mgt": [0, 0.1] },
        observations: [gauge("2002-01-01", 9, 7), gauge("2001-02-01", 30), { ...gauge("2002-01-01", 9), weight: -1 }],
        outputs: [{ variable: "FLOW_UOT", reach: 1 }],
      }),
    );
    assert.ok(error instanceof SwatlabError);
    const parts = ["nowhere.exe", "pcp1.pcp", "000010001.sol", "is reversed", "LOAM1", "reach 7", "FLOW_UOT"];
    for (const part of [...parts, "30 of its 30 observations fall in the warm-up", "observations[2].weight"]) {
      assert.ok(error.message.includes(part), `${part} in ${error.message}`);
    }
    assert.equal(error.findings.numRows(), 9, error.message);
    assert.ok(error.findings.array("cure").every(Boolean));
  });
});

describe("the first runs", () => {
  const project = (simulate, factor = 1, workers = 1) =>
    projectFromModel({
      simulate,
      workers,
      parameters: { a: [0.8, 1.2] },
      observations: [{ variable: "flow", data: [1, 2, 3].map((value) => value * factor) }],
    });
  const linear = ({ a }) => ({ flow: [a, 2 * a, 3 * a] });

  for (const [name, simulate, factor, expected] of [
    ["nothing in a biased model", linear, 4, /^$/],
    ["cubic feet", linear, 35.3, /unit: "ft3\/s"/],
    ["litres", linear, 1000, /unit: "L\/s"/],
    ["daily volumes", linear, 86400, /unit: "m3\/day"/],
    ["a gauge far below the model", linear, 0.001, /about 1\/\d+ of the model's.*`unit`/],
    ["zero flow", () => ({ flow: [0, 0, 0] }), 1, /^warning flow: It is 0 at every step[^\n]*$/],
    ["parameters without effect", () => linear({ a: 1 }), 1, /give the same output/],
  ]) {
    it(`show ${name}`, async () => {
      const check = async (workers) => rowsOf((await project(simulate, factor, workers).sufi2().iterate(12)).check());
      assert.match((await check(1)).join("\n"), expected);
      assert.deepEqual(await check(3), await check(1));
    });
  }

  it("are reported early in a long iteration, and once", async () => {
    let silent = 0;
    const said = await noticesOf(async (notices) => {
      const counting = (values) => {
        if (notices() === "") silent++;
        return linear(values);
      };
      await project(counting, 1000).sufi2().iterate(50);
    });
    assert.deepEqual([said.match(/^swatlab: /gm).length, silent], [1, 8]);
  });
});
