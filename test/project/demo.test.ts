import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync, statSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { demo, openDemo, openSwatCup } from "../../src/index.js";
import { tempFolder } from "../support/folders.js";
import { describeSwat, swatExecutable } from "../support/outside.js";

const open = (options) => openDemo({ workspace: tempFolder(), workers: 1, ...options });

/** The Nash-Sutcliffe efficiency at each gauge, from its file. */
async function efficiencies(project, values) {
  const rows = (await project.simulate(values)).objects();
  return demo.options.observations.map(({ reach, data }) => {
    const readings = new Map(
      readFileSync(data, "utf8")
        .split("\n")
        .map((line) => line.split(",")),
    );
    const pairs = rows
      .filter(({ variable }) => variable === `FLOW_OUT_${reach}`)
      .map(({ date, value }) => [parseFloat(readings.get(date.toISOString().slice(0, 10))), value])
      .filter(([observed]) => observed >= 0);
    const sum = (term) => pairs.reduce((total, pair) => total + term(pair), 0);
    const mean = sum(([observed]) => observed) / pairs.length;
    return (
      1 - sum(([observed, simulated]) => (observed - simulated) ** 2) / sum(([observed]) => (observed - mean) ** 2)
    );
  });
}

/** Each shape's points, read by ESRI's description of the format. */
function pointsOf(name) {
  const bytes = readFileSync(join(demo.shapes, name));
  const shapes = [];
  for (let at = 100; at < bytes.length; at += 8 + 2 * bytes.readInt32BE(at + 4)) {
    assert.equal(bytes.readInt32LE(at + 44), 1, "a shape has one part");
    const point = (_, i) => [0, 8].map((offset) => bytes.readDoubleLE(at + 56 + 16 * i + offset));
    shapes.push(Array.from({ length: bytes.readInt32LE(at + 48) }, point));
  }
  return shapes;
}

const along = (points, term) => points.slice(1).reduce((sum, to, i) => sum + term(points[i], to), 0);

const modelValue = (subbasin, kind, line) =>
  parseFloat(readFileSync(join(demo.folder, `0000${subbasin}0000.${kind}`), "utf8").split("\n")[line - 1]);

describe("the demo watershed", () => {
  it("fits its gauges with the true values, and clearly worse as it stands", async () => {
    const project = await open();
    for (const score of await efficiencies(project, demo.truth)) assert.ok(score > 0.95 && score < 0.995, `${score}`);
    for (const score of await efficiencies(project, {})) assert.ok(score < 0.6, `${score}`);
  });

  it("fits its records of sediment and nitrate with their true values, and clearly worse without", async () => {
    const { observations, truth } = demo.loads;
    const fits = async (parameters) =>
      (await (await open({ observations, parameters })).sufi2().iterate(1)).summary().array("NS");
    const [best, worse] = [await fits({ ...demo.truth, ...truth }), await fits(demo.truth)];
    assert.ok(
      best.length === 2 && best.every((NS, k) => NS > 0.85 && NS < 0.995 && worse[k] < NS - 0.15),
      `${best}; ${worse}`,
    );
  });

  it("has each true value inside its range", () => {
    const { parameters } = demo.options;
    assert.deepEqual(Object.keys(demo.truth), Object.keys(parameters));
    for (const [name, [min, max]] of Object.entries(parameters))
      assert.ok(min < demo.truth[name] && demo.truth[name] < max);
  });

  it("takes other options, and can be filtered by land use, soil and slope", async () => {
    const project = await open({ period: ["2019", "2019"] });
    assert.equal((await project.simulate()).numRows(), 2 * 365);
    assert.deepEqual(project.preview({ "v__CN2.mgt__B__TERRACE__AGRR__4__5-20": 70 }).array("file"), ["000040004.mgt"]);
  });

  it("has shapes with the model's areas and lengths", () => {
    const areas = pointsOf("subs1.shp").map((ring) => along(ring, ([x0, y0], [x, y]) => (x - x0) * (y + y0)) / 2e6);
    const lengths = pointsOf("riv1.shp").map(
      (line) => along(line, ([x0, y0], [x, y]) => Math.hypot(x - x0, y - y0)) / 1e3,
    );
    for (const id of [1, 2, 3, 4, 5]) {
      assert.ok(Math.abs(areas[id - 1] - modelValue(id, "sub", 2)) < 0.02);
      assert.ok(Math.abs(lengths[id - 1] - modelValue(id, "rte", 5)) < 0.02);
    }
  });

  it("writes a SWAT-CUP project with the outlet's record, again in its own folder but in no other", async () => {
    const folder = demo.writeSwatCup(tempFolder());
    const options = { engine: "builtin", workspace: tempFolder(), workers: 1 };
    const imported = await openSwatCup(demo.writeSwatCup(folder), options);
    const observed = async (project) => (await project.initial()).summary().array("observedMean").at(-1);
    assert.equal(await observed(imported), await observed(await open({ workspace: options.workspace })));
    assert.throws(() => demo.writeSwatCup(join(folder, "Backup")), /is not empty/);
  });

  it("is what its script writes", () => {
    const [made, kept] = [tempFolder(), dirname(demo.folder)];
    const script = fileURLToPath(new URL("../../scripts/demo/main.ts", import.meta.url));
    execFileSync(process.execPath, ["--import", "tsx", script, made]);
    const names = readdirSync(made, { recursive: true }).sort();
    assert.deepEqual(readdirSync(kept, { recursive: true }).sort(), names);
    // The gauges follow the engine's last digits, and the test of their fit covers them.
    for (const name of names.filter((name) => statSync(join(made, name)).isFile() && !name.endsWith(".csv"))) {
      assert.ok(readFileSync(join(made, name)).equals(readFileSync(join(kept, name))), name);
    }
  });

  describeSwat("in SWAT itself", () => {
    it("fits its gauges with the true values", async () => {
      const project = await open({ executable: swatExecutable });
      for (const score of await efficiencies(project, demo.truth)) assert.ok(score > 0.9, `${score}`);
    });
  });
});
