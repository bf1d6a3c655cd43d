import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { readNotebook, rescueOutputs, writeNotebook } from "../../kernel-helpers/notebook-file.js";
import { openProject, saveTable } from "../../src/index.js";
import { writePage } from "../../src/output/documents/page.js";
import { writeFolder } from "../../src/results/appendix/folder.js";
import { FORMAT, MANIFEST_FILE } from "../../src/results/appendix/manifest.js";
import { filesIn, SWAT } from "../faults/support.js";
import { tempFolder } from "../support/folders.js";
import { contentsOf, hold, release, useStandIns } from "../support/held-files.js";
import { useEnvironment } from "../support/tiny-model-runs.js";
import { writeTinyModel } from "../support/tiny-model.js";
import { toyProject } from "../support/toy-engine.js";

const ADVICE = /If Excel, OneDrive, a virus scanner or another program has it open, close that or wait/;
const NOTEBOOK = { nbformat: 4, nbformat_minor: 4, cells: [{ cell_type: "code", source: "1" }] };

const iterate = (workspace, runs = 4) => toyProject({ workspace }).sufi2().iterate(runs);
const appendix = (figure, text) =>
  new Map([
    [figure, text],
    ["appendix.html", text],
    [MANIFEST_FILE, JSON.stringify({ format: FORMAT, documents: [figure, "appendix.html"] })],
  ]);

describe("a file that another program holds", () => {
  useStandIns();
  useEnvironment(() => ({ SWATLAB_SCRATCH: tempFolder() }));
  let results;
  before(async () => (results = [await iterate(tempFolder(), 5), await iterate(tempFolder(), 6)]));

  /** Each writes its first or second version into a folder. The pattern is what stays held. */
  const WRITERS = {
    "an export": [/SUFI2\.OUT$/, (folder, i) => results[i].exportSwatCup(folder, { overwrite: true })],
    "an appendix": [/appendix\.html$/, (folder, i) => writeFolder(folder, appendix(`figures/${i}.svg`, `${i}`))],
    "a table": [/runs\.csv$/, (folder, i) => saveTable(results[i].runs(), join(folder, "runs.csv"))],
    "a figure": [/band\.svg$/, (folder, i) => results[i].plot.band().save(join(folder, "band.svg"))],
    "a report": [/report\.html$/, (folder, i) => writePage(join(folder, "report.html"), `${i}`)],
    "a notebook": [
      /a\.ipynb$/,
      (folder, i) => writeNotebook(join(folder, "a.ipynb"), { ...NOTEBOOK, nbformat_minor: i }),
    ],
  };

  for (const [what, [held, write]] of Object.entries(WRITERS)) {
    it(`delays ${what}, or leaves the earlier one whole and says why`, async () => {
      const folder = tempFolder();
      await write(folder, 0);
      const before = contentsOf(folder);
      const refused = hold(new RegExp(basename(folder)), { code: "EPERM", times: 3 });
      await write(folder, 1);
      release();
      const after = contentsOf(folder);
      assert.ok(refused.length > 0);
      assert.notDeepEqual(after, before);
      assert.ok(after.every(([name]) => !name.startsWith(".")));

      hold(new RegExp(`${basename(folder)}.${held.source}`));
      await assert.rejects(async () => write(folder, 0), ADVICE);
      release();
      assert.deepEqual(contentsOf(folder), after);
    });
  }

  it("is not taken for a foreign file when it is an appendix's manifest", () => {
    const folder = tempFolder();
    writeFolder(folder, appendix("figures/a.svg", ""));
    hold(/manifest\.json$/);
    assert.throws(() => writeFolder(folder, appendix("figures/a.svg", "")), ADVICE);
  });

  for (const code of ["EBUSY", "EPERM", "EACCES"]) {
    it(`only delays the model, the scratch folders and the store, with ${code}`, async () => {
      const [model, workspace] = [writeTinyModel(), tempFolder()];
      const calibrate = async () => (await openProject(model, { ...SWAT, workspace, workers: 1 })).sufi2().iterate(3);
      const refused = hold(/swatlab río/, { code, times: 2 });
      assert.deepEqual((await calibrate()).counts, { executed: 3, reused: 0, failed: 0 });
      assert.deepEqual((await calibrate()).counts, { executed: 0, reused: 3, failed: 0 });
      assert.ok(["openSync", "renameSync", "unlinkSync"].every((call) => refused.includes(call)));
      assert.deepEqual(filesIn(process.env.SWATLAB_SCRATCH), []);
    });
  }

  it("sends runs to a new file of the store when it is the one being written", async () => {
    const workspace = tempFolder();
    await iterate(workspace);
    hold(new RegExp(basename(filesIn(workspace, ".arrows")[0])), { code: "EPERM" });
    assert.equal((await iterate(workspace, 5)).counts.executed, 5);
    release();
    assert.equal((await iterate(workspace, 5)).counts.reused, 5);
  });

  it("stops the call when it has stored runs, which are then not made again", async () => {
    const workspace = tempFolder();
    await iterate(workspace);
    await new Promise(setImmediate);
    hold(/\.arrows$/);
    await assert.rejects(iterate(workspace), ADVICE);
    release();
    assert.equal((await iterate(workspace)).counts.reused, 4);
  });

  it("has a notebook's outputs kept in the temporary folder if its own takes none", () => {
    const file = join(tempFolder(), "held.ipynb");
    writeFileSync(file, "earlier");
    process.env.TMPDIR = process.env.TEMP = tempFolder();
    hold(new RegExp(basename(dirname(file))));
    const copy = /kept as (.*)$/.exec(rescueOutputs(file, NOTEBOOK))[1];
    release();
    assert.equal(dirname(copy), process.env.TMPDIR);
    assert.deepEqual([readNotebook(copy), readFileSync(file, "utf8")], [NOTEBOOK, "earlier"]);
  });
});
