import assert from "node:assert/strict";
import { PAGES } from "../docs/pages.js";
import { sharedCompiler, verdictOn } from "./compiler.js";

const r = String.raw;

/** Each is a list of cells. A cell's lines are independent cases, to keep the compiler's turns few. */
const CORRECT = {
  "objectives by any of their names": [
    `result.withObjective("NSE"); result.withObjective("kge"); project.parasol({ objective: "SSQ" });
    for (const name of ["NS", "KGE"]) display(result.withObjective(name).summary());
    result.withObjective({ name: "mNSE", power: 1 }); project.pareto({ objectives: ["nse", "logNS"] });
    try { result.withObjective("none"); } catch (error) { display(error.message); }`,
  ],
  "periods and options in variables": [
    `const years = ["2005-01-01", "2007-12-31"];
    const settings = { step: "month", period: years, observations: [{ variable: "FLOW_OUT", reach: 5, data: "q.csv" }] };
    const own = { direction: "max", score: (observed, simulated) => observed[0] - simulated[0] };`,
    `result.withPeriod(years).withObjective(own); await openProject(folder, settings); settings.seed = 2;
    result.next({ "r__CN2.mgt": [-0.1, 0.1] }); result.withPeriod([2005, new Date(2007, 0, 1)]);
    await openDemo({ observations: [{ variable: "FLOW_OUT", reach: 5, data: [{ date: "1.2.2005", value: 1, flag: "E" }] }] });
    result.plot.band({ x: { domain: years }, title: "A", width: 600 });`,
  ],
  "rows of tables": [
    `result.band().objects()[0].observed; project.check().objects()[0].level; for (const row of table) row.NS;
    result.band().derive({ date: (d) => op.format_utcdate(d.date) }).objects()[0].date.slice(0, 4);
    table.column("NS").map((x) => x); table["numRows"](); for (const verb of ["numRows"]) table[verb]();
    table.params({ limit: 0.5 }).filter((d) => d.NS > limit); table.rollup({ m: (d) => mean(d.NS) });
    aq.addFunction("twice", (x) => 2 * x); table.derive({ x: (d) => op.twice(d.NS), lag: op.lag("NS") });
    { const { NS, KGE } = table.object(0); } Plot.dot(table, { x: "NS", y: "KGE", tip: true }).plot({ color: { scheme: "Viridis" } });`,
  ],
  "newer methods": [
    `flows.toSorted((a, b) => b - a).findLast((x) => x > 1); flows.toReversed().with(0, 1); new Float64Array(2).toSorted();
    "a".isWellFormed(); structuredClone(flows); ${"groupBy" in Object ? "Object.groupBy(flows, (x) => x > 2);" : ""}`,
  ],
  "values that change their type or grow": [
    `let x = 0; x = "a"; x.toUpperCase();
    let data = await project.simulate(); data = data.objects(); data.map((row) => row.value);
    const all = {}; all.first = result; all.first.summary(); all["second"] = 1;
    const kept = [result]; kept.push(table); kept[1].numRows();
    result.label = "first"; let latest = result; demo.options.seed = 3;
    class Gauge { constructor(name) { this.name = name; } title() { return this.name; } }`,
    `result.label; data.length; latest = latest.summary(); latest.numRows(); new Gauge("a").name;`,
    `latest.objects(); const x = [1]; const data = 2;`,
  ],
  "methods that only some results have": [
    `const both = [await project.dds().iterate(9), result]; both[1].next(); both[1].plot.history();
    (await result.validate()).calibration.history(); if (both[0].diagnostics) both[0].diagnostics(); table.shape ?? 0;`,
  ],
  "loose JavaScript": [
    `new Date("2005-02-01") - new Date("2005-01-01"); "5" * 2; true + 1; folder === "other"; flows == "1.5,2.5";
    function area(width, length) { return width * (length ?? width); } area(2); area(1, 2, 3);
    await new Promise((resolve) => setTimeout(() => resolve(), 1)); parseFloat(1.5); isNaN("a");
    typeof later === "undefined" ? 0 : later; globalThis.shared = 1; shared; for await (const flow of flows) flow;
    try { fs.readFileSync("x"); } catch (error) { error.code; } new Error("x").code; new SwatlabError(1);`,
  ],
  "promises that are kept to be awaited": [
    `const jobs = [project.dds().iterate(9), project.glue().iterate(9)]; const [a, b] = await Promise.all(jobs);
    const job = project.simulate(); job.then(display).catch(display); (await job).numRows(); (await forgotten).summary();
    let next = result; next = next.next().iterate(9); await next; (await untyped).summary();
    const run = async () => project.simulate(); const again = () => run(); project.simulate()`,
  ],
  "code that looks like a mistake": [
    `if (level<-1) display(level < -1); const isLow = level<-1; flows.filter((x) => x<-1); level < -1;
    const span = 2010 - 10 - 11, perHour = 2000/10/24; result.withPeriod([2010-5, 2010]); flows[flows.length - 1];
    flows.reduce((list, x) => (list.push(x), list), []); (0, display)(1); for (let i = 0, j = 1; i < j; i++, j--);
    const byLag = { [-1]: 2 }; byLag[-1]; for (const i in flows) flows[i]; for (const name in byLag) name;
    { const print = display, len = (x) => x.length, c = 3, and = 1, df$col = 2; print(len(flows)); } Math.max(...flows);
    await project.dds().iterate(level = 9); ({ level = 1 } = {}); "# “a” and b %>% c"; /#[1:5]/; // def f(x): “
    class Counter { #count = 0; next() { return ++this.#count; } }`,
    `level ^ (level >>> 15); level ^ 2; level ^= 1; 0xff ^ 3`,
  ],
  "backslashes that are meant": [
    r`console.log("NS:\t0.8\nKGE:\t0.7\n", "Saved:\nresults.csv", "C:\tvalue"); flows.join("\n"); "a\tb".split("\t");
    ["C:\\new\\table.csv", "C:/new/table.csv", "\\\\server\\share", "m\u00b3/s", "\x41", "say \"a\"", 'it\'s', "\033[31m"];
    ["Q:\tmean", "A:\nfirst", "date\tflow\n", "a.csv\nb.csv", "\\hline\n", "\\alpha", "x\ty\n1\t2.5", "one\ntwo", "\r\n"];
    /C:\new\d+\.csv/; new RegExp("\\d+\\.csv"); fs.writeFileSync("out/q.txt", "flow\nrain.mm"); aq.fromCSV("date,q\n2005,1");
    const header = "name\tfile.csv", see = "see\nwww.a.org";
    Plot.plot({ title: "Flow\nfrom gauge.csv" }); saveTable(table, folder + "\\table.csv");`,
    "String.raw`C:\\new\\table.csv`; String.raw`C:\\Users`; `${level}\\t${level}\\n`; `Saved\\n${folder}`; `N:\\t${level}`",
  ],
  "jStat and the regression package": [
    `import jStat from "jstat"; import { studentt } from "jstat"; import * as stats from "jstat";
    import Regression from "ml-regression-multivariate-linear";
    const line = new Regression([[1], [2]], [[2], [4]]); const middle = jStat.median(flows); const t = studentt.inv(0.9, 5);`,
    `line.predict([3]); line.stdErrorMatrix; line.inputs; stats.normal(0, 1).cdf(1); jStat(flows).sum(); jStat.ttest(1, flows, 2)`,
  ],
};

