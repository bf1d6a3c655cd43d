import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { mock } from "node:test";
import { pathToFileURL } from "node:url";
import { failureOf } from "../../src/engines/executable/failure.js";
import { openProject, projectFromModel } from "../../src/index.js";
import { ModelFolder } from "../../src/models/model-folder.js";
import { appendFailure, readFailures } from "../../src/runs/store/failure-file.js";
import { whenOrphaned } from "../../src/util/processes.js";
import { SWAT } from "../faults/support.js";
import { tempFolder } from "../support/folders.js";
import { hold, replaceCall, useStandIns } from "../support/held-files.js";
import { useEnvironment } from "../support/tiny-model-runs.js";
import { fakeSwat, writeTinyModel } from "../support/tiny-model.js";

/** A program that does `instead` at the starts that `when` picks, counted from 1, and `usual` at the others. */
function program(when, instead, usual = `await import(${JSON.stringify(pathToFileURL(fakeSwat))});`) {
  const folder = tempFolder();
  const [path, log] = [join(folder, "swat.mjs"), JSON.stringify(join(folder, "starts"))];
  const count = `fs.appendFileSync(${log}, "."); const start = fs.statSync(${log}).size;`;
  writeFileSync(path, `import fs from "node:fs"; ${count} if (${when}) { ${instead} } else { ${usual} }`);
  return path;
}

const onSwat = (executable) =>
  openProject(writeTinyModel(), { ...SWAT, executable, workspace: tempFolder(), workers: 1 });

const onCommand = (when, instead) =>
  projectFromModel({
    name: "line",
    command: [process.execPath, program(when, instead, 'fs.writeFileSync("model.out", `q\\n1\\n2\\n${start}\\n`);')],
    parameters: { a: [1, 3] },
    observations: [{ variable: "q", data: [1, 2, 4] }],
    workspace: tempFolder(),
    workers: 1,
  });

const statuses = async (project) => [...(await project.sufi2().iterate(3)).runs().array("status")];

describe("an earlier run's output", () => {
  useStandIns();
  useEnvironment(() => ({ SWATLAB_SCRATCH: tempFolder() }));
  // The folder that cannot be removed is reported.
  beforeEach(() => void mock.method(process, "emitWarning", () => undefined));
  const projects = { SWAT: () => onSwat(program("start > 1", "")), "a command": () => onCommand("start > 1", "") };
  const faults = {
    "rmSync deletes nothing": () => replaceCall("rmSync", () => undefined),
    "no call deletes it": () => {
      for (const name of ["rmSync", "unlinkSync"]) {
        replaceCall(name, (original, path, ...rest) => /(\.rch|\.out)$/.test(path) || original(path, ...rest));
      }
    },
    "it stays held": () => hold(/(output\.rch|model\.out)$/, { calls: ["rmSync", "unlinkSync"] }),
  };

  for (const [name, open] of Object.entries(projects)) {
    for (const [when, fault] of Object.entries(faults)) {
      it(`is not read as that of ${name} which writes none, when ${when}`, async () => {
        const project = await open();
        fault();
        assert.deepEqual(await statuses(project), ["ok", "failed", "failed"]);
      });
    }
  }
});

describe("a program that is killed on Windows", () => {
  const failure = (status, stderr = "", stdout = "  Executing year    3") =>
    failureOf({ status, signal: null, stdout, stderr }, new ModelFolder(writeTinyModel()));

  it("is run again at once, and by a later call if it is killed again", async () => {
    const project = await onSwat(program("start === 2 || start === 3", "process.exit(1);"));
    assert.deepEqual(await statuses(project), ["ok", "failed", "ok"]);
    assert.deepEqual((await project.sufi2().iterate(3)).counts, { executed: 1, reused: 2, failed: 0 });
  });

  it("is told from one that fails by itself", () => {
    for (const status of [1, 15, 0xffffffff, 0xc000013a, 0x40010004]) {
      assert.match(failure(status).message, /^SWAT was stopped from outside/);
    }
    for (const status of [1, 0xc0000017, 0xc000012d, 0xc0000142]) assert.ok(!failure(status).repeatable);
    assert.ok(!failure(30, "forrtl: severe (30): open failure, unit 7, file C:\\t\\output.rch").repeatable);
    assert.ok(!failure(2, "Fortran runtime error: Cannot open file 'output.rch': Permission denied").repeatable);
    assert.ok(failure(1, "ERROR STOP").repeatable);
    assert.ok(failure(1, "", "ERROR - a loop in the connections\nSee looping.con\nThe run ends").repeatable);
    assert.ok(failure(0xc0000005).repeatable);
  });

  it("has no failure in a store of release 0.1, which took the kill for one", () => {
    const file = join(tempFolder(), "failures.jsonl");
    const add = (key, reason, details) => appendFailure(file, key, {}, { reason, details });
    add("killed", "SWAT ended with status 1: Executing year 3", "Executing year 2\nExecuting year 3");
    add("no memory", "SWAT ended with status 0xC0000017", "");
    add("own", "SWAT ended with status 1: STOP 1", "Executing year 3\nSTOP 1");
    add("crash", "SWAT ended with status 0xC0000005", "");
    assert.match(readFileSync(file, "utf8"), /killed/);
    assert.deepEqual(
      readFailures(file).map(([key]) => key),
      ["own", "crash"],
    );
  });
});

describe("a process whose parent's number does not change, as on Windows", () => {
  it("notices that the parent has ended", async () => {
    const parent = spawn(process.execPath, ["-e", "0"]);
    await once(parent, "close");
    const ppid = Object.getOwnPropertyDescriptor(process, "ppid");
    // Node ignores a new value for its own property.
    Reflect.deleteProperty(process, "ppid");
    Object.defineProperty(process, "ppid", { value: parent.pid, configurable: true });
    try {
      await new Promise((quit) => whenOrphaned(quit));
    } finally {
      Object.defineProperty(process, "ppid", ppid);
    }
  });
});
