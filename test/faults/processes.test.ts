import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { Worker } from "node:worker_threads";
import fc from "fast-check";
import { scratchPrefix } from "../../src/engines/executable/cleanup.js";
import { Scratch } from "../../src/engines/executable/scratch.js";
import { openDemo, openProject } from "../../src/index.js";
import { RunFailure } from "../../src/runs/engine.js";
import { Pool } from "../../src/runs/pool.js";
import { tempFolder } from "../support/folders.js";
import { describeIf } from "../support/outside.js";
import { useEnvironment } from "../support/tiny-model-runs.js";
import { writeTinyModel } from "../support/tiny-model.js";
import { busy, toyEngine, toyProject } from "../support/toy-engine.js";
import { filesIn, isAlive, startJob, starts, SWAT } from "./support.js";
import { until } from "../support/waiting.js";

const HANGING = { "v__GWQMN.gw": 4300 };

describe("faults of processes and disks", () => {
  let workspace;
  beforeEach(() => (workspace = tempFolder()));
  useEnvironment(() => ({ SWATLAB_SCRATCH: tempFolder(), FAKE_SWAT_LOG: join(tempFolder(), "log") }));
  const open = (options) => openProject(writeTinyModel(), { ...SWAT, workspace, workers: 1, ...options });

  for (const [method, workers] of Object.entries({ sufi2: 3, dds: 1 })) {
    it(`finishes ${method} after kill -9 with the same result, and repeats only the runs in flight`, async () => {
      const job = { method, workers, runs: 120, workspace };
      const clean = startJob({ ...job, workspace: tempFolder() });
      const moments = fc.sample(fc.tuple(fc.integer({ min: 1, max: 20 }), fc.nat(5)), { seed: 6, numRuns: 3 });
      let started = 0;
      for (const [runs, delay] of moments) {
        const onRun = (count, child) => count >= runs && setTimeout(() => child.kill("SIGKILL"), delay);
        const cut = await startJob(job, { onRun });
        assert.ok(cut.killed && cut.started >= runs);
        started += cut.started;
      }
      const [resumed, whole] = await Promise.all([startJob(job), clean]);
      assert.equal(whole.runs.length, 120);
      assert.deepEqual([resumed.runs, resumed.band], [whole.runs, whole.band]);
      assert.ok(started + resumed.started <= whole.started + moments.length * workers);
    });
  }

  it("leaves no SWAT process or scratch folder after kill -9 of the parent", async () => {
    const parameters = { "v__GWQMN.gw": [4300, 4400] };
    const job = startJob({ ...SWAT, parameters, model: writeTinyModel(), workspace, workers: 2, runs: 4 });
    await until(() => starts().length === 2);
    const left = () => starts().flatMap(({ pid, folder }) => [isAlive(pid), existsSync(folder)]);
    assert.deepEqual(left(), [true, true, true, true]);
    job.child.kill("SIGKILL");
    await until(() => !left().includes(true));
  });

  it("sweeps up the scratch folders of dead owners, and no others", () => {
    const { pid } = spawnSync(process.execPath, ["--version"]);
    const dead = `${scratchPrefix().replace(/\d+-$/, "")}${pid}-abcdef`;
    const others = [`${scratchPrefix()}abcdef`, `swatlab-00000000-${pid}-abcdef`, `${dead} copy`, "swatlab-notes"];
    for (const name of [dead, ...others]) mkdirSync(join(process.env.SWATLAB_SCRATCH, name, "a"), { recursive: true });
    new Scratch().close();
    assert.deepEqual(readdirSync(process.env.SWATLAB_SCRATCH).sort(), others.sort());
  });

  it("lets two processes fill one workspace at once", async () => {
    const job = { workspace, workers: 2, runs: 60 };
    const [one, other] = await Promise.all([startJob(job), startJob(job)]);
    const third = await startJob(job);
    assert.deepEqual([one.band, other.band], [third.band, third.band]);
    assert.deepEqual(third.counts, { executed: 0, reused: 60, failed: 0 });
  });

  it("takes up, during an iteration, what another has finished", async () => {
    const iterate = (engine) => toyProject({ workspace, workers: 1 }, engine).sufi2().iterate(20);
    // The store looks again after a pause that grows on a busy computer, so the clock is put forward a minute.
    const now = performance.now.bind(performance);
    const other = () => iterate(toyEngine()).then(() => (performance.now = () => now() + 60_000));
    try {
      assert.deepEqual((await iterate(toyEngine({ before: other }))).counts, { executed: 1, reused: 19, failed: 0 });
    } finally {
      delete performance.now;
    }
  });

  it("times out a hung SWAT, and ends its process", async () => {
    await assert.rejects((await open({ timeout: 1 })).simulate(HANGING), /timed out after 1 s. Raise `timeout`/);
    assert.deepEqual(
      starts().filter(({ pid }) => isAlive(pid)),
      [],
    );
  });

  it("warns once, and then stops, when the first runs hang and there is no timeout", async () => {
    const simulator = toyEngine({ before: (_, signal) => busy(60_000, signal) }).prepare({ series: [] });
    const pool = new Pool(simulator, 2, undefined, { factor: 30, seconds: 0.05, firstSeconds: 0.2 });
    const [said, outcomes, { write }] = [[], [], process.stderr];
    process.env.SWATLAB_QUIET = "0";
    process.stderr.write = (text) => said.push(text) > 0;
    try {
      await pool.run([[1], [2]], (_, { message, repeatable }) => outcomes.push([message, repeatable]));
    } finally {
      process.stderr.write = write;
      await pool.close();
    }
    assert.match(said.join(""), /^swatlab: No run has succeeded after 0.05 s.*`timeout`.*\n$/);
    assert.deepEqual(outcomes, Array(2).fill(["timed out after 0.2 s", false]));
  });

  it("replaces a worker that dies, and loses no run", async () => {
    const engine = toyEngine({
      before() {
        if (engine.log.runs.length === 3) throw new RunFailure("its thread ended", "", false);
      },
    });
    const { counts } = await toyProject({ workers: 1 }, engine).sufi2().iterate(6);
    assert.deepEqual([counts.failed, engine.log.started, engine.log.closed], [0, 2, 2]);
    assert.deepEqual(engine.log.runs[3], engine.log.runs[2]);
  });

  it("replaces a thread of the built-in engine that is ended in the middle of a run", async () => {
    const project = await openDemo({ engine: "builtin", workspace, workers: 1 });
    const { postMessage } = Worker.prototype;
    const threads = [];
    Worker.prototype.postMessage = function (values) {
      if (threads.push(this) === 1) void this.terminate();
      else postMessage.call(this, values);
    };
    const flow = await project.simulate().finally(() => (Worker.prototype.postMessage = postMessage));
    assert.ok(flow.array("value").some((value) => value > 0));
    assert.equal(new Set(threads).size, 2);
  });

  describeIf(process.platform !== "win32", "needs POSIX signals and ulimit", "on POSIX", () => {
    it("runs a set again in a new folder when its SWAT is killed", async () => {
      process.env.FAKE_SWAT = "hang";
      const running = (await open({})).simulate();
      await until(() => starts().length === 1);
      delete process.env.FAKE_SWAT;
      process.kill(starts()[0].pid, "SIGKILL");
      assert.equal((await running).numRows(), 730);
      assert.notEqual(starts()[1].folder, starts()[0].folder);
    });

    it("counts a run as failed when it crashes twice", async () => {
      process.env.FAKE_SWAT = "SIGSEGV";
      await assert.rejects((await open({})).simulate(), /SWAT crashed with SIGSEGV/);
      assert.equal(starts().length, 2);
    });

    it("says that the workspace's disk is full, and keeps what was stored", async () => {
      const job = { workspace, workers: 3, runs: 40 };
      const full = await startJob(job, { blocks: 64 });
      assert.match(full.error, /^SwatlabError: The disk that holds .* is full/);
      const [resumed, whole] = await Promise.all([startJob(job), startJob({ ...job, workspace: tempFolder() })]);
      assert.ok(resumed.counts.reused >= Math.max(10, full.started - 3));
      assert.deepEqual(resumed.band, whole.band);
    });

    it("says that the scratch disk is full when SWAT does", async () => {
      const { error } = await startJob({ ...SWAT, model: writeTinyModel(), workspace, runs: 3 }, { blocks: 40 });
      assert.match(error, /^SwatlabError: The scratch folder .*ran out of disk space.*SWATLAB_SCRATCH/);
    });

    it("blames no parameter set when a full disk silently cuts the output short", async () => {
      const script = `
        const fs = require("fs");
        const padding = fs.existsSync("model.ran") ? "#".repeat(1e6) : "";
        fs.writeFileSync("model.ran", "");
        try { fs.writeFileSync("model.out", padding + "\\n" + "y 1\\n".repeat(200)); } catch {}`;
      const job = { command: [process.execPath, "-e", script], workspace, workers: 1, runs: 3 };
      assert.match((await startJob(job, { blocks: 64 })).error, /^SwatlabError: The scratch folder .*disk is full/);
      assert.deepEqual(filesIn(workspace, ".jsonl"), []);
      assert.equal((await startJob(job)).counts.failed, 0);
    });
  });
});
