import assert from "node:assert/strict";
import { inspect } from "node:util";
import { RANGES, recession, recessionProject, TRUTH } from "../support/recession.js";

const about = (result, wanted) =>
  result
    .advice()
    .objects()
    .filter(({ topic }) => topic === wanted);
const follow = ({ next }, project, result) =>
  new Function("project", "result", `return (async () => ${next})()`)(project, result);

describe("advice", () => {
  it("names a best value at the edge, with a call that reaches beyond it", async () => {
    const project = recessionProject({ parameters: { ...RANGES, fast: [0, 5] } });
    const result = await project.gaussNewton().iterate(80);
    const [edge] = about(result, "edge");
    assert.equal(edge.subject, "fast");
    assert.ok(inspect(result).includes(edge.next));
    assert.ok(Math.abs((await follow(edge, project)).bestValues.fast - TRUTH.fast) < 0.1);
  });

  it("repeats the objective and the ranges that the method was given", async () => {
    const project = recessionProject({ parameters: { ...RANGES, fast: [0, 5], base: [1.5, 2] } });
    const result = await project.gaussNewton({ objective: "RMSE", ranges: { base: [0, 2] } }).iterate(80);
    const { objective, parameters } = (await follow(about(result, "edge")[0], project)).provenance;
    assert.deepEqual([objective, parameters.base, parameters.fast], ["RMSE", [0, 2], [0, 7.5]]);
  });

  for (const [method, runs] of [
    ["gaussNewton", 100],
    ["sufi2", 200],
    ["dds", 200],
  ]) {
    it(`tells a parameter without effect from a pair that trades off, after ${method}`, async () => {
      const project = recessionProject({
        parameters: { fast: [0, 10], slow: [0, 5], twin: [0, 1], idle: [0, 1] },
        simulate: ({ fast, slow, twin }) => ({ q: recession({ ...TRUTH, fast, slow: slow + twin }) }),
      });
      const result = await project[method]().iterate(runs);
      assert.deepEqual(
        ["no effect", "trade-off"].map((topic) => about(result, topic).map(({ subject }) => subject)),
        [["idle"], ["slow, twin"]],
      );
    });
  }

  it("reports a volume error, and a band that misses the low flows", async () => {
    const result = await recessionProject({ parameters: { ...RANGES, base: [1.5, 2] } })
      .dds()
      .iterate(100);
    assert.match(about(result, "volume")[0].finding, /too high/);
    assert.match(about(result, "low flows")[0].next, /logNS/);
    assert.equal(about(result, "band")[0].next, "result.total()");
  });

  it("reports a fit that falls in validation, and too few runs", async () => {
    const data = recession(TRUTH).map((value, day) => (day < 60 ? value : 2 * value));
    const project = recessionProject({
      observations: [{ variable: "q", data }],
      start: "2001-01-01",
      period: ["2001-01-01", "2001-03-01"],
    });
    const result = await project.gaussNewton().iterate(60);
    assert.match(about(await result.validate(), "validation")[0].finding, /falls from 1.00/);
    assert.match(about(await project.sufi2().iterate(20), "runs")[0].finding, /20 runs are too few for 5 parameters/);
  });

  it("has nothing on the parameters or the runs of a search that found the truth", async () => {
    const result = await recessionProject().gaussNewton().iterate(100);
    assert.deepEqual(
      ["edge", "no effect", "volume", "runs"].flatMap((topic) => about(result, topic)),
      [],
    );
  });
});
