import assert from "node:assert/strict";
import { pageOf, PAGES, readPage } from "./pages.js";
import { compileSamples } from "./samples.js";

const fenced = (...blocks) => blocks.map((code) => "```ts\n" + code + "\n```").join("\n\n");

/** Shows that the check can fail: only the last two blocks are wrong. */
const FAULTY = pageOf(
  "faulty",
  fenced("const search = project.dds();", "await search.iterate(5);", "search.iterat(5);", "openDemo({ sead: 2 });"),
);

/** What a strict script may write: first what the library accepts, then what programs wrote for tables with no types. */
const SCRIPT = pageOf(
  "script",
  fenced(
    `const years = ["2005-01-01", "2007-12-31"];
    for (const name of ["NSE", "kge"]) result.withObjective(name).withPeriod(years);
    const lower: number | undefined = result.band().objects()[0].lower;
    const sd = [0.1, 1];
    project.mcmc({ likelihood: { sd } });`,
    `let table = result.band();
    table = aq.table({ a: [1] });
    interface Row { goal: number; "r__CN2.mgt": number }
    result.runs().objects() as Row[];
    result.runs().object(0) as Row;
    result.summary().objects() as Record<string, number>[];
    result.band().rollup({ mean: op.mean("best") }).objects() as { mean: number }[];
    const [first, last] = options.period ?? [2005, 2007];`,
  ),
);

describe("The manual's samples", () => {
  let errors, api;
  before(function () {
    this.timeout(180_000);
    ({ errors, api } = compileSamples([...PAGES, SCRIPT, FAULTY]));
  });

  it("type-check against the built package", () => {
    assert.deepEqual(
      errors.filter(({ page }) => page !== FAULTY.name),
      [],
    );
  });

  it("would not with a misspelt call or option", () => {
    const lines = errors.filter(({ page }) => page === FAULTY.name).map(({ line }) => line);
    assert.deepEqual(lines, FAULTY.blocks("ts").slice(2));
  });

  it("are valid where they are JSON", () => {
    for (const page of PAGES) {
      for (const block of page.blocks("json")) assert.doesNotThrow(() => JSON.parse(block), page.name);
    }
  });

  it("name their language, so that none goes unchecked", () => {
    // The kernel's tests check the blocks of JavaScript.
    const known = ["ts", "js", "json", "sh", "text", "latex", "r"];
    const others = PAGES.flatMap(({ name, ofType }) =>
      ofType("code").flatMap(({ lang, text }) => (known.includes(lang) ? [] : `${name}: ${text}`)),
    );
    assert.deepEqual(others, []);
  });

  it("have every export, and every member of its classes, named in docs/api.md", () => {
    const spans = readPage("docs/api.md").ofType("codespan");
    const named = new Set(spans.flatMap(({ text }) => text.match(/\w+/g) ?? []));
    const names = new Set(api.flatMap(({ name, members }) => [name, ...members]));
    assert.ok(names.has("openProject") && names.has("withObjective"));
    assert.deepEqual(
      [...names].filter((name) => !named.has(name)),
      [],
    );
  });
});
