import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { KernelProcess, message } from "../../notebook-app/server/kernel-process.js";
import { tempFolder } from "../support/folders.js";
import { codeCell, readJson, sourcesIn, startServer, textCell, writeCells } from "./support.js";
import { until } from "../support/waiting.js";

const FOR_EVER = 'console.log("pid " + process.pid); await new Promise(() => setInterval(() => 0, 1000));';
const waitFor = (name) =>
  `while (!require("node:fs").existsSync("${name}")) await new Promise((go) => setTimeout(go, 20));`;

function hasEnded(pid) {
  try {
    process.kill(pid, 0);
    // With no parent to collect it, an ended process stays listed.
    return process.platform === "linux" && /\) Z /.test(readFileSync(`/proc/${pid}/stat`, "utf8"));
  } catch {
    return true;
  }
}

describe("swatlab notebook's kernels", function () {
  this.timeout(300_000);
  let folder, file, server;

  const shown = (id) => {
    const { execution_count, outputs } = readJson(file).cells.find((cell) => cell.id === id) ?? {};
    return [execution_count, ...(outputs ?? []).map((one) => one.text ?? one.evalue ?? one.data["text/plain"])];
  };
  const pidIn = async (kernel) => Number((await kernel.printed(/pid (\d+)/))[1]);

  beforeEach(() => {
    folder = tempFolder();
    file = join(folder, "a.ipynb");
    writeCells(file, [codeCell("a", "first"), codeCell("b", "second"), codeCell("c", "third")]);
  });
  afterEach(() => server?.stop());

  it("go on with no tab, and put their results in the file as it is by then", async () => {
    server = await startServer(folder);
    const kernel = await server.connect("a.ipynb");
    kernel.run("a", `console.log("begun"); ${waitFor("go")} 6 * 7`);
    kernel.run("not-saved", '"typed last"');
    kernel.run("b", FOR_EVER);
    kernel.run("c", "3");
    await kernel.printed(/begun/);
    await kernel.close();
    await until(() => shown("a")[0] === 1);
    writeCells(file, [textCell("new", "From an editor"), ...readJson(file).cells]);
    writeFileSync(join(folder, "go"), "");
    await until(() => shown("not-saved")[0] === 2);
    const pid = Number(
      await until(async () => {
        const later = await server.connect("a.ipynb");
        const replayed = await until(() => later.messages.find(({ content }) => content.cellId === "b"));
        return /\d+/.exec(replayed.content.outputs[0]?.text)?.[0];
      }),
    );

    await server.stop();
    assert.ok(hasEnded(pid));
    assert.deepEqual(sourcesIn(file), ["From an editor", "first", "second", "third", '"typed last"']);
    assert.deepEqual([shown("a"), shown("not-saved"), shown("c")], [[1, "begun\n", "42"], [2, "typed last"], [null]]);
    assert.match(shown("b").join(), /^3,pid \d+\n,The kernel was stopped in this cell/);
  });

  it("start again after a crash, and save their results beside a notebook that is damaged", async () => {
    server = await startServer(folder);
    const kernel = await server.connect("a.ipynb");
    kernel.run("a", FOR_EVER);
    process.kill(await pidIn(kernel), "SIGKILL");
    await until(() => kernel.messages.some(({ content }) => content.execution_state === "restarting"));
    writeFileSync(file, "damaged");
    kernel.run("b", 'console.log("alive")');
    await kernel.printed(/alive/);
    await server.stop();
    assert.equal(readFileSync(file, "utf8"), "damaged");
    file = join(folder, "a-results.ipynb");
    assert.match(shown("a")[2], /^The kernel ended in this cell/);
    assert.deepEqual(shown("b").slice(0, 2), [1, "alive\n"]);
  });

  it("end when the server is killed, even in an endless loop", async () => {
    server = await startServer(folder);
    const kernel = await server.connect("a.ipynb");
    kernel.run("a", 'console.log("pid " + process.pid); await new Promise((go) => setTimeout(go, 200)); for (;;);');
    const pid = await pidIn(kernel);
    await server.stop("SIGKILL");
    try {
      await until(() => hasEnded(pid));
    } finally {
      if (!hasEnded(pid)) process.kill(pid, "SIGKILL");
    }
  });

  it("are interrupted by a message, as on Windows", async () => {
    const messages = [];
    const kernel = await KernelProcess.start(folder, (received) => messages.push(received), "win32");
    const first = (type) => until(() => messages.find(({ header }) => header.msg_type === type));
    try {
      await kernel.ready;
      kernel.send(message("shell", "execute_request", { code: FOR_EVER }));
      await first("stream");
      kernel.interrupt();
      await first("interrupt_reply");
      assert.equal((await first("execute_reply")).content.ename, "Interrupted");
    } finally {
      await kernel.stop();
    }
  });
});
