// The files of measured weather that a model's stations use.
import { DAY_MS, utc } from "../../util/time/calendar.js";
import type { StationRain, WeatherStation } from "../geography.js";
import type { ModelFolder } from "../model-folder.js";
import type { PlusControl } from "./control.js";
import { PlusTable, type PlusRow } from "./table.js";

/** In the order of weather-sta.cli's columns, and of their lists in file.cio's `climate`. */
export const WEATHER_KINDS = ["pcp", "tmp", "slr", "hmd", "wnd"] as const;
const FIRST = { column: 2, list: 3 };
/** In a connection file. */
const STATION_COLUMN = 8;

export interface WeatherFile {
  readonly kind: (typeof WEATHER_KINDS)[number];
  readonly name: string;
  /** The first station that uses it. */
  readonly station: PlusRow;
  /** Such as pcp.cli. */
  readonly list?: PlusTable;
}

export function weatherFiles(control: PlusControl): WeatherFile[] {
  const stations = control.table("climate", 0)?.rows ?? [];
  return WEATHER_KINDS.flatMap((kind, k) => {
    const list = control.table("climate", FIRST.list + k);
    const users = new Map(stations.map((row) => [row.text(FIRST.column + k, kind), row] as const).reverse());
    const files = Array.from(users, ([name, station]) => ({ kind, name, station, list }));
    return files.filter(({ name }) => name !== "sim" && name !== "null").reverse();
  });
}

export function readStations(folder: ModelFolder, control: PlusControl): WeatherStation[] {
  return weatherFiles(control).flatMap(({ kind, name }): WeatherStation[] => {
    if ((kind !== "pcp" && kind !== "tmp") || folder.find(name) === undefined) return [];
    const row = new PlusTable(folder, name).row(0, "the station's position");
    const [latitude, longitude] = [row.number(2, "lat"), row.number(3, "lon")];
    if (latitude === 0 && longitude === 0) return [];
    const decimals = Math.max(...[2, 3].map((column) => row.text(column).split(".").at(1)?.length ?? 0));
    const measures = kind === "pcp" ? "precipitation" : "temperature";
    return [{ name, measures, latitude, longitude, precision: Number(`1e-${decimals}`) }];
  });
}

function readRain(table: PlusTable): StationRain {
  const [header, rows] = [table.row(0, "the station's position"), table.rows.slice(1)];
  const isSubDaily = header.number(1, "tstep") > 0;
  const days = new Map<number, number[]>();
  for (const row of rows.filter(({ words }) => words.length > 2)) {
    const day = utc(row.integer(0, "The year"), 1, row.integer(1, "The day")) / DAY_MS;
    const value = row.number(isSubDaily ? row.words.length - 1 : 2, "The rain");
    days.set(day, [...(days.get(day) ?? []), value < -97 ? NaN : value]);
  }
  return days;
}

/** Gives the measured rain of the object in a row of a connection file, and reads each weather file once. */
export function rainReader(folder: ModelFolder, control: PlusControl): (object: PlusRow) => StationRain | undefined {
  const stations = new Map((control.table("climate", 0)?.rows ?? []).map((row) => [row.text(0), row]));
  const files = new Map<string, StationRain>();
  return (object) => {
    const station = stations.get(object.text(STATION_COLUMN, "wst"));
    const name = station?.text(FIRST.column, "pcp") ?? "sim";
    if (name === "sim" || name === "null") return undefined;
    if (!files.has(name)) files.set(name, readRain(new PlusTable(folder, name, { namedAt: station?.place })));
    return files.get(name);
  };
}
