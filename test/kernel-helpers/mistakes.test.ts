import assert from "node:assert/strict";
import { sharedCompiler, verdictOn } from "./compiler.js";

const r = String.raw;

/** Mistakes that parse, with words of their cure. A group is compiled as one cell, with a mistake on each line. */
const PARSED = {
  "a misspelt name, method or option": [
    ["await project.sufi2().iterate(500); result.sumary()", "Did you mean `summary`?"],
    ["result.plot.bands()", "Did you mean `band`?"],
    ["result.with_objective('NS')", "Did you mean `withObjective`?"],
    ["result.bestValue", "Did you mean `bestValues`?"],
    ["result.counts.executd", "Did you mean `executed`?"],
    ["(await project.dds().iterate(9)).next()", "has no `next`"],
    ["project.glue().summary()", "Run it first"],
    ["result.summary.objects()", "`result.summary().objects`"],
    ["result.plot()", "`result.plot.band()`"],
    ["result.bestValues()", "leave out the round brackets"],
    ["table.orderBy('NS')", "Did you mean `orderby`?"],
    ["op.maen('NS')", "Did you mean `mean`?"],
    ["Plot.lineYY(flows)", "Did you mean `lineY`?"],
    ["flows.lenght", "Did you mean `length`?"],
    ["fs.readFileSyn('a')", "Did you mean `readFileSync`?"],
    ["reslt.summary()", "Did you mean `result`?"],
    ["result.withObjective(KGE)", 'put it in quotes: "KGE"'],
    ["project.glue({ treshold: 0.5 })", "Did you mean `threshold`?"],
    [
      "await openDemo({ step: folder, observations: [{ variable: 'Q', data: 'q', raech: 3 }] })",
      "Did you mean `reach`?",
    ],
    ["const kept = { sead: 2 }; project.sufi2(kept)", "Did you mean `seed`?"],
    ["project.sufi2({ runs: 500 })", "Use one of ranges, objective"],
    ["Plot.plot({ widht: 1 })", "Did you mean `width`?"],
    ["result.withObjective('KEG')", 'Did you mean "KGE"?'],
    ["result.withStep('monthly')", '"month"'],
    ["result.withPeriod(['01/01/2005', '2007'])", "no date"],
    ["await project.sufi2().iterate()", "`iterate(500)`"],
    ["result.withPeriod('2005', '2007')", "`['2005', '2007']`"],
    ["display(result.summary(1))", "`summary()`"],
    ["saveTable(result.summary(), result.writeBest())", "`writeBest(folder, options)`"],
    ["result.plot.band(5)", "not a number"],
  ],
  "a forgotten await": [
    ["const first = project.sufi2().iterate(9); first.summary()", "`first = await project.sufi2().iterate(9)`"],
    ["project.sufi2().iterate(9).summary()", "`(await project.sufi2().iterate(9)).summary`"],
    ["await openDemo().sufi2().iterate(9)", "`(await openDemo()).sufi2`"],
    ["forgotten.summary()", "`forgotten` holds a promise"],
    ["untyped.summary()", "`untyped` holds a promise"],
    ["compare({ forgotten, result })", "`forgotten` holds a promise"],
    ["await result.appendix('a', { validation: result.validate() })", "`await result.validate()`"],
    ["display(project.simulate())", "`await project.simulate()`"],
    ["Plot.line(project.simulate())", "`await project.simulate()`"],
    ["const { counts } = project.dds().iterate(9)", "`await project.dds().iterate(9)`"],
    ["for (const row of project.simulate()) row", "`await project.simulate()`"],
    ["let last = result; last = last.next().iterate(9)", "`await last.next().iterate(9)`"],
    ["flows.forEach((x) => { await project.simulate() })", "`async`"],
  ],
  "the names of Python and R": [
    ["print(table)", "`display(value)`"],
    ["len(flows)", "`values.length`"],
    ["await openDemo({ retryFailed: True })", "`true`"],
    ["FALSE", "`false`"],
    ["None", "`null`"],
    ["NULL", "`null`"],
    ["library(dplyr)", "cannot load Python or R packages"],
    ["np.mean(flows)", "cannot load Python or R packages"],
    ["result.withPeriod(c(2005, 2007))", "square brackets"],
    ["summary(result)", "`result.summary(…)`"],
    ["read.csv('q.csv')", "aq.loadCSV"],
    ["table$NS", '`table.array("NS")`'],
    ["table.head()", "`.slice(0, 5)`"],
    ["table.shape", "`.numRows()`"],
    ["table.to_csv('a.csv')", "saveTable"],
    ["table.select(PBIAS)", "Name a column in quotes"],
    ["flows.append(1)", "`.push(value)`"],
    ["flows.length()", "leave out the round brackets"],
    ["flows(1)", "`[0]`"],
  ],
  assignments: [
    ["second = await result.next().iterate(9)", "`const second = await result.next().iterate(9)`"],
    ["for (i = 0; i < 3; i++) {}", "`let i = 0`"],
    ["for (year in flows) {}", "`for (const year of flows)`"],
    ["result = await result.next().iterate(9)", "write `const` before it"],
    ["const table = table.slice(1)", "another name"],
    ["third <- result.next()", "`const name = value`"],
    ["level <- 5", "`const name = value`"],
    ["level<-5", "`const name = value`"],
    ["project.glue(threshold=0.5)", "`{ threshold: 0.5 }`"],
    ["await openProject(folder, parameters=parameters)", "`{ parameters: parameters }`"],
    ["await project.dds().iterate(n=500)", "without `n=`"],
  ],
  "valid JavaScript with another meaning": [
    ["const ranges = { 'r__CN2.mgt': (-0.2, 0.2) }", "`[-0.2, 0.2]`"],
    ["result.withPeriod(('2005', '2007'))", "`['2005', '2007']`"],
    ["result.withPeriod((new Date(2005, 0), new Date(2007, 0)))", "Round brackets make no list"],
    ["const start = 2005-01-01", '"2005-01-01"'],
    ["const end = 2005-10-11", '"2005-10-11"'],
    ["result.withPeriod([2005/10/11, 2007])", '"2005-10-11"'],
    ["result.withPeriod([2005, 31/12/2007])", "without quotes"],
    ["result.summary()['NS']", '`.get("NS")`'],
    ["const scores = {}; scores.NS = table.NS", '`.array("NS")`'],
    ["const { KGE } = table", '`.get("KGE")`'],
    ["table[0]", "`.object(0)`"],
    ["table[['NS', 'KGE']]", "`.select(['NS', 'KGE'])`"],
    ["table['Q'] = flows", "table.assign"],
    ["table.objects().NS", "`[0].NS`"],
    ["table.filter((d) => d.NS > level)", "`.params({ level })`"],
    ["if (level = 3) {}", "`===`"],
    ["flows[-1]", "`.at(-1)`"],
    ["flows[0, 1]", "one index"],
    ["level^2", "`**`"],
    ["(level - 1) ^ 2 / 3", "`**`"],
    ["level ^ 0.5", "`**`"],
    ["Math.max(flows)", "`Math.max(...flows)`"],
    ["Math.round(level, 2)", "toFixed(2)"],
    ["for (const name in ['NS', 'KGE']) result.withObjective(name)", "`for (const name of …)`"],
  ],
};

