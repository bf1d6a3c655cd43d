import assert from "node:assert/strict";
import { unzipSync } from "fflate";
import { DOMParser } from "linkedom";
import { toWord } from "../../../src/output/documents/word.js";
import { Figure } from "../../../src/output/plots/figure.js";

describe("a Word file", () => {
  const text = 'Río <河> & "α" 🌧';
  const column = (heading, cell) => ({ heading, numeric: cell.length < 9, cells: Array(40).fill(cell) });
  const columns = [column("Meaning", "some words ".repeat(20)), column("Hash", "f".repeat(64)), column("NS", "0.71")];
  const figure = new Figure('<svg xmlns="http://www.w3.org/2000/svg" width="680" height="34"/>');
  const blocks = [
    { kind: "paragraph", text: "a\u0000b" },
    { kind: "table", name: "fit", caption: text, columns },
    { kind: "figure", name: "band", caption: text, figure },
    { kind: "reference", text: "Nash (1970)" },
  ];
  const document = { title: text, prefix: "A", sections: [{ heading: "Methods", blocks }] };
  let parts, body;
  const xmlOf = (name) => Buffer.from(parts[name]).toString();
  const all = (tag, within = body) => [...within.getElementsByTagName(tag)];
  before(() => {
    parts = unzipSync(toWord(document));
    body = new DOMParser().parseFromString(xmlOf("word/document.xml"), "text/xml");
  });

  it("has its text in styles that it defines", () => {
    const paragraphs = all("w:p").map((p) => [all("w:pStyle", p)[0].getAttribute("w:val"), p.textContent]);
    assert.deepEqual(
      paragraphs.filter(([style]) => style !== "TableText"),
      [
        ["Title", text],
        ["Heading1", "Methods"],
        ["Normal", "a\uFFFDb"],
        ["Caption", `Table A1. ${text}`],
        ["Figure", ""],
        ["Caption", `Figure A1. ${text}`],
        ["Bibliography", "Nash (1970)"],
      ],
    );
    for (const [style] of paragraphs) assert.ok(xmlOf("word/styles.xml").includes(`w:styleId="${style}"`), style);
  });

  it("fits a table into 160 mm, and repeats its headings", () => {
    const widths = all("w:gridCol").map((one) => (Number(one.getAttribute("w:w")) / 1440) * 25.4);
    assert.equal(Math.round(widths[0] + widths[1] + widths[2]), 160);
    assert.ok(widths[2] > 8, "0.71 needs 8 mm");
    assert.deepEqual(
      all("w:tr").flatMap((row, r) => (all("w:tblHeader", row).length ? [r] : [])),
      [0],
    );
  });

  it("has each figure at 300 dpi", () => {
    const id = all("a:blip")[0].getAttribute("r:embed");
    const [, target] = new RegExp(`Id="${id}"[^>]*Target="(.*?)"`).exec(xmlOf("word/_rels/document.xml.rels"));
    const inches = Number(all("wp:extent")[0].getAttribute("cx")) / 914_400;
    assert.equal(Math.round(Buffer.from(parts[`word/${target}`]).readUInt32BE(16) / inches), 300);
  });

  it("does not hold the time at which it was written", () => {
    // In a zip file's header: the year from 1980, the month and the day.
    assert.equal(Buffer.from(toWord(document)).readUInt16LE(12), (20 << 9) + (1 << 5) + 1);
  });
});
