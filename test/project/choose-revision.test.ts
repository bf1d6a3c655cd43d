import assert from "node:assert/strict";
import { cpSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { demo, openProject } from "../../src/index.js";
import { readProjectFile } from "../../src/project/project-file.js";
import { read, reproduced, smallProject } from "../results/appendix/support.js";
import { tempFolder } from "../support/folders.js";
import { noticesOf } from "../support/notices.js";
import { fakeSwat } from "../support/tiny-model.js";

/** A copy of the demo in which that revision has run. */
function modelRunBy(revision, file = "output.std") {
  const folder = join(tempFolder(), "TxtInOut");
  cpSync(demo.folder, folder, { recursive: true });
  if (revision) writeFileSync(join(folder, file), `1\r\n    SWAT May 26  VER 2020/Rev ${revision}\r\n`);
  return folder;
}

const runsOf = async (model, options) => (await smallProject(model, options)).sufi2().iterate(4);
const goalsOf = (result) => [...result.runs().array("goal")];

describe("the option revision", () => {
  for (const [named, file, revision, reason] of [
    [undefined, undefined, 670, /revision 670, since no output file of the model names a revision/],
    [692, "output.std", 692, /revision 692, since the model's output.std names it/],
    [627, "OUTPUT.RCH", 637, /revision 637, since the model's OUTPUT.RCH names revision 627, of that family/],
    [591, "input.std", 637, /revision 637, since .* the older revision 591\. .* no revision before 622.* sediment/],
  ]) {
    it(`is ${revision} where the outputs name ${named ?? "none"}, and is said once`, async () => {
      const model = modelRunBy(named, file);
      assert.match(await noticesOf(() => smallProject(model)), reason);
      assert.doesNotMatch(await noticesOf(() => smallProject(model)), /follows/);
      assert.equal((await runsOf(model)).provenance.revision, revision);
    });
  }

  it("overrides the outputs without a word, and keeps each revision's runs apart in the store", async () => {
    const [model, workspace] = [modelRunBy(681), tempFolder()];
    assert.doesNotMatch(await noticesOf(() => smallProject(model, { revision: 637 })), /follows/);
    const results = [];
    for (const revision of [637, 670, 692, undefined]) results.push(await runsOf(model, { revision, workspace }));
    assert.deepEqual(
      results.map(({ counts, provenance }) => [provenance.revision, counts.executed]),
      [
        [637, 4],
        [670, 4],
        [692, 4],
        [692, 0],
      ],
    );
    assert.equal(new Set(results.map((result) => goalsOf(result).join())).size, 3);
  });

  it("refuses any other value, and names the family of a real revision", async () => {
    await assert.rejects(smallProject(demo.folder, { revision: 664 }), /revision is 664\. Give 670, which stands for/);
    await assert.rejects(smallProject(demo.folder, { revision: 591 }), /no revision before 622.* nearest is 637/);
    await assert.rejects(smallProject(demo.folder, { revision: "new" }), /revision is "new"\. Give 637 .* or 692/);
  });

  it("says that it has no effect on a program of another family", async () => {
    const open = (revision) => smallProject(demo.folder, { engine: "executable", executable: fakeSwat, revision });
    assert.match(await noticesOf(() => open(637)), /revision: 637 has no effect, since SWAT2012 revision 999 makes/);
    assert.doesNotMatch(await noticesOf(() => open(692)), /no effect/);
  });

  it("is read from a project file", async () => {
    const file = join(tempFolder(), "project.json");
    writeFileSync(file, JSON.stringify({ model: demo.folder, engine: "builtin", revision: 637 }));
    const { model, options } = readProjectFile(file);
    const project = await openProject(model, { ...options, workspace: tempFolder() });
    assert.equal(project.setup.context.engine.identity.revision, 637);
  });

  it("holds in a scenario, whatever its folder's outputs name", async () => {
    const baseline = await runsOf(demo.folder, { revision: 692 });
    const scenario = await baseline.propagate(modelRunBy(637));
    assert.equal(scenario.provenance.revision, 692);
    assert.equal(scenario.change().get("change", 0), 0);
  });

  it("makes confirm say when the program is of another family", async () => {
    const confirmedFrom = async (revision) => {
      const search = await runsOf(demo.folder, { revision });
      return noticesOf(() => search.confirm({ executable: fakeSwat, top: 1 }));
    };
    assert.match(await confirmedFrom(670), /revision 999, of another family than revision 670.*`revision: 692`/);
    assert.doesNotMatch(await confirmedFrom(692), /another family/);
  });

  describe("in an appendix", () => {
    let folder;
    before(async () => {
      const model = modelRunBy(637);
      folder = join(model, "..", "paper");
      await (await runsOf(model)).appendix(folder);
      writeFileSync(join(model, "output.std"), "");
    });

    it("is recorded, so that the outputs which named it are not needed", async () => {
      assert.match(await reproduced(folder), /Reproduced: all/);
    });

    it("is 670 where an earlier engine recorded none, which runs and gives the size of each difference", async () => {
      const manifest = JSON.parse(read(folder, "manifest.json"));
      for (const { calibration, validation = calibration } of manifest.results) {
        for (const { engine } of [calibration, validation])
          Object.assign(engine, { hash: "0ther", revision: undefined });
      }
      writeFileSync(join(folder, "manifest.json"), JSON.stringify(manifest));
      const said = await reproduced(folder);
      assert.match(said, /^The engine has changed: it was .* 0ther, and is .*revision 670/);
      const differing = [...said.matchAll(/^\s*(\S+) .*differs\s*$/gm)].map(([, file]) => file);
      assert.ok(differing.length > 3);
      for (const file of differing) assert.match(said, new RegExp(`  ${file}: .*\\d`));
      assert.match(said, /runs\.csv: up to [\d.]+%, in goal[^]*Failed: Not reproduced.*engine has changed/);
    });
  });
});
