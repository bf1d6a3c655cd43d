// Removes what an earlier build made from a source file that is now gone, so that it is never packed.
import { existsSync, readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { SWATLAB_FOLDER } from "../src/util/package-info.js";

const COMPILED = /\.(js|d\.ts)(\.map)?$/;

const built = join(SWATLAB_FOLDER, "dist");
for (const name of readdirSync(built, { recursive: true, encoding: "utf8" })) {
  const isCurrent = !name.endsWith(".map") && existsSync(join(SWATLAB_FOLDER, name.replace(COMPILED, ".ts")));
  if (COMPILED.test(name) && !/^(bundle|page)/.test(name) && !isCurrent) rmSync(join(built, name));
}
