import assert from "node:assert/strict";
import { execFile } from "node:child_process";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { tempFolder } from "./support/folders.js";
import { CLI } from "./support/jupyter.js";
import { describeIf } from "./support/outside.js";

const FIXTURE = fileURLToPath(new URL("fixtures/nodes", import.meta.url));
const nodeOf = (version) => join(FIXTURE, "node_modules", `node${version}`, "bin", "node");
const run = async (version, ...args) => (await promisify(execFile)(nodeOf(version), args, { maxBuffer: 1e9 })).stdout;

describeIf(existsSync(nodeOf(24)), "needs `npm ci` in test/fixtures/nodes, on Linux x86-64", "versions of Node", () => {
  const study = async (version, ...appendix) =>
    JSON.parse(await run(version, join(FIXTURE, "study.mjs"), tempFolder(), ...appendix));
  let folder;
  let expected;
  before(async function () {
    this.timeout(180_000);
    expected = await study(20, (folder = tempFolder()));
  });

  for (const version of [22, 24]) {
    it(`${version} gives the numbers of 20, to the last bit`, async () => {
      const numbers = await study(version);
      for (const name of Object.keys(expected)) assert.deepEqual(numbers[name], expected[name], name);
    }).timeout(180_000);
  }

  it("24 reproduces an appendix of 20, and says that Node differs", async () => {
    const printed = await run(24, CLI, "reproduce", folder);
    assert.match(printed, /written with Node 20\.19\.0, and this is Node 24\..*Reproduced: all/s);
  }).timeout(180_000);
});
