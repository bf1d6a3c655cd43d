import assert from "node:assert/strict";
import { cpSync, existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { pathFrom } from "../../src/cli/init.js";
import { rangeReason } from "../../src/cli/starter/range-reasons.js";
import { chooseYears, hasWholeMonths } from "../../src/cli/starter/years.js";
import { parameterWords } from "../../src/models/description.js";
import { SWAT_PLUS_GROUPS } from "../../src/models/swat-plus/starters.js";
import { SWAT2012_GROUPS } from "../../src/models/swat2012/starters.js";
import { demo } from "../../src/project/demo.js";
import { readObservations } from "../../src/study/observations/observation.js";
import { swatlab } from "../support/cli.js";
import { tempFolder } from "../support/folders.js";
import { readCodeCells } from "../support/jupyter.js";

const GAUGE = join(demo.folder, "..", "flow-outlet.csv");
const years = (first, last) => ({ start: Date.UTC(first, 0), end: Date.UTC(last + 1, 0) });

function copyOfDemo() {
  const model = join(tempFolder(), "TxtInOut");
  cpSync(demo.folder, model, { recursive: true });
  return model;
}

describe("swatlab init", function () {
  this.timeout(300_000);

  it("repairs the inputs only of a model whose .hru files end before SDNCO", async () => {
    const repairs = async (lines) => {
      const cwd = copyOfDemo();
      for (const name of readdirSync(cwd).filter((name) => name.endsWith(".hru"))) {
        const own = readFileSync(join(cwd, name), "latin1").trimEnd().split("\n");
        writeFileSync(join(cwd, name), Array.from({ length: lines }, (_, k) => own[k] ?? "0").join("\n"), "latin1");
      }
      await swatlab(["init", ".", "--gauge", GAUGE], { cwd });
      return readFileSync(join(cwd, "..", "calibration.ipynb"), "utf8").includes("repairInputs: true");
    };
    assert.deepEqual([await repairs(44), await repairs(52)], [true, false]);
  });

  it("writes beside the model a notebook that runs to the appendix with no SWAT program, and never over it", async () => {
    const cwd = copyOfDemo();
    const file = join(cwd, "..", "calibration.ipynb");
    assert.equal((await swatlab(["init", ".", "--gauge", GAUGE], { cwd })).status, 0);
    const written = readFileSync(file, "utf8");
    assert.match(written, /folder = \\"TxtInOut\\".*reach = 5.*2013-01-01.*2017-12-31.*2018-01-01.*2020-12-31/s);
    assert.match(written, /`v__GW_DELAY.gw` \| Delay of recharge[^|]*\| days \| 1 to 300 \| A higher value/);

    const [again, inside] = await Promise.all(
      [[], ["--out", "."]].map((out) => swatlab(["init", ".", ...out], { cwd })),
    );
    assert.match(again.stderr, /exists, and is left as it is/);
    assert.match(inside.stderr, /in the model's folder/);
    assert.equal(readFileSync(file, "utf8"), written);

    // As an earlier run of the notebook leaves it.
    const saved = (name) => join(cwd, "..", "calibration-results", name);
    cpSync(demo.folder, saved("calibrated-model"), { recursive: true });
    const { status, stderr } = await swatlab(["run", file, "-p", "runs=12"]);
    assert.equal(status, 0, stderr);
    const shown = readCodeCells(file).map(({ text }) => text);
    assert.doesNotMatch(shown[1], /warning|error/);
    assert.match(shown.join("\n"), /not confirmed yet.*Give its path as `executable`/);
    for (const name of ["hydrograph.pdf", "scatter.png", "tables.xlsx", "appendix/appendix.docx"]) {
      assert.ok(existsSync(saved(name)), name);
    }
    assert.notDeepEqual(readFileSync(saved("calibrated-model/basins.bsn")), readFileSync(join(cwd, "basins.bsn")));
    assert.deepEqual(readdirSync(cwd), readdirSync(demo.folder));
  });

  it("without a gauge, writes a notebook that runs whole and says how to add one", async () => {
    const cwd = tempFolder();
    assert.match((await swatlab(["init", demo.folder], { cwd })).stdout, /Without a gauge file it cannot calibrate/);
    const file = join(cwd, "calibration.ipynb");
    // Two parameters need only six runs.
    writeFileSync(file, readFileSync(file, "utf8").replace(/^ *" {2}\\"v__.*\n|^ *" {2}\\"r__(?!CN2|OV_N).*\n/gm, ""));
    const { status, stderr } = await swatlab(["run", file, "-p", "runs=6", "--out", "page.html"], { cwd });
    assert.equal(status, 0, stderr);
    assert.match(readFileSync(join(cwd, "page.html"), "utf8"), /--gauge gauge\.csv --reach 5/);
    assert.ok(existsSync(join(cwd, "calibration-results", "first-look.xlsx")));
  });

  it("names a near model by a relative path, and a far one by its full path", () => {
    const at = (path) => resolve("/study", path).replaceAll("\\", "/");
    assert.equal(pathFrom(resolve("/study/notes"), resolve("/study/TxtInOut")), "../TxtInOut");
    assert.equal(pathFrom(resolve("/study/a/b"), resolve("/study/TxtInOut")), at("TxtInOut"));
  });

  it("can explain every parameter of flow that auto() may choose, in SWAT2012 and SWAT+", () => {
    for (const groups of [SWAT2012_GROUPS, SWAT_PLUS_GROUPS]) {
      const ofFlow = groups.filter(({ serves }) => [undefined, "water", "reach"].includes(serves));
      for (const name of ofFlow.flatMap(({ ranges }) => Object.keys(ranges))) {
        assert.ok(rangeReason(name) && parameterWords(name, groups === SWAT_PLUS_GROUPS).meaning, name);
      }
    }
  });

  it("scores by month only a daily record that has whole months", () => {
    const every = (days) => {
      const data = Array.from({ length: 300 }, (_, i) => ({
        date: new Date(Date.UTC(2001, 0, 1 + i * days)),
        value: i,
      }));
      return readObservations([{ variable: "FLOW_OUT", data }])[0].record;
    };
    assert.equal(hasWholeMonths(every(1), years(2001, 2002)), true);
    assert.equal(hasWholeMonths(every(7), years(2001, 2002)), false);
  });

  it("gives a model with no warm-up two years of it, and keeps a third of the rest back", () => {
    const all = years(2000, 2010);
    const expected = { calibration: years(2002, 2007), validation: years(2008, 2010) };
    assert.deepEqual(chooseYears({ simulated: all, printed: all }), expected);
  });

  it("follows the gauge's years", () => {
    const periods = { simulated: years(1990, 2010), printed: years(1992, 2010) };
    const monthly = (year, length) => {
      const data = Array.from({ length }, (_, i) => ({ date: new Date(Date.UTC(year, i)), value: i }));
      return { file: "gauge.csv", record: readObservations([{ variable: "FLOW_OUT", data }])[0].record };
    };
    const expected = { calibration: years(1995, 1996), validation: years(1997, 1997) };
    assert.deepEqual(chooseYears(periods, monthly(1995, 36)), expected);
    assert.deepEqual(chooseYears(periods, monthly(1995, 13)), { calibration: years(1995, 1996) });
    assert.throws(() => chooseYears(periods, monthly(1995, 4)), /only 4 of its values.*at least 5/);
    assert.throws(() => chooseYears(periods, monthly(2015, 36)), /gauge\.csv: The gauge has no dated value/);
  });
});
