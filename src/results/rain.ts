// The rain that a hydrograph shows.
import type { RainBars, SeriesFit } from "../output/plots/data.js";
import { GAUGE_OPTIONS, readGaugeData, type GaugeData, type GaugeOptions } from "../study/observations/gauge-data.js";
import { placeOnAxis, type GaugeRecord } from "../study/observations/record.js";
import { inModelTerms, type SeriesView } from "../study/observations/target.js";
import { SwatlabError } from "../util/errors.js";
import { checkOptions, isObject } from "../util/options.js";
import { axisOver, isCoarser, spanName, startAt, type TimeAxis } from "../util/time/calendar.js";
import type { RunContext } from "./run-context.js";

export interface RainOptions {
  /** Draws rain from the top. `true` takes the model's rain above each gauge. Your own is given as observations are. */
  readonly rain?: boolean | GaugeData | (GaugeOptions & { readonly data: GaugeData });
}

/** The share of a month's or a year's days that needs a value, as for observations. */
const COVERAGE = 0.8;

function recordOf(rain: RainOptions["rain"], { info }: SeriesView, rainfall: RunContext["rainfall"]): GaugeRecord {
  if (rain === true) {
    if (rainfall) return rainfall(info.place);
    throw new SwatlabError(
      'rain: true needs the weather files of a SWAT model. Give a series, as in rain: "rain.csv".',
    );
  }
  const hasOptions = isObject(rain) && rain.constructor.name === "Object" && "data" in rain;
  if (hasOptions) checkOptions("rain", rain, ["data", ...GAUGE_OPTIONS]);
  const { data, ...options } = (hasOptions ? rain : { data: rain }) as GaugeOptions & { data: unknown };
  const record = readGaugeData("rain", data, undefined, { ...options, keepHours: true });
  return inModelTerms(record, { name: "rain", variable: "PRECIP", unit: "mm", aggregate: "sum", axis: info.axis });
}

/** The steps of the views, or the record's own if they are longer or the views leave time between them. */
function axisFor(record: GaugeRecord, views: readonly SeriesView[]): TimeAxis {
  const axes = views.map(({ axis }) => axis);
  const [axis] = axes;
  if (axis.undated) return axis;
  if (record.ends) {
    const edges = [...new Set([...record.steps, ...record.ends])].sort((a, b) => a - b);
    return { step: "day", first: edges[0], length: edges.length - 1, edges };
  }
  const isFine = !isCoarser(record.step, axis.step);
  if (axis.edges && isFine) {
    const edges = [...new Set(axes.flatMap((one) => one.edges ?? []))].sort((a, b) => a - b);
    return { ...axis, length: edges.length - 1, edges };
  }
  const ends = axes.flatMap((one) => [startAt(one, 0), startAt(one, one.length)]);
  return axisOver(isFine ? axis.step : record.step, Math.min(...ends), Math.max(...ends));
}

/** @param views One series, in each of the periods that the figure shows. */
export function rainOf(
  rain: RainOptions["rain"],
  views: readonly SeriesView[],
  rainfall: RunContext["rainfall"],
): Pick<SeriesFit, "rain"> {
  if (rain === undefined || rain === false) return {};
  const [view] = views;
  const record = recordOf(rain, view, rainfall);
  const axis = axisFor(record, views);
  const values = placeOnAxis(record, axis, "sum", COVERAGE);
  if (values.every(Number.isNaN)) {
    throw new SwatlabError(`The rain has no value in the period of ${view.name}. Give a record that covers it.`, {
      file: record.source,
    });
  }
  // A value is drawn at the start of its step, so its bar stands around that.
  const shift = (startAt(view.axis, 1) - startAt(view.axis, 0)) / 2;
  const edges = Array.from({ length: axis.length + 1 }, (_, i) => (axis.undated ? i - 0.5 : startAt(axis, i) - shift));
  const isCalendar = !axis.undated && (axis.step === "year" || !spanName(axis));
  const bars: RainBars = { unit: isCalendar ? `mm/${axis.step}` : "mm", edges, values };
  return { rain: bars };
}
