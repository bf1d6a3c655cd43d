// The calls that made a result, kept as they are made, since files and a user's objects may change afterwards.
import type { Objective } from "../analysis/objectives/objectives.js";
import type { EngineIdentity } from "../runs/engine.js";
import type { Trial } from "../runs/evaluator.js";
import { readObservations, type Observation, type ObservationOptions } from "../study/observations/observation.js";
import type { Parameter } from "../study/parameters/ranges.js";
import type { Study } from "../study/study.js";
import { DAY_MS, formatTime, type Step } from "../util/time/calendar.js";
import type { Period } from "../util/time/period.js";
import type { RunContext } from "./run-context.js";

/** Stands for a user's function, which no file can hold. */
export const OWN_FUNCTION = "(a function of the user's)";

/** Observations as they were read, among the arguments of a call. */
export class Gauges {
  constructor(readonly observations: readonly Observation[]) {}
}

/** Those of an option, or of a recipe's call that is made again. */
export function observationsOf(given: readonly ObservationOptions[] | Gauges, step: Step): readonly Observation[] {
  return given instanceof Gauges ? given.observations : readObservations(given, step);
}

export interface Call {
  readonly call: string;
  /** Plain data and `Gauges`. */
  readonly argument?: unknown;
  /** The engine that this call changed to. */
  readonly engine?: EngineIdentity;
}

/** What is left of an iteration once its series have left memory. */
export interface IterationRecord {
  readonly parameters: readonly Parameter[];
  readonly objective: string;
  readonly period?: Period;
  readonly runs: number;
  readonly failures: readonly { readonly run: number; readonly reason: string }[];
}

export interface Ranking {
  readonly objective: string;
  readonly rows: readonly { parameter: string; tStat: number; pValue: number; rank: number }[];
}

export interface Recipe {
  /** The project as it was opened. */
  readonly opening: {
    readonly context: RunContext;
    readonly study: Study;
    readonly seed: number;
    readonly threshold?: number;
  };
  readonly calls: readonly Call[];
  readonly iterations: readonly IterationRecord[];
  /** The sensitivity over the initial ranges, once a later iteration has narrowed them. */
  readonly firstRanking?: Ranking;
}

/** No valid option lies deeper, and an invalid one may hold itself. */
const DEEPEST = 6;

function snapshot(value: unknown, depth = 0): unknown {
  if (typeof value === "function") return OWN_FUNCTION;
  if (typeof value !== "object" || value === null || value instanceof Gauges) return value;
  if (depth > DEEPEST) return undefined;
  if (Array.isArray(value)) return value.map((item) => snapshot(item, depth + 1));
  const entries = value instanceof Map ? [...(value as Map<string, unknown>)] : Object.entries(value);
  // An objective that is an instance of a class has its score on the prototype.
  if ("score" in value) entries.push(["score", value.score]);
  return Object.fromEntries(entries.map(([name, item]) => [name, snapshot(item, depth + 1)]));
}

/** A result that was read from files has no recipe, and gains none. */
export function followedBy(
  recipe: Recipe | undefined,
  call: string,
  argument?: unknown,
  engine?: EngineIdentity,
): Recipe | undefined {
  return recipe && { ...recipe, calls: [...recipe.calls, { call, argument: snapshot(argument), engine }] };
}

export function iterationOf({ parameters, objective, period }: Study, trials: readonly Trial[]): IterationRecord {
  const failures = trials.flatMap(({ number, run }) =>
    run.failure ? { run: number, reason: run.failure.reason } : [],
  );
  return { parameters, objective: objective.name, period, runs: trials.length, failures };
}

export function periodOption({ start, end }: Period): [string, string] {
  const step = start % DAY_MS === 0 && end % DAY_MS === 0 ? "day" : "hour";
  return [formatTime(start, step), formatTime(end - 1, step)];
}

export function objectiveOption({ builtIn, name, direction, power }: Objective): object {
  return builtIn ? { name: builtIn, power } : { name, direction, score: OWN_FUNCTION };
}

export function rangesOption(parameters: readonly Parameter[]): Record<string, readonly number[]> {
  return Object.fromEntries(parameters.map(({ name, range }) => [name, range]));
}
