import assert from "node:assert/strict";
import { fileURLToPath } from "node:url";
import { describeJupyter, driveKernel } from "../support/jupyter.js";

const PROGRESS = JSON.stringify(fileURLToPath(new URL("../../dist/src/util/display/progress.js", import.meta.url)));

const SETUP = `
  let ticks = 0;
  const sleep = (ms: number) => new Promise((resolve) => setTimeout(resolve, ms));
  /** Stops in good order, as the evaluator does. */
  async function calibrate() {
    await sleep(0);
    const progress = require(${PROGRESS}).startProgress({ label: "Work", total: 100000 });
    let stopped = false;
    process.once("SIGINT", () => (stopped = true));
    for (let done = 1; !stopped; done++) { progress.update({ done, reused: 0, failed: 0 }); await sleep(10); }
    progress.finish("stopped");
    throw Object.assign(new Error("Kept 3 runs."), { name: "Interrupted" });
  }`;

const STEPS = {
  setup: SETUP,
  orderly: { code: `const before = 1; const result = await calibrate();`, interruptOn: ["left"] },
  unawaited: { code: `calibrate()`, interruptOn: ["left"] },
  loop: { code: `console.log("go"); for (;;) { await sleep(5); ticks++; }`, interruptOn: ["go"] },
  loopEnded: `const seen = ticks; await sleep(100); ticks - seen`,
  // The listener is added before any await, which makes stock tslab die of the signal.
  stubborn: {
    code: `const ignore = () => console.log("ignored"); process.on("SIGINT", ignore); console.log("go"); await sleep(1e6)`,
    interruptOn: ["go", "ignored"],
  },
  alive: { code: `process.off("SIGINT", ignore); before`, interruptFirst: true },
};

function interruptTests(interruptMode, moreSteps, moreTests) {
  describeJupyter(`a kernel interrupted by ${interruptMode}`, () => {
    const step = {};
    const rest = [];

    before(function () {
      this.timeout(240_000);
      rest.push(...driveKernel([...Object.values(STEPS), ...moreSteps], { interruptMode }));
      for (const name of Object.keys(STEPS)) step[name] = rest.shift();
    });

    it("lets work stop itself, and fails the cell with its error", () => {
      for (const { error, reply } of [step.orderly, step.unawaited]) {
        assert.deepEqual(error.traceback, ["Interrupted: Kept 3 runs."]);
        assert.equal(reply.status, "error");
      }
    });

    it("shows one bar, and updates it", () => {
      const [first, ...updates] = step.orderly.outputs.filter((output) => output.data);
      assert.equal(first.output_type, "display_data");
      for (const { output_type, transient } of updates) {
        assert.deepEqual([output_type, transient], ["update_display_data", first.transient]);
      }
      assert.match(updates.at(-1).data["text/plain"], /stopped after/);
    });

    it("ends a cell that has no listener, for good", () => {
      assert.equal(step.loop.error.ename, "Interrupted");
      assert.equal(step.loopEnded.text, "0");
    });

    it("forces on the second interrupt", () => {
      assert.equal(step.stubborn.error.evalue, "The cell was interrupted.");
    });

    it("stays alive with its variables", () => {
      assert.equal(step.alive.text, "1");
    });

    moreTests(rest);
  });
}

interruptTests("signal", [{ code: "for (;;);", interruptAfter: 2 }, "before"], (results) => {
  it("answers the heartbeat during a busy loop, and breaks the loop", () => {
    assert.deepEqual([results[0].error.ename, results[1].text], ["Interrupted", "1"]);
  });
});

const EDITING = [
  { complete: `"🌊"; aq.fromCS` },
  { inspect: "calibrate" },
  { queue: [`await sleep(500); throw new Error("first")`, "ticks = -1"] },
  "ticks === -1",
  { send: "comm_open", content: { comm_id: "c1", target_name: "jupyter.widget.control", data: {} } },
  { send: "debug_request", content: { seq: 4, type: "request", command: "debugInfo" } },
  { send: "usage_request", content: {} },
  { send: "execute_request", content: { code: "", silent: true, user_expressions: { sum: "before + 1", bad: "nil" } } },
  { shutdown: true },
];

interruptTests("message", EDITING, (results) => {
  it("completes and explains names", () => {
    assert.ok(results[0].reply.matches.includes("fromCSV"));
    assert.equal(results[0].reply.cursor_start, 8);
    assert.match(results[1].reply.data["text/plain"], /Stops in good order/);
  });

  it("skips the cells queued behind a failure", () => {
    assert.deepEqual(
      [results[2].reply.status, results[3].reply.status, results[4].text],
      ["error", "aborted", "false"],
    );
  });

  it("closes a comm, and answers the requests that it cannot serve", () => {
    assert.deepEqual(results[5].outputs, [{ output_type: "comm_close", comm_id: "c1", data: {} }]);
    assert.deepEqual([results[6].reply.request_seq, results[6].reply.success], [4, false]);
    assert.equal(results[7].reply.status, "error");
  });

  it("evaluates the expressions that come with a cell", () => {
    const { sum, bad } = results[8].reply.user_expressions;
    assert.deepEqual([sum.status, sum.data, bad.status], ["ok", { "text/plain": "2" }, "error"]);
  });

  it("ends by itself when it is shut down", () => {
    assert.equal(results[9].reply.exitCode, 0);
  });
});
