import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { openProject } from "../../../src/project/open-project.js";
import { assertClose } from "../../support/close.js";
import { tempFolder } from "../../support/folders.js";
import { describeSharedSwatPlus, shared, swatPlusExecutable as executable } from "../../support/outside.js";
import { copyLittleRiver, revisionOfProgram } from "../../support/little-river-plus.js";
import { modelOf } from "../../support/watersheds.js";
import { table } from "./layout.js";

const open = (folder, options) => openProject(folder, { executable, workspace: tempFolder(), workers: 1, ...options });

describeSharedSwatPlus("Little River in SWAT+", () => {
  it("has a daily NS of 0.441 in 61.0.1, and of 0.309 with its plants unread", async function () {
    if (revisionOfProgram(executable) !== "61.0.1") this.skip();
    const data = shared("watersheds", "little-river-plus", "observed_daily.csv");
    const fitOf = async (folder) => {
      const project = await open(folder, { observations: [{ variable: "FLOW_OUT", reach: 1, data }] });
      return (await project.initial()).summary().get("NS", 0);
    };
    const corrected = copyLittleRiver();
    const plants = join(corrected, "plants.plt");
    writeFileSync(plants, readFileSync(plants, "latin1").replace(/\.00000\b/g, ""), "latin1");
    assertClose(await fitOf(corrected), 0.441, { absolute: 0.001 });
    assertClose(await fitOf(modelOf("little-river-plus")), 0.309, { absolute: 0.0005 });
  });

  it("evaporates more from the soil with a higher esco", async () => {
    const folder = copyLittleRiver();
    writeFileSync(join(folder, "time.sim"), table("0 2003 0 2006 0"));
    const project = await open(folder, { outputs: [{ variable: "esoil" }] });
    const total = async (esco) =>
      (await project.simulate({ "v__esco.hru": esco })).array("value").reduce((a, b) => a + b);
    const [low, high] = [await total(0.1), await total(1)];
    // In SWAT+ 61.0.1 deeper layers meet a demand less (1 - esco) of that above them: the reverse of SWAT2012.
    assert.ok(high > 1.2 * low, `${low} mm against ${high} mm`);
  });
});
