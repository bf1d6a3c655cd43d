import type { Geography, WeatherStation } from "../geography.js";
import type { ModelFolder } from "../model-folder.js";
import type { Control } from "./control.js";
import { InputFile, parseReal } from "./inputs/fields.js";
import { ModelInputs } from "./inputs/model-inputs.js";
import { COMMAND, type Command } from "./inputs/routing.js";
import type { Watershed } from "./inputs/watershed.js";
import { readRainAreas } from "./rain.js";

/** Lines of file.cio (the switch for measured weather, the count of files, their names), and a station's columns. */
const WEATHER = [
  { measures: "precipitation", measured: 14, count: 18, names: 35, width: 5 },
  { measures: "temperature", measured: 21, count: 22, names: 39, width: 10 },
] as const;

/** Files of the whole basin, weather files, and any file that is named in full, such as a database. */
const NOT_BY_SUBBASIN = /^(bsn|wwq|pcp|tmp|slr|hmd|wnd)$|\./;
const NO_SUBBASIN_FILTER =
  "a .bsn, .wwq, weather or database file serves the whole watershed, and a file named in full is chosen already";

export function readGeography(folder: ModelFolder, control: Control, watershed: Watershed): Geography {
  const { into, reservoirs } = traceRouting(watershed.commands);
  const inputs = new ModelInputs(folder, watershed);
  const subbasins = watershed.subbasins.map(({ number, file }) => ({
    id: number,
    area: InputFile.open(folder, file).free(2, "SUB_KM"),
    reach: into.subbasin.get(number),
  }));
  const numbers = new Set(subbasins.map(({ id }) => id));
  return {
    reaches: watershed.reaches.map((id) => ({
      id,
      downstream: into.reach.get(id),
      subbasin: numbers.has(id) ? id : undefined,
      reservoirs: reservoirs.get(id) ?? [],
    })),
    subbasins: subbasins.sort((a, b) => a.id - b.id),
    // A model cut from a larger one keeps that one's numbers in filters.
    unitsIn: (extension, chosen) =>
      NOT_BY_SUBBASIN.test(extension)
        ? { refusal: NO_SUBBASIN_FILTER }
        : { noun: "subbasins", numbers: chosen.map((id) => inputs.subbasinLabel(id)) },
    stations: () => readStations(folder, control.file),
    rainAreas: () => readRainAreas(folder, control, watershed),
  };
}

interface RoutedObject {
  readonly kind: "reach" | "subbasin";
  readonly id: number;
}

/** Follows each hydrograph of fig.fig to the first reach that routes it. */
function traceRouting(commands: readonly Command[]): {
  into: Record<RoutedObject["kind"], Map<number, number>>;
  reservoirs: Map<number, number[]>;
} {
  const into = { reach: new Map<number, number>(), subbasin: new Map<number, number>() };
  const reservoirs = new Map<number, number[]>();
  const routed = new Set<number>();
  const slots = new Map<number, readonly RoutedObject[]>();
  const inSlot = (slot: number): readonly RoutedObject[] => slots.get(slot) ?? [];
  for (const { code, slot, args } of commands) {
    const [id, inflow] = args;
    if (code === COMMAND.subbasin) slots.set(slot, [{ kind: "subbasin", id }]);
    else if (code === COMMAND.add) slots.set(slot, [...new Set([...inSlot(args[0]), ...inSlot(args[1])])]);
    else if (code === COMMAND.route) {
      for (const source of inSlot(inflow)) {
        // A reach that is routed twice would otherwise close a loop.
        const loops = source.kind === "reach" && routed.has(id);
        if (!loops && !into[source.kind].has(source.id)) into[source.kind].set(source.id, id);
      }
      routed.add(id);
      slots.set(slot, [{ kind: "reach", id }]);
    } else if (code === COMMAND.reservoir) {
      for (const source of inSlot(inflow)) {
        if (source.kind === "reach") reservoirs.set(source.id, [...(reservoirs.get(source.id) ?? []), id]);
      }
      slots.set(slot, inSlot(inflow));
    }
  }
  return { into, reservoirs };
}

function readStations(folder: ModelFolder, cio: InputFile): WeatherStation[] {
  return WEATHER.flatMap(({ measures, measured, count, names, width }) => {
    if (cio.freeInteger(measured, "The code for measured weather") !== 1) return [];
    const length = Math.min(18, cio.freeInteger(count, "The number of weather files"));
    return Array.from({ length }, (_, k) => {
      const first = 1 + 13 * (k % 6);
      return cio.text(names + Math.floor(k / 6), [first, first + 12], "the names of the weather files");
    })
      .filter((file) => folder.find(file) !== undefined)
      .flatMap((file) => stationsOf(file, folder.text(file), width).map((station) => ({ ...station, measures })));
  });
}

/** SWAT skips the lines of latitude and longitude, so a station may well have none. */
function stationsOf(file: string, text: string, width: number): Omit<WeatherStation, "measures">[] {
  const [title = "", ...lines] = text.split(/\r?\n/, 3);
  const names = /^Station\s+(.*)/i.exec(title)?.[1].split(",") ?? [];
  const fields = (line = ""): string[] => line.slice(7).match(new RegExp(`.{1,${width}}`, "g")) ?? [];
  const [latitudes, longitudes] = [lines[0], lines[1]].map((line) => fields(line).map((field) => field.trim()));
  return latitudes.flatMap((written, k) => {
    const texts = [written, longitudes.at(k) ?? ""];
    const [latitude, longitude] = texts.map((field) => parseReal(field));
    if (!(Math.abs(latitude) <= 90 && Math.abs(longitude) <= 180) || (latitude === 0 && longitude === 0)) return [];
    const decimals = Math.min(...texts.map((field) => field.split(".").at(1)?.length ?? 0));
    const name = names.at(k)?.trim() ?? "";
    return [{ name: name === "" ? `${file} ${k + 1}` : name, latitude, longitude, precision: 1 / 10 ** decimals }];
  });
}
