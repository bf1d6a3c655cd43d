import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { demo } from "../../src/project/demo.js";
import { openProject } from "../../src/project/open-project.js";
import { readParInf } from "../../src/study/parameters/par-inf.js";
import { readSwatCupResult } from "../../src/swat-cup/read-result.js";
import { Lines } from "../../src/util/files/value-lines.js";
import { tempFolder } from "../support/folders.js";
import { commented, cupProject, FLOW_DEF, observedBlock, openCup, SUFI2_FILES } from "../support/swat-cup-project.js";

const open = (files, options) => openCup(cupProject({ ...SUFI2_FILES, ...files }), options);
const noticesOf = (project) => project.swatCup.notices.join("\n");
const parInf = (...rows) => ({ "SUFI2.IN/par_inf.txt": commented(rows.length, 4) + rows.join("\n") });
const PROGRAM = { engine: "executable", executable: join(import.meta.dirname, "../support/fake-swat.mjs") };

/** A file of the demo with another value on one line. */
function edited(file, name, value) {
  const text = readFileSync(join(demo.folder, file), "latin1");
  return {
    [file]: text.replace(new RegExp(String.raw`^.*(\| *${name}\b)`, "m"), `${String(value).padStart(12)}    $1`),
  };
}

describe("a SWAT-CUP project as people leave it", () => {
  it("lists the values left in its own files, and starts from either copy", async () => {
    const files = { ...edited("000010001.gw", "GW_DELAY", 300), ...edited("000010001.mgt", "CN2", 40) };
    const [backup, own] = [await open(files), await open(files, { start: "project" })];
    assert.deepEqual(backup.swatCup.differences, [
      { parameter: "GW_DELAY.gw", file: "000010001.gw", line: 4, index: undefined, backup: 31, project: 300 },
    ]);
    assert.match(noticesOf(backup), /GW_DELAY.gw \(300 in .* 31 in Backup.*start: "project"/);
    const before = (project, name) => project.preview({ [name]: 0.1 }).get("before", 0);
    assert.deepEqual([before(backup, "a__GW_DELAY.gw"), before(own, "a__GW_DELAY.gw")], [31, 300]);
    assert.equal(before(own, "r__CN2.mgt"), before(backup, "r__CN2.mgt"));
    await assert.rejects(open({}, { start: "last" }), /start/);
  });

  it("tells another revision, but not its own", async () => {
    const std = (revision) => ({ "output.std": `1\n    SWAT Jan 1 2014    VER 2012/Rev ${revision}\n` });
    assert.match(noticesOf(await open(std(635))), /revision 635, .* built-in engine.* 637 of the same family/);
    assert.match(noticesOf(await open(std(591))), /revision 591, .* revision 637, so results/);
    assert.match(noticesOf(await open(std(637), { revision: 692 })), /revision 637, .* revision 692, so results/);
    assert.equal(noticesOf(await open(std(692))), "");
    assert.equal(noticesOf(await open(std(670))), "");
  });

  it("opens whatever is wrong with what it does not need", async () => {
    const limits = { "Absolute_SWAT_Values.txt": "// .gw\nGWHT 25 2.5\nREVAPMN\n// .hru\nESCO 0 1\n" };
    const project = await open({
      ...limits,
      "SUFI2_swEdit.def": "1 : from\n : to\n",
      "SUFI2.IN/observed_rch.txt": "3\nQ_5\n",
      "extract_sub_No_Obs.def": "SUFI2\n",
      "SUFI2_extract_rch.def": commented("output.rch", 2, "7 99", 5, 2, "5 17", 1, 5, 2013, 2020, 2),
    });
    assert.match(noticesOf(project), /line 2: The rows of GWHT, REVAPMN/);
    await assert.rejects(open({ ...limits, ...parInf("v__GWHT.gw 1 2") }), /Absolute_SWAT_Values.txt, line 2/);
  });

  it("takes the meaning of objective 9 from its comment", async () => {
    const observed = `1\n9 : 8=PBIAS,9=RSR\n0.5\n${observedBlock("Outlet")}`;
    assert.equal((await open({ "SUFI2.IN/observed.txt": observed })).setup.study.objective.name, "RSR");
  });

  it("tells of a series with two names", async () => {
    const noObs = commented("SUFI2", "output.rch", 1, 7, "R-Q", 5, 2, "4 5", 2013, 2020, 2);
    assert.match(noticesOf(await open({ "extract_rch_No_Obs.def": noObs })), /merged.*R-Q_5 with Outlet/);
  });

  it("reads the loads of output.sed, and names an extraction that it lacks", async () => {
    const files = { "SUFI2.IN/var_file_rch.txt": undefined, "SUFI2.IN/var_file_sed.txt": "Q_5.txt" };
    const sediment = (column) => ({ ...files, "SUFI2_extract_sed.def": FLOW_DEF.replace("7", column) });
    assert.equal((await open(sediment(7), PROGRAM)).setup.study.series[0].variable, "SED_OUT");
    await assert.rejects(open(sediment(9)), /SUFI2_extract_sed.def, line 3: Column 9 .* not supported/);
    const other = { "SUFI2.IN/var_file_rch.txt": undefined, "SUFI2.IN/var_file_wtr.txt": "Q_5.txt" };
    await assert.rejects(open(other), /SUFI2_extract_wtr.def is not supported/);
  });

  it("counts the years of a crop's yield from the warm-up", async () => {
    const files = {
      "SUFI2.IN/observed.txt": commented(1, 5, 0) + observedBlock("CORN_4", "1 a 5000\n3 b 6000\n4 c 7000\n"),
      "SUFI2.IN/var_file_name.txt": "CORN_4.txt",
      "SUFI2.IN/var_file_mgt.txt": "CORN_4.txt",
      "SUFI2_extract_mgt_CropYield.def": commented("SUFI2", "output.mgt", 1, "CORN", 5, 20, 1, 4, 2011, 2020),
    };
    const project = await open(files, PROGRAM);
    assert.deepEqual([...project.setup.study.observations[0].record.steps], [2011, 2013, 2014]);
    assert.match(noticesOf(project), /warm-up/);
  });

  it("selects an operation by month, day, year and code", async () => {
    const sub = readFileSync(join(demo.folder, "000010000.sub"), "latin1");
    const row = (month, ratio) => `  ${month}  1     2012  4    1     ${ratio}\n`;
    const project = await open({
      "Backup/000010000.sub": sub.replace(/^(000010001\.hru.{52}).*/m, "$1000010001.ops"),
      "Backup/000010001.ops": `strips\n${row(1, "40.00")}${row(6, "20.00")}`,
    });
    const lines = (selector) => project.preview({ [`v__FILTER_RATIO{${selector}}.ops`]: 50 }).array("line");
    assert.deepEqual([lines("[],[],[],4"), lines("6,1,2012,4")], [[2, 3], [3]]);
  });

  it("names the older layout", () =>
    assert.rejects(openCup(cupProject({ "SUFI2.IN/par_inf.sf2": "1" })), /older SWAT-CUP layout \(.sf2/));

  it("names its runs as goal.txt does, once par_inf.txt has moved on", () => {
    const result = readSwatCupResult(
      cupProject({
        ...SUFI2_FILES,
        ...parInf("r__SOL_K(1).sol____SIL 0 0.1"),
        "SUFI2.IN/par_val.txt": "1 0.1 -0.2\n2 -0.1 0.2\n",
        "SUFI2.OUT/Q_5.txt": "1\n2 1\n3 2\n14 3\n2\n2 2\n3 3\n14 5\n",
        "SUFI2.OUT/goal.txt": "no_pars= 2\nSim_No. 1:R__CN2.mgt 2:R__SOL_K(..).sol goal_value\n",
        "SUFI2.OUT/best_par.txt": "1:R__CN2.mgt 0.1 -0.2 0.2\n2:R__SOL_K(..).sol -0.2 -0.4 0.4\n",
      }),
    );
    assert.deepEqual(result.provenance.parameters, {
      "r__CN2.mgt": [-0.2, 0.2],
      "r__SOL_K(1).sol____SIL": [-0.4, 0.4],
    });
  });
});

describe("identifiers from SWAT-CUP's files", () => {
  it("may hold spaces", () => {
    const rows = ["r__precipitation( ){2013001 - 2013100}.pcp -1 1", "r__SOL_K (1, 2).sol________1, 3 .5 1"];
    const { parameters } = readParInf(new Lines("par_inf.txt", `2\n4\n${rows.join("\n")}`));
    assert.deepEqual(
      parameters.map(({ name, range }) => [name, ...range]),
      [
        ["r__precipitation(){2013001-2013100}.pcp", -1, 1],
        ["r__SOL_K(1,2).sol________1,3", 0.5, 1],
      ],
    );
  });

  it("may be numbered, but need their layers", async () => {
    const project = await openProject(demo.folder, {
      parameters: { "1:R__CN2.mgt": [-0.1, 0.1] },
      workspace: tempFolder(),
    });
    const after = (name) => project.preview({ [name]: 0.1 }).array("after");
    assert.deepEqual(after("1:R__CN2.mgt"), after("r__CN2.mgt"));
    assert.throws(() => after("6:R__SOL_K(..).sol"), /print \(\.\.\) for any list of layers.*Write \(\)/);
  });
});
