import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { createHash } from "node:crypto";
import { once } from "node:events";
import { appendFileSync, existsSync, readdirSync, readFileSync, statSync, utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { isAlive } from "../../faults/support.js";
import { tempFolder } from "../../support/folders.js";
import { describeIf } from "../../support/outside.js";
import { engineOn, useEnvironment, withRunner } from "../../support/tiny-model-runs.js";
import { fakeSwat, writeTinyModel } from "../../support/tiny-model.js";
import { until } from "../../support/waiting.js";

const FAULTS = { identifiers: ["v__GWQMN.gw"] };
const [GOOD, CRASH, HANG, NOT_A_NUMBER, SHORT] = [1000, 4100, 4300, 4600, 4800];

const snapshot = (folder) => readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), "latin1")]);
const scratchFolders = () => readdirSync(process.env.SWATLAB_SCRATCH);

/** The log's record of the fake's `count`th start. */
async function started(count = 1) {
  const lines = () => readFileSync(process.env.FAKE_SWAT_LOG, { encoding: "utf8", flag: "a+" }).split("\n");
  await until(() => lines().length > count);
  return JSON.parse(lines()[count - 1]);
}

function script(text, mode = 0o755) {
  const path = join(tempFolder(), "run swat");
  writeFileSync(path, text, { mode });
  return path;
}

const wrapper = (mode) => script(`#!/bin/sh\n"${process.execPath}" "${fakeSwat}"\nexit $?\n`, mode);

