// The objective of observed.txt. Versions of SWAT-CUP before KGE gave RSR its number, 9.
import { resolveObjective, type ObjectiveName } from "../../analysis/objectives/objectives.js";
import { orNothing } from "../../util/errors.js";
import type { ObservedFile } from "./observed.js";
import type { CupProjectFolder } from "./project-folder.js";

const named = (word?: string): ObjectiveName | undefined =>
  word === undefined ? undefined : orNothing(() => resolveObjective(word).builtIn);

/** The objective that the outputs were scored by, with its number if they give it. */
function printedObjective({ folder, outputs }: CupProjectFolder): { name?: ObjectiveName; code: number } {
  const heads = ["best_par.txt", "goal.txt"].flatMap(
    (file) => orNothing(() => folder.open(outputs, file).texts.slice(0, 3)) ?? [],
  );
  const match = /(?:Goal_type|type_of_goal_fn)= *(\S+)(?: \(type (\d+)\))?/i.exec(heads.join("\n"));
  return { name: named(match?.[1]), code: Number(match?.[2]) };
}

export function readObjective(
  source: CupProjectFolder,
  { code, codeLine, power }: ObservedFile,
): { name: ObjectiveName; power: number } {
  const usual = resolveObjective(String(code)).name as ObjectiveName;
  const printed = printedObjective(source);
  const commented = named(new RegExp(String.raw`\b${code} *= *([a-z]\w*)`, "i").exec(codeLine.text)?.[1]);
  const isOld = code === 9 && power === undefined && printed.name === "RSR";
  const name =
    (printed.code === code ? printed.name : undefined) ?? (code > 7 ? commented : undefined) ?? (isOld ? "RSR" : usual);
  if (name !== usual) {
    const text = `Objective ${code} is ${name} in the SWAT-CUP that made this project, and ${usual} in later ones. ${name} is used.`;
    source.addNotice(text, codeLine.place);
  } else if (printed.name && printed.name !== name) {
    source.addNotice(
      `Objective ${code} is ${name}, which is used. ${source.outputs} was scored by ${printed.name}.`,
      codeLine.place,
    );
  }
  return { name, power: power !== undefined && power > 0 ? power : 1 };
}
