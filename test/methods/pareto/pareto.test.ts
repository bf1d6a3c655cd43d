import assert from "node:assert/strict";
import { setImmediate as nextTurn } from "node:timers/promises";
import { compare, demo, projectFromModel, readSwatCupResult } from "../../../src/index.js";
import { DISPLAY } from "../../../src/util/display/bundle.js";
import { read, reproduced, smallProject } from "../../results/appendix/support.js";
import { assertClose } from "../../support/close.js";
import { tempFolder } from "../../support/folders.js";
import { measureFront, PROBLEMS, searchProblem } from "../../support/test-fronts.js";
import { dayOf } from "../../support/toy-engine.js";

const wave = (a, b) => Array.from({ length: 59 }, (_, i) => a * Math.sin(i) + b);
/** The level is `january` in that month, and `february` after it. */
const gauge = (variable, january, february) => ({
  variable,
  data: wave(1, 0).map((value, i) => ({ date: dayOf(i), value: value + (i < 31 ? january : february) })),
});

/** One level cannot fit both gauges: in January the front has a = 1 and b from 3 to 5. Runs end out of order. */
function twoGauges(workers = 1) {
  let calls = 0;
  return projectFromModel({
    parameters: { a: [0, 4], b: [2, 8], fixed: 1 },
    observations: [gauge("up", 3, 4), gauge("down", 5, 4)],
    ...{ workers, start: "2003", length: 59, period: ["2003-01", "2003-01"], objective: "RMSE" },
    async simulate({ a, b }) {
      if (calls++ % 3 === 0) await nextTurn();
      if (a > 3) throw new Error("dry");
      return { up: wave(a, b), down: wave(a, b) };
    },
  });
}

const peak = { name: "peak", direction: "min", score: (observed, simulated) => Math.abs(observed[2] - simulated[2]) };

describe("pareto() on known fronts", () => {
  const CASES = [
    ["ZDT1", "one series", 1500, 0.01, 0.01],
    ["ZDT2", "several series", 1000, 0.01, 0.01],
    ["ZDT3", "several series", 3000, 0.02, 0.03],
    ["ZDT6", "one series", 2000, 0.03, 0.01],
    ["DTLZ2", "several series", 3000, 0.03, 0.06],
  ];
  for (const [name, form, runs, distance, coverage] of CASES) {
    it(`comes near all of ${name}, given as ${form}`, async function () {
      this.timeout(120_000);
      const found = measureFront(PROBLEMS[name], await searchProblem(PROBLEMS[name], form, runs));
      assert.ok(found.distance < distance && found.coverage < coverage, JSON.stringify(found));
      if (name === "ZDT1" || name === "ZDT2") assert.ok(found.spread < 0.8, `spread ${found.spread}`);
    });
  }
});

