import type { Objective } from "../analysis/objectives/objectives.js";
import { seriesKey, type SeriesInfo, type SeriesRequest } from "../runs/engine.js";
import type { Trial } from "../runs/evaluator.js";
import type { Conventions } from "../util/conventions.js";
import { SwatlabError } from "../util/errors.js";
import { listOf } from "../util/options.js";
import { isCoarser, type Step } from "../util/time/calendar.js";
import type { Period } from "../util/time/period.js";
import type { Observation } from "./observations/observation.js";
import { anchor, comparisonStep, SeriesView, Target } from "./observations/target.js";
import type { Parameter } from "./parameters/ranges.js";

/** The parameters, series, observations, period and objective by which runs are scored. */
export interface Study {
  readonly parameters: readonly Parameter[];
  /** What each run holds, in order. */
  readonly series: readonly SeriesInfo[];
  readonly observations: readonly Observation[];
  readonly step: Step;
  readonly stepWasChosen: boolean;
  /** The step at which the model prints, if spans or water years need a finer one than `step`. */
  readonly runStep?: Step;
  /** In km², the area that drains to each reach. */
  readonly areas?: Readonly<Record<number, number>>;
  readonly period?: Period;
  readonly objective: Objective;
  readonly conventions: Conventions;
  /** Whether NS follows SWAT-CUP's GLUE under its conventions; see `isPooled`. */
  readonly pooled?: boolean;
}

/** Whether the goal is one NS over the points of all series. That has no place for weights or flow separation. */
export function isPooled({ pooled, conventions, objective, observations }: Study): boolean {
  const alike = observations.every(({ weight, separation }) => weight === observations[0].weight && !separation);
  return (
    pooled === true && conventions === "swat-cup" && objective.builtIn === "NS" && observations.length > 1 && alike
  );
}

/** A series as tables and plots show it, with its observations if it has any. */
export interface SeriesWithObservations {
  readonly view: SeriesView;
  readonly target?: Target;
}

/** Caches the alignment of each list of observations, for a change of objective or threshold. */
const matched = new WeakMap<
  Study["observations"],
  { study: Study; lengths: string; series: readonly SeriesWithObservations[] }
>();
const MATCHED_BY = ["series", "step", "stepWasChosen", "period"] as const;

/** Observed series come first. Throws if observations, period and model do not overlap. */
export function matchSeries(study: Study): readonly SeriesWithObservations[] {
  const last = matched.get(study.observations);
  // A model of the user's own may tell its series, and their lengths, only with its first run.
  const lengths = study.series.map(({ axis }) => axis.length).join();
  if (last?.lengths === lengths && MATCHED_BY.every((name) => last.study[name] === study[name])) return last.series;
  const series = match(study);
  matched.set(study.observations, { study, lengths, series });
  return series;
}

function match({ series, observations, step, stepWasChosen, period, areas }: Study): SeriesWithObservations[] {
  const indices = new Map(series.map((info, i) => [seriesKey(info), i]));
  const gauged = new Set(observations.map(({ request }) => seriesKey(request)));
  const unobserved = series.filter((info) => !gauged.has(seriesKey(info)));
  // Crop yields are yearly whatever the step of the other series.
  const stepOf = ({ axis }: SeriesInfo): Step => (isCoarser(axis.step, step) ? axis.step : step);
  const names = uniqueNames([...observations.map(({ request }) => request), ...unobserved]);
  const observed = observations.map((observation, i) => {
    const index = indices.get(seriesKey(observation.request));
    if (index === undefined) {
      throw new SwatlabError(
        `These runs did not keep ${names[i]}, only ${listOf(series.map(({ name }) => name))}. ` +
          `Add it to the project's \`observations\` or \`outputs\`, and iterate again.`,
      );
    }
    const { place } = series[index];
    const anchored = anchor(observation, series[index], place?.kind === "reach" ? areas?.[place.id] : undefined);
    const at = comparisonStep(anchored, stepOf(series[index]), stepWasChosen);
    const view = new SeriesView(names[i], series[index], index, at, period, anchored.record);
    return { view, target: new Target(view, anchored) };
  });
  const others = unobserved.map((info, i) => ({
    view: new SeriesView(names[observations.length + i], info, indices.get(seriesKey(info)) ?? 0, stepOf(info), period),
  }));
  return [...observed, ...others];
}

/** Subbasin 3 and HRU 3 would both be `ET_3`, so such names say which they are. */
function uniqueNames(requests: readonly SeriesRequest[]): string[] {
  const kinds = new Map<string, Set<string | undefined>>();
  for (const { name, place } of requests) kinds.set(name, (kinds.get(name) ?? new Set<string>()).add(place?.kind));
  const names = requests.map(({ name, variable, place }) => {
    const clash = (kinds.get(name)?.size ?? 0) > 1;
    return clash && place && name === `${variable}_${place.id}` ? `${variable}_${place.kind}_${place.id}` : name;
  });
  const last = new Map(names.map((name, i) => [name, i]));
  const repeated = names.find((name, i) => last.get(name) !== i);
  if (repeated) throw new SwatlabError(`Two series are called ${repeated}. Remove one, or give each its own \`name\`.`);
  return names;
}

export function targetsOf(series: readonly SeriesWithObservations[]): Target[] {
  return series.flatMap(({ target }) => target ?? []);
}

/** The runs of earlier iterations, without their series. */
export interface EarlierRuns {
  readonly runs: number;
  /** What the records were scored by. */
  readonly study: Study;
  /** Each run that improved on all before it, numbered from the start of the first iteration. */
  readonly records: readonly Omit<Trial, "run">[];
}
