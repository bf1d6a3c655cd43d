import assert from "node:assert/strict";
import { join } from "node:path";
import { inspect } from "node:util";
import { openModel } from "../../../src/engines/open-model.js";
import { candidatesFor } from "../../../src/models/candidates.js";
import { ModelFolder } from "../../../src/models/model-folder.js";
import { demo, openDemo } from "../../../src/project/demo.js";
import { readSwatCupResult } from "../../../src/swat-cup/read-result.js";
import { tempFolder } from "../../support/folders.js";
import { describeShared } from "../../support/outside.js";
import { RANGES, recessionProject } from "../../support/recession.js";
import { modelOf } from "../../support/watersheds.js";

const decisions = (result) =>
  Object.fromEntries(
    result
      .choices()
      .objects()
      .map((row) => [row.parameter, row.decision]),
  );
const offered = (folder, variable, place) =>
  candidatesFor(openModel(new ModelFolder(folder)), [{ variable, place: { kind: place, id: 1 } }], {
    kind: "executable",
    version: "",
  }).flatMap(({ name, leftOut }) => (leftOut ? [] : name.slice(3)));

describe("auto", () => {
  it("fits the demo with no parameters given, and keeps one that the user fixed", async () => {
    const project = await openDemo({ parameters: { "v__TIMP.bsn": 1 }, workspace: tempFolder() });
    const result = await project.auto().iterate(100);
    assert.ok(Math.min(...result.summary().array("NS")) > 0.9);
    const found = decisions(result);
    assert.deepEqual(
      ["v__TIMP.bsn", "v__SMTMP.bsn", "v__CNCOEF.bsn"].map((name) => found[name]),
      ["fixed", "calibrated", "left out"],
    );
    assert.equal(result.runs().numRows(), 100);
  });

  it("drops a parameter without effect, says so, and keeps that in an export", async () => {
    const result = await recessionProject({ parameters: { ...RANGES, idle: [0, 1] } })
      .auto()
      .iterate(90);
    assert.deepEqual(
      Object.keys(decisions(result)).filter((name) => decisions(result)[name] === "dropped"),
      ["idle"],
    );
    assert.equal(new Set(result.runs().array("idle").slice(36)).size, 1);
    assert.match(inspect(result), /After run 36 it dropped those without effect: idle/);
    assert.deepEqual(decisions(readSwatCupResult(result.exportSwatCup(join(tempFolder(), "cup")))), decisions(result));
  });

  it("offers the processes that the observed variable depends on", () => {
    const has = (variable, place) =>
      ["ESCO.hru", "GW_DELAY.gw", "CH_N2.rte", "SPCON.bsn", "NPERCO.bsn"]
        .map((name) => +offered(demo.folder, variable, place).includes(name))
        .join("");
    assert.deepEqual(
      [
        has("ET", "subbasin"),
        has("WYLD", "subbasin"),
        has("FLOW_OUT", "reach"),
        has("SED_OUT", "reach"),
        has("NO3_OUT", "reach"),
      ],
      ["10000", "11000", "11100", "11110", "11101"],
    );
  });

  it("asks for what it cannot choose", () => {
    assert.throws(() => recessionProject({ parameters: {} }).auto(), /only SWAT's parameters/);
    assert.throws(() => recessionProject({ observations: [] }).auto(), /nothing to fit/);
  });
});

describeShared("auto on real watersheds", () => {
  it("follows each model's climate and switches", () => {
    const has = (name) =>
      ["SFTMP.bsn", "TLAPS.sub", "TDRAIN.mgt"].map((one) => offered(modelOf(name), "FLOW_OUT", "reach").includes(one));
    assert.deepEqual(
      [has("little-river"), has("upper-mississippi")],
      [
        [false, false, false],
        [true, true, true],
      ],
    );
    assert.ok(offered(modelOf("little-river-plus"), "FLOW_OUT", "reach").includes("perco.hru"));
  });
});

describeShared("the parameters that auto offers for SWAT+", () => {
  it("leave out snow in Georgia, whose coldest month has 9 °C", () => {
    const names = offered(modelOf("little-river-plus"), "FLOW_OUT", "reach");
    assert.ok(names.includes("cn2.hru"));
    assert.deepEqual(
      names.filter((name) => /^sno/i.test(name)),
      [],
    );
  });
});
