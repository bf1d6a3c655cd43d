import { statSync } from "node:fs";
import { join } from "node:path";
import type { System } from "@tslab/typescript-for-tslab";
import { SWATLAB_FOLDER } from "../src/util/package-info.js";
import { packageFolder, requireFromTslab } from "./packages.js";
import { withPlotTypes } from "./plot-types.js";

const slashes = (path: string): string => path.replaceAll("\\", "/");

/** On Windows, tslab puts its own folder in front of a path that is on another drive than the notebook. */
export function fixDrivePath(path: string): string {
  return path.replace(/^.*\/tslab\/(?=[A-Za-z]:(\/|$))/, "");
}

/** Makes the compiler see the kernel's packages as if they were installed beside the notebook. */
export function linkPackages(sys: System, folder: string): void {
  const modules = slashes(join(folder, "node_modules"));
  const types = `${modules}/@types`;
  const links = Object.entries({
    swatlab: SWATLAB_FOLDER,
    arquero: packageFolder("arquero"),
    "@observablehq/plot": packageFolder("@observablehq/plot"),
    "ml-regression-multivariate-linear": packageFolder("ml-regression-multivariate-linear"),
    "@types/node": packageFolder("@types/node", requireFromTslab),
  }).map(([name, target]) => ({ link: `${modules}/${name}`, target: slashes(target) }));

  const follow = (given: string): string => {
    const path = fixDrivePath(slashes(given));
    // A package that is installed beside the notebook may hold its own dependencies.
    const found = links.find(
      ({ link }) => `${path}/`.startsWith(`${link}/`) && !path.startsWith(`${link}/node_modules`),
    );
    return found ? found.target + path.slice(found.link.length) : path;
  };

  const real = { ...sys };
  sys.readFile = (path, encoding) => withPlotTypes(follow(path), real.readFile(follow(path), encoding));
  sys.fileExists = (path) => real.fileExists(follow(path));
  sys.realpath = (path) => real.realpath?.(follow(path)) ?? path;
  sys.directoryExists = (path) => path === types || real.directoryExists(follow(path));
  sys.getDirectories = (path) => [...new Set([...real.getDirectories(path), ...(path === types ? ["node"] : [])])];
}

function modified(path: string): number | undefined {
  try {
    return statSync(path).mtimeMs;
  } catch {
    return undefined;
  }
}

/**
 * Replaces the compiler's watchers, which would walk the notebook's folder and fire for every file that SWAT writes.
 * Returns a function that tells whether a file in use has changed.
 */
export function trackFiles(sys: System): () => boolean {
  const files = new Set<{ path: string; time: number | undefined }>();
  sys.watchDirectory = () => ({ close: () => undefined });
  sys.watchFile = (path) => {
    const file = { path, time: modified(path) };
    files.add(file);
    return { close: () => files.delete(file) };
  };
  return () => [...files].some(({ path, time }) => modified(path) !== time);
}
