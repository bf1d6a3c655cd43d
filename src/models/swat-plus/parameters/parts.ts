import type { Division, Part } from "../../../study/parameters/divisions.js";
import { compactList, identifierError, type Identifier } from "../../../study/parameters/identifier.js";
import { groupBy } from "../../../util/lists.js";
import type { Geography } from "../../geography.js";
import { UNIT_KINDS } from "./catalogue.js";
import { labelsOf, selectUnits } from "./filters.js";
import type { PlusInputs } from "./inputs.js";

/** For each HRU, those of its landscape unit. HRUs that belong to no single one go together. */
function landscapeUnits(geography: Geography, hrus: readonly number[]): Map<number, string> {
  const owners = new Map(
    geography.subbasins.flatMap(({ id }) => {
      const found = geography.unitsIn("hru", [id]);
      return "numbers" in found ? found.numbers.map((hru) => [hru, id] as const) : [];
    }),
  );
  const groups = [...groupBy(hrus, (hru) => owners.get(hru)).values()];
  return new Map(groups.flatMap((group) => group.map((hru) => [hru, compactList(group)] as const)));
}

/** The part of each unit that an identifier selects. An aquifer, a channel or a reservoir is a subbasin of its own. */
export function plusPartsOf(
  inputs: PlusInputs,
  geography: () => Geography,
  identifier: Identifier,
  divisions: readonly Division[],
): Part[] {
  const kind = UNIT_KINDS[identifier.file] ?? "basin";
  const refused = divisions.find((division) => kind === "basin" || (kind !== "HRU" && division !== "subbasin"));
  if (refused) {
    const cure = kind === "basin" ? `Remove "per ${refused}".` : `Write "per subbasin", for one per ${kind}.`;
    throw identifierError(identifier.text, `it serves a whole ${kind}, so there is none per ${refused}. ${cure}`);
  }
  const units = selectUnits(inputs, identifier, kind);
  const lists = kind === "HRU" && divisions.includes("subbasin") ? landscapeUnits(geography(), units) : undefined;
  const labelOf = (unit: number, division: Division): string | undefined => {
    if (division === "subbasin") return lists?.get(unit) ?? String(unit);
    return division === "soil" ? labelsOf(inputs, "texture", unit).at(-1) : labelsOf(inputs, "landUse", unit).at(0);
  };
  return units
    .map((unit) => Object.fromEntries(divisions.map((division) => [division, labelOf(unit, division)])))
    .filter((part) => Object.values(part).every(Boolean));
}
