import assert from "node:assert/strict";
import { cpSync, rmSync } from "node:fs";
import { join } from "node:path";
import { parse } from "csv-parse/sync";
import { demo, openProject, readSwatCupResult } from "../../../src/index.js";
import { parameterWords } from "../../../src/models/description.js";
import { resultSections } from "../../../src/results/appendix/compose.js";
import { withExtraRuns } from "../../../src/results/appendix/extra-runs.js";
import { wholeStudy } from "../../../src/results/appendix/whole-study.js";
import { writeReport } from "../../../src/results/report/report.js";
import { assertClose } from "../../support/close.js";
import { demoCopy } from "../../support/demo-copies.js";
import { tempFolder } from "../../support/folders.js";
import { useEnvironment } from "../../support/tiny-model-runs.js";
import { fakeSwat } from "../../support/tiny-model.js";
import { lineProject, read, reproduced, smallProject } from "./support.js";

const rowsIn = (folder, name) => parse(read(folder, `tables/${name}.csv`), { bom: true, columns: true });
const callsOf = (result) => result?.data.state.recipe.calls.map(({ call }) => call).join(" ");

/** The paragraphs and captions, without writing any file. */
async function textOf(calibration) {
  const blocks = resultSections(await withExtraRuns({ entries: [{ calibration }] })).flatMap(({ blocks }) => blocks);
  return blocks.map((block) => ("text" in block ? block.text : block.caption)).join("\n");
}

