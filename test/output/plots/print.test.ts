import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { bandFigure } from "../../../src/output/plots/band.js";
import { dottyFigure } from "../../../src/output/plots/dotty.js";
import { pairsFigure } from "../../../src/output/plots/pairs.js";
import { scatterFigure } from "../../../src/output/plots/scatter.js";
import { assertClose } from "../../support/close.js";
import { tempFolder } from "../../support/folders.js";
import { noticesOf } from "../../support/notices.js";
import { select, seriesOf, ticksOf } from "./support.js";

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

  it("fits 15 dotty plots on a page, with a y axis that can be read", () => {
    const parameters = Array.from({ length: 15 }, (_, k) => ({ name: `p${k}`, values: [0, 1], min: 0, max: 1 }));
    const figure = dottyFigure({ objective: "NS", parameters, goals: [-0.35, 0.4], best: 1, direction: "max" });
    const svg = saved(figure, "a.svg", { width: 85 }).toString();
    assert.ok(Number(/height="([\d.]+)mm"/.exec(svg)[1]) <= 230);
    assert.ok(new Set(ticksOf({ svg }, "y").filter(Boolean)).size >= 2);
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