/** Each is a cell by itself, since one fault of syntax hides the next. */
const UNPARSED = [
  ["# Load the model, it's big", "`//`"],
  ["#comment", "`//`"],
  ["const runs = 500 # or more", "`//`"],
  ["import numpy as np", "cannot load Python"],
  ["import os", "cannot load Python"],
  ["from swatlab import openProject", "cannot load Python"],
  ["def nse(o, s):\n    return 1", "`function name(x)"],
  ["for i in range(10):\n    print(i)", "`for (let i = 0;"],
  ["for (i in 1:10) { print(i) }", "`for (let i = 0;"],
  ["for name in names:\n    print(name)", "`for (const name of names)"],
  ["if level > 1:\n    print(level)", "round brackets"],
  ["if (level > 1 and level < 5) {}", "`&&`"],
  ["if (not level) {}", "`!`"],
  ["[x * 2 for x in flows]", "`values.map("],
  ["flows.map(lambda x: x * 2)", "`(x) => x * 2`"],
  ["table %>% select(NS)", "no pipe"],
  ["table |> head()", "no pipe"],
  ["result.summary()$NS", '`.array("NS")`'],
  ['console.log(f"NS is {level}")', "backticks"],
  ["flows[1:5]", "`.slice(1, 5)`"],
  ["table[1, ]", "Take rows"],
  ["result.withPeriod(2005:2007)", "`[2005, 2007]`"],
  ["const x <- 5", "`const name = value`"],
  ["%matplotlib inline", "no `%` or `!` commands"],
  ["!pip install pandas", "no `%` or `!` commands"],
  ["result.withObjective(“NS”)", "curly"],
  ["const range = [–0.2, 0.2]", "not a minus sign"],
  ["const ranges = { r__CN2.mgt: [-0.2, 0.2] }", "in quotes"],
  ["project.glue({ threshold = 0.5 })", "`threshold: 0.5`"],
  ["project.glue({ threshold: 0,5 })", "with a point"],
  ["result.withPeriod([2005 2007])", "missing comma"],
  ["result.withStep('month'", "close each bracket"],
  ["result.withStep('month)", "no closing quote"],
  [r`saveTable(table, "C:\new\table.csv")`, '"C:/new/table.csv"'],
  [r`console.log("C:\new\table.csv")`, '"C:/new/table.csv"'],
  [r`const gauge = "data\gauge.csv"`, '"data/gauge.csv"'],
  [r`const gauge = "data\flow.csv"`, '"data/flow.csv"'],
  [r`const gauge = "data\2005\q.csv"`, '"data/2005/q.csv"'],
  [r`const model = "\\server\share"`, '"//server/share"'],
  [r`const model = "\\server\temp"`, '"//server/temp"'],
  [r`const model = 'C:\Users'`, "'C:/Users'"],
  [r`const model = "c:\users\ana"`, '"c:/users/ana"'],
  [r`const model = "D:\temp"`, '"D:/temp"'],
  [r`const model = "C:\\models\new"`, '"C:/models/new"'],
  [r`const model = "..\runs"`, '"../runs"'],
  [r`const model = "Scenarios\Default\TxtInOut"`, '"Scenarios/Default/TxtInOut"'],
  [r`const model = folder + "\TxtInOut"`, '"/TxtInOut"'],
  [r`const model = "C:\data\"`, "forward slashes"],
  [r`await openProject(r"C:\models\river")`, '"C:/models/river"'],
  [r`result.writeBest("my results\best")`, '"my results/best"'],
  [r`await openDemo({ workspace: "temp\runs" })`, '"temp/runs"'],
  ["const file = `${folder}\\results.csv`", "`${folder}/results.csv`"],
  ["const file = `C:\\Users\\${folder}`", "`C:/Users/${folder}`"],
  ["const file = `out\\${folder}.csv`", "`out/${folder}.csv`"],
];

