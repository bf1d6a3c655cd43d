import assert from "node:assert/strict";
import { readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { openSwatCup } from "../../src/swat-cup/open-swat-cup.js";
import { readSwatCupResult } from "../../src/swat-cup/read-result.js";
import { tempFolder } from "../support/folders.js";
import { describeShared, describeSharedSwat, shared } from "../support/outside.js";
import { nashSutcliffe } from "../support/watersheds.js";

const NAMES = { sufi2: "Sufi2", glue: "Glue", parasol: "ParaSol", pso: "PSO", mcmc: "McMc" };
const example = (method) => shared("swat-cup", "examples", `${method}.${NAMES[method]}.SwatCup`);
const wordsOf = (folder, file) =>
  readFileSync(join(folder, file), "latin1")
    .split("\n")
    .map((line) => line.trim().split(/\s+/))
    .filter(([word]) => word);
const numbersOf = (folder, file) => wordsOf(folder, file).filter(([word]) => /^-?\d+(\.|$)/.test(word));

/** To the last printed digit, or to the precision of SWAT-CUP's 32-bit numbers. */
function assertPrinted(values, texts, units = 0.51) {
  assert.equal(values.length, texts.length);
  texts.forEach((text, i) => {
    const [, decimals = "", power = 0] = /^-?\d+\.?(\d*)(?:e([+-]\d+))?$/i.exec(text);
    const slack = units * 10 ** (Number(power) - decimals.length) + 3e-6 * Math.abs(Number(text));
    assert.ok(Math.abs(values[i] - Number(text)) <= slack, `value ${i} is ${values[i]}, but ${text} is printed`);
  });
}

const BANDS = {
  sufi2: ["SUFI2.OUT/95ppu_g.txt", "SUFI2.OUT/summary_stat.txt", 1],
  glue: ["GLUE.OUT/95ppu_g.out", "GLUE.OUT/summary_stat.out", 2],
  parasol: ["Para_Sol.OUT/95ppu_g.out", "Para_Sol.OUT/summary_stat.out", 2],
  pso: ["PSO.OUT/95ppu_g.txt", "PSO.OUT/summary_stat.txt", 1],
};

describeShared("SWAT-CUP's finished examples", () => {
  const [results, exports] = [{}, {}];
  const read = (method) => (results[method] ??= readSwatCupResult(example(method)));
  const exported = (method) => (exports[method] ??= read(method).exportSwatCup(tempFolder()));
  const observedBand = (result) =>
    result
      .band()
      .objects()
      .filter(({ observed }) => observed !== null);

  for (const [method, [band, summary, first]] of Object.entries(BANDS)) {
    it(`${method}: the band and the statistics`, () => {
      const rows = observedBand(read(method));
      const printed = wordsOf(example(method), band).slice(1);
      assertPrinted(
        rows.flatMap(({ observed, lower, upper }) => [observed, lower, upper]),
        printed.flatMap((words) => words.slice(1, 4)),
        // Three of its limits below 0.002 are off by one in the sixth decimal.
        method === "sufi2" ? 0.75 : 0.51,
      );
      // SUFI-2 and PSO copy the best run from a file of four decimals. ParaSol runs it once more, from rounded values.
      rows.forEach(({ best }, i) => {
        const slack = 5.1e-5 + best * (method === "parasol" ? 1e-3 : 3e-6);
        assert.ok(Math.abs(best - printed[i][4]) <= slack, `${best} and ${printed[i][4]}`);
      });
      assertPrinted(
        read(method)
          .summary()
          .objects()
          .flatMap(({ pFactor, rFactor, R2, NS, bR2, MSE }) => [pFactor, rFactor, R2, NS, bR2, MSE]),
        wordsOf(example(method), summary)
          .filter(([name]) => name.includes("_OUT_"))
          .flatMap((words) => words.slice(first, first + 6)),
      );
      assert.equal(rows[0].date.toISOString().slice(0, 7), "1990-01");
    });
  }

  it("sufi2: the goals", () => {
    assertPrinted(
      read("sufi2").runs().array("goal"),
      numbersOf(example("sufi2"), "SUFI2.OUT/goal.txt").map((row) => row[5]),
    );
  });

  it("glue: one NS over all points, six behavioural runs, and the quantiles of the likelihood", () => {
    const goals = numbersOf(example("glue"), "GLUE.OUT/modelpara.out").map((row) => row[4]);
    assertPrinted(read("glue").runs().array("goal"), goals);
    assert.equal(read("glue").posterior().numRows(), 6);
    // The series of the behavioural runs are those of SWAT-CUP's second pass, from rounded values.
    const anew = read("glue").withObjective("KGE").withObjective("NS").runs().array("goal");
    anew.forEach((goal, i) => assert.ok(Math.abs(goal - goals[i]) < 1e-4, `${goal} and ${goals[i]}`));
    const [ours, theirs] = [exported("glue"), example("glue")].map((folder) =>
      numbersOf(folder, "GLUE.OUT/modelquant.out"),
    );
    assertPrinted(ours[0].map(Number), theirs[0]);
  });

  it("glue: the band of a series without observations", () => {
    const printed = wordsOf(example("glue"), "GLUE.OUT/95ppu_g_No_Obs.txt").slice(1);
    const [[file]] = printed;
    const rows = read("glue")
      .band()
      .objects()
      .filter(({ variable }) => `${variable}.txt` === file);
    assertPrinted(
      rows.flatMap(({ lower, upper }) => [lower, upper]),
      printed.filter(([name]) => name === file).flatMap((words) => words.slice(1)),
    );
  });

  it("parasol: every run, the good sets and their limit", () => {
    const runs = read("parasol").runs().objects();
    assert.equal(runs.length, 1000);
    assert.deepEqual(
      runs.filter(({ good }) => good).map(({ run }) => run),
      [572, 800, 896, 904, 905, 908],
    );
    const { GOC, good } = read("parasol").thresholds().object(2);
    assertPrinted([GOC / 2, good], ["214.28", "6"]);
    for (const file of ["Para_Sol.OUT/scepar.out", "Para_Sol.OUT/goodpar.out", "Para_Sol.OUT/sceobjf.out"]) {
      assert.deepEqual(wordsOf(exported("parasol"), file), wordsOf(example("parasol"), file), file);
    }
  });

  it("pso: objective 9 is RSR", () => {
    const goals = numbersOf(example("pso"), "PSO.OUT/goal.txt.g").map((row) => row[4]);
    assert.equal(read("pso").provenance.objective, "RSR");
    assertPrinted(read("pso").withObjective("RSR").runs().array("goal"), goals);
  });

  it("mcmc: the chain, its quantiles and its best run", () => {
    const quantiles = wordsOf(example("mcmc"), "MCMC.OUT/mcmc_resquant.out");
    const rows = observedBand(read("mcmc"));
    assertPrinted(
      rows.map(({ lower }) => lower),
      quantiles[6].slice(1),
    );
    assertPrinted(
      rows.map(({ upper }) => upper),
      quantiles[196].slice(1),
    );
    assertPrinted(
      read("mcmc").posterior().array("r__CN2.mgt"),
      numbersOf(example("mcmc"), "MCMC.OUT/mcmc_parsamp.out").map(([value]) => value),
    );
    for (const file of ["mcmc_best.out", "mcmc_resid.out"]) {
      assertPrinted(numbersOf(exported("mcmc"), file).flat().map(Number), numbersOf(example("mcmc"), file).flat());
    }
  });

  for (const method of ["glue", "parasol", "pso", "mcmc"]) {
    it(`${method}: comes back from an export, with and without swatlab.json`, () => {
      const folder = exported(method);
      assert.deepEqual(readSwatCupResult(folder).band().objects(), read(method).band().objects());
      rmSync(join(folder, "SUFI2.OUT/swatlab.json"));
      const back = readSwatCupResult(folder);
      assert.equal(back.provenance.method, read(method).provenance.method);
      assert.deepEqual(observedBand(back), observedBand(read(method)));
      assert.deepEqual(back.posterior().objects(), read(method).posterior().objects());
    });
  }
});

describeShared("SWAT-CUP's SUFI-2 example on the built-in engine", () => {
  it("runs, and gives the flows and nitrate of its best run again", async function () {
    this.timeout(120_000);
    const result = readSwatCupResult(example("sufi2"));
    const project = await openSwatCup(example("sufi2"), { engine: "builtin", workspace: tempFolder(), workers: 1 });
    const again = await project.sufi2({ ranges: result.bestValues }).iterate(1);
    const best = (of, name) =>
      of
        .band()
        .objects()
        .flatMap((row) => (row.variable === name && Number.isFinite(row.observed ?? NaN) ? row.best : []));
    for (const name of ["FLOW_OUT_1", "FLOW_OUT_3", "FLOW_OUT_7", "NO3_OUT_7"]) {
      const fit = nashSutcliffe(best(result, name), best(again, name));
      assert.ok(fit > 0.98, `${name} has NS ${fit}`);
    }
  });
});

describeSharedSwat("SWAT-CUP's SUFI-2 example", () => {
  it("gives the series of its best run again", async function () {
    this.timeout(120_000);
    const result = readSwatCupResult(example("sufi2"));
    const project = await openSwatCup(example("sufi2"), { start: "project", outputs: [], workspace: tempFolder() });
    const isGauge = ({ variable }) => variable === "FLOW_OUT_3";
    const ours = (await project.simulate(result.bestValues)).objects().filter(isGauge);
    const byDate = new Map(ours.map(({ date, value }) => [+date, value]));
    const theirs = result.band().objects().filter(isGauge);
    const sum = (of) => theirs.reduce((total, row) => total + of(row), 0);
    const error = sum(({ date, best }) => Math.abs(byDate.get(+date) - best)) / sum(({ best }) => best);
    // The series are those of revision 591, whose flow is near that of 637. 670 routes this model's flow 12% differently.
    const isOwnRevision = project.setup.context.engine.identity.version.includes("637");
    assert.ok(error < (isOwnRevision ? 0.02 : 0.15), `the flows differ by ${error}`);
  });
});
