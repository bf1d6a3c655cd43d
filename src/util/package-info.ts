import { createRequire } from "node:module";
import { dirname, join } from "node:path";

const require = createRequire(import.meta.url);

/** Found through the package's own name, so that it is the same from the source and from the build. */
export const SWATLAB_FOLDER: string = dirname(require.resolve("swatlab/package.json"));

/** The page of the built-in notebook, which scripts/notebook-app.ts builds. */
export const PAGE_FOLDER: string = join(SWATLAB_FOLDER, "dist", "page");

export const VERSION: string = (require("swatlab/package.json") as { version: string }).version;
