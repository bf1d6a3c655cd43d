import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { appendFileSync, cpSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { manifestOf } from "../../../src/results/appendix/manifest.js";
import { compare, demo } from "../../../src/index.js";
import { tempFolder } from "../../support/folders.js";
import { CLI } from "../../support/jupyter.js";
import { useEnvironment } from "../../support/tiny-model-runs.js";
import { fakeSwat } from "../../support/tiny-model.js";
import { read, reproduced, smallProject } from "../../results/appendix/support.js";

const monthly = (year, scale) =>
  Array.from({ length: 24 }, (_, i) => ({ date: new Date(Date.UTC(year, i, 1)), value: scale * (2 + Math.sin(i)) }));

describe("swatlab reproduce", () => {
  useEnvironment(() => ({ SWATLAB_EXECUTABLE: "" }));
  let home, project, first;
  const flags = { executable: fakeSwat };

  /** The model and its appendix, moved elsewhere together. */
  function moved(edit = undefined) {
    const copy = tempFolder();
    cpSync(home, copy, { recursive: true });
    const folder = join(copy, "paper");
    const manifest = JSON.parse(read(folder, "manifest.json"));
    edit?.(manifest);
    writeFileSync(join(folder, "manifest.json"), JSON.stringify(manifest));
    return { folder, model: join(copy, "TxtInOut") };
  }

  before(async () => {
    home = tempFolder();
    cpSync(demo.folder, join(home, "TxtInOut"), { recursive: true });
    project = await smallProject(join(home, "TxtInOut"), { seed: 3, limits: { "CN2.mgt": [60, 95] } });
    const ranges = { "v__ESCO.hru": [0.6, 0.9] };
    first = await project.sufi2({ objective: "KGE" }).converge({ runs: 6, maxIterations: 1 });
    const second = await first.next({ ranges, keep: ["r__CN2.mgt"] }).iterate(6);
    ranges["v__ESCO.hru"][0] = 0;
    const separation = { baseflow: monthly(2016, 30), below: 2 };
    const observations = [{ variable: "FLOW_OUT", reach: 1, data: monthly(2016, 50), unit: "ft3/s", separation }];
    const glue = await project.glue({ likelihood: "RSR", threshold: 50 }).iterate(4);
    const parasol = await project.parasol({ objective: "SSQ" }).iterate(4);
    await compare({
      SUFI2: await second.withObjective({ name: "MNS", power: 1.5 }).validate({ observations, period: [2016, 2017] }),
      GLUE: glue
        .withPeriod([new Date("2013-03-01"), "2014"])
        .withThreshold(40)
        .behavioural(),
      ParaSol: parasol.withLevel(0.9),
      SWAT: await first.confirm({ ...flags, top: 2 }),
    }).appendix(join(home, "paper"));
  });

  it("replays every kind of step from a folder that has moved, and holds no path", async () => {
    const text = read(home, "paper/manifest.json");
    assert.equal(JSON.parse(text).models[0].path, "../TxtInOut");
    for (const path of [tmpdir(), fakeSwat, demo.folder]) assert.ok(!text.includes(JSON.stringify(path).slice(1, -1)));
    const said = await reproduced(moved().folder, flags);
    assert.match(said, /figures\/validation-band\.svg +Figure A\d +same/);
    assert.match(said, /Reproduced: all \d\d tables and figures are the same\.$/);
  });

  it("names each input that differs, and runs nothing", async () => {
    const { folder, model } = moved((manifest) => (manifest.results[0].calibration.engine.hash = "0ther"));
    appendFileSync(join(model, "basins.bsn"), "\n");
    appendFileSync(join(folder, "observations/1-FLOW_OUT_1.csv"), "2021-01-01,3\n");
    const said = (await reproduced(folder, flags)).split("\n");
    assert.deepEqual(said.slice(0, 2), [
      "Model file basins.bsn differs.",
      "Observation file observations/1-FLOW_OUT_1.csv differs.",
    ]);
    assert.match(said[2], /The engine has changed: it was swatlab's built-in engine .*0ther/);
    assert.match(said[3], /^Failed: The inputs differ, so nothing was run/);
    rmSync(join(model, "fig.fig"));
    assert.match(await reproduced(folder, flags), /Model file fig\.fig is missing/);
  });

  it("says which figures an edited model changes, and takes the model from --model", async () => {
    const folder = await compare({ A: first }).appendix(join(home, "single"));
    const { model } = moved();
    writeFileSync(
      join(model, "basins.bsn"),
      read(model, "basins.bsn").replace(/^.*SFTMP.*$/m, "           4.000    | SFTMP"),
    );
    const said = await reproduced(folder, { model: [model], anyway: true });
    assert.match(
      said,
      /^Model file basins\.bsn differs[^]*calibration-band\.svg +Figure A3 +differs[^]*Failed: Not reproduced/,
    );
  });

  it("asks for what it lacks, with a failing exit code", async () => {
    const { folder, model } = moved();
    assert.match(await reproduced(folder), /Give that program with --executable/);
    rmSync(model, { recursive: true });
    const { status, stderr } = spawnSync(process.execPath, [CLI, "reproduce", folder], { encoding: "utf8" });
    assert.equal(status, 1);
    assert.match(stderr, /Give its TxtInOut folder with --model/);
  });

  it("refuses a manifest of another version, or one that asks for more than a recipe holds", async () => {
    for (const [edit, fault] of [
      [(manifest) => (manifest.formatVersion = 3), /format is version 3/],
      [(manifest) => delete manifest.products, /"products" is missing/],
      [({ results }) => (results[0].calibration.project.workspace = "here"), /no option "workspace"/],
      [({ results }) => results[0].calibration.calls.push({ call: "writeBest" }), /A call is "writeBest"/],
      [
        ({ results }) => (results[0].calibration.project.observations[0].data = "../gauge.csv"),
        /none of the manifest's/,
      ],
    ]) {
      assert.match(await reproduced(moved(edit).folder, flags), fault);
    }
  });

  it("records where a function stands in the way, and never the queue", async () => {
    const result = first.withObjective({
      direction: "min",
      score: (observed, simulated) => Math.abs(observed[0] - simulated[0]),
    });
    const { manifest } = manifestOf(home, { entries: [{ calibration: result }] }, []);
    assert.deepEqual(manifest.obstacles, [
      "withObjective() was given a function of the user's, which a manifest does not hold.",
    ]);
    // Opening a project connects to nothing.
    const queued = await smallProject(join(home, "TxtInOut"), { queue: "redis://ana:hunter2@queue.invalid" });
    const calibration = first.on(first.data.with({ recipe: queued.setup.recipe }));
    assert.doesNotMatch(
      JSON.stringify(manifestOf(home, { entries: [{ calibration }] }, []).manifest),
      /hunter2|invalid/,
    );
  });
});
