// An appendix replaces an earlier one in its folder, and never any other file.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { codeOf, messageOf, SwatlabError } from "../../util/errors.js";
import { readJson } from "../../runs/store/workspace.js";
import { FORMAT, MANIFEST_FILE, type Manifest } from "./manifest.js";
import { cureFor, readFile, replaceTogether, writeFile } from "../../util/files/disk.js";

/** All that an appendix writes. A manifest may come from anyone, so no other path in it is followed. */
export const OWN_PATH =
  /^(?:CITATION\.cff|(?:appendix|(?:figures|tables|observations)\/[\w-]+)\.(?:html|md|tex|docx|svg|pdf|csv))$/;

function earlierFiles(folder: string): string[] {
  // A manifest that is held must not be taken for a missing one.
  if (existsSync(join(folder, MANIFEST_FILE))) readFile(join(folder, MANIFEST_FILE));
  const earlier = readJson(join(folder, MANIFEST_FILE)) as Partial<Manifest> | undefined;
  if (earlier?.format !== FORMAT) return [];
  const { documents = [], products = [], observations = {} } = earlier;
  const listed = [...documents, ...products.map(({ file }) => file), ...Object.keys(observations)];
  return [MANIFEST_FILE, ...listed.filter((file) => OWN_PATH.test(file))];
}

export function writeFolder(folder: string, files: ReadonlyMap<string, string | Uint8Array>): void {
  try {
    const earlier = earlierFiles(folder);
    const foreign = [...files.keys()].find((file) => !earlier.includes(file) && existsSync(join(folder, file)));
    if (foreign) {
      throw new SwatlabError("The appendix would replace this file, which is of no earlier one. Give another folder.", {
        file: join(folder, foreign),
      });
    }
    replaceTogether(folder, (drafts) => [
      ...earlier.filter((file) => !files.has(file)).map((file) => ({ to: join(folder, file) })),
      ...[...files].map(([file, content], i) => {
        const from = join(drafts, String(i));
        writeFile(from, content);
        return { from, to: join(folder, file) };
      }),
    ]);
  } catch (error) {
    if (codeOf(error) === undefined) throw error;
    const cure = cureFor(error, "Give another folder.");
    throw new SwatlabError(`The appendix cannot be written (${messageOf(error)}). ${cure}`, { file: folder });
  }
}
