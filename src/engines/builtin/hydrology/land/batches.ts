import { LANES } from "../wasm/manifest.js";
import type { HruState } from "./hru.js";

/** HRUs with as many soil layers as each other, which the compiled code takes through a day side by side. */
export type HruBatch = readonly HruState[];

/** Sorted by layer count, plant and soil, so that lanes seldom diverge. */
export function batchesOf(hrus: readonly HruState[]): HruBatch[] {
  const layersOf = (hru: HruState): number => hru.soil.layers.length;
  const sorted = [...hrus].sort(
    (a, b) => layersOf(a) - layersOf(b) || a.plant.species.id - b.plant.species.id || a.soil.depth - b.soil.depth,
  );
  const batches: HruState[][] = [];
  for (const hru of sorted) {
    const last = batches.at(-1);
    if (last && last.length < LANES && layersOf(last[0]) === layersOf(hru)) last.push(hru);
    else batches.push([hru]);
  }
  return batches;
}
