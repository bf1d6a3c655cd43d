import { createRequire } from "node:module";
import { join } from "node:path";
import type Katex from "katex";
import { SWATLAB_FOLDER } from "../../src/util/package-info.js";

/** What scripts/notebook-app.ts builds. */
export const BUILT: string = join(SWATLAB_FOLDER, "dist", "page");

/** As MathML, which needs no fonts and no script. */
export function formula(tex: string, displayMode: boolean): string {
  const katex = createRequire(import.meta.url)(join(BUILT, "katex.cjs")) as typeof Katex;
  return katex.renderToString(tex, { displayMode, output: "mathml", throwOnError: false, strict: false });
}
