import assert from "node:assert/strict";
import { once } from "node:events";
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { SWATLAB_FOLDER } from "../../src/util/package-info.js";
import { CHROMIUM, drag, hasChromium, readAt } from "../browser/support.js";
import { tempFolder } from "../support/folders.js";
import { describeIf } from "../support/outside.js";
import { codeCell, htmlOutput, readJson, sourcesIn, startServer, textCell, writeCells } from "./support.js";
import { until } from "../support/waiting.js";

const DEMO = join(SWATLAB_FOLDER, "data", "demo");
/** A folder for pictures of the page, to look at after a change. */
const PICTURES = process.env.SWATLAB_PICTURES;
/** Of the starter notebook: how many code cells it has, and the position of the one that calibrates. */
const [CELLS, CALIBRATION] = [13, 4];
const promptsAfter = (done) => Array.from({ length: CELLS }, (_, i) => `[${i < done ? i + 1 : "*"}]`).join("");

describeIf(hasChromium, "needs Chromium", "swatlab notebook in Chromium", function () {
  this.timeout(400_000);
  const folder = tempFolder();
  const [foreign, errors] = [[], []];
  let server, browser, context, page;

  const picture = (name) => PICTURES && page.screenshot({ path: join(PICTURES, `${name}.png`) });
  const shownPanel = () => page.locator(".jp-NotebookPanel:not(.lm-mod-hidden)");
  const cells = () => shownPanel().locator(".jp-CodeCell");
  const prompts = async () => (await cells().locator(".jp-InputPrompt").allTextContents()).join("").replaceAll(":", "");
  const press = (name) => page.getByRole("button", { name, exact: true }).click();
  const ran = () => page.evaluate(() => document.body.dataset.ran);

  async function menu(...labels) {
    await page.locator(".lm-MenuBar-item", { hasText: labels[0] }).click();
    for (const label of labels.slice(1)) await page.locator(".lm-Menu").getByText(label, { exact: true }).click();
  }

  async function type(cell, text) {
    await cell.locator(".cm-content").click();
    await cell.page().keyboard.press("Control+End");
    await cell.page().keyboard.insertText(text);
  }

  async function openTab(path = "") {
    page = await context.newPage();
    await page.goto(`${server.address.origin}/${path && `notebooks/${path}`}`);
    await page.locator("#swatlab-loading").waitFor({ state: "detached" });
  }

  async function openFile(name) {
    await menu("File", "Open from Path…");
    await page.locator(".jp-Dialog input").fill(name);
    await page.keyboard.press("Enter");
    await page.locator(".lm-DockPanel-tabBar .lm-mod-current", { hasText: name }).waitFor();
  }

  before(async () => {
    server = await startServer(folder);
    const { chromium } = await import("playwright-core");
    const args = ["--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1", "--no-proxy-server"];
    browser = await chromium.launch({ executablePath: CHROMIUM, args });
    context = await browser.newContext({ viewport: { width: 1280, height: 800 } });
    context.setDefaultTimeout(120_000);
    context.on(
      "response",
      (response) => /^https?:(?!\/\/127\.0\.0\.1:)/.test(response.url()) && foreign.push(response.url()),
    );
    context.on(
      "requestfailed",
      (request) => /NAME_NOT_RESOLVED/.test(request.failure().errorText) && foreign.push(request.url()),
    );
    context.on("weberror", (error) => errors.push(error.error().stack));
    page = await context.newPage();
  });

  afterEach(async function () {
    if (this.currentTest.state === "failed") await picture("failed");
  });

  after(async () => {
    await browser?.close();
    await server?.stop();
  });

  it("says what is missing without the token, and opens from a file that leads to the address", async () => {
    await page.goto(server.address.origin);
    await page.getByText("Open the whole address, with its ?token=").waitFor();
    const file = join(tempFolder(), "open.html");
    writeFileSync(file, `<meta http-equiv="refresh" content="0;url=${server.address.href}">`);
    await page.goto(pathToFileURL(file).href, { waitUntil: "commit" });
    await page.getByRole("button", { name: "A first calibration" }).waitFor();
    assert.equal(page.url(), `${server.address.origin}/`);
  });

  it("makes a notebook for a model outside the folder, and shows a fault in the form", async () => {
    await page.getByLabel("Model folder").fill(`"${join(DEMO, "TxtInOut")}"`);
    await page.locator(".swatlab-start input[type=file]").setInputFiles(join(DEMO, "flow-outlet.csv"));
    await until(async () => (await page.getByLabel("Gauge file").inputValue()) === "flow-outlet.csv");
    await page.getByLabel("Reach of the gauge").fill("99");
    await press("Make my notebook");
    await page.locator(".swatlab-problem", { hasText: /99/ }).waitFor();
    await picture("start");
    await page.getByLabel("Reach of the gauge").fill("");
    await press("Make my notebook");
    await shownPanel().getByRole("heading", { name: "The model as it is" }).waitFor();
  });

  it("calibrates with the tab closed, and shows the progress and then the results in a new one", async () => {
    // The last cells wait for this file, so that they are sure to be queued when the tab is opened again.
    const hold = `\nwhile (!require("node:fs").existsSync("go")) await new Promise((go) => setTimeout(go, 20));`;
    await type(cells().nth(CALIBRATION), hold);
    await menu("Run", "Run All Cells");
    await until(() => sourcesIn(join(folder, "calibration.ipynb")).join().includes("existsSync"));
    await cells().nth(CALIBRATION).getByRole("progressbar").first().waitFor({ state: "attached" });
    await page.close();

    await openTab();
    await cells().nth(CALIBRATION).getByRole("progressbar").first().waitFor();
    await until(async () => (await prompts()) === promptsAfter(CALIBRATION));
    await picture("running");
    await until(async () => /300\/300|done in/.test(await cells().nth(CALIBRATION).textContent()));
    writeFileSync(join(folder, "go"), "");
    await until(async () => (await prompts()) === promptsAfter(CELLS));
    const saved = () => readJson(join(folder, "calibration.ipynb")).cells.filter(({ outputs }) => outputs);
    // The last cell takes a while, and ends by showing the path of the appendix.
    await until(() => /calibration-results.+appendix/.test(JSON.stringify(saved().at(-1).outputs)));
    assert.deepEqual(
      saved()
        .flatMap(({ outputs }) => outputs)
        .filter(({ ename }) => ename),
      [],
    );
    const onPage = () =>
      cells().evaluateAll((all) => all.map((cell) => cell.querySelectorAll(".jp-OutputArea-child").length));
    // The file follows the page a moment later.
    await until(async () => String(await onPage()) === String(saved().map(({ outputs }) => outputs.length)));
  });

  it("trusts those results after a reload, so that a hydrograph zooms", async () => {
    await page.reload();
    await until(async () => (await prompts()) === promptsAfter(CELLS));
    const [middle] = await readAt(page, 0.5);
    await drag(page, 0.5, 0.6);
    assert.equal((await readAt(page, 0))[0], middle);
  });

  it("completes a name, explains it, and keeps the variables of the calibration", async () => {
    await cells().last().locator(".cm-content").click();
    await page.keyboard.press("Escape");
    await page.keyboard.press("b");
    await type(cells().nth(CELLS), "result.s");
    await page.keyboard.press("Tab");
    await page.locator(".jp-Completer").getByText("sensitivity").waitFor();
    await picture("completion");
    await page.locator(".jp-Completer").getByText("summary").click();
    await page.keyboard.press("Shift+Tab");
    await page.locator(".jp-Tooltip", { hasText: "summary" }).waitFor();
    await page.keyboard.press("Escape");
    await type(cells().nth(CELLS), '().get("NS", 0) > 0.8');
    await page.keyboard.press("Shift+Enter");
    await cells().nth(CELLS).locator(".jp-OutputArea-output", { hasText: "true" }).waitFor();
  });

  it("interrupts a calibration, and restarts the kernel", async () => {
    await type(cells().nth(CELLS + 1), "await (await openDemo()).glue().iterate(100000)");
    await page.keyboard.press("Shift+Enter");
    await cells()
      .nth(CELLS + 1)
      .getByText(/best NS/)
      .waitFor();
    await shownPanel().locator("[data-command='notebook:interrupt-kernel']").click();
    await cells()
      .nth(CELLS + 1)
      .getByText(/Stopped after/)
      .first()
      .waitFor();
    await menu("Kernel", "Restart Kernel…");
    await page.locator(".jp-Dialog .jp-mod-accept").click();
    await page.getByText(/swatlab \| (Restarting|Starting|Connecting|Unknown)/).waitFor();
    await page.getByText("swatlab | Idle").waitFor();
    await type(cells().nth(CELLS + 2), '"result" in globalThis');
    await page.keyboard.press("Shift+Enter");
    await until(async () => (await prompts()).includes(`[${CELLS + 2}][1]`));
  });

  it("has a dark theme, and fits a narrow window", async () => {
    await menu("Settings", "Theme", "JupyterLab Dark");
    await page.locator("body[data-jp-theme-light=false]").waitFor({ state: "attached" });
    await page.setViewportSize({ width: 600, height: 800 });
    await page.reload();
    await page.locator("body[data-jp-theme-light=false] .jp-CodeCell").first().waitFor();
    await page.locator("#swatlab-loading").waitFor({ state: "detached" });
    await picture("narrow");
    assert.ok((await cells().first().boundingBox()).width > 480);
    await page.setViewportSize({ width: 1280, height: 800 });
    await menu("View", "File Browser");
    await picture("dark");
    await menu("Settings", "Theme", "JupyterLab Light");
  });

  describe("a notebook that someone sent", () => {
    const file = join(folder, "sent.ipynb");
    const mark = 'document.body.dataset.ran = "yes"';
    let site, requests;

    before(async () => {
      requests = [];
      site = createServer((request, response) => (requests.push(request.url), response.end())).listen(0, "127.0.0.1");
      await once(site, "listening");
    });
    after(() => site.close().closeAllConnections());

    function send() {
      const all = readJson(join(folder, "calibration.ipynb")).cells.flatMap((cell) => cell.outputs ?? []);
      const outputs = ["<table", "data-swatlab-zoom"].map((text) =>
        all.find((one) => JSON.stringify(one).includes(text)),
      );
      const html = `<script>${mark}</script><img src="data:," onerror='${mark}'>`;
      const other = `<img src="http://127.0.0.1:${site.address().port}/a.png">`;
      const button = '<button data-commandlinker-command="notebook:run-all-cells">Next</button>';
      const scripts = [
        htmlOutput(html + other),
        { ...htmlOutput(""), data: { "image/svg+xml": `<svg xmlns="http://www.w3.org/2000/svg" onload='${mark}'/>` } },
      ];
      writeCells(file, [
        { ...textCell("a", `Flow is $Q = A v$. ${html} ${button}`), metadata: { trusted: true } },
        codeCell("b", "1", { metadata: { trusted: true }, outputs: [...outputs, ...scripts] }),
      ]);
    }

    it("shows formulas, tables and hydrographs, but runs no script, even in a cell that was trusted", async () => {
      writeCells(file, [codeCell("b", "1")]);
      await openFile("sent.ipynb");
      await cells().first().waitFor();
      send();
      await page.evaluate(() => window.dispatchEvent(new Event("focus")));
      await shownPanel().locator(".katex-html").waitFor();
      await cells().locator("table").first().waitFor();
      await until(() =>
        cells()
          .locator("img")
          .first()
          .evaluate((image) => image.naturalWidth > 300),
      );
      assert.equal(await shownPanel().locator(".surface, [data-commandlinker-command]").count(), 0);
      assert.deepEqual([await ran(), requests], [undefined, []]);
      await picture("untrusted");
    });

    it("is exported with its formulas, and with only the trusted scripts", async () => {
      const {
        cells: [text, code],
      } = readJson(file);
      const own = code.outputs.filter(({ data }) => JSON.stringify(data ?? "").includes("data-swatlab-zoom"));
      writeCells(join(folder, "mixed.ipynb"), [
        text,
        codeCell("c", "2", { outputs: own }),
        codeCell("d", "3", { outputs: [htmlOutput(`<script>${mark}</script>`)] }),
      ]);
      await openFile("mixed.ipynb");
      await shownPanel().locator(".katex-html").waitFor();
      const [download] = await Promise.all([page.waitForEvent("download"), menu("File", "Export as HTML")]);
      assert.equal(download.suggestedFilename(), "mixed.html");
      await download.saveAs(join(folder, "mixed.html"));
      const exported = await context.newPage();
      await exported.goto(pathToFileURL(join(folder, "mixed.html")).href);
      await exported.locator(".surface").first().waitFor();
      assert.equal(await exported.locator("math").count(), 1);
      assert.equal(await exported.evaluate(() => document.body.dataset.ran), undefined);
      await exported.close();
    });

    it("runs its scripts once the user trusts it", async () => {
      await openFile("sent.ipynb");
      await menu("File", "Trust Notebook");
      await page.locator(".jp-Dialog .jp-mod-accept").click();
      await until(ran);
    });

    it("cannot reach the server from a report, and nor can a page on another port", async () => {
      const attempt = `fetch("${server.address.origin}/api/contents", { method: "POST", mode: "no-cors", credentials: "include" })`;
      const script = `${attempt}.catch(() => 0).then(() => (document.body.textContent = "origin " + origin))`;
      writeFileSync(join(folder, "report.html"), `<body><script>${script}</script>`);
      await openFile("report.html");
      await page.frameLocator(".swatlab-report").getByText("origin null").waitFor();
      const other = await context.newPage();
      await other.goto(`http://127.0.0.1:${site.address().port}/`);
      await other.evaluate(script);
      await other.close();
      assert.equal(existsSync(join(folder, "untitled.txt")), false);
    });
  });

  describe("saving", () => {
    const file = join(folder, "notes", "río 1.ipynb");

    before(async () => {
      mkdirSync(join(folder, "notes"));
      writeCells(file, [codeCell("own-id", "// ", { metadata: { mine: 1 } })], { lab: "kept" });
      await page.close();
      await openTab("notes/río 1.ipynb");
    });

    it("follows each edit, also one that is made during a save", async () => {
      let release;
      const held = new Promise((resolve) => (release = resolve));
      const isSave = (request) => request.method() === "PUT";
      await page.route(
        "**/api/contents/**",
        async (route) => (isSave(route.request()) && (await held), route.fallback()),
      );
      await Promise.all([page.waitForRequest(isSave), type(cells().first(), "one")]);
      await page.keyboard.insertText(" two");
      release();
      await until(() => sourcesIn(file)[0] === "// one two");
      const {
        cells: [cell],
        metadata,
      } = readJson(file);
      assert.deepEqual([cell.id, cell.metadata, metadata.lab], ["own-id", { mine: 1 }, "kept"]);
    });

    it("lets a second tab follow the first, with no conflict", async () => {
      const first = page;
      await openTab("notes/río 1.ipynb");
      await page.getByText("swatlab | Idle").waitFor();
      await type(first.locator(".jp-CodeCell").first(), "\n6 * 7");
      await first.keyboard.press("Control+Enter");
      await cells().locator(".cm-line", { hasText: "6 * 7" }).waitFor();
      await cells().locator(".jp-OutputArea-output", { hasText: "42" }).waitFor();
      await page.close();
      page = first;
      await cells().locator(".cm-content").click();
      await page.keyboard.press("Control+z");
      await until(() => sourcesIn(file)[0] === "// one two");
      assert.equal(await page.locator(".swatlab-notice").isVisible(), false);
    });

    it("leaves a newer file, warns before closing, and keeps the edits in a copy", async () => {
      writeCells(file, [codeCell("own-id", "// from OneDrive")]);
      await page.keyboard.insertText(" three");
      await page.getByText("Another tab or program has changed this file").waitFor();
      await picture("conflict");
      const [warning] = await Promise.all([page.waitForEvent("dialog"), page.close({ runBeforeUnload: true })]);
      await warning.dismiss();
      await press("Save my edits as a copy");
      await page.locator(".lm-DockPanel-tabBar .lm-mod-current", { hasText: "río 1-my-edits.ipynb" }).waitFor();
      assert.deepEqual(sourcesIn(file), ["// from OneDrive"]);
      assert.deepEqual(sourcesIn(file.replace(".ipynb", "-my-edits.ipynb")), ["// one two three"]);
    });

    it("goes on after a rename, and a file is deleted only after a question", async () => {
      const renamed = join(folder, "notes", "both.ipynb");
      await menu("File", "Rename Notebook…");
      await page.locator(".jp-Dialog input").fill("both.ipynb");
      await page.keyboard.press("Enter");
      await page.locator(".lm-DockPanel-tabBar .lm-mod-current", { hasText: "both.ipynb" }).waitFor();
      await type(cells().first(), " four");
      await until(() => sourcesIn(renamed)[0] === "// one two three four");
      await page.locator(".jp-DirListing-item", { hasText: "río 1.ipynb" }).click({ button: "right" });
      await page.locator(".lm-Menu").getByText("Delete", { exact: true }).click();
      await page.getByText(/permanently delete/).waitFor();
      assert.ok(existsSync(file));
      await page.locator(".jp-Dialog .jp-mod-accept").click();
      await until(() => !existsSync(file));
    });

    it("makes an empty notebook and copies an example from the start page", async () => {
      await menu("File", "Start Page");
      await press("New empty notebook");
      await type(cells().first(), "// new");
      await until(() => sourcesIn(join(folder, "Untitled.ipynb"))[0] === "// new");
      await menu("File", "Start Page");
      await press("A first calibration");
      await cells().locator(".surface").first().waitFor();
    });

    it("shows a picture from the folder, and follows a link to a notebook", async () => {
      writeFileSync(join(folder, "dot.svg"), '<svg xmlns="http://www.w3.org/2000/svg" width="7" height="7"/>');
      writeCells(join(folder, "notes", "links.ipynb"), [textCell("a", "![dot](../dot.svg) [back](both.ipynb)")]);
      await page.locator(".jp-BreadCrumbs-home").click();
      await page.locator(".jp-DirListing-item", { hasText: "notes" }).dblclick();
      await page.locator(".jp-DirListing-item", { hasText: "links.ipynb" }).dblclick();
      await until(() => page.getByAltText("dot").evaluate((image) => image.naturalWidth === 7));
      await page.getByRole("link", { name: "back" }).click();
      await page.locator(".lm-DockPanel-tabBar .lm-mod-current", { hasText: "both.ipynb" }).waitFor();
    });

    it("shows pictures, and does not put an old one over a new one", async () => {
      const picture = join(folder, "band.png");
      writeFileSync(picture, await page.screenshot({ clip: { x: 0, y: 0, width: 9, height: 9 } }));
      await page.locator(".jp-BreadCrumbs-home").click();
      await page.locator(".jp-DirListing-item", { hasText: "dot.svg" }).dblclick();
      await page.frameLocator(".swatlab-report").locator("svg").waitFor();
      await page.locator(".jp-DirListing-item", { hasText: "band.png" }).dblclick();
      await until(() => page.locator(".jp-ImageViewer img").evaluate((image) => image.naturalWidth === 9));
      writeFileSync(picture, "newer");
      await Promise.all([page.waitForResponse(/contents\/band\.png/), menu("File", "Save All")]);
      await page.locator(".jp-DirListing-item", { hasText: "Untitled.ipynb" }).dblclick();
      await type(cells().first(), " again");
      await until(() => sourcesIn(join(folder, "Untitled.ipynb"))[0] === "// new again");
      assert.equal(readFileSync(picture, "utf8"), "newer");
    });

    it("keeps a text file's line ends", async () => {
      writeFileSync(join(folder, "gauge.csv"), "date,flow\r\n");
      await openFile("gauge.csv");
      await type(page.locator(".jp-FileEditor"), "2001-01-01,2");
      await until(() => readFileSync(join(folder, "gauge.csv"), "utf8") === "date,flow\r\n2001-01-01,2");
    });

    it("made no request to another machine, and met no error", () => {
      assert.deepEqual([foreign, errors], [[], []]);
    });

    it("keeps an edit while the server is stopped, and saves it only in its own folder", async () => {
      await server.stop();
      await page.keyboard.insertText(".5");
      await page.getByText("This file is not saved. swatlab has stopped.").waitFor();
      await picture("stopped");
      async function saveWith(served) {
        await server.stop();
        server = await startServer(served, { flags: ["--no-browser", "--port", server.address.port] });
        // This gives the browser the new cookie.
        await context.request.get(server.address.href);
        await page.keyboard.press("Control+s");
      }
      const other = tempFolder();
      await saveWith(other);
      await page.getByText("This file is not saved. swatlab now works in another folder.").waitFor();
      assert.equal(existsSync(join(other, "gauge.csv")), false);
      await saveWith(folder);
      await until(() => readFileSync(join(folder, "gauge.csv"), "utf8").endsWith("2.5"));
    });

    it("comes before a stop from the menu", async () => {
      await page.keyboard.insertText("5");
      await menu("File", "Stop swatlab…");
      await page.locator(".jp-Dialog .jp-mod-accept").click();
      await page.getByText("You can close this tab").waitFor();
      assert.deepEqual(await server.ended, [0, null]);
      assert.ok(readFileSync(join(folder, "gauge.csv"), "utf8").endsWith("2.55"));
    });
  });
});
