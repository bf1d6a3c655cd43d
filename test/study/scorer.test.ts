import assert from "node:assert/strict";
import { projectFromModel } from "../../src/project/project-from-model.js";
import { runInMemory } from "../../src/runs/run.js";
import { Scorer } from "../../src/study/scorer.js";
import { assertClose } from "../support/close.js";

describe("Scorer", () => {
  it("aligns a run with the observations, and scores aligned series by their weights", async () => {
    const project = await projectFromModel({
      parameters: { a: [0, 1] },
      observations: [
        { variable: "x", data: [1, NaN, 3], weight: 5 },
        { variable: "y", data: [2, 4, 6] },
      ],
      objective: "MSE",
      simulate: () => ({ x: [0, 0, 0], y: [0, 0, 0] }),
    });
    const scorer = new Scorer((await project.sufi2().iterate(1)).data.state.study);
    const aligned = scorer.aligned(runInMemory([0], [], [Float64Array.of(2, 9, 6), Float64Array.of(2, 4, 9)]));
    assert.deepEqual(aligned, [Float64Array.of(2, 6), Float64Array.of(2, 4, 9)]);
    assertClose(scorer.scoreOf(aligned).loss, (5 * ((1 + 9) / 2) + 9 / 3) / 6);
  });
});
