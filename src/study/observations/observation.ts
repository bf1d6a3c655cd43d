import { PLACE_KINDS, seriesKey, type PlaceKind, type SeriesRequest } from "../../runs/engine.js";
import { SwatlabError } from "../../util/errors.js";
import { distinctBy } from "../../util/lists.js";
import { checkChoice, checkNumber, checkOptions, quote } from "../../util/options.js";
import { STEPS, type Step } from "../../util/time/calendar.js";
import { GAUGE_OPTIONS, readGaugeData, type GaugeData, type GaugeOptions } from "./gauge-data.js";
import type { GaugeRecord } from "./record.js";

export interface SeriesOptions<Where> {
  /** As SWAT's output files name it, such as `FLOW_OUT`. `YIELD` is a crop's harvest. */
  readonly variable: string;
  readonly reach?: Where;
  readonly subbasin?: Where;
  readonly hru?: Where;
  readonly reservoir?: Where;
  /** SWAT+ only. */
  readonly aquifer?: Where;
  /** For `YIELD`, the crop's name in the plant database, such as `CORN`. With no place, the whole basin's. */
  readonly crop?: string;
  /** Its name in tables and plots. Default: the variable and the place's number, `FLOW_OUT_3`. */
  readonly name?: string;
}

/** Series of the model: a variable at one place, at each of a list, or at all. */
export type OutputOptions = SeriesOptions<number | readonly number[] | "all">;

/** The numbers of the places of one kind at which a model has a variable. */
export type Places = (kind: PlaceKind, variable: string) => readonly number[];

/** Scores low and high flows apart, split by either a fixed `threshold` or a `baseflow` series. */
export interface SeparationOptions {
  readonly threshold?: number;
  readonly baseflow?: GaugeData;
  /** The weight of observations at or below the split. Default 1. */
  readonly below?: number;
  /** The weight of observations above it. Default 1. */
  readonly above?: number;
}

export interface ObservationOptions extends SeriesOptions<number>, GaugeOptions {
  readonly data: GaugeData;
  /** Its share in the goal, beside other observations. Default 1. */
  readonly weight?: number;
  /** In percent. An observation this near the band counts as inside it. Default 0. */
  readonly measurementError?: number;
  readonly separation?: SeparationOptions;
  /** The step of the data, where its dates do not show it. */
  readonly step?: Step;
  /** The share of a month's or year's values that it needs in order to count. Default 0.8. */
  readonly coverage?: number;
  /** In km², above the gauge, for flow given as a depth. Default: the area that drains to its reach in the model. */
  readonly area?: number;
}

export interface Observation {
  readonly request: SeriesRequest;
  readonly record: GaugeRecord;
  readonly weight: number;
  readonly measurementError: number;
  readonly coverage: number;
  readonly area?: number;
  readonly separation?: { readonly split: number | GaugeRecord; readonly below: number; readonly above: number };
}

const OUTPUT_OPTIONS = ["variable", ...PLACE_KINDS, "crop", "name"];
const OBSERVATION_OPTIONS = [
  ...OUTPUT_OPTIONS,
  "data",
  "weight",
  "measurementError",
  "separation",
  "step",
  "coverage",
  "area",
  ...GAUGE_OPTIONS,
];

function listed<T>(what: string, option: readonly T[]): readonly T[] {
  if (Array.isArray(option)) return option as readonly T[];
  throw new SwatlabError(`${what} is ${quote(option)}. Give an array: [{ variable: "FLOW_OUT", reach: 3, ... }].`);
}

function readVariable(what: string, { variable, crop }: OutputOptions): string {
  if (typeof variable !== "string" || !variable) {
    throw new SwatlabError(`${what} has the variable ${quote(variable)}. Name one, such as "FLOW_OUT".`);
  }
  if (crop === undefined) return variable;
  if (variable.toUpperCase() !== "YIELD") {
    throw new SwatlabError(`${what} has a crop, which goes only with the variable "YIELD", not ${quote(variable)}.`);
  }
  if (typeof crop === "string" && crop.trim()) return `YIELD_${crop.trim().toUpperCase()}`;
  throw new SwatlabError(`${what} has the crop ${quote(crop)}. Give its name in the plant database, such as "CORN".`);
}

