import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { inspect } from "node:util";
import { Resvg } from "@resvg/resvg-js";
import { FONT_FAMILY } from "../../../src/output/plots/theme.js";
import { DISPLAY } from "../../../src/util/display/bundle.js";
import { Figure } from "../../../src/output/plots/figure.js";
import { tempFolder } from "../../support/folders.js";

describe("Figure", () => {
  const figure = new Figure('<svg xmlns="http://www.w3.org/2000/svg" width="40" height="30"><text>m³</text></svg>');

  it("saves an SVG, making its folders", () => {
    const path = join(tempFolder(), "new", "año 1.SVG");
    assert.equal(figure.save(path), path);
    assert.equal(readFileSync(path, "utf8"), figure.svg);
  });

  it("names what is wrong with a path or a scale", () => {
    const file = join(tempFolder(), "file");
    writeFileSync(file, "");
    assert.throws(() => figure.save(`${file}.jpg`), /ends in \.pdf, \.svg or \.png/);
    assert.throws(() => figure.save(undefined), /cannot be saved as undefined/);
    assert.throws(() => figure.save(join(file, "a.svg")), { name: "SwatlabError", message: /could not be saved/ });
    assert.throws(() => figure.png({ scale: 0 }), /scale of a PNG is 0/);
    assert.throws(() => figure.png({ scael: 2 }), /Did you mean "scale"/);
  });

  it("shows as SVG in a notebook and as a hint in a terminal", () => {
    assert.equal(figure[DISPLAY]()["image/svg+xml"], figure.svg);
    assert.equal(Buffer.from(/base64,(.*)"/.exec(figure[DISPLAY]()["text/html"])[1], "base64").toString(), figure.svg);
    assert.match(inspect(figure), /^Figure.*\.save\("figure\.png"\)/);
  });

  describe("as PNG", () => {
    it("draws its text in the font that comes with swatlab", () => {
      const svg = (family) =>
        `<svg xmlns="http://www.w3.org/2000/svg" width="90" height="20" font-family="${family}"><text y="15">Río m³/s α</text></svg>`;
      const font = {
        loadSystemFonts: false,
        fontFiles: [createRequire(import.meta.url).resolve("dejavu-fonts-ttf/ttf/DejaVuSans.ttf")],
      };
      const drawn = new Resvg(svg("DejaVu Sans"), { font }).render();
      assert.ok(drawn.pixels.some(Boolean));
      for (const family of [FONT_FAMILY, "system-ui, sans-serif"]) {
        assert.deepEqual(new Figure(svg(family)).png({ scale: 1 }), drawn.asPng());
      }
    });

    it("has the size that the scale asks for", () => {
      const header = (bytes) => [bytes.toString("latin1", 1, 4), bytes.readUInt32BE(16), bytes.readUInt32BE(20)];
      assert.deepEqual(header(readFileSync(figure.save(join(tempFolder(), "a.png")))), ["PNG", 120, 90]);
      assert.deepEqual(header(Buffer.from(figure.png({ scale: 2 }))), ["PNG", 80, 60]);
    });
  });
});
