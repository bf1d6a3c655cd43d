// The mean rain over the land that a series comes from.
import type { SeriesRequest } from "../../runs/engine.js";
import type { GaugeRecord } from "../../study/observations/record.js";
import { SwatlabError } from "../../util/errors.js";
import { DAY_MS } from "../../util/time/calendar.js";
import type { RainArea, StationRain } from "../geography.js";
import type { Model } from "../model.js";
import { DrainageNetwork } from "./drainage.js";

type Place = SeriesRequest["place"];

/** A place that has no land of its own, such as an aquifer, gets the whole watershed. */
function landOf(place: Place, network: DrainageNetwork, all: readonly RainArea[]): readonly RainArea[] {
  const { kind, id = 0 } = place ?? {};
  const reaches = network.geography.reaches.filter((reach) =>
    kind === "reservoir" ? reach.reservoirs.includes(id) : kind === "reach" && reach.id === id,
  );
  const above = reaches.flatMap((reach) => network.subbasinsAbove(reach.id).map((subbasin) => subbasin.id));
  const subbasins = new Set<number | undefined>(kind === "subbasin" ? [id] : above);
  const own = all.filter(({ subbasin, hrus }) => (kind === "hru" ? hrus.includes(id) : subbasins.has(subbasin)));
  return own.length > 0 ? own : all;
}

/** The rain of one of `parts` equal parts of a day. */
function partOf(values: readonly number[] | undefined, part: number, parts: number): number {
  const size = (values?.length ?? 0) / parts;
  return values?.slice(part * size, (part + 1) * size).reduce((sum, value) => sum + value, 0) ?? NaN;
}

/** Weighted by area, over the stations that have a value. It is hourly if every station's record allows that. */
function meanRain(land: readonly RainArea[], { periods: { printed } }: Model): GaugeRecord {
  const areas = new Map<StationRain, number>();
  for (const { rain, area } of land) if (rain) areas.set(rain, (areas.get(rain) ?? 0) + area);
  const isHourly = [...areas.keys()].every((rain) => [...rain.values()].every(({ length }) => length % 24 === 0));
  const parts = isHourly ? 24 : 1;
  const [steps, values]: number[][] = [[], []];
  for (let step = (printed.start / DAY_MS) * parts; step < (printed.end / DAY_MS) * parts; step++) {
    const day = Math.floor(step / parts);
    let [sum, covered] = [0, 0];
    for (const [rain, area] of areas) {
      const value = partOf(rain.get(day), step - day * parts, parts);
      if (!Number.isNaN(value)) [sum, covered] = [sum + value * area, covered + area];
    }
    if (covered === 0) continue;
    steps.push(step);
    values.push(sum / covered);
  }
  if (steps.length > 0) return { source: "rain", step: isHourly ? "hour" : "day", stepIsCertain: true, steps, values };
  throw new SwatlabError(
    'The model generates its rain, so the weather files have none to draw. Give a series, as in rain: "rain.csv".',
  );
}

/** The weather files are read on the first call. */
export function rainfallOf(model: Model): (place: Place) => GaugeRecord {
  let read: { network: DrainageNetwork; areas: RainArea[] } | undefined;
  return (place) => {
    if (!read) {
      const geography = model.geography();
      read = { network: new DrainageNetwork(geography), areas: geography.rainAreas() };
    }
    return meanRain(landOf(place, read.network, read.areas), model);
  };
}
