// The limits are the figures of docs/engine.md.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { behaviourOf, familyOf, REVISIONS } from "../../../src/engines/builtin/hydrology/revisions.js";
import { simulateFlow } from "../../../src/engines/builtin/hydrology/simulate.js";
import { openSource } from "../../support/engine.js";
import { describeShared } from "../../support/outside.js";
import { modelOf, nashSutcliffe, revisionFlows, volumeError } from "../../support/watersheds.js";
import { misfitOf, shortened } from "./demo-runs.js";
import { ALL_VARIANTS } from "./revision-variants.js";

/** The last `days` of a reach's daily flow. */
const flowOf = (source, id, days) =>
  simulateFlow(source, [{ kind: "reach", id, variable: "FLOW_OUT" }])[0].slice(-days);

describe("the table of revisions", () => {
  it("puts each published revision in the family whose channel routing it has", () => {
    const published = [488, 622, 627, 637, 664, 670, 681, 685, 689, 692, 693];
    assert.deepEqual(published.map(familyOf), [637, 637, 637, 637, 670, 670, 692, 692, 692, 692, 692]);
  });

  it("lists nothing in which all revisions agree", () => {
    const all = REVISIONS.map(behaviourOf);
    for (const name of Object.keys(all[0])) assert.equal(new Set(all.map((one) => one[name])).size, 2, name);
  });
});

describe("the built-in engine against what each revision printed for the demo", () => {
  const printed = JSON.parse(readFileSync(new URL("../../fixtures/engine/revisions.json", import.meta.url), "utf8"));
  for (const [title, byRevision] of Object.entries(printed)) {
    it(title, () => {
      const folder = shortened(ALL_VARIANTS[title]);
      for (const [revision, expected] of Object.entries(byRevision)) {
        const misfit = misfitOf(expected, flowOf(openSource(folder, {}, Number(revision)), 5, expected.length));
        assert.ok(misfit <= 0.005, `revision ${revision} is off by ${misfit}`);
      }
    });
  }

  for (const [title, warned, message] of [
    ["monthly deposition", [637], /divides by zero, so nitrogen never limits growth/],
    ["irrigation every sixth day", [637, 670], /WSTRS_ID is 3, so no water comes/],
    ["a crop sown with the monsoon", [637, 670], /no management operation 18.*`revision: 692`/],
  ]) {
    it(`warns of ${title} in ${warned.join(", ")}`, () => {
      const folder = shortened(ALL_VARIANTS[title]);
      const isWarned = (revision) => {
        const source = openSource(folder, {}, revision);
        flowOf(source, 5, 1);
        return source.faults().some((fault) => message.test(fault.message));
      };
      assert.deepEqual(REVISIONS.filter(isWarned), warned);
    });
  }
});

// bench/fidelity.ts runs every set.
describeShared("the built-in engine against each revision on real watersheds", () => {
  for (const name of ["little-river", "upper-mississippi"]) {
    for (const revision of REVISIONS) {
      it(`gives the flow of ${name} in revision ${revision}, with changed parameters`, () => {
        const { reach, sets, flows } = revisionFlows(name, revision);
        const ours = flowOf(openSource(modelOf(name), sets[1], revision), reach, flows[1].length);
        const [fit, volume] = [nashSutcliffe(flows[1], ours), volumeError(flows[1], ours)];
        assert.ok(fit >= 0.99999 && Math.abs(volume) <= 0.001, `NS ${fit}, volume ${volume}`);
      });
    }
  }
});
