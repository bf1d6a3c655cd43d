import { join } from "node:path";
import type { ColumnTable } from "arquero";
import type { ElevationBand } from "../../models/geography.js";
import type { Model } from "../../models/model.js";
import { compactList } from "../../study/parameters/identifier.js";
import { notice } from "../../util/display/notice.js";
import { tableOf } from "../../util/display/table.js";
import { SwatlabError } from "../../util/errors.js";
import { writeFile } from "../../util/files/disk.js";
import { groupBy } from "../../util/lists.js";
import { checkChoice, checkNumber, checkOptions } from "../../util/options.js";
import type { Rows } from "../../util/rows.js";
import { readSlices, type Slice } from "./elevation-table.js";

export interface ElevationBandOptions {
  /** The most bands that a subbasin gets, up to 10. Default 5. */
  readonly bands?: number;
  /** What the bands of a subbasin have equal: their `"height"`, the default, or their `"area"`. */
  readonly equal?: "height" | "area";
  /** In m. A subbasin gets no more bands than this fits into its relief. Default 0. */
  readonly minHeight?: number;
}

const MOST_BANDS = 10;
/** Fractions are written with four decimals. */
const PARTS = 10_000;

const totalOf = (slices: readonly Slice[]): number => slices.reduce((sum, { weight }) => sum + weight, 0);

/**
 * A table `subbasin, band, elevation, fraction`, from one of `subbasin, elevation, area`: a table, its rows, or the path
 * of a CSV file or topographic report. A band's elevation is the mean of its land, so a subbasin keeps its own mean.
 */
export function elevationBands(areaByElevation: Rows | string, options: ElevationBandOptions = {}): ColumnTable {
  checkOptions("elevationBands", options, ["bands", "equal", "minHeight"]);
  const most = checkNumber("bands", options.bands ?? 5, { whole: true, min: 1, max: MOST_BANDS });
  const equal = checkChoice("equal", options.equal ?? "height", ["height", "area"]);
  const minHeight = checkNumber("minHeight", options.minHeight ?? 0, { min: 0 });
  const rows = [...readSlices("The area by elevation", areaByElevation, "area")].flatMap(([subbasin, slices]) => {
    const relief = slices[slices.length - 1].elevation - slices[0].elevation;
    const count = relief === 0 ? 1 : Math.max(1, Math.min(most, Math.floor(relief / minHeight)));
    const groups = equal === "area" ? splitByArea(slices, count) : splitByHeight(slices, count, relief);
    const means = groups.map((group) => {
      const weight = totalOf(group);
      return { elevation: group.reduce((sum, slice) => sum + slice.elevation * slice.weight, 0) / weight, weight };
    });
    return asWritten(means).map((band, k) => ({ subbasin, band: k + 1, ...band }));
  });
  return tableOf(rows);
}

function splitByHeight(slices: readonly Slice[], count: number, relief: number): Slice[][] {
  const bandOf = ({ elevation }: Slice): number =>
    Math.min(count - 1, Math.floor(((elevation - slices[0].elevation) * count) / (relief || 1)));
  return [...groupBy(slices, bandOf).values()];
}

/** A slice that lies in two bands is shared between them. */
function splitByArea(slices: readonly Slice[], count: number): Slice[][] {
  const size = totalOf(slices) / count;
  return Array.from({ length: count }, (_, k) => {
    let below = 0;
    return slices.map(({ elevation, weight }) => {
      const inside = Math.min(below + weight, (k + 1) * size) - Math.max(below, k * size);
      below += weight;
      return { elevation, weight: Math.max(0, inside) };
    });
  });
}

/** Rounds the running total, so that the fractions add up to 1. Bands at one elevation merge, and empty ones are dropped. */
function asWritten(bands: readonly Slice[]): ElevationBand[] {
  const total = totalOf(bands);
  let [below, given] = [0, 0];
  return [...groupBy(bands, ({ elevation }) => Math.round(elevation * 10) / 10)].flatMap(([elevation, same]) => {
    below += totalOf(same);
    const parts = Math.round((below / total) * PARTS) - given;
    given += parts;
    return parts > 0 ? [{ elevation, fraction: parts / PARTS }] : [];
  });
}

function readBands(model: Model, table: Rows): Map<number, ElevationBand[]> {
  const known = model.places("subbasin");
  return new Map(
    Array.from(readSlices("The table of bands", table, "fraction"), ([subbasin, slices]) => {
      if (!known.includes(subbasin)) {
        throw new SwatlabError(`The model has no subbasin ${subbasin}, only ${compactList(known)}. Remove its bands.`);
      }
      if (slices.length > MOST_BANDS) {
        throw new SwatlabError(`Subbasin ${subbasin} has ${slices.length} bands. Give at most ${MOST_BANDS}.`);
      }
      const total = Number(totalOf(slices).toFixed(6));
      if (total < 0.99 || total > 1.01) {
        throw new SwatlabError(`The fractions of subbasin ${subbasin} add up to ${total}. Make them add up to 1.`);
      }
      return [subbasin, asWritten(slices)];
    }),
  );
}

export function writeElevationBands(
  project: { writeInputs(folder: string): string },
  model: Model,
  folder: string,
  bands: Rows,
): string {
  if (!model.withElevationBands) throw new SwatlabError(`Elevation bands cannot be written to a ${model.name} model.`);
  const { files, withoutLapse } = model.withElevationBands(readBands(model, bands));
  const path = project.writeInputs(folder);
  for (const [opened, name] of model.inputFiles()) {
    const content = files.get(name);
    if (content) for (const copy of new Set([name, opened])) writeFile(join(path, copy), content);
  }
  if (withoutLapse.length > 0) {
    notice(
      `TLAPS and PLAPS are 0 in subbasins ${compactList(withoutLapse)}, so all their bands get the same weather. ` +
        'Set or calibrate "v__TLAPS.sub" (often near -6 °C/km) and "v__PLAPS.sub" (mm/km).',
    );
  }
  return path;
}
