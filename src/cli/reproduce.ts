import { dirname } from "node:path";
import { findInputs, inputDifferences } from "../project/reproduce/inputs.js";
import { readManifest } from "../project/reproduce/read-manifest.js";
import { replay } from "../project/reproduce/replay.js";
import { tableOf, tableToText } from "../util/display/table.js";
import { SwatlabError } from "../util/errors.js";
import { VERSION } from "../util/package-info.js";

export interface ReproduceFlags {
  readonly model?: readonly string[];
  readonly executable?: string;
  readonly anyway?: boolean;
}

function likelyCause(node: string, hasEngineChanged: boolean): string {
  if (hasEngineChanged)
    return " The built-in engine has changed: for the same numbers, install the swatlab that wrote the appendix.";
  const isOtherNode = Number.parseInt(node) !== Number.parseInt(process.versions.node);
  return isOtherNode ? ` Another version of Node can change the last digits, so try Node ${node}.` : "";
}

/** Throws unless every input, table and figure is as the manifest records it. */
export async function reproduce(
  path: string,
  flags: ReproduceFlags,
  print: (text: string) => void = console.log,
): Promise<void> {
  const { file, manifest } = readManifest(path);
  const inputs = findInputs(manifest, dirname(file), flags.model ?? [], flags.executable);
  if (manifest.swatlab !== VERSION)
    print(`The appendix was written by swatlab ${manifest.swatlab}, and this is ${VERSION}.`);
  if (manifest.node !== process.versions.node)
    print(`The appendix was written with Node ${manifest.node}, and this is Node ${process.versions.node}.`);
  const { inputs: differences, builtin } = inputDifferences(manifest, inputs);
  print([...differences, ...builtin].join("\n") || "The model's files, the observations and the engine are the same.");
  if (differences.length > 0 && !flags.anyway) {
    throw new SwatlabError(
      "The inputs differ, so nothing was run. Restore them, or give --anyway to see what changes.",
    );
  }
  const all = await replay(manifest, inputs);
  const verdicts = all.filter(({ outcome }) => outcome !== "new");
  print(
    tableToText(tableOf(verdicts.map(({ file, label = "", outcome }) => ({ file, printed: label, outcome }))), {
      rows: Infinity,
    }),
  );
  const sizes = verdicts.flatMap(({ file, size }) => (size ? `  ${file}: ${size}` : []));
  if (sizes.length > 0) print(["The size of each difference:", ...sizes].join("\n"));
  const added = all.length - verdicts.length;
  if (added > 0) print(`A new appendix would have ${added} more tables and figures, which are not judged.`);
  if (verdicts.some(({ outcome }) => outcome === "redrawn"))
    print('A figure that is "redrawn" shows the same numbers, but this swatlab draws it in another way.');
  const changed = verdicts.filter(({ outcome }) => outcome !== "same" && outcome !== "redrawn").length;
  if (changed > 0) {
    const cause = differences.length > 0 && builtin.length === 0 ? "" : likelyCause(manifest.node, builtin.length > 0);
    throw new SwatlabError(`Not reproduced: ${changed} of ${verdicts.length} tables and figures differ.${cause}`);
  }
  if (differences.length > 0) throw new SwatlabError("Every table and figure is the same, but from other inputs.");
  print(`Reproduced: all ${verdicts.length} tables and figures are the same.`);
}
