import { SwatlabError, type Place } from "../../../util/errors.js";
import type { Cell } from "../../../study/parameters/cells.js";
import { limitsIn } from "../../../study/parameters/field-format.js";
import type { ModelFolder } from "../../model-folder.js";
import { SOIL_LAYERS } from "./catalogue/sol.js";
import { parseReal, type InputFile } from "./fields.js";
import type { Watershed } from "./watershed.js";

const DEPTH_LINE = 8;
const MOST_LAYERS_FOR_CHEMISTRY = 6;
const THINNEST_LAYER_MM = 1;

/** The depth of each layer of a .sol file. An empty or zero depth ends the profile. */
export function layerDepths(sol: InputFile): number[] {
  const { column, width, impliedDecimals, perLine } = SOIL_LAYERS;
  const depths: number[] = [];
  for (let first = column; depths.length < perLine; first += width) {
    const depth = sol.fixed(DEPTH_LINE, [first, first + width - 1], impliedDecimals, "SOL_Z");
    if (depth <= 0.001) break;
    depths.push(depth);
  }
  if (depths.length > 0) return depths;
  throw new SwatlabError(`The soil has no layer. Write the depths from column ${column}.`, sol.place(DEPTH_LINE));
}

/**
 * The first soil with so many layers that every .chm file is misread. SWAT reads four more values a quantity than the
 * watershed's soils have layers at most, and a line of that file holds ten.
 */
export function soilThatShiftsChemistry(folder: ModelFolder, { hrus }: Watershed): Place | undefined {
  const { column, width, impliedDecimals } = SOIL_LAYERS;
  const start = column - 1 + MOST_LAYERS_FOR_CHEMISTRY * width;
  for (const { files } of hrus) {
    const file = folder.find(files.sol);
    if (file === undefined) continue;
    const depths = folder.lines(file).at(DEPTH_LINE - 1) ?? "";
    if (parseReal(depths.slice(start, start + width).trim(), impliedDecimals) > 0.001)
      return { file, line: DEPTH_LINE };
  }
  return undefined;
}

/**
 * Holds edited depths between their neighbours, because SWAT drops the layers from a depth that does not increase.
 * @param cells All the depth cells of one file, top first.
 */
export function keepLayersInOrder(sol: InputFile, cells: readonly Cell[]): Cell[] {
  const depths = layerDepths(sol);
  const gap = Math.min(THINNEST_LAYER_MM, ...depths.map((depth, k) => depth - (depths[k - 1] ?? 0)));
  if (gap <= 0) {
    const message = `The depths ${depths.join(", ")} do not increase. Mend them before changing SOL_Z.`;
    throw new SwatlabError(message, sol.place(DEPTH_LINE));
  }
  const edited = new Set(cells.map(({ index }) => index));
  return cells.map((cell) => {
    const layer = cell.index ?? 1;
    let below = layer + 1;
    while (edited.has(below)) below++;
    const floor = (depths[layer - 2] ?? 0) + gap;
    const ceiling = (depths[below - 1] ?? Infinity) - gap * (below - layer);
    const follows = edited.has(layer - 1);
    const [min, max] = limitsIn(cell.format, Math.max(cell.min, follows ? 0 : floor), Math.min(cell.max, ceiling));
    return { ...cell, min, max, rise: follows ? gap : undefined };
  });
}
