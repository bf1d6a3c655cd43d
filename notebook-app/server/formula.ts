import { createRequire } from "node:module";
import { join } from "node:path";
import type Katex from "katex";
import { PAGE_FOLDER } from "../../src/util/package-info.js";

/** As MathML, which needs no fonts and no script. */
export function formula(tex: string, displayMode: boolean): string {
  const katex = createRequire(import.meta.url)(join(PAGE_FOLDER, "katex.cjs")) as typeof Katex;
  return katex.renderToString(tex, { displayMode, output: "mathml", throwOnError: false, strict: false });
}
