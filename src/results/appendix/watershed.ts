// The section on the model and its gauges, and that on its water balance.
import { meanOf } from "../../analysis/sums.js";
import { processMethods } from "../../models/description.js";
import type { Model } from "../../models/model.js";
import { figureBlock, paragraph, type Block } from "../../output/documents/document.js";
import { tableBlocks } from "../../output/documents/table-block.js";
import { capital, counted, decimals, figures, whole } from "../../output/documents/wording.js";
import { targetsOf } from "../../study/study.js";
import { orNothing } from "../../util/errors.js";
import { DAY_MS, spanName } from "../../util/time/calendar.js";
import { describePeriod } from "../../util/time/period.js";
import type { ShapesOption } from "../run-context.js";
import { stagesOf, type AppendixPart } from "./contents.js";
import { NARROW, PAGE } from "./figures.js";
import { programOf } from "./methods.js";
import { FILE_NAME } from "./series-words.js";
import { rowsOfAll, SERIES_FORMAT, sharedRows } from "./tables.js";

/** The name of the map's files. No manifest holds the shapefiles, so the map is not reproduced. */
export const MAP = "watershed";

function warmUp({ periods: { simulated, printed } }: Model): string {
  const years = Number(((printed.start - simulated.start) / DAY_MS / 365.25).toFixed(1));
  if (printed.start === simulated.start) return "None";
  return `${describePeriod({ start: simulated.start, end: printed.start })} (${counted(years, "year")})`;
}

function modelRows({ calibration }: AppendixPart): { item: string; value: string }[] {
  const { context, origin } = calibration.data.state;
  const model = context.source?.model;
  if (!model) return [];
  const { subbasins = [], reaches = [] } = orNothing(() => model.geography()) ?? {};
  const count = (items?: readonly unknown[]): string | undefined => (items?.length ? whole(items.length) : undefined);
  const { evapotranspiration, runoff, routing } = processMethods(model, calibration.bestValues);
  const area = subbasins.reduce((sum, subbasin) => sum + subbasin.area, 0);
  const UNKNOWN = "Could not be read";
  const facts = {
    Model: model.name,
    "Run by": programOf(origin.engine),
    Area: area > 0 ? `${area < 1000 ? figures(area) : whole(Math.round(area))} km²` : UNKNOWN,
    [model.needsProgram ? "Landscape units" : "Subbasins"]: count(subbasins) ?? UNKNOWN,
    [model.needsProgram ? "Channels" : "Reaches"]: count(reaches),
    "Hydrologic response units (HRUs)": count(orNothing(() => model.places("hru"))) ?? UNKNOWN,
    Reservoirs: count(orNothing(() => model.places("reservoir"))),
    "Simulated period": describePeriod(model.periods.simulated),
    "Warm-up, not scored": warmUp(model),
    "Potential evapotranspiration": evapotranspiration ?? UNKNOWN,
    "Surface runoff": runoff ?? UNKNOWN,
    "Channel routing": routing ?? UNKNOWN,
    "Changed input files": context.source?.options.repairInputs
      ? "Repaired by swatlab where SWAT would misread them"
      : undefined,
  };
  return Object.entries(facts).flatMap(([item, value]) => (value === undefined ? [] : { item, value }));
}

function gaugeRows(entry: AppendixPart): object[] {
  return stagesOf(entry).flatMap(({ stage, result: { data } }) =>
    targetsOf(data.fit.series).map(({ view: { name, info, axis }, observed: { values } }) => {
      const area = info.place?.kind === "reach" ? data.state.study.areas?.[info.place.id] : undefined;
      const per = info.aggregate === "sum" && !axis.undated && !spanName(axis) ? `/${axis.step}` : "";
      const place = { variable: name, name, ...(area && { area }), stage: capital(stage) };
      return { ...place, points: values.length, mean: meanOf(values), ...(info.unit && { unit: info.unit + per }) };
    }),
  );
}

export function watershedBlocks(entries: readonly AppendixPart[], map: readonly Block[] = []): Block[] {
  const model = sharedRows(entries, modelRows);
  const missing = entries[0].extra?.missing ?? "";
  return [
    ...(model.length > 0 ? [] : [paragraph(`There is no description of the model, and no map. ${missing}`)]),
    ...tableBlocks("model", "The model, as read from its input files.", model, { item: ["Item"], value: ["Value"] }),
    ...tableBlocks(
      "gauges",
      "The observations: the area above each gauge, and the number and mean of the values.",
      sharedRows(entries, gaugeRows),
      {
        ...{ ...SERIES_FORMAT, name: [FILE_NAME], area: ["Area (km²)", figures], stage: ["Period"] },
        ...{ points: ["n", whole], mean: ["Mean", figures], unit: ["Unit"] },
      },
    ),
    ...map,
  ];
}

/** The map, or the river network where no shapefiles can be used. Shapefiles that the user named must be usable. */
export function mapBlocks({ calibration, validation }: AppendixPart, shapes?: ShapesOption): Block[] {
  const { context, study } = calibration.data.state;
  const { source } = context;
  if (!source) return [];
  const observations = [...study.observations, ...(validation?.data.state.study.observations ?? [])];
  const gauged = { ...study, observations };
  const draw = (): ReturnType<typeof source.map> => source.map(gauged, { ...NARROW, shapes });
  const figure = shapes === undefined ? orNothing(draw) : draw();
  if (figure) return [{ kind: "figure", name: MAP, caption: "The watershed, with its rivers and gauges.", figure }];
  const caption = "The river network and its gauges. There is no map, since no usable shapefiles were found.";
  return [figureBlock(MAP, caption, () => source.network(gauged, PAGE))];
}

export function balanceBlocks(entries: readonly AppendixPart[]): Block[] {
  const rows = rowsOfAll(entries, ({ extra: { before, after } = {} }) =>
    (before?.balance.rows ?? []).map(({ term, unit, value }, i) => {
      const shown = (given?: number | null): number | null => (unit || !given ? (given ?? null) : 100 * given);
      return { term, unit: unit || "%", before: shown(value), after: shown(after?.balance.rows[i].value) };
    }),
  );
  const periods = new Set(
    entries.flatMap(({ extra }) => (extra?.before ? describePeriod(extra.before.balance.period) : [])),
  );
  const caption =
    `Mean water balance of the watershed, ${[...periods].join("; ")}: the model before calibration, and the best run. ` +
    "The terms do not add up, since changes in storage and losses from aquifers and channels are not listed.";
  const missing = new Set(entries.flatMap(({ extra }) => extra?.missing ?? []));
  const lacking =
    rows.length > 0
      ? "The water balance is not complete."
      : "There is no water balance, and no fit before calibration.";
  return [
    ...[...missing].map((reason) => paragraph(`${lacking} ${reason}`)),
    ...tableBlocks("water-balance", caption, rows, {
      ...{ term: ["Term"], unit: ["Unit"] },
      ...{ before: ["Before", decimals(0)], after: ["After", decimals(0)] },
    }),
  ];
}
