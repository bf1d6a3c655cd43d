import type { ColumnTable } from "arquero";
import type { Setup } from "../methods/setup.js";
import type { Model } from "../models/model.js";
import { readValues, type ParameterValues } from "../study/parameters/ranges.js";
import { tableOf } from "../util/display/table.js";
import { initial, type Initial } from "./initial.js";
import { Project } from "./project.js";
import { writeElevationBands } from "./watershed/elevation-bands.js";
import { mapOf, type MapOptions, type WatershedMap } from "./watershed/map.js";
import { networkOf, type RiverNetwork } from "./watershed/network.js";
import { writeInputs } from "./write-inputs.js";

/** A project on a SWAT model's folder, which is never written to. */
export class SwatProject extends Project {
  /** @internal */
  constructor(
    setup: Setup,
    private readonly model: Model,
  ) {
    super(setup);
  }

  /** Each number that a parameter set changes: its file and line, and its value before and after. */
  preview(values: ParameterValues): ColumnTable {
    const set = readValues(values);
    const changes = this.model.editor(set.identifiers, this.setup.study.conventions).preview(set.values);
    const rows = changes.map((change) => ({ ...change, index: change.index ?? null }));
    return tableOf(rows, ["parameter", "file", "line", "index", "before", "after", "held"], {
      whenEmpty: "These values change nothing in the model's files.",
    });
  }

  /** The unchanged model against the gauges, with its water balance. */
  initial(): Promise<Initial> {
    return initial(this.setup, this.model);
  }

  /** Which subbasins drain to which, and which lie between the gauges. */
  network(): RiverNetwork {
    return networkOf(this.model, this.setup.study);
  }

  /** The watershed from its shapefiles, coloured by a column of any table. */
  map(options: MapOptions = {}): WatershedMap {
    return mapOf(this.model, this.setup.study, options);
  }

  /** Writes a copy of the model with these elevation bands in its subbasins, and returns its path. */
  writeElevationBands(folder: string, bands: ColumnTable): string {
    return writeElevationBands(this, this.model, folder, bands);
  }

  /** Writes a complete model with the parameter set in it to a new or empty folder, and returns its path. */
  writeInputs(folder: string, values: ParameterValues = {}): string {
    return writeInputs(this.model, folder, values, this.setup.study.conventions);
  }
}