describe("the executable engine", () => {
  useEnvironment(() => ({ SWATLAB_SCRATCH: tempFolder(), FAKE_SWAT_LOG: join(tempFolder(), "log") }));

  it("is known by the program's hash and revision", () => {
    const { kind, name, version, hash } = engineOn(writeTinyModel()).identity;
    const expected = createHash("sha256").update(readFileSync(fakeSwat)).digest("hex");
    assert.deepEqual([kind, name, version, hash], ["executable", "SWAT2012", "revision 999", expected]);
  });

  it("hashes inputs, and neither old outputs nor clutter", () => {
    const hashOf = (files) => engineOn(writeTinyModel({ files })).identity.inputsHash;
    const clutter = ["output.rch", "watout.dat", "fin.fin", "gauge.csv", "swat.qst", "000090001.hru", "observed.dat"];
    assert.equal(hashOf(Object.fromEntries(clutter.map((name) => [name, "1"]))), hashOf({}));
    for (const name of ["pcp1.pcp", "Tmp1.Tmp", "atmo.atm", "000020002.chm", "basins.wwq", "lup.dat", "septwq.dat"]) {
      assert.notEqual(hashOf({ [name]: "changed" }), hashOf({}), name);
    }
  });

  it("runs the bytes that it hashed", async () => {
    const folder = writeTinyModel();
    const engine = engineOn(folder);
    writeFileSync(join(folder, "000010001.gw"), "changed");
    await withRunner(engine, {}, (run) => run());
    assert.equal((await started()).parameters.ALPHA_BF, 0.048);
  });

  it("starts each run from the original files, and leaves the model's folder and no scratch folder", async () => {
    const folder = writeTinyModel();
    const before = snapshot(folder);
    await withRunner(engineOn(folder), { identifiers: ["r__CN2.mgt"] }, async (run) => {
      const [first, other, again] = [await run([-0.1]), await run([0.5]), await run([-0.1])];
      assert.equal(first.series[0].length, 730);
      assert.deepEqual(again, first);
      assert.notDeepEqual(other.series, first.series);
      // Of 77, 55, 83 and 69, all but 55 pass the limit of 98.
      assert.deepEqual([first.held, other.held], [[0], [3]]);
      assert.equal(scratchFolders().length, 1);
    });
    assert.deepEqual(snapshot(folder), before);
    assert.deepEqual(scratchFolders(), []);
  });

  it("rewrites only the files that change, under each of their spellings", async () => {
    await withRunner(engineOn(writeTinyModel()), { identifiers: ["r__CN2.mgt", "v__SFTMP.bsn"] }, async (run) => {
      await run([0.1, 1.23456]);
      const { folder } = await started();
      for (const name of readdirSync(folder)) utimesSync(join(folder, name), 0, 0);
      await run([0.1, 2]);
      const touched = readdirSync(folder).filter((name) => statSync(join(folder, name)).mtimeMs > 0);
      assert.deepEqual([...new Set(touched.map((name) => name.toLowerCase()))].sort(), [
        "basins.bsn",
        "fin.fin",
        "output.rch",
      ]);
      for (const name of ["Basins.bsn", "basins.bsn"]) {
        assert.equal(parseFloat(readFileSync(join(folder, name), "latin1").split("\n")[3]), 2);
        assert.equal(statSync(join(folder, name)).nlink, 1);
      }
    });
  });

  it("gives the reason of each failure, and runs on", async () => {
    await withRunner(engineOn(writeTinyModel()), FAULTS, async (run) => {
      await assert.rejects(run([CRASH]), {
        name: "RunFailure",
        message: /^SWAT ended with status 2: Fortran runtime error: Bad real number.* \(in 000010001.gw\)$/,
        details: /executing[^]*Backtrace/,
        repeatable: true,
      });
      const message = 'output.rch, line 13: FLOW_OUT is "NaN" for reach 2 at 2002-01-02';
      await assert.rejects(run([NOT_A_NUMBER]), { name: "RunFailure", message, details: /executing/ });
      await assert.rejects(run([SHORT]), { message: /^output.rch, line 495: .* no row for reach 2 at 2002-09-01/ });
      assert.equal((await run([GOOD])).series[0].length, 730);
    });
  });

  it("never reads the output of an earlier run", async () => {
    await withRunner(engineOn(writeTinyModel()), {}, async (run) => {
      await run();
      process.env.FAKE_SWAT = "silent";
      await assert.rejects(run(), { name: "RunFailure", message: "SWAT wrote no output.rch" });
      assert.ok(!existsSync(join((await started()).folder, "fin.fin")));
    });
  });

  it("says which input is missing when SWAT meets its end", async () => {
    const engine = engineOn(writeTinyModel({ files: { "till.dat": null } }));
    await assert.rejects(
      withRunner(engine, {}, (run) => run()),
      /End of file \(till.dat is not in the model's folder\)/,
    );
  });

  it("kills the program on an abort, and can run again", async () => {
    await withRunner(engineOn(writeTinyModel()), FAULTS, async (run) => {
      const controller = new AbortController();
      const running = run([HANG], controller.signal);
      const { pid } = await started();
      controller.abort(new Error("Too long"));
      await assert.rejects(running, { message: "Too long" });
      assert.ok(!isAlive(pid));
      await assert.rejects(run([GOOD], controller.signal), { message: "Too long" });
      assert.equal((await run([GOOD])).series[0].length, 730);
    });
  });

  it("kills the program on closing", async () => {
    await withRunner(engineOn(writeTinyModel()), FAULTS, async (run, { runner }) => {
      const rejected = assert.rejects(run([HANG]), { name: "AbortError" });
      const { pid } = await started();
      await runner.close();
      assert.deepEqual([isAlive(pid), scratchFolders()], [false, []]);
      await rejected;
    });
  });

  it("refuses a program that changed after it was hashed", async () => {
    const program = join(tempFolder(), "swat.mjs");
    writeFileSync(program, readFileSync(fakeSwat));
    await withRunner(engineOn(writeTinyModel(), program), {}, async (run) => {
      appendFileSync(program, "\n");
      await assert.rejects(run(), { name: "SwatlabError", message: /changed or removed while in use/ });
    });
  });

  it("names SWATLAB_SCRATCH when the scratch folder cannot be made", async () => {
    process.env.SWATLAB_SCRATCH = script("a file");
    await assert.rejects(
      withRunner(engineOn(writeTinyModel()), {}, (run) => run()),
      { name: "SwatlabError", message: /set SWATLAB_SCRATCH/ },
    );
  });

  describeIf(process.platform !== "win32", "needs POSIX signals and scripts", "on POSIX", () => {
    for (const [signal, repeatable] of Object.entries({
      SIGTERM: false,
      SIGKILL: false,
      SIGINT: false,
      SIGSEGV: true,
    })) {
      it(`takes ${signal} for ${repeatable ? "the model's fault" : "an outside cause"}`, async () => {
        process.env.FAKE_SWAT = signal;
        for (const program of [fakeSwat, wrapper()]) {
          const running = withRunner(engineOn(writeTinyModel(), program), {}, (run) => run());
          await assert.rejects(running, { name: "RunFailure", repeatable });
        }
      });
    }

    it("runs a program that lacks the execute bit, and kills a wrapper's children", async () => {
      const program = wrapper(0o444);
      await withRunner(engineOn(writeTinyModel(), program), FAULTS, async (run) => {
        assert.equal((await run([GOOD])).series[0].length, 730);
        const controller = new AbortController();
        const running = run([HANG], controller.signal);
        const { pid } = await started(2);
        controller.abort();
        await assert.rejects(running, { name: "AbortError" });
        await until(() => !isAlive(pid));
      });
      assert.equal(statSync(program).mode & 0o111, 0);
    });

    it("gives the program no input to wait for", async () => {
      const running = withRunner(engineOn(writeTinyModel(), script("#!/bin/sh\nread key || exit 7\n")), {}, (run) =>
        run(),
      );
      await assert.rejects(running, { message: "SWAT ended with status 7" });
    });

    it("ends the work if the program cannot start", async () => {
      const engine = engineOn(writeTinyModel(), script(`#!/no-such-interpreter\n`));
      await assert.rejects(
        withRunner(engine, {}, (run) => run()),
        { name: "SwatlabError", message: /could not be started/ },
      );
    });

    for (const signal of ["SIGINT", "SIGUSR2"]) {
      it(`leaves no program or folder after ${signal === "SIGINT" ? "Ctrl+C" : "process.exit"}`, async () => {
        const code = `
          import { engineOn, withRunner } from "${new URL("../../support/tiny-model-runs.ts", import.meta.url)}";
          process.on("SIGUSR2", () => process.exit(3));
          await withRunner(engineOn(process.argv[1]), ${JSON.stringify(FAULTS)}, (run) => run([${HANG}]));`;
        const child = spawn(process.execPath, ["--import=tsx", "--input-type=module", "-e", code, writeTinyModel()]);
        const { pid } = await started();
        child.kill(signal);
        assert.deepEqual(await once(child, "exit"), signal === "SIGINT" ? [null, "SIGINT"] : [3, null]);
        await until(() => !isAlive(pid));
        assert.deepEqual(scratchFolders(), []);
      });
    }
  });
});
