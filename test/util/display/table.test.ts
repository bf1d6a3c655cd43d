import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { inspect } from "node:util";
import fc from "fast-check";
import { parseHTML } from "linkedom";
import { DISPLAY } from "../../../src/util/display/bundle.js";
import { formatColumn, formatNumber } from "../../../src/util/display/cells.js";
import { makeTable, tableToHtml, tableToText, withMainColumns } from "../../../src/util/display/table.js";

const texts = (html, selector) => [...parseHTML(html).document.querySelectorAll(selector)].map((e) => e.textContent);

describe("tables", () => {
  it("print as aligned text under their caption", () => {
    const table = makeTable(
      { date: [new Date("2003-01-01"), new Date("2003-12-31")], flow: Float64Array.of(0.123456, 1234.56), n: [1, 20] },
      { caption: "Reach 3" },
    );
    const expected = [
      "Reach 3",
      "date          flow   n",
      "----------  ------  --",
      "2003-01-01  0.1235   1",
      "2003-12-31    1235  20",
    ];
    assert.equal(inspect(table), expected.join("\n"));
  });

  it("name a column that they lack, and the nearest one, also after a verb", () => {
    const table = makeTable({ NS: [0.5, 0.7], pFactor: [0.8, 0.9] });
    const message = 'The table has no column "pfactor". Did you mean "pFactor"? It has NS, pFactor.';
    const sorted = table.orderby((d) => -d.NS);
    for (const one of [table, sorted, withMainColumns(table, [], ["NS"])]) {
      for (const method of ["get", "array", "getter"]) assert.throws(() => one[method]("pfactor"), { message });
    }
    assert.throws(() => table.get(0, "NS"), /0 is not the name of a column.*NS, pFactor/);
    assert.deepEqual([sorted.get("NS", 1), sorted.array("NS", Float64Array)], [0.5, Float64Array.of(0.7, 0.5)]);
    assert.deepEqual(makeTable({}).array("NS"), []);
  });

  it("keep any column name, in order", () => {
    const names = ["r__SOL_K().sol", "__proto__", "2", "1", "constructor"];
    const table = makeTable(new Map(names.map((name, index) => [name, [index]])));
    assert.deepEqual(table.columnNames(), names);
    assert.deepEqual(texts(tableToHtml(table), "th"), names);
    assert.deepEqual(texts(tableToHtml(table), "td"), ["0", "1", "2", "3", "4"]);
  });

  it("still show after verbs, filtered and ordered, without the caption", () => {
    const table = makeTable({ a: [1, 3, 2, 0] }, { caption: "All" });
    const derived = table.filter("d.a > 0").derive({ b: "-d.a" }).orderby("b");
    assert.equal(inspect(derived), "a   b\n-  --\n3  -3\n2  -2\n1  -1");
    assert.deepEqual(texts(derived[DISPLAY]()["text/html"], "td"), ["3", "-3", "2", "-2", "1", "-1"]);
  });

  it("belong to the Arquero that a user imports", () => {
    const script = `import { ColumnTable } from "arquero"; import { makeTable } from "./dist/src/util/display/table.js";
      process.stdout.write(String(makeTable({ a: [1] }) instanceof ColumnTable));`;
    const options = { cwd: new URL("../../..", import.meta.url), encoding: "utf8" };
    assert.equal(execFileSync(process.execPath, ["--input-type=module", "-e", script], options), "true");
  });

  it("are cut in the middle when long, and say so", () => {
    const table = makeTable({ run: Array.from({ length: 5000 }, (_, index) => index + 1) });
    assert.deepEqual(texts(tableToHtml(table, { rows: 3 }), "td"), ["1", "2", "…", "5000"]);
    assert.match(tableToText(table), /\n5,000 rows, 20 shown$/);
    assert.equal(texts(tableToHtml(table, { rows: Infinity }), "td").length, 5000);
    assert.throws(() => tableToText(table, { row: 3 }), /Did you mean "rows"/);
  });

  it("say when they are empty, and refuse uneven columns", () => {
    assert.equal(tableToText(makeTable({ a: [] })), "a\n-\nno rows");
    assert.equal(tableToText(makeTable({})), "no rows");
    assert.throws(() => makeTable({ a: [1], b: [] }), /a and b differ in length/);
  });

  it("give their own sentence when empty, but not once filtered", () => {
    const whenEmpty = "All <is> well.";
    assert.equal(inspect(makeTable({ a: [] }, { whenEmpty })), whenEmpty);
    assert.deepEqual(texts(makeTable({ a: [] }, { whenEmpty })[DISPLAY]()["text/html"], "p"), [whenEmpty]);
    assert.equal(inspect(makeTable({ a: [1] }, { whenEmpty }).filter("false")), "a\n-\nno rows");
  });

  it("show their main columns first, and say how to see the others", () => {
    const table = withMainColumns(makeTable({ id: ["p", "q"], a: [1, 2], b: [3, 4], c: [5, 6] }), ["id"], ["c"]);
    const headings = (shown) => inspect(shown).split("\n")[0].split(/ +/);
    assert.deepEqual(table.columnNames(), ["id", "a", "b", "c"]);
    assert.match(inspect(table), /^id {2}c\n[^]*2 more columns: a, b\.\nChoose some with \.select\("id", "a"\)/);
    assert.deepEqual(texts(table[DISPLAY]()["text/html"], "details td"), ["p", "1", "3", "q", "2", "4"]);
    assert.deepEqual(headings(table.orderby("a").slice(1).derive({ d: "d.a" })), ["id", "c", "d"]);
    assert.deepEqual(headings(table.select("b", "id", "c")), ["b", "id", "c"]);
  });

  it("keep text as text", () => {
    const markup = fc.string({
      unit: fc.constantFrom("<", ">", "&", '"', "'", "lt;", "</td>", "<script>"),
      minLength: 1,
    });
    const property = fc.property(markup, (text) => {
      const html = tableToHtml(makeTable({ [text]: [text] }), { caption: text });
      assert.deepEqual(texts(html, "caption, th, td"), [text, text, text]);
    });
    fc.assert(property, { seed: 1 });
    assert.equal(tableToText(makeTable({ a: ["x\n\x1b[2J"] })).split("\n")[2], "x [2J");
  });

  it("write four significant digits, and times only when there are any", () => {
    const numbers = [0, 0.5, -0.00012346, 3.2e-9, 9999.7, 123456.7, 2.5e15, NaN];
    const written = ["0", "0.5000", "-0.0001235", "3.200e-9", "10000", "123457", "2.500e+15", "NaN"];
    assert.deepEqual(numbers.map(formatNumber), written);
    const hours = [new Date("2003-01-01T00:00Z"), new Date("2003-01-01T13:00Z"), null, new Date(NaN)];
    assert.deepEqual(formatColumn(hours), ["2003-01-01 00:00", "2003-01-01 13:00", "", "Invalid Date"]);
  });
});
