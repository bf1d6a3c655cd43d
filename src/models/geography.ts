/** A stretch of river: a reach of SWAT2012, or a channel of SWAT+. */
export interface ReachInfo {
  readonly id: number;
  /** The reach that takes its water. Absent at an outlet of the watershed. */
  readonly downstream?: number;
  /** Its number in the shapefiles, if that may differ from `id`. */
  readonly gisId?: number;
  /** The subbasin that it lies in. */
  readonly subbasin?: number;
  /** The reservoirs that its water passes before the next reach, in order. */
  readonly reservoirs: readonly number[];
}

/** A subbasin of SWAT2012, or a landscape unit of SWAT+. */
export interface SubbasinInfo {
  readonly id: number;
  /** Its number in a shapefile of landscape units. Absent if the model's subbasins are those of the GIS. */
  readonly gisId?: number;
  /** In km². */
  readonly area: number;
  /** The reach by which the water of its land leaves it. Absent if that water enters no reach. */
  readonly reach?: number;
}

export interface WeatherStation {
  readonly name: string;
  readonly measures: "precipitation" | "temperature";
  readonly latitude: number;
  readonly longitude: number;
  /** How finely the model records the position, in degrees. */
  readonly precision: number;
}

/** The rain of one station in mm: for each day by its number, one value or one for each of its steps. NaN if missing. */
export type StationRain = ReadonlyMap<number, readonly number[]>;

/** Land that takes its rain from one station. */
export interface RainArea {
  readonly subbasin?: number;
  readonly hrus: readonly number[];
  /** In km². */
  readonly area: number;
  /** Absent where the model generates the rain. */
  readonly rain?: StationRain;
}

/** The numbers for a parameter's filter, or the reason why it can have no filter, as part of a sentence. */
export type FilterUnits =
  | {
      readonly noun: string;
      readonly numbers: readonly number[];
      /** Those that serve other subbasins too, and are not among `numbers`. */
      readonly shared?: readonly number[];
    }
  | { readonly refusal: string };

/** How a watershed is laid out, whatever its file format. Reaches and subbasins are numbered separately, each ascending. */
export interface Geography {
  readonly reaches: readonly ReachInfo[];
  readonly subbasins: readonly SubbasinInfo[];
  /** What selects these subbasins in the filter of a parameter with this extension. */
  unitsIn(extension: string, subbasins: readonly number[]): FilterUnits;
  /** Those whose position the model records. They are read on request, since weather files are large. */
  stations(): WeatherStation[];
  /** All the land, with its rain as the weather files give it. */
  rainAreas(): RainArea[];
}

export interface ElevationBand {
  /** In m. */
  readonly elevation: number;
  /** Of the subbasin's area. */
  readonly fraction: number;
}

/** East, then north. */
export type Point = readonly number[];
