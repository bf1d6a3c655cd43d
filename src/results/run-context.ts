import type { Model } from "../models/model.js";
import type { ShapeFiles } from "../models/watershed/find-shapes.js";
import type { Figure } from "../output/plots/figure.js";
import { jobOf, type Engine, type SeriesInfo, type SeriesRequest } from "../runs/engine.js";
import { evaluate, type Outcome, type RunSettings, type Search, type Task } from "../runs/evaluator.js";
import { fromWarning, type Finding } from "../study/checks/finding.js";
import type { GaugeRecord } from "../study/observations/record.js";
import type { Candidate } from "../study/parameters/candidate.js";
import type { Expand } from "../study/parameters/divisions.js";
import type { Study } from "../study/study.js";
import type { Step } from "../util/time/calendar.js";

/** The folder of the shapefiles, or each layer's file. */
export type ShapesOption = string | ShapeFiles;

/** The model on disk. */
export interface ModelSource {
  readonly folder: string;
  readonly model: Model;
  /** Throws if there are no usable shapefiles. */
  readonly map: (study: Study, options: { readonly width: number; readonly shapes?: ShapesOption }) => Figure;
  readonly network: (study: Study, options: { readonly width: number }) => Figure;
  /** The SHA-256 of each input file, as it was when the project was opened. */
  readonly hashes: () => Record<string, string>;
  /** The options of `openProject` that decide how it is edited and run. */
  readonly options: Readonly<Record<string, unknown>>;
}

/** The checks of a project that need no run. */
export interface Checks {
  find(study: Study): Finding[];
  /** Throws all errors as one, or else shows the warnings. */
  enforce(study: Study): void;
  /** Shows each warning once. */
  show(findings: readonly Finding[]): void;
}

/** Where a project's runs are made and kept. */
export interface RunContext {
  readonly engine: Engine;
  readonly settings: RunSettings;
  /** Absent where there is no model to check. */
  readonly checks?: Checks;
  /** The same settings on another model folder, or with another SWAT program. Absent where a model has no folder. */
  readonly reopen?: (changes: { readonly folder?: string; readonly executable?: string }) => RunContext;
  /** Writes the model with a parameter set in it, and returns its path. Absent where a model has no folder. */
  readonly writeInputs?: (folder: string, values: Readonly<Record<string, number>>, overwrite?: boolean) => string;
  /** The parameters that suit these observed series. Absent where a model has no folder. */
  readonly candidates?: (observed: readonly SeriesRequest[]) => Candidate[];
  /** Absent where a model has no folder. */
  readonly expand?: Expand;
  /** The nearest value within the physical limits. Absent where a model has no folder. */
  readonly allowedValue?: (identifier: string, value: number) => number;
  /** Absent where a model has no folder. */
  readonly source?: ModelSource;
  /** In mm, over the land that drains to a place. Absent where a model has no folder. */
  readonly rainfall?: (place: SeriesRequest["place"]) => GaugeRecord;
  /** Why there is no model to run, and how to get one. Only a result that was read from files has it. */
  readonly missingModelHint?: string;
}

export type RunOptions = Pick<Task, "label" | "budget" | "proven" | "scoring">;

/** Runs that are checked and ready to start. */
export interface RunPlan {
  /** What each run will hold. Known before the first run, so that a study can be checked against it. */
  readonly series: readonly SeriesInfo[];
  /** Lets `search` propose sets, within a budget of runs. */
  start<T>(options: RunOptions, search: (search: Search) => Promise<T>): Promise<Outcome<T>>;
}

/** Every run of a model starts here. It throws for an identifier or a series that the model lacks. */
export function planRuns(
  { engine, settings, checks }: RunContext,
  identifiers: readonly string[],
  {
    series,
    step,
    runStep,
  }: { readonly series: readonly SeriesRequest[]; readonly step: Step; readonly runStep?: Step },
): RunPlan {
  const job = jobOf(identifiers, series, runStep ?? step);
  const simulator = engine.prepare(job);
  return {
    series: simulator.series,
    start(options, search) {
      checks?.show((simulator.warnings ?? []).map((warning) => fromWarning(warning, identifiers)));
      return evaluate({ ...options, identity: engine.identity, job, simulator, settings }, search);
    },
  };
}

/** Runs sets that are all known beforehand. */
export function runSets(
  plan: RunPlan,
  options: Omit<RunOptions, "budget">,
  sets: readonly (readonly number[])[],
): Promise<Outcome<unknown>> {
  return plan.start({ ...options, budget: sets.length }, (search) => search.evaluate(sets));
}

export const identifiersOf = ({ parameters }: Pick<Study, "parameters">): string[] =>
  parameters.map(({ name }) => name);
