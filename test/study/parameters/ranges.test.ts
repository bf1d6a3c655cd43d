import assert from "node:assert/strict";
import { openDemo } from "../../../src/project/demo.js";
import { makeTable } from "../../../src/util/display/table.js";
import { overrideRanges, readParameters } from "../../../src/study/parameters/ranges.js";
import { tempFolder } from "../../support/folders.js";

const table = makeTable({ parameter: ["r__CN2.mgt", "v__SFTMP.bsn"], min: [-0.2, -1], max: [0.1, 1] });
const rangesOf = (parameters) => Object.fromEntries(parameters.map(({ name, range }) => [name, range]));

describe("ranges in stages", () => {
  it("come from a table, or from a list in which the later wins", () => {
    assert.deepEqual(rangesOf(readParameters([table, { "v__SFTMP.bsn": 0.5, "v__ESCO.hru": [0, 1] }])), {
      "r__CN2.mgt": [-0.2, 0.1],
      "v__SFTMP.bsn": [0.5, 0.5],
      "v__ESCO.hru": [0, 1],
    });
    assert.throws(() => readParameters({ ...table }), /A table cannot be spread/);
    assert.throws(() => readParameters(table.select("parameter")), /parameter, min and max/);
  });

  it("gain a new identifier, but not a typo of a known one", () => {
    const add = (name) => overrideRanges(readParameters(table), { [name]: [0, 1] });
    assert.deepEqual(add("v__SMTMP.bsn")[2], { name: "v__SMTMP.bsn", range: [0, 1], bounds: [0, 1] });
    for (const typo of ["v__CN2.mgt", "r__cn2.mgt", "CN2.mgt", "r_CN2.mgt"]) {
      assert.throws(() => add(typo), /Did you mean r__CN2.mgt\?/);
    }
  });

  it("stay as they are through next() while kept", async () => {
    const parameters = { "r__CN2.mgt": [-0.9, 0.2], "v__GW_DELAY.gw": [2, 400] };
    const first = await (await openDemo({ workspace: tempFolder(), parameters })).sufi2().iterate(8);
    const curveNumber = (ranges) => [ranges.get("min", 0), ranges.get("max", 0)];
    assert.notDeepEqual(curveNumber(first.next().ranges()), [-0.9, 0.2]);
    const second = await first.next({ keep: ["r__CN2.mgt"], ranges: { "v__ESCO.hru": [0.5, 1] } }).iterate(8);
    assert.deepEqual(second.ranges().array("parameter"), [...Object.keys(parameters), "v__ESCO.hru"]);
    assert.deepEqual(curveNumber(second.next().ranges()), [-0.9, 0.2]);
    assert.equal(second.ranges().get("newMin", 0), -0.9);
    assert.notDeepEqual(curveNumber(second.next({ keep: [] }).ranges()), [-0.9, 0.2]);
    assert.throws(() => first.next({ keep: ["r__CN3.mgt"] }), /Did you mean r__CN2.mgt/);
    assert.throws(() => first.next({ "r__CN3.mgt": [0, 1] }), /CN2/);
  }).timeout(60_000);
});
