import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { reproduce } from "../../src/cli/reproduce.js";
import { ENGINE_IDENTITY } from "../../src/engines/builtin/engine.js";
import { RELEASED_ENGINE, releasedHome } from "./support.js";

/** Products that have changed on purpose since the release, by appendix. Each must still be made. */
const CHANGED = {
  // SUFI-2's validation keeps the calibration's best run.
  single: [/validation/],
  comparison: [],
};

describe("an appendix that swatlab 0.1 wrote", () => {
  for (const [name, changed] of Object.entries(CHANGED)) {
    it(`is reproduced: ${name}`, async () => {
      const folder = join(releasedHome("appendices"), "appendices", name);
      const { products, node, system } = JSON.parse(readFileSync(join(folder, "manifest.json"), "utf8"));
      const lines = [];
      await reproduce(folder, {}, (text) => lines.push(...text.split("\n"))).catch((error) =>
        assert.match(error.message, /^Not reproduced/),
      );
      const isSameEngine = ENGINE_IDENTITY === RELEASED_ENGINE;
      assert.match(lines.join("\n"), isSameEngine ? /the engine are the same/ : /The engine has changed.*revision 670/);
      if (!isSameEngine) assert.match(lines.join("\n"), /tables\/sensitivity\.csv: up to [\d.]+%/);
      assert.doesNotMatch(lines.join("\n"), /(Model|Observation) file/);

      // A manifest holds hashes, which the last bit of a power can change.
      const isExact =
        isSameEngine &&
        system === `${process.platform} ${process.arch}` &&
        parseInt(node) === parseInt(process.versions.node);
      for (const { file } of products) {
        const mayDiffer = !isExact || changed.some((pattern) => pattern.test(file));
        assert.match(
          lines.find((line) => line.includes(file)) ?? file,
          mayDiffer ? /(same|differs)\s*$/ : /(same|redrawn)\s*$/,
        );
      }
    });
  }
});