describe("pareto()", () => {
  let result;
  before(async () => (result = await twoGauges().pareto({ objectives: "gauges" }).iterate(300)));

  it("lists just the runs that no other beats, and outlives failed runs", () => {
    const runs = result.runs().objects();
    const ok = runs.filter(({ status }) => status === "ok");
    assert.ok(runs.length === 300 && ok.length < 300);
    const beats = (p, q) =>
      p.RMSE_up <= q.RMSE_up && p.RMSE_down <= q.RMSE_down && (p.RMSE_up < q.RMSE_up || p.RMSE_down < q.RMSE_down);
    const front = result.front();
    assert.deepEqual(front.columnNames(), ["run", "a", "b", "fixed", "RMSE_up", "RMSE_down"]);
    const setsOf = (rows) => new Set(rows.map(({ a, b }) => `${a} ${b}`));
    assert.deepEqual(setsOf(front.objects()), setsOf(ok.filter((q) => !ok.some((p) => beats(p, q)))));
    assertClose(front.get("b", 0), 3, { absolute: 0.01 });
    assertClose(front.get("b", front.numRows() - 1), 5, { absolute: 0.01 });
    assert.equal(result.posterior().numRows(), front.numRows());
    assert.match(result[DISPLAY]()["text/plain"], /front\(\) has \d+ sets/);
  });

  it("gives the same with any number of workers", async () => {
    const other = await twoGauges(5).pareto({ objectives: "gauges" }).iterate(300);
    assert.deepEqual(other.runs().objects(), result.runs().objects());
  });

  it("keeps to any budget, and its advice repeats the objectives and ranges", async () => {
    for (const runs of [2, 3, 9]) {
      const small = await twoGauges()
        .pareto({ objectives: ["NS", "MAE"], ranges: { a: [0, 2] } })
        .iterate(runs);
      assert.equal(small.runs().numRows(), runs);
      assert.match(
        small.advice().get("next", 0),
        /pareto\(\{ objectives: \["NS","MAE"\], ranges: \{ "a": \[0, 2\] \} \}\)/,
      );
    }
  });

  it("takes a compromise by balance, by weights or by run", async () => {
    assertClose(result.compromise().bestValues.b, 4, { absolute: 0.05 });
    // 3 (b - 3) = 5 - b
    assertClose(result.compromise({ weights: { RMSE_up: 3 } }).bestValues.b, 3.5, { absolute: 0.05 });
    assertClose(result.compromise({ weights: [0, 1] }).bestValues.b, 5, { absolute: 0.01 });
    const { run, a, b } = result.front().object(3);
    const taken = result.compromise({ run });
    assert.deepEqual((await taken.validate()).bestValues, { a, b, fixed: 1 });
    const [row] = compare({ taken, result }).summary().objects();
    assert.deepEqual([row.runs, row.NS], [300, taken.summary().get("NS", 0)]);
  });

  it("finds the front anew for another period", () => {
    const later = result.withPeriod(["2003-02", "2003-02"]).front();
    assert.equal(later.numRows(), 1);
    assertClose(later.get("b", 0), 4, { absolute: 0.05 });
    assert.throws(() => result.withObservations([gauge("up", 3, 3)]).front(), /needs observations of down/);
  });

  it("mixes kinds of objective, draws them, and reads back its export", async () => {
    const objectives = [
      "PBIAS",
      { ...peak, variable: "up" },
      { objective: "NS", variable: "down" },
      { variable: "up", name: "MAE" },
    ];
    const mixed = (await twoGauges().pareto({ objectives }).iterate(60)).compromise();
    assert.deepEqual(mixed.front().columnNames().slice(4), ["PBIAS", "peak", "NS_down", "MAE_up"]);
    for (const row of mixed.front().objects())
      assertClose(row.peak, Math.abs(wave(row.a - 1, row.b - 3)[2]), { absolute: 1e-5 });
    assert.match(mixed.plot.front().svg, /Each line is one set/);
    assert.match(mixed.plot.front({ objectives: ["peak", "NS_down"] }).svg, /peak \(lower is better\)/);
    const back = await readSwatCupResult(mixed.exportSwatCup(tempFolder()));
    assert.deepEqual(back.front().objects(), mixed.front().objects());
    assert.deepEqual(back.bestValues, mixed.bestValues);
    assert.throws(() => back.withPeriod(["2003-02", "2003-02"]).front(), /peak is your own function/);
  });

  it("refuses bad options before any run", () => {
    for (const [objectives, message] of [
      [undefined, /Give two or more/],
      [["NS"], /Give two or more/],
      [["NS", "NSE"], /two columns called NS/],
      [["NS", "logNX"], /no objective "logNX"/],
      [["NS", { variable: "side" }], /objectives\[1\].variable/],
      [["NS", { ...peak, name: "a" }], /two columns called a/],
      [["NS", () => 1], /needs a direction/],
    ]) {
      assert.throws(() => twoGauges().pareto({ objectives }), message);
    }
    assert.throws(() => result.compromise({ run: 301 }), /not on the front/);
    assert.throws(() => result.compromise({ weights: [1] }), /a number for each/);
    assert.throws(() => result.compromise({ weights: [0, 0] }), /all 0/);
    assert.throws(() => result.compromise({ weights: [1, 1], run: 1 }), /only one/);
  });

  it("writes an appendix of a compromise, which is reproduced", async function () {
    this.timeout(120_000);
    const project = await smallProject(demo.folder);
    const front = await project.pareto({ objectives: ["NS", "logNS"] }).iterate(16);
    const folder = await (await front.compromise({ weights: [1, 2] }).validate()).appendix(tempFolder());
    assert.match(read(folder, "appendix.md"), /Pareto front of NS and logNS.*the weights 1 and 2/s);
    assert.match(read(folder, "figures/front.svg"), /Compromise \(run \d+\)/);
    assert.doesNotMatch(await reproduced(folder), /Failed|differs/);
  });
});
