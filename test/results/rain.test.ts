import assert from "node:assert/strict";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ModelFolder } from "../../src/models/model-folder.js";
import { openPlusModel } from "../../src/models/swat-plus/model.js";
import { rainfallOf } from "../../src/models/watershed/rainfall.js";
import { joinPeriods } from "../../src/output/plots/periods.js";
import { demo, openDemo } from "../../src/project/demo.js";
import { select, seriesOf, textsOf } from "../output/plots/support.js";
import { copyOf, modelIn } from "../project/watershed/support.js";
import { assertAllClose } from "../support/all-close.js";
import { tempFolder } from "../support/folders.js";
import { describeShared } from "../support/outside.js";
import { modelOf } from "../support/watersheds.js";

describe("a hydrograph with rain and periods", () => {
  let project, result, validation;
  before(async () => {
    const outputs = [{ variable: "PRECIP", subbasin: "all" }];
    project = await openDemo({ workspace: tempFolder(), workers: 1, outputs });
    result = await project.sufi2().iterate(3);
    validation = await result.validate();
  });

  it("weights the stations by the area above the gauge", () => {
    const { rainfall } = project.setup.context;
    const areas = project.network().table().array("area");
    const own = [1, 2, 3, 4, 5].map((id) => rainfall({ kind: "subbasin", id }).values);
    const total = areas.reduce((a, b) => a + b);
    const mean = own[0].map((_, day) => own.reduce((sum, rain, s) => sum + (rain[day] * areas[s]) / total, 0));
    assert.deepEqual(rainfall({ kind: "reach", id: 1 }).values, own[0]);
    assertAllClose(rainfall({ kind: "reach", id: 5 }).values, mean, { absolute: 1e-6 });
    assert.notDeepEqual(own[0], own[4]);
  });

  it("has the rain that the engine gives a subbasin", () => {
    const simulated = result.band().filter("d => d.variable === 'PRECIP_5'").array("best");
    const { values } = project.setup.context.rainfall({ kind: "subbasin", id: 5 });
    assertAllClose(values.slice(0, simulated.length), [...simulated], { absolute: 0.01 });
  });

  it("reads a weather file of hours", () => {
    const folder = copyOf(demo.folder);
    const file = join(
      folder,
      readdirSync(folder).find((name) => /\.pcp$/i.test(name)),
    );
    const hours = Array.from({ length: 24 }, (_, hour) => hour);
    const rows = hours.map(
      (hour) => `2013001${String(hour).padStart(2, "0")}:00${hour.toFixed(2).padStart(6).repeat(3)}`,
    );
    writeFileSync(file, [...readFileSync(file, "latin1").split("\n").slice(0, 4), ...rows].join("\n"));
    const { step, steps, values } = rainfallOf(modelIn(folder))({ kind: "reach", id: 5 });
    assert.deepEqual([step, steps[0] * 36e5], ["hour", Date.UTC(2013, 0, 1)]);
    assertAllClose(values, hours, { absolute: 1e-9 });
  });

  it("adds up a user's own rain by month, and counts the months that have none", () => {
    const data = Array.from({ length: 59 }, (_, i) => ({ date: new Date(Date.UTC(2013, 0, 1 + i)), value: 0.2 }));
    const figure = result.withStep("month").plot.band({ variable: "FLOW_OUT_5", rain: { data, unit: "cm" } });
    const depths = select(figure, 'path[aria-description="Rain"]')[0]
      .getAttribute("d")
      .match(/(?<=v)[\d.]+/g);
    const height = Number(select(figure, '[aria-label="frame"]')[0].getAttribute("height"));
    // The axis ends at 80 mm, 28% down the frame.
    assertAllClose(
      depths.map((depth) => (80 * depth) / (0.28 * height)),
      [62, 56],
      { absolute: 0.1 },
    );
    assert.match(textsOf(figure).join(" "), /80 Rain \(mm\/month\).*no value for 58 of/);
  });

  it("names both periods, each with its own factors", () => {
    const texts = textsOf(validation.plot.band({ variable: "FLOW_OUT_1", calibration: true, rain: true }));
    for (const [name, part] of Object.entries({ Calibration: result, Validation: validation })) {
      const { pFactor, rFactor } = part.summary().object(0);
      assert.equal(
        texts[texts.indexOf(name) + 1],
        `p-factor = ${pFactor.toFixed(2)}, r-factor = ${rFactor.toFixed(2)}`,
      );
    }
    assert.ok(texts.includes("2013") && texts.includes("2020"));
  });

  it("cuts periods that overlap to their observations, in order of time", () => {
    const { observed, periods } = joinPeriods(seriesOf([NaN, NaN, 3, 4]), seriesOf([1, 2, NaN, NaN]));
    assert.deepEqual([...observed], [1, 2, NaN, 3, 4]);
    assert.deepEqual(
      periods.map(({ name }) => name),
      ["Validation", "Calibration"],
    );
    assert.throws(() => joinPeriods(seriesOf([1, 2]), seriesOf([1, 2])), /overlap in time/);
  });

  it("names what is wrong", () => {
    const old = ["1990-01-02", "1990-01-03"].map((date) => ({ date, value: 1 }));
    assert.throws(() => result.plot.band({ calibration: true }), /is for a validation/);
    assert.throws(() => result.plot.band({ rain: old }), /no value in the period of FLOW_OUT_1/);
    assert.throws(() => result.plot.band({ rain: { data: old, colum: 1 } }), /Did you mean "column"/);
  });
});

describeShared("The rain of Little River in SWAT+", () => {
  it("is that of its one station", () => {
    const folder = modelOf("little-river-plus");
    const { steps, values } = rainfallOf(openPlusModel(new ModelFolder(folder)))({ kind: "reach", id: 1 });
    const year = new Date(steps[0] * 864e5).getUTCFullYear();
    const rows = readFileSync(join(folder, "pcp144.pcp"), "latin1")
      .split("\n")
      .filter((row) => row.startsWith(`${year} `));
    const written = rows.map((row) => Number(row.trim().split(/\s+/)[2]));
    assertAllClose(values.slice(0, written.length), written, { absolute: 1e-9 });
    assert.ok(written.length >= 365);
  });
});
