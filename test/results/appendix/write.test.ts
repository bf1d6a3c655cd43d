import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { cpSync, existsSync, writeFileSync } from "node:fs";
import { homedir, tmpdir, userInfo } from "node:os";
import { join } from "node:path";
import { parse } from "csv-parse/sync";
import { parseHTML } from "linkedom";
import { resultSections } from "../../../src/results/appendix/compose.js";
import { referencesIn } from "../../../src/output/documents/references.js";
import { compare, demo, readSwatCupResult } from "../../../src/index.js";
import { tempFolder } from "../../support/folders.js";
import { describeIf } from "../../support/outside.js";
import { filesIn, lineProject, RANGES, read, reproduced, smallProject } from "./support.js";

const TITLE = "Río Ñuble & Łąka: 100% <b>#1</b> \\input{x} $a_b$ ^~ [c](d) | m³/s λ";
const NAME = "Río <i>_&%|";
const rowsIn = (folder, name) => parse(read(folder, `tables/${name}.csv`), { bom: true, columns: true });
const runs = (command, args, cwd = undefined) => spawnSync(command, args, { cwd, encoding: "utf8" });
const hasLatex = runs("kpsewhich", ["booktabs.sty"]).status === 0 && runs("pdflatex", ["--version"]).status === 0;

