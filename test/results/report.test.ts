import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { parseHTML } from "linkedom";
import { demo, openDemo } from "../../src/project/demo.js";
import { writeReport } from "../../src/results/report/report.js";
import { tempFolder } from "../support/folders.js";

function report(results, options) {
  const file = writeReport(join(tempFolder(), "new", "report.html"), results, options);
  const { document } = parseHTML(readFileSync(file, "utf8"));
  return { document, texts: (selector) => [...document.querySelectorAll(selector)].map((node) => node.textContent) };
}

describe("writeReport", () => {
  let project, result;
  before(async () => {
    project = await openDemo({ workspace: tempFolder(), workers: 1, step: "month" });
    result = await project.sufi2().iterate(15);
  });

  it("holds the five figures and the truth, and loads nothing from elsewhere", () => {
    const { document, texts } = report(result, { truth: demo.truth });
    const sources = [...document.querySelectorAll("[src]")].map((node) => node.getAttribute("src"));
    assert.equal(new Set(sources).size, 5);
    for (const source of sources) assert.match(source, /^data:image\/svg\+xml/);
    assert.ok(texts("tr").some((row) => row.startsWith("r__CN2.mgt-0.1000")));
    assert.ok(texts("th").includes("pFactor"));
  });

  it("validates the run that the calibration chose, not the best of the later years", async () => {
    const validation = ["2019-06", "2019-12"];
    const { bestValues } = result;
    assert.notDeepEqual(result.withPeriod(validation).bestValues, bestValues);
    const alone = await project.sufi2({ ranges: bestValues }).iterate(1);
    const expected = alone.withPeriod(validation).summary().get("NS", 0);
    const validated = await result.validate({ period: validation });
    const row = report(result, { validation: validated }).document.querySelectorAll("tbody")[1].querySelectorAll("td");
    assert.equal(row[3].textContent, expected.toPrecision(4));
  });

  it("keeps a user's text as text", () => {
    const title = "<script>R&D</script>";
    const { texts } = report([result], { title, description: title });
    assert.deepEqual([texts("h1"), texts("script")], [[title], []]);
  });

  it("says why there is no sensitivity when the runs are too few", async () => {
    const { document } = report(await project.sufi2().iterate(3));
    const heading = [...document.querySelectorAll("h2")].find((node) => node.textContent === "Sensitivity");
    assert.match(heading.nextElementSibling.outerHTML, /^<p>.*runs/);
  });
});