describe("Correct cells", () => {
  let compiler;
  before(() => (compiler = sharedCompiler()));

  for (const [name, cells] of Object.entries(CORRECT)) {
    it(`run with ${name}`, () => {
      for (const cell of cells) assert.deepEqual(verdictOn(cell), { refusal: "", doubts: "" });
    });
  }

  it("give their types to later cells, also where types differed", () => {
    compiler.compile(`const choice = { step: "month" }; const monthly = result.withStep(choice.step);
      const row = monthly.band().objects().toReversed()[0];`);
    const completions = (code) => compiler.complete(code, code.length).candidates;
    assert.deepEqual(completions("monthly.withObj"), ["withObjective"]);
    assert.deepEqual(completions("row.obs"), ["observed"]);
    assert.ok(completions('monthly.withObjective("').includes("KGE"));
    assert.match(verdictOn("monthly.sumary()").refusal, /Did you mean `summary`/);
    assert.match(compiler.explain("middle", 1), /middle: number/);
    assert.match(compiler.explain("line.weights", 7), /number\[\]\[\]/);
  });

  it("include the manual's samples", function () {
    this.timeout(180_000);
    // One cell for each page, with each sample in a block inside the one before.
    for (const page of PAGES.filter(({ blocks }) => blocks("ts").length > 0)) {
      const imports = new Set();
      const samples = [...page.blocks("ts"), ...page.blocks("js")].map((code) =>
        code.replace(/^import .*/gm, (line) => (imports.add(line), "")),
      );
      const cell = [...imports, ...samples.map((code) => `{\n${code}`), "}".repeat(samples.length)].join("\n");
      assert.deepEqual(verdictOn(cell), { refusal: "", doubts: "" }, page.name);
    }
  });
});