/** What is said under each line of a cell. */
const byLine = (message) => new Map(message.split(/^Line /m).map((part) => [parseInt(part), part.replace(/.*/, "")]));

describe("Mistakes in a cell", () => {
  before(sharedCompiler);

  for (const [name, mistakes] of Object.entries(PARSED)) {
    it(`get their line and cure: ${name}`, () => {
      const said = byLine(verdictOn(mistakes.map(([code]) => `{ ${code}; }`).join("\n")).refusal);
      const uncured = mistakes.flatMap(([code, cure], i) =>
        said.get(i + 1)?.includes(cure) ? [] : [code, said.get(i + 1)],
      );
      assert.deepEqual(uncured, []);
    });
  }

  it("get their line and cure: foreign syntax and single backslashes", () => {
    const uncured = UNPARSED.flatMap(([code, cure]) => {
      const { refusal } = verdictOn(`level = 1;\n${code}`);
      return byLine(refusal).get(2)?.includes(cure) ? [] : [code, refusal];
    });
    assert.deepEqual(uncured, []);
  });

  it("are shown with the line as it was written, in a chain at the name", () => {
    assert.equal(
      verdictOn("const a = { level };\nresult\n  .withStep('month')\n  .sumary({ level })").refusal,
      "Line 4: .sumary({ level })\n  `result.withStep('month')` has no `sumary`. Did you mean `summary`?",
    );
  });

  it("let the cell run with a warning, if the code may be meant", () => {
    const { refusal, doubts } = verdictOn(r`const later = project.simulate();
      level ^ level;
      new RegExp("\d+");
      console.log(forgotten);
      level<-1`);
    assert.equal(refusal, "");
    const said = byLine(doubts);
    ["await", "`**`", r`\\d`, "await", "`<-`"].forEach((cure, i) => assert.ok(said.get(i + 1)?.includes(cure), doubts));
  });
});
