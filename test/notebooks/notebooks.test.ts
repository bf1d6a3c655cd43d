import assert from "node:assert/strict";
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { tempFolder } from "../support/folders.js";
import { describeJupyter, executeNotebook, readCodeCells } from "../support/jupyter.js";

const FOLDER = fileURLToPath(new URL("../../notebooks", import.meta.url));
const NAMES = readdirSync(FOLDER)
  .filter((name) => name.endsWith(".ipynb"))
  .sort();

/** Notebooks that share no runs with the others, and so can go beside them. */
const hasOwnRuns = (name) => /five-methods|several-gauges/.test(name);

const sourceOf = (name, type) =>
  JSON.parse(readFileSync(join(FOLDER, name), "utf8"))
    .cells.flatMap((cell) => (cell.cell_type === type ? [cell.source].flat().join("") : []))
    .join("\n");

/** The notebooks make some 9,000 runs. Every cell works with far fewer, and SWATLAB_FULL=1 makes them all. */
const withFewerRuns = (text) =>
  process.env.SWATLAB_FULL ? text : text.replace(/(?<=\.iterate\()\d{3,}/g, (runs) => (runs > 1000 ? 100 : 20));

const shownBy = (cells) => cells.map(({ outputs }) => outputs.filter(({ data }) => data).length);

describe("The saved notebooks", () => {
  it("are nine", () => {
    assert.equal(NAMES.length, 9);
  });

  for (const name of NAMES) {
    const file = join(FOLDER, name);

    it(`${name} was run from top to bottom with no error or warning, and is small`, () => {
      const cells = readCodeCells(file);
      assert.deepEqual(
        cells.map(({ count, error, stderr }) => ({ count, error, stderr })),
        cells.map((_, index) => ({ count: index + 1, error: undefined, stderr: "" })),
      );
      assert.ok(cells.some(({ outputs }) => outputs.length > 0));
      assert.ok(statSync(file).size < 400_000);
    });

    it(`${name} holds no folder or timing of the computer that ran it`, () => {
      const outputs = JSON.stringify(readCodeCells(file).map(({ outputs }) => outputs));
      assert.equal(/(?<!\w)\/(home|tmp|root|Users)\/|[A-Z]:\\\\Users|runs, done in/.exec(outputs)?.[0], undefined);
    });

    it(`${name} has no types, imports or other code that only a programmer reads`, () => {
      const all = `${sourceOf(name, "code")}\n${sourceOf(name, "markdown")}`;
      assert.equal(/typeof|as const|^import |process\.env|\?\?|\.\.\.\w|Sync\(/m.exec(all)?.[0], undefined);
    });

    it(`${name} marks the line to change, and links to files that exist`, () => {
      assert.equal(sourceOf(name, "code").match(/the line to change for your own model/g)?.length, 1);
      const links = sourceOf(name, "markdown").match(/(?<=\]\()[^)#:]+(?=[)#])/g);
      assert.deepEqual(
        links.filter((link) => !existsSync(join(FOLDER, link))),
        [],
      );
    });
  }
});

describeJupyter("The notebooks in Jupyter", function () {
  this.timeout(600_000);
  const outcomes = new Map();
  let folder;

  /** In one kernel, because starting it takes longer than most notebooks do. The saved ones each ran in their own. */
  async function runInTurn(names) {
    const notebooks = names.map((name) => JSON.parse(withFewerRuns(readFileSync(join(FOLDER, name), "utf8"))));
    const parts = notebooks.map(({ cells }) => cells.filter((cell) => cell.cell_type === "code"));
    const cells = parts.flat().map((cell, i) => (cell.id ? { ...cell, id: `cell-${i}` } : cell));
    const file = join(folder, names[0]);
    writeFileSync(file, JSON.stringify({ ...notebooks[0], cells }));
    // Progress bars hold timings, so the saved notebooks have none.
    const ran = await executeNotebook(file, { env: { SWATLAB_QUIET: "1" } }).catch((error) => error);
    names.forEach((name, i) => outcomes.set(name, ran instanceof Error ? ran : ran.splice(0, parts[i].length)));
  }

  before(async () => {
    folder = tempFolder();
    await Promise.all([runInTurn(NAMES.filter(hasOwnRuns)), runInTurn(NAMES.filter((name) => !hasOwnRuns(name)))]);
  });

  for (const name of NAMES) {
    it(`${name} runs, and each cell shows as many tables and figures as were saved`, () => {
      const outcome = outcomes.get(name);
      if (outcome instanceof Error) throw outcome;
      assert.deepEqual(shownBy(outcome), shownBy(readCodeCells(join(FOLDER, name))));
    });
  }

  it("leave only the folders that git ignores", () => {
    const left = readdirSync(folder).filter((name) => !NAMES.includes(name));
    assert.deepEqual(left.sort(), [".swatlab", "output"]);
  });
});
