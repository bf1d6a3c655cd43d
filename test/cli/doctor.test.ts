import assert from "node:assert/strict";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { checkNode } from "../../src/cli/doctor/doctor.js";
import { demo } from "../../src/project/demo.js";
import { VERSION } from "../../src/util/package-info.js";
import { swatlab } from "../support/cli.js";
import { tempFolder } from "../support/folders.js";

const bare = (more = {}) => ({ env: { PATH: "", JUPYTER_DATA_DIR: tempFolder(), ...more } });

describe("swatlab doctor", () => {
  it("finds no fault where Jupyter and SWAT are merely absent", async () => {
    const { status, stdout } = await swatlab(["doctor", demo.folder], bare());
    assert.equal(status, 0, stdout);
    assert.match(stdout, /note +Jupyter.*do not need it.*note +Kernel.*kernel install.*ok +Model.*built-in/s);
  });

  it("tells a kernel that starts this install from one whose install has moved", async () => {
    const options = bare();
    await swatlab(["kernel", "install"], options);
    assert.match((await swatlab(["doctor"], options)).stdout, /ok +Kernel/);
    const file = join(options.env.JUPYTER_DATA_DIR, "kernels", "swatlab", "kernel.json");
    writeFileSync(file, readFileSync(file, "utf8").replace("kernel-helpers", "moved"));
    const { status, stdout } = await swatlab(["doctor"], options);
    assert.equal(status, 1);
    assert.match(stdout, /fault +Kernel.*which does not exist.*\n.*kernel install/);
  });

  it("accepts another study's kernel only if it is of this version", async () => {
    const [options, other] = [bare(), tempFolder()];
    const launcher = join(other, "dist", "kernel-helpers", "launcher.js");
    const spec = join(options.env.JUPYTER_DATA_DIR, "kernels", "swatlab", "kernel.json");
    for (const file of [launcher, spec]) mkdirSync(dirname(file), { recursive: true });
    writeFileSync(launcher, "");
    writeFileSync(spec, JSON.stringify({ argv: [process.execPath, launcher] }));
    const report = async (version) => {
      writeFileSync(join(other, "package.json"), JSON.stringify({ version }));
      return (await swatlab(["doctor"], options)).stdout;
    };
    assert.match(await report(VERSION), /ok +Kernel.*another copy of this version.*No faults/s);
    assert.match(await report("0.0.1"), /fault +Kernel.*of version 0\.0\.1/);
  });

  it("faults a program that is missing, or that cannot load", async () => {
    const program = join(tempFolder(), "swat.mjs");
    writeFileSync(program, 'console.error("libgfortran.so.5: cannot open"); process.exit(127);');
    const named = { SWATLAB_EXECUTABLE: program, SWATLAB_PLUS_EXECUTABLE: `${program}.gone` };
    const { status, stdout } = await swatlab(["doctor"], bare(named));
    assert.equal(status, 1);
    assert.match(stdout, /fault +SWAT2012.*libgfortran.*fault +SWAT\+.*does not exist.*2 faults/s);
  });

  it("accepts the versions of Node that can require an ES module", () => {
    const states = ["18.20.0", "20.18.3", "20.19.0", "21.7.0", "22.11.0", "22.12.0", "24.0.0"].map(
      (v) => checkNode(v).state,
    );
    assert.deepEqual(states, ["fault", "fault", "ok", "fault", "fault", "ok", "ok"]);
  });
});