describe("the appendix of a whole study", () => {
  useEnvironment(() => ({ SWATLAB_EXECUTABLE: "" }));
  const executable = fakeSwat;
  let model, project, fit, validation, confirmation, sensitivity, folder, text;
  before(async () => {
    model = demoCopy();
    project = await smallProject(model, { step: "day", period: ["2013", "2013"] });
    fit = await project.dds({ batch: 3 }).iterate(8);
    validation = await fit.validate({ period: ["2014", "2014"] });
    confirmation = await fit.confirm({ executable, top: 2 });
    sensitivity = (await project.morris().iterate(7)).withResponse({ statistic: "max" });
    folder = await confirmation.appendix(tempFolder(), { validation: validation.total(), sensitivity });
    text = read(folder, "appendix.md").replaceAll("\\", "");
  });

  it("describes the model, the parameters and the gauge in words", () => {
    assert.match(text, /\| Subbasins \| 5 \|[^]*\| Warm-up, not scored \| 20.* to 2012-12-31 \(\d years?\)/);
    assert.match(text, /\| v__ALPHA_BF.gw \| Baseflow recession constant \| 1\/day \| Replaced \|/);
    assert.match(text, /There is no map/);
    assert.equal(text.match(/FLOW_OUT_1/g).length, rowsIn(folder, "gauges").length);
    for (const figure of ["calibration-band", "validation-band", "validation-scatter", "morris"]) {
      assert.match(read(folder, `figures/${figure}.svg`), /ischarge at reach 1/, figure);
    }
    assert.deepEqual(parameterWords("a__SOL_K(1).sol______FRSD__2-3", false).change, "Added");
    assert.match(parameterWords("r__k(1).sol______frsd", true).meaning, /conductivity.*layer 1; land use frsd/i);
    assert.equal(parameterWords("a", false), undefined);
  });

  it("gives the fit and the water balance before and after, as the project does", async () => {
    const [initial, rows] = [await project.initial(), rowsIn(folder, "calibration-fit")];
    const NS = (step, run) => Number(rows.find((row) => row.step === step && row.run === run).NS);
    assertClose(NS("daily", "Before"), initial.summary().get("NS", 0));
    assertClose(NS("monthly", "After"), fit.withStep("month").summary().get("NS", 0));
    const calibrated = await openProject(fit.writeBest(tempFolder()), {
      engine: "builtin",
      period: ["2013", "2013"],
      workspace: tempFolder(),
    });
    const [, , evaporation, runoff] = rowsIn(folder, "water-balance");
    assertClose(Number(evaporation.before), initial.waterBalance().get("value", 2));
    assertClose(Number(runoff.after), (await calibrated.initial()).waterBalance().get("value", 3), { relative: 1e-3 });
  });

  it("keeps the calibration's own band, with the confirmation and the analysis beside it", () => {
    assert.equal(Number(rowsIn(folder, "calibration")[0].pFactor), fit.total().summary().get("pFactor", 0));
    assert.equal(rowsIn(folder, "runs").length, 8);
    const held = Math.round(100 * validation.total().summary().get("pFactor", 0));
    assert.match(text, new RegExp(`total uncertainty band of discharge at reach 1 holds ${held}% .*, against`));
    const inSwat = rowsIn(folder, "confirmation").find(({ run }) => run.endsWith("SWAT"));
    assertClose(Number(inSwat.NS), confirmation.agreement().get("goal", 0));
    assert.deepEqual(
      rowsIn(folder, "morris").map(({ muStar }) => Number(muStar)),
      sensitivity.sensitivity().array("muStar"),
    );
    assert.match(text, /variant of Dynamically Dimensioned Search.*batches of 3.*became smaller[^]*Technometrics 33/);
  });

  it("is reproduced, and asks for the SWAT program before any run", async () => {
    assert.match(await reproduced(folder, { model: [model] }), /^Failed: .*confirmation.*Nothing was run/);
    const said = await reproduced(folder, { model: [model], executable });
    assert.match(
      said,
      /morris\.csv .*same[^]*water-balance\.csv .*same[^]*confirmation\.csv .*same[^]*Reproduced: all/,
    );
  });

  it("finds the same parts from any result of the study", async () => {
    const later = await confirmation.withObjective("KGE").validate();
    const parts = async (result) => Object.values(await wholeStudy(result, {})).map(callsOf);
    assert.deepEqual(await parts(later), [
      "dds iterate withObjective",
      "dds iterate withObjective validate",
      "dds iterate confirm withObjective",
    ]);
    assert.deepEqual(await parts(await validation.confirm({ executable, top: 1 })), [
      "dds iterate",
      "dds iterate validate",
      "dds iterate validate confirm",
    ]);
  });

  it("refuses parts of another study", async () => {
    const [other, paper] = [await project.dds({ batch: 3 }).iterate(5), tempFolder()];
    await assert.rejects(other.appendix(paper, { confirmation }), /confirmation is that of another result/);
    await assert.rejects(fit.appendix(paper, { confirmation: validation }), /no confirmation/);
    await assert.rejects(fit.appendix(paper, { sensitivity: fit }), /no Morris or Sobol result/);
    await assert.rejects(fit.appendix(paper, { shapes: join(paper, "none") }), /is no folder/);
  });

  it("never calls a few confirmed runs the 95PPU", async () => {
    for (const result of [confirmation, await confirmation.validate()]) {
      assert.deepEqual(result.summary().select("pFactor", "CRPS").objects(), [{ pFactor: null, CRPS: null }]);
      assert.doesNotMatch(result.plot.band().svg, /95PPU|p-factor/);
    }
    const paper = tempFolder();
    writeReport(join(paper, "report.html"), confirmation);
    assert.doesNotMatch(read(paper, "report.html").replace(/base64,[^"]+/g, ""), /95PPU/);
    assert.ok((await fit.confirm({ executable })).summary().get("rFactor", 0) >= 0);
  });

  it("says what it cannot give", async () => {
    assert.match(await textOf(await lineProject().sufi2().iterate(5)), /no water balance.*not a SWAT model/);
    const monthly = await (await smallProject(demo.folder, { period: ["2013", "2013"] })).sufi2().iterate(3);
    const imported = await textOf(await readSwatCupResult(monthly.exportSwatCup(tempFolder())));
    assert.match(imported, /no daily statistics[^]*no water balance.*read from files/);
    const gone = join(tempFolder(), "swat.mjs");
    cpSync(fakeSwat, gone);
    const result = await (await smallProject(model, { engine: "executable", executable: gone })).sufi2().iterate(3);
    rmSync(gone);
    assert.match(await textOf(result), /no water balance.*could not be run again/);
  });
});
