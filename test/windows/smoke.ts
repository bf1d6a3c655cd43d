// Run by `npm run test:windows`. It is no part of `npm test`, since it installs from the registry.
import assert from "node:assert/strict";
import { copyFileSync, existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { openDemo, readSwatCupResult } from "../../src/index.js";
import { filesIn } from "../faults/support.js";
import { clientOf, codeCell, writeCells } from "../notebook-app/support.js";
import { tempFolder } from "../support/folders.js";
import { describeIf } from "../support/outside.js";
import { CLI, hasWine, installOnWine } from "./wine.js";
import { until } from "../support/waiting.js";

const SWAT = process.env.SWATLAB_WINDOWS_EXECUTABLE;

/** For the scripts below. `onStart` gets each program of this name that swatlab starts. */
const PRELUDE = `
  import { execFileSync, spawn } from "node:child_process";
  import { subscribe } from "node:diagnostics_channel";
  import { once } from "node:events";
  import fs from "node:fs";
  import * as swatlab from "swatlab";
  const taskkill = (pid) => execFileSync("taskkill", ["/f", "/pid", String(pid)], { stdio: "ignore" });
  const onStart = (name, listener) =>
    subscribe("child_process", ({ process: child }) =>
      child.once("spawn", () => child.spawnargs.some((arg) => arg.endsWith(name)) && listener(child.pid)));
  const answer = (value) => fs.writeFileSync("answer.json", JSON.stringify(value));`;

/** libuv's flag that opens a file as Excel does, shared with no other program. */
const EXCLUSIVE = 0x10000000;

describeIf(hasWine, "needs Wine", "swatlab on Windows, under Wine", function () {
  this.timeout(300_000);
  let wine;
  const at = (...names) => join(wine.study, ...names);
  const read = (...names) => JSON.parse(readFileSync(at(...names), "utf8"));
  before(() => void (wine = installOnWine()));
  after(() => wine?.stop());

  async function node(...args) {
    const { status, printed } = await wine.start(...args).ended;
    assert.equal(status, 0, printed);
    return printed;
  }

  async function script(code) {
    writeFileSync(at("script.mjs"), `${PRELUDE}\n${code}`);
    await node("script.mjs");
    return read("answer.json");
  }

  const writeNotebook = (name, sources) =>
    writeCells(
      at(name),
      sources.map((source, i) => codeCell(`cell${i}`, source)),
    );

  it("installs the kernel, and doctor finds no fault", async () => {
    assert.match(await node(CLI, "kernel", "install"), /AppData\\Roaming\\jupyter\\kernels\\swatlab/);
    const printed = await node(CLI, "doctor");
    assert.match(printed, /kernel\.json starts this swatlab/);
    assert.match(printed, /Figures can be saved as PNG/);
  });

  it("runs a notebook that calibrates, and saves over its earlier files, with the results of Linux", async () => {
    writeNotebook("año.ipynb", [
      "const project = await openDemo({ workers: 2 });",
      `for (const runs of [12, 10]) {
        const result = await project.sufi2().iterate(runs);
        await result.exportSwatCup("SWAT-CUP ñ", { overwrite: true });
        saveTable(result.runs(), "tablas/año.xlsx");
        result.plot.band({ title: "Río α, m³/s" }).save("figuras/año.png", { scale: 1 });
      }`,
    ]);
    assert.match(await node(CLI, "run", "año.ipynb"), /Wrote C:\\río study\\año\.ipynb/);
    const here = await (await openDemo({ workspace: tempFolder() })).sufi2().iterate(10);
    assert.deepEqual((await readSwatCupResult(at("SWAT-CUP ñ"))).runs().array("goal"), here.runs().array("goal"));
    assert.ok(readdirSync(at("SWAT-CUP ñ")).every((name) => !name.startsWith(".")));
    assert.deepEqual(readdirSync(at("tablas")), ["año.xlsx"]);
    // The prefix has no fonts.
    assert.ok(
      readFileSync(at("figuras", "año.png")).equals(here.plot.band({ title: "Río α, m³/s" }).png({ scale: 1 })),
    );
  });

  it("serves a notebook, runs a cell, interrupts a calibration and saves", async () => {
    writeNotebook("guía.ipynb", ["1"]);
    const server = wine.start(CLI, "notebook", "guía.ipynb", "--no-browser", "--port", "0");
    const address = new URL((await until(() => /(http:\S+)\s/.exec(server.printed())))[1]);
    const { send, connect } = clientOf(address);
    assert.match((await send("GET", address.pathname)).text, /<script/);
    const kernel = await connect("guía.ipynb");
    kernel.run("cell0", "console.log(process.platform, process.cwd(), 6 * 7)");
    await kernel.printed(/win32 C:\\río study 42/);

    kernel.run("cell1", 'await (await openDemo({ workspace: "long", workers: 1 })).sufi2().iterate(100_000)');
    await until(() => existsSync(at("long")) && filesIn(at("long"), ".arrows").length > 0);
    await send("POST", `/api/kernels/${kernel.id}/interrupt`);
    await until(() => kernel.messages.some(({ content }) => /^Stopped after \d+ of/.test(content.evalue)));
    await kernel.close();

    await send("POST", "/api/shutdown");
    assert.equal((await server.ended).status, 0, server.printed());
    assert.match(JSON.stringify(read("guía.ipynb").cells[0].outputs), /win32/);
  });

  it("waits for a file that another program holds for a moment", async () => {
    const hold = `require("fs").openSync("runs.csv", ${EXCLUSIVE}); console.log(1); setTimeout(() => 0, 1500);`;
    writeFileSync(at("runs.csv"), "earlier");
    const code = await script(`
      const { table } = await import("arquero");
      await once(spawn(process.execPath, ["-e", ${JSON.stringify(hold)}]).stdout, "data");
      answer(await fs.promises.readFile("runs.csv").catch(({ code }) => code));
      swatlab.saveTable(table({ a: [7] }), "runs.csv");`);
    assert.equal(code, "EBUSY");
    assert.match(readFileSync(at("runs.csv"), "utf8"), /a\n7\n$/);
  });

  /** The second set is killed twice: by Wine's taskkill, which leaves the status 0, and with Windows' own status 1. */
  async function assertKilledSetRunsAgain(program, project) {
    const counts = await script(`
      let starts = 0;
      onStart("${program}", (pid) => {
        if (++starts === 2) taskkill(pid);
        if (starts === 3) process.kill(pid);
        process.env.WAIT_FOR_KILL = starts < 3 ? "yes" : "";
      });
      const project = await ${project};
      answer([(await project.sufi2().iterate(4)).counts, (await project.sufi2().iterate(4)).counts]);`);
    assert.deepEqual(counts, [
      { executed: 4, reused: 0, failed: 1 },
      { executed: 1, reused: 3, failed: 0 },
    ]);
    assert.deepEqual(readdirSync(at("scratch")), []);
  }

  it("does not hold a taskkill against a command's parameter set", async () => {
    const model = `if (process.env.WAIT_FOR_KILL) setTimeout(() => 0, 60_000);
      else require("fs").writeFileSync("model.out", "q\\n1\\n2\\n3\\n");`;
    writeFileSync(at("model.cjs"), model);
    await assertKilledSetRunsAgain(
      "model.cjs",
      `swatlab.projectFromModel({
        name: "line", command: [process.execPath, process.cwd() + "/model.cjs"], workers: 1,
        parameters: { a: [1, 3] }, observations: [{ variable: "q", data: [1, 2, 4] }],
      })`,
    );
  });

  it("ends a kernel whose Jupyter has died", async () => {
    const isAlive = await script(`
      const { createServer, connect } = await import("node:net");
      const names = ["shell", "iopub", "stdin", "control", "hb"];
      const servers = names.map(() => createServer().listen(0, "127.0.0.1"));
      await Promise.all(servers.map((server) => once(server, "listening")));
      const ports = Object.fromEntries(names.map((name, i) => [name + "_port", servers[i].address().port]));
      for (const server of servers) server.close();
      const connection = { ...ports, ip: "127.0.0.1", transport: "tcp", key: "key", signature_scheme: "hmac-sha256" };
      fs.writeFileSync("connection.json", JSON.stringify(connection));

      // Detached, since Node would otherwise end its child, which Python does not.
      const jupyter = spawn(process.execPath, ["-e", \`
        const args = ["node_modules/swatlab/dist/kernel-helpers/launcher.js", "connection.json"];
        const options = { detached: true, stdio: "ignore", env: { ...process.env, JPY_PARENT_PID: "412" } };
        process.stdout.write(String(require("child_process").spawn(process.execPath, args, options).pid));\`]);
      const kernel = Number(await once(jupyter.stdout, "data"));
      const { setTimeout: sleep } = await import("node:timers/promises");
      const isAlive = () => { try { return process.kill(kernel, 0); } catch { return false; } };
      const listens = () => {
        const socket = connect(ports.hb_port, "127.0.0.1");
        return once(socket, "connect").then(() => true, () => false).finally(() => socket.destroy());
      };
      for (let i = 0; i < 600 && isAlive() && !(await listens()); i++) await sleep(100);
      await sleep(2500);
      const before = isAlive();
      taskkill(jupyter.pid);
      for (let i = 0; i < 600 && isAlive(); i++) await sleep(100);
      answer([before, isAlive()]);`);
    assert.deepEqual(isAlive, [true, false]);
  });

  describeIf(SWAT, "needs a SWAT2012 program for Windows in SWATLAB_WINDOWS_EXECUTABLE", "with SWAT", () => {
    const project = (workspace) =>
      `swatlab.openDemo({ executable: "swat.exe", workers: 1, workspace: "${workspace}" })`;
    before(() => copyFileSync(SWAT, at("swat.exe")));

    it("calibrates, and does not hold a taskkill against the parameter set", async () => {
      await assertKilledSetRunsAgain("swat.exe", project("killed"));
    });

    it("leaves no SWAT and no scratch folder when it is killed itself", async () => {
      const code = `onStart("swat.exe", (pid) => { answer(pid); taskkill(process.pid); });
        await (await ${project("orphaned")}).simulate();`;
      writeFileSync(at("script.mjs"), `${PRELUDE}\n${code}`);
      await wine.start("script.mjs").ended;
      const isAlive = `try { process.kill(${read("answer.json")}, 0); answer(true); } catch { answer(false); }`;
      await until(() => readdirSync(at("scratch")).length === 0);
      assert.equal(await script(isAlive), false);
    });
  });
});
