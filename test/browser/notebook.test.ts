import assert from "node:assert/strict";
import { execFileSync, spawn, spawnSync } from "node:child_process";
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { tempFolder } from "../support/folders.js";
import { CLI } from "../support/jupyter.js";
import { describeIf } from "../support/outside.js";
import { freePort } from "../support/ports.js";
import { drag, hasChromium, openBrowser, readAt } from "./support.js";

const PYTHON = "/usr/bin/python3";
// Notebook 7 has other menus.
const hasNotebook = spawnSync(PYTHON, ["-c", "import importlib.util as u; u.find_spec('notebook.notebookapp').name"]);

/** A Jupyter Notebook of its own on loopback, which knows the kernel. */
async function startNotebook(cwd, port, token) {
  const home = tempFolder();
  const folders = { JUPYTER_DATA_DIR: home, JUPYTER_CONFIG_DIR: home, JUPYTER_RUNTIME_DIR: home, IPYTHONDIR: home };
  const env = { ...process.env, ...folders, SWATLAB_QUIET: "", SWATLAB_EXECUTABLE: "", JUPYTER_TOKEN: token };
  execFileSync(process.execPath, [CLI, "kernel", "install"], { env });
  const flags = ["--no-browser", "--allow-root", "--ip=127.0.0.1", `--port=${port}`, "--port-retries=0"];
  const server = spawn(PYTHON, ["-m", "notebook", ...flags], { cwd, env, stdio: ["ignore", "ignore", "pipe"] });
  let log = "";
  await new Promise((resolve, reject) => {
    server.stderr.on("data", (text) => /is running at/.test((log += text)) && resolve());
    server.on("exit", () => reject(new Error(log)));
  });
  return server;
}

describeIf(
  hasChromium && hasNotebook.status === 0,
  "needs Chromium and Jupyter Notebook 6",
  "Jupyter Notebook in Chromium",
  function () {
    this.timeout(300_000);
    const [folder, token] = [tempFolder(), randomUUID()];
    let server, browser, page, refused, address;

    /** Types into the last cell, which is empty. */
    async function write(code) {
      const cell = page.locator(".code_cell").nth((await page.locator(".code_cell").count()) - 1);
      await cell.locator(".CodeMirror").click();
      await page.keyboard.insertText(code);
      return cell;
    }

    async function run(code) {
      const cell = await write(code);
      await page.keyboard.press("Shift+Enter");
      return cell;
    }

    const ended = (cell) => cell.locator(".input_prompt", { hasText: /\d/ }).waitFor();

    before(async () => {
      const port = await freePort();
      address = `http://127.0.0.1:${port}/`;
      server = await startNotebook(folder, port, token);
      ({ browser, page, refused } = await openBrowser(address));
    });

    after(async () => {
      await browser?.close();
      if (server?.kill()) await once(server, "exit");
    });

    it("offers the kernel, and runs a cell", async () => {
      const empty = {
        nbformat: 4,
        nbformat_minor: 4,
        metadata: { kernelspec: { name: "none", display_name: "none" } },
      };
      writeFileSync(join(folder, "first.ipynb"), JSON.stringify({ ...empty, cells: [] }));
      await page.goto(`${address}notebooks/first.ipynb?token=${token}`);
      await page.locator(".modal select").selectOption({ label: "swatlab" });
      await page.getByRole("button", { name: "Set Kernel" }).click();
      await page.waitForFunction(() => Jupyter.notebook.kernel?.info_reply?.implementation === "swatlab");
      await page.locator(".modal-backdrop").waitFor({ state: "detached" });
      const cell = await run("const project = await openDemo({ workers: 1 }); 6 * 7");
      await ended(cell);
      assert.equal(await cell.locator(".output_result").innerText(), "42");
    });

    it("colours a new cell as TypeScript", async () => {
      const cell = await run("let depth: number = 1;");
      await cell.locator(".cm-type", { hasText: "number" }).waitFor();
      await ended(cell);
    });

    it("shows progress, stops at the button, and goes on from the finished runs", async () => {
      // Far more runs than can finish before the button is pressed.
      const first = await run("await project.glue().iterate(20000)");
      await first.getByText(/best NS/).waitFor();
      assert.equal(await first.getByRole("progressbar").count(), 1);
      await page.locator("[data-jupyter-action='jupyter-notebook:interrupt-kernel']").click();
      await ended(first);
      const kept = Number(/Stopped after ([\d,]+) of/.exec(await first.innerText())[1].replace(",", ""));
      const second = await run("await project.glue().iterate(20000)");
      await second.getByText(`${kept} reused`).waitFor();
      await page.locator("[data-jupyter-action='jupyter-notebook:interrupt-kernel']").click();
      await ended(second);
    });

    it("completes a method's name and explains it", async () => {
      const cell = await write("const result = await project.suf");
      await page.keyboard.press("Tab");
      await cell.getByText("sufi2").waitFor();
      await page.keyboard.press("Shift+Tab");
      assert.match(
        await page.locator("#tooltip .tooltiptext", { hasText: "sufi2" }).innerText(),
        /Sequential Uncertainty Fitting/,
      );
      await page.keyboard.insertText("().iterate(20); result.plot.band()");
      await page.keyboard.press("Shift+Enter");
      await ended(cell);
    });

    it("zooms a hydrograph and reads its values", async () => {
      const [middle] = await readAt(page, 0.5);
      await drag(page, 0.5, 0.6);
      const [date, ...values] = await readAt(page, 0);
      assert.equal(date, middle);
      assert.match(values.join("\n"), /^Observed: .*\nBest simulation: [\d.]+ m³\/s\n95PPU: [\d.]+ to [\d.]+ m³\/s$/);
    });

    it("shows the still picture in a notebook that is not trusted", async () => {
      const notebook = await page.evaluate(() => JSON.stringify({ ...Jupyter.notebook.toJSON(), metadata: {} }));
      writeFileSync(join(folder, "sent.ipynb"), notebook);
      page.on("dialog", (dialog) => dialog.accept());
      await page.goto(`${address}notebooks/sent.ipynb`);
      await page.waitForFunction(() => document.querySelector(".output_html img")?.naturalWidth > 0);
      assert.equal(await page.locator(".surface").count(), 0);
      assert.deepEqual(refused, []);
    });
  },
);