describe("appendix", () => {
  let first, second, validation, folder;
  before(async () => {
    const project = await smallProject(demo.folder, {
      observations: [{ ...demo.options.observations[0], name: NAME }],
    });
    first = await project.sufi2({ seed: 7 }).iterate(8);
    second = await first.next().iterate(6);
    validation = await second.validate();
    folder = await validation.appendix(join(tempFolder(), "paper"), { title: TITLE });
  });

  it("states the real settings, and lists just the works that it cites", () => {
    const text = read(folder, "appendix.md");
    assert.match(text, /SUFI-2 \(Abbaspour et al., 2004.* in 2 iterations of 8 and 6 runs.* seed was 7\./);
    assert.match(text, /\(3\d monthly values\) from 2013-01-01 to 2015-12-31/);
    assert.match(text, /For validation.* from 2016-01-01 to 2020-12-31/);
    assert.match(text, /Vadose Zone Journal 3\(4\), 1340–1352/);
    assert.doesNotMatch(text, /Beven/);
    assert.ok(text.includes(second.provenance.inputsHash));
  });

  it("gives the first and last ranges, the first sensitivity, and the calibrated run's validation", () => {
    const ranges = rowsIn(folder, "ranges");
    const pairs = (low, high) => ranges.map((row) => [Number(row[low]), Number(row[high])]);
    assert.deepEqual(pairs("initialMin", "initialMax"), Object.values(RANGES));
    assert.deepEqual(pairs("finalMin", "finalMax"), Object.values(first.newRanges));
    assert.deepEqual(
      rowsIn(folder, "sensitivity").map(({ tStat }) => Number(tStat)),
      first.sensitivity().array("tStat"),
    );
    assert.equal(Number(rowsIn(folder, "calibration")[0].NS), second.summary().get("NS", 0));
    assert.equal(Number(rowsIn(folder, "validation")[0].NS), validation.summary().get("calibratedNS", 0));
  });

  it("keeps the page whole, and users' text as text", () => {
    const { document } = parseHTML(read(folder, "appendix.html"));
    assert.equal(document.querySelector("h1").textContent, TITLE);
    assert.equal(document.querySelectorAll("b, i, script, link").length, 0);
    const sources = [...document.querySelectorAll("[src]")].map((image) => image.getAttribute("src").slice(0, 5));
    assert.deepEqual(sources, Array(9).fill("data:"));
    const markdown = read(folder, "appendix.md");
    assert.ok(markdown.includes(String.raw`| Río &lt;i&gt;\_&amp;%\| |`));
    for (const [, file] of markdown.matchAll(/^!\[.*]\((.+)\)$/gm)) assert.ok(existsSync(join(folder, file)), file);
  });

  describeIf(hasLatex, "needs pdflatex and LaTeX's recommended packages", "as LaTeX", () => {
    it("compiles within the margins, with vector figures whose text is intact", () => {
      const out = tempFolder();
      const { status, stdout } = runs(
        "pdflatex",
        ["-interaction=nonstopmode", "-halt-on-error", `-output-directory=${out}`, "appendix.tex"],
        folder,
      );
      assert.equal(status, 0, stdout);
      assert.doesNotMatch(read(out, "appendix.log"), /Overfull|Missing character|\.\d+pk/);
      assert.doesNotMatch(read(folder, "figures/calibration-band.pdf"), /\/Subtype \/Image/);
      const text = runs("pdftotext", ["-enc", "UTF-8", "figures/calibration-band.pdf", "-"], folder);
      if (!text.error) for (const words of [NAME, "m³/s"]) assert.ok(text.stdout.includes(words), text.stdout);
    });
  });

  it("refuses bad options, and a folder where it would destroy something", async () => {
    const other = tempFolder();
    await assert.rejects(second.appendix(other, { titel: "A" }), /Did you mean "title"/);
    await assert.rejects(second.appendix(other, { title: 3 }), /title is 3/);
    await assert.rejects(second.appendix(other, { validation: first }), /no validation/);
    await assert.rejects(first.appendix(other, { validation }), /that of another result/);
    await assert.rejects(second.appendix(), /folder is undefined/);
    await assert.rejects(second.appendix(join(demo.folder, "paper")), /model's folder/);
    writeFileSync(join(other, "appendix.tex"), "mine");
    await assert.rejects(
      compare({ A: await lineProject().sufi2().iterate(5) }).appendix(other),
      /appendix\.tex: .*would replace/,
    );
    assert.deepEqual(filesIn(other), ["appendix.tex"]);
  });

  it("replaces an earlier appendix, counts failed runs, and tells nothing of this computer", async () => {
    const secrets = [homedir(), tmpdir(), `${userInfo().username} lacks`, "hunter2", "María"];
    const simulate = ({ a, b }) => {
      if (a < 3) return { y: [0, 1, 2, 3, 4, 5].map((x) => a * x + b) };
      throw new Error(
        `${secrets[2]} ${join(homedir(), "a b", "rain.txt")}: "C:\\Users\\Ana María\\x" redis://u:hunter2@host`,
      );
    };
    const result = await (await lineProject({ simulate }).sufi2().iterate(12)).next({ a: [1, 2.5] }).iterate(6);
    const paper = tempFolder();
    cpSync(folder, paper, { recursive: true });
    writeFileSync(join(paper, "notes.txt"), "mine");
    await result.appendix(paper);
    assert.deepEqual(
      filesIn(paper).filter((file) => /validation|notes/.test(file)),
      ["notes.txt"],
    );
    assert.match(read(paper, "appendix.md"), /Of 18 runs, 3 failed[^]*Iteration 1 \| 3 \|.*rain\.txt/);
    for (const file of filesIn(paper).filter((name) => !name.endsWith(".pdf"))) {
      const text = read(paper, file).replace(/base64,[^"]+/g, "");
      for (const secret of secrets) assert.ok(!text.includes(secret), `${secret} in ${file}`);
    }
    assert.match(await reproduced(paper), /^Failed: .*cannot be replayed\. The model is a function of the user's/);
  });

  it("describes each method by its own settings and sources", async () => {
    const project = lineProject();
    const cases = [
      [
        project.glue({ objective: "RSR", threshold: 0.6 }),
        /Beven and Binley, 1992.*RSR of at most 0\.6.*the margin/,
        /Hydrological Processes 6/,
      ],
      [
        project.parasol({ complexes: 3, level: 0.9 }),
        /3 complexes.*chi-squared threshold at the 90% level/,
        /Water Science and Technology 53/,
      ],
      [
        project.mcmc({ chains: 2, burnIn: 0.25 }),
        /Metropolis-Hastings.* 2 chains.*25% of the runs.*Not converged/,
        /Biometrika 57/,
      ],
      [
        project.mcmc({ sampler: "dream", likelihood: { sd: 0.5 } }),
        /DREAM\(ZS\).*sd = 0\.5/,
        /Statistics and Computing 18/,
      ],
      [project.mcmc({ sampler: "importance" }), /importance sampling.*75% of the runs/, /Bayesian Data Analysis/],
      [project.pso({ particles: 5, inertia: 0.4 }), /5 particles.*inertia of 0\.4.*no formal uncertainty/, /1942–1948/],
      [project.dds({ perturbation: 0.3 }), /120 runs.*perturbation of 0\.3/, /W01413/],
    ];
    const results = {};
    for (const [method] of cases) results[`M${Object.keys(results).length}`] = await method.iterate(120);
    results.later = results.M6.withObjective("KGE");
    results.read = await readSwatCupResult(first.exportSwatCup(tempFolder()));
    const texts = resultSections(compare(results).contents())[0].blocks.map(({ text }) => text);
    cases.forEach(([, stated, source], i) => {
      assert.match(texts[i], stated);
      assert.match(referencesIn(texts[i]).join(), source);
    });
    assert.match(texts[7], /made with the objective NS, and are scored here by KGE/);
    assert.match(texts[8], /read from files.*one iteration of 8 runs/);
    assert.doesNotMatch(texts.join(), /undefined|NaN|object Object|\w\(\)/);
  });
});
