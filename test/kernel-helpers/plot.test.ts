import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Resvg } from "@resvg/resvg-js";
import { DOMParser } from "linkedom";
import { plotForCells } from "../../kernel-helpers/plot.js";
import { tempFolder } from "../support/folders.js";

const Plot = plotForCells();
const parse = (svg) => new DOMParser().parseFromString(svg, "image/svg+xml");
const textsOf = (svg) => [...parse(svg).querySelectorAll("text")].map(({ textContent }) => textContent);

/** Reads the pixels of a figure, as resvg draws it, from the corner inside its padding. */
function pixelsOf({ svg }) {
  const { pixels, width } = new Resvg(svg, { font: { loadSystemFonts: false } }).render();
  return (x, y) => [...pixels.subarray(4 * ((y + 12) * width + x + 12)).subarray(0, 3)];
}

function assertColour(actual, expected) {
  assert.ok(
    actual.every((value, i) => Math.abs(value - expected[i]) <= 10),
    `${actual} is not ${expected}`,
  );
}

describe("a user's own plot", () => {
  it("is saved with its title, subtitle, caption and legends", () => {
    const rows = ["Río <1>", "B & C"].map((gauge, x) => ({ gauge, x, kind: `kind ${x}` }));
    const plot = Plot.dot(rows, { x: "x", fill: "gauge", symbol: "kind" }).plot({
      ...{ title: "Title", subtitle: "Subtitle", caption: "Caption" },
      ...{ color: { legend: true }, symbol: { legend: true } },
    });
    const folder = tempFolder();
    const texts = textsOf(readFileSync(plot.save(join(folder, "new", "own.svg")), "utf8"));
    assert.deepEqual(texts.slice(0, 6), ["Title", "Subtitle", "kind 0", "kind 1", "B & C", "Río <1>"]);
    assert.equal(texts.at(-1), "Caption");
    const png = readFileSync(plot.save(join(folder, "own.png"), { scale: 1 }));
    assert.deepEqual([png.toString("latin1", 1, 4), png.readUInt32BE(16)], ["PNG", 640 + 24]);
    assert.throws(() => plot.save("own.jpg"), /ends in \.pdf, \.svg or \.png/);
  });

  it("is drawn again for a width in millimetres, with its ramp", () => {
    const plot = Plot.dot([1, 2], { x: (d) => d, y: (d) => d, fill: (d) => d }).plot({ color: { legend: true } });
    const saved = (name) => readFileSync(plot.save(join(tempFolder(), name), { width: 85 }), "latin1");
    assert.match(saved("a.svg"), /width="85mm" [^>]*viewBox="0 0 376 /);
    assert.match(saved("a.pdf"), /Subtype \/Image.*%%EOF/s);
  });

  it("has a continuous legend for every type of scale", () => {
    const types = ["linear", "sqrt", "pow", "log", "symlog", "utc", "sequential", "cyclical"];
    const diverging = ["", "-sqrt", "-pow", "-log", "-symlog"].map((kind) => `diverging${kind}`);
    for (const type of [...types, ...diverging]) {
      const interpolate = (t) => `rgb(${255 * (1 - t)}, 0, ${255 * t})`;
      const at = pixelsOf(Plot.legend({ color: { type, domain: [1, 100], pivot: 10, interpolate } }));
      assertColour(at(2, 22), [255, 0, 0]);
      assertColour(at(237, 22), [0, 0, 255]);
    }
  });

  it("has a legend of opacity", () => {
    const at = pixelsOf(Plot.legend({ opacity: { domain: [0, 1], ticks: [] }, color: "blue" }));
    assertColour(at(120, 22), [128, 128, 255]);
  });

  it("draws a raster, with its gaps", () => {
    const raster = (colours) => Plot.raster(colours, { width: 2, height: 2, imageRendering: "pixelated" });
    const options = { width: 100, height: 100, axis: null, margin: 0 };
    const at = pixelsOf(raster(["red", "#00f", null, "rgb(0 127.6 0 / 100%)"]).plot(options));
    // The first row is at the bottom.
    assert.deepEqual([at(45, 55), at(55, 55), at(45, 45), at(55, 45)].map(String), [
      "255,0,0",
      "0,0,255",
      "255,255,255",
      "0,128,0",
    ]);
    assert.throws(() => raster(Array(4).fill("oklch(0.5 0.1 20)")).plot(options), /oklch.* cannot be drawn/);
  });
});
