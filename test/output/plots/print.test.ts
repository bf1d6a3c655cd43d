import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { plotForCells } from "../../../kernel-helpers/plot.js";
import { bandFigure } from "../../../src/output/plots/band.js";
import { pairsFigure } from "../../../src/output/plots/pairs.js";
import { scatterFigure } from "../../../src/output/plots/scatter.js";
import { assertClose } from "../../support/close.js";
import { tempFolder } from "../../support/folders.js";
import { noticesOf } from "../../support/notices.js";
import { select, seriesOf } from "./support.js";

describe("a figure saved for a journal", () => {
  const series = seriesOf([1, 2, 3, 4]);
  const saved = (figure, name, options) => readFileSync(figure.save(join(tempFolder(), name), options));

  it("has text of 7 to 9 points at either width", () => {
    for (const width of [85, 174]) {
      const svg = saved(bandFigure([series], { title: "Title" }), "a.svg", { width }).toString();
      assert.match(svg, new RegExp(`^<svg [^>]* width="${width}mm"`));
      const pointsPerPixel = ((width / 25.4) * 72) / Number(/viewBox="0 0 (\d+)/.exec(svg)[1]);
      const sizes = Array.from(svg.matchAll(/font-size="(\d+)"/g), ([, size]) => size * pointsPerPixel);
      assert.ok(Math.min(...sizes) >= 7 && Math.max(...sizes) <= 9, sizes.join());
    }
  });

  it("has fewer panels in a row when it is narrow", () => {
    const figure = scatterFigure([series, series]);
    const rows = (width) => {
      const frames = select({ svg: saved(figure, "a.svg", { width }).toString() }, "[data-frame]");
      return new Set(frames.map(({ parentElement }) => parentElement.getAttribute("transform").split(",")[1])).size;
    };
    assert.deepEqual([rows(85), rows(174)], [2, 1]);
  });

  it("states its resolution as a PNG", () => {
    const png = saved(bandFigure([series]), "a.png", { width: 127, dpi: 100 });
    assert.deepEqual([png.readUInt32BE(16), png.readUInt32BE(png.indexOf("pHYs") + 4)], [500, 3937]);
  });

  it("has its width and its font as a PDF, and no bitmap", () => {
    const pdf = saved(bandFigure([series]), "a.pdf", { width: 127, dpi: 600 }).toString("latin1");
    assertClose(Number(/MediaBox \[0 0 ([\d.]+)/.exec(pdf)[1]), 360, { absolute: 0.01 });
    assert.match(pdf, /FontFile2/);
    assert.doesNotMatch(pdf, /Subtype \/Image/);
  });

  it("draws a user's own plot again, with its ramp", () => {
    const Plot = plotForCells();
    const plot = Plot.dot([1, 2], { x: (d) => d, y: (d) => d, fill: (d) => d }).plot({ color: { legend: true } });
    assert.match(saved(plot, "a.svg", { width: 85 }).toString(), /width="85mm" [^>]*viewBox="0 0 376 /);
    assert.match(saved(plot, "a.pdf", { width: 85 }).toString("latin1"), /Subtype \/Image.*%%EOF/s);
  });

  it("says which width it needs if its text becomes too small", async () => {
    const marginals = ["a", "b", "c", "d"].map((name) => ({ name, values: [1, 2, 4] }));
    const notices = await noticesOf(() => saved(pairsFigure(marginals, 4), "a.svg", { width: 85 }));
    assert.match(notices, /At a width of 85 mm, the smallest text .* give a width of \d+ mm/);
  });

  it("refuses a size that cannot be meant", () => {
    const figure = bandFigure([series]);
    assert.throws(() => figure.png({ width: 860 }), /in millimetres, is 860/);
    assert.throws(() => figure.png({ dpi: 300, scale: 2 }), /Remove scale/);
    assert.throws(() => figure.png({ width: 500, dpi: 2400 }), /lower dpi/);
    assert.throws(() => saved(figure, "a.pdf", { widht: 85 }), /Did you mean "width"/);
  });
});
