// Cells pass values of any type, so the library must name what it is given.
import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { table } from "arquero";
import { projectFromModel, saveTable } from "../../src/index.js";
import { tempFolder } from "../support/folders.js";

const model = {
  parameters: { a: [0, 1] },
  observations: [{ variable: "y", data: [1, 2, 4] }],
  simulate: ({ a }) => ({ y: [a, 2 * a, 4 * a] }),
};

describe("A value of the wrong kind", () => {
  const project = projectFromModel(model);
  const promise = Promise.resolve({});

  it("is named as a missing await if it is a promise, and is not taken for empty options", async () => {
    assert.throws(() => project.dds(promise), /`await` is missing/);
    assert.throws(() => projectFromModel({ ...model, parameters: promise }), /`await` is missing/);
    await assert.rejects(async () => project.simulate(promise), /`await` is missing/);
  });

  it("is named in a few words if it is a table, a result or a text", async () => {
    const result = await project.dds().iterate(10);
    assert.throws(() => saveTable("a.csv", result.best()), /but got a table\.$/);
    assert.throws(() => result.withThreshold(result), /^[^\n]*DDS[^\n]*Give a number\.$/);
    assert.throws(() => result.plot.band("flow"), /takes an object of options, but got "flow"/);
    await assert.rejects(async () => project.simulate(result), /is a result\. Give result\.bestValues/);
  });

  it("writes no file if it is a path with a tab in it", () => {
    const folder = tempFolder();
    assert.throws(() => saveTable(table({ a: [1] }), `${folder}/out\table.csv`), /forward slashes/);
    assert.deepEqual(readdirSync(folder), []);
  });
});