function readIds(what: string, given: unknown, all?: () => readonly number[]): readonly number[] {
  if (given === "all" && !all) {
    throw new SwatlabError(`${what} is "all", which only openProject takes. List the numbers, as in [1, 4].`);
  }
  const ids: readonly unknown[] = given === "all" && all ? all() : [given].flat();
  if (ids.length === 0) {
    const fault = given === "all" ? "and the model has no such place" : "an empty list";
    throw new SwatlabError(`${what} is ${quote(given)}, ${fault}. Name another place, or remove this output.`);
  }
  return ids.map((id) => checkNumber(what, id, { whole: true, min: 1 }));
}

function readRequests(what: string, options: OutputOptions, places?: Places): SeriesRequest[] {
  const variable = readVariable(what, options);
  const { name } = options;
  if (name !== undefined && (typeof name !== "string" || !name)) {
    throw new SwatlabError(`${what} has the name ${quote(name)}. Give some text.`);
  }
  const kinds = PLACE_KINDS.filter((kind) => options[kind] !== undefined);
  if (kinds.length > 1) throw new SwatlabError(`${what} has ${kinds.join(" and ")}. Give only one of them.`);
  if (kinds.length === 0) return [{ name: name ?? variable, variable }];
  const [kind] = kinds;
  const whole = typeof options[kind] === "number" ? name : undefined;
  return readIds(`${what}.${kind}`, options[kind], places && (() => places(kind, variable))).map((id) => {
    return { name: whole ?? `${name ?? variable}_${id}`, variable, place: { kind, id } };
  });
}

function readSeparation(
  what: string,
  options: SeparationOptions,
  { step, unit }: GaugeRecord,
  { dateFormat, decimal, missing, span }: GaugeOptions,
): Observation["separation"] {
  checkOptions(what, options, ["threshold", "baseflow", "below", "above"]);
  const { threshold, baseflow, below = 1, above = 1 } = options;
  if ((threshold === undefined) === (baseflow === undefined)) {
    throw new SwatlabError(`${what} needs either a threshold or a baseflow series, and not both.`);
  }
  const format = typeof baseflow === "string" ? { dateFormat, decimal, missing, span } : { missing, span };
  return {
    split: baseflow
      ? { unit, ...readGaugeData(`${what}.baseflow`, baseflow, step, format) }
      : checkNumber(`${what}.threshold`, threshold),
    below: checkNumber(`${what}.below`, below, { min: 0 }),
    above: checkNumber(`${what}.above`, above, { min: 0 }),
  };
}

export function readOutputs(option: readonly OutputOptions[], places?: Places): SeriesRequest[] {
  return listed("outputs", option).flatMap((options, i) => {
    checkOptions(`outputs[${i}]`, options, OUTPUT_OPTIONS);
    return readRequests(`outputs[${i}]`, options, places);
  });
}

/** @param projectStep The step at which they will be scored, if the user chose one. */
export function readObservations(option: readonly ObservationOptions[], projectStep?: Step): Observation[] {
  return listed("observations", option).map((options, i) => {
    const what = `observations[${i}]`;
    checkOptions(what, options, OBSERVATION_OPTIONS);
    const { data, weight = 1, measurementError = 0, coverage = 0.8, separation, step } = options;
    for (const kind of PLACE_KINDS) {
      if (options[kind] !== undefined) checkNumber(`${what}.${kind}`, options[kind], { whole: true, min: 1 });
    }
    const [request] = readRequests(what, options);
    // A yield stands for its year, even if it has the date of the harvest.
    const usual = options.crop === undefined ? undefined : "year";
    const record = readGaugeData(`${what}.data`, data, step ? checkChoice(`${what}.step`, step, STEPS) : usual, {
      ...options,
      wantsFlow: /^flow?(?:_|$)/i.test(request.variable),
      keepHours: projectStep === "hour",
    });
    return {
      request,
      record,
      weight: checkNumber(`${what}.weight`, weight, { min: 0 }),
      measurementError: checkNumber(`${what}.measurementError`, measurementError, { min: 0, max: 100 }),
      coverage: checkNumber(`${what}.coverage`, coverage, { min: 0, max: 1 }),
      ...(options.area !== undefined && { area: checkNumber(`${what}.area`, options.area, { above: 0 }) }),
      separation: separation && readSeparation(`${what}.separation`, separation, record, options),
    };
  });
}

export function isSameSeries(a: SeriesRequest, b: SeriesRequest): boolean {
  return a.place?.id === b.place?.id && seriesKey(a) === seriesKey(b);
}

/** The first request for each series. */
export function distinctSeries(requests: readonly SeriesRequest[]): SeriesRequest[] {
  return distinctBy(requests, seriesKey);
}
