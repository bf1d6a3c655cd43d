import { soilThatShiftsChemistry } from "../../../../../models/swat2012/inputs/soil-depths.js";
import type { InputReader } from "../../source.js";
import { positive } from "../curves.js";
import type { HruInputs } from "../inputs.js";
import type { Layer, Soil } from "../soil.js";

/** The active share of humic nitrogen. */
export const ACTIVE_SHARE = 0.02;
const CHEMISTRY_LINES = { SOL_NO3: 4, SOL_ORGN: 5, SOL_SOLP: 6, SOL_ORGP: 7, PPERCO_SUB: 8 };
/** Where SWAT takes two lines for each quantity. It finds no numbers for the other two. */
const MISREAD_LINES: Partial<typeof CHEMISTRY_LINES> = { SOL_NO3: 4, SOL_ORGN: 6, SOL_SOLP: 8 };

function chemistryLinesOf(source: InputReader): Partial<typeof CHEMISTRY_LINES> {
  return source.reuse("lines of the .chm files", () =>
    soilThatShiftsChemistry(source.folder, source.watershed) ? MISREAD_LINES : CHEMISTRY_LINES,
  );
}

/** Sets the nitrogen and the organic and soluble phosphorus of the first day (theory 3:1.1 and 3:2.1). */
export function fillPools(inputs: HruInputs, soil: Soil): void {
  const file = inputs.file("chm");
  const lines = chemistryLinesOf(inputs.source);
  const stated = (name: keyof typeof CHEMISTRY_LINES, k: number): number | undefined => {
    const line = lines[name] ?? Infinity;
    if (line > file.lines.length || k >= 10) return undefined;
    return positive(file.fixed(line, [28 + 12 * k, 39 + 12 * k], 2, name));
  };
  const excluded = Math.min(
    positive(inputs.sol("ANION_EXCL")) ?? positive(inputs.basin("ANION_EXCL_BSN")) ?? 0.2,
    0.99,
  );
  for (const [k, layer] of soil.layers.entries()) {
    const { inFile } = layer;
    const mass = (layer.massPerPpm = (layer.bulkDensity * layer.thickness) / 100);
    layer.fineMass = mass * (1 - rockShare(inputs, layer));
    layer.carbon = positive(inputs.sol("SOL_CBN", inFile)) ?? 0.1;
    layer.nitrate = mass * (stated("SOL_NO3", inFile) ?? 7 * Math.exp(-layer.bottom / 1000));
    const humus = mass * (stated("SOL_ORGN", inFile) ?? (1e4 * layer.carbon) / 14);
    layer.activeNitrogen = ACTIVE_SHARE * humus;
    layer.stableNitrogen = humus - layer.activeNitrogen;
    layer.humicPhosphorus = mass * (stated("SOL_ORGP", inFile) ?? 0) || layer.stableNitrogen / 8;
    layer.solublePhosphorus = mass * (stated("SOL_SOLP", inFile) ?? 5);
    layer.nitrateMobility = 1 / ((1 - excluded) * layer.saturation);
    layer.phosphorusMobility = 1 / (1000 * mass * (stated("PPERCO_SUB", k) ?? positive(inputs.basin("PPERCO")) ?? 10));
    const middle = (layer.top + layer.bottom) / 2;
    layer.volatility = 0.15 * (1 - middle / (middle + Math.exp(4.706 - 0.0305 * middle)));
  }
  const { surface } = soil;
  surface.residue = Math.max(0, inputs.hru("RSDIN"));
  surface.freshNitrogen = 0.0055 * surface.residue;
  surface.freshPhosphorus = 0.001 * surface.residue;
}

/** At the surface SWAT has put the erosion factor of the rock in the place of its percentage. */
function rockShare(inputs: HruInputs, layer: Layer): number {
  const percent = Math.min(inputs.sol("ROCK", layer.inFile), 98);
  return (layer.top === 0 ? Math.exp(-0.053 * percent) : percent) / 100;
}
