// A result that swatlab exported, made again from SWAT-CUP's files and its own beside them.
import { statSync } from "node:fs";
import { lossOf, resolveObjective, type Objective } from "../../analysis/objectives/objectives.js";
import {
  decodeExtra,
  EXTRA_FILE,
  EXTRA_FORMAT,
  EXTRA_SERIES,
  hashOf,
  isIntact,
  type ExtraFile,
} from "../../output/swat-cup/extra-file.js";
import type { RunsState } from "../../results/data.js";
import type { ModelErrors } from "../../results/total/errors.js";
import { failedRun, runInMemory, type Run } from "../../runs/run.js";
import { messageOf, SwatlabError } from "../../util/errors.js";
import { readWholeFile } from "../../util/size-limits.js";
import type { CupFolder } from "../inputs/folder.js";
import { contextWithoutModel } from "./no-model.js";
import { readSamples } from "./samples.js";
import { readSeriesRuns } from "./series-runs.js";
import { readFile } from "../../util/files/disk.js";

const PARTS = ["hashes", "kind", "study", "objective", "origin", "counts", "runs", "sources"] as const;

function parse(file: string): ExtraFile {
  const refuse = (fault: string): SwatlabError =>
    new SwatlabError(`${fault}, or delete the file to read SWAT-CUP's files alone.`, { file });
  let extra: Partial<ExtraFile> | null;
  const bytes = readWholeFile(file);
  try {
    extra = decodeExtra(new TextDecoder().decode(bytes)) as typeof extra;
  } catch (error) {
    throw refuse(`The file cannot be read (${messageOf(error)}). Export again`);
  }
  const format = typeof extra?.format === "number" ? extra.format : 0;
  if (format > EXTRA_FORMAT) throw refuse(`The file has format ${format}, from a later swatlab. Update swatlab`);
  const lacking = PARTS.find((part) => !extra?.[part]);
  if (lacking) throw refuse(`The file lacks "${lacking}". Export again`);
  if (!isIntact(extra as ExtraFile)) throw refuse("The file has changed since the export. Export again");
  return extra as ExtraFile;
}

/** The extra file, if there is one and it still describes the files beside it. */
export function readExtra(folder: CupFolder, report: (text: string) => void): ExtraFile | undefined {
  const file = folder.find("SUFI2.OUT", EXTRA_FILE);
  if (!file) return undefined;
  const extra = parse(file);
  const changed = Object.keys(extra.hashes).find((name) => {
    const path = folder.find(...name.split("/"));
    return !path || !statSync(path).isFile() || hashOf(path) !== extra.hashes[name];
  });
  if (!changed) return extra;
  report(`${changed} has changed since the export, so ${file} is ignored and SWAT-CUP's files are read alone.`);
  return undefined;
}

/** Of a user's own objective, only the goals that it gave are left. */
export function objectiveOf({ name, direction, power, builtIn }: ExtraFile["objective"]): Objective {
  if (builtIn) return resolveObjective({ name: builtIn, power });
  const score = (): never => {
    throw new SwatlabError(`${name} is your own function, which no file holds. Give it again with withObjective().`);
  };
  return resolveObjective({ name, direction: direction === "max" ? "max" : "min", score });
}

export function restore(folder: CupFolder, extra: ExtraFile, report: (text: string) => void): RunsState {
  const { counts, threshold, chosen, earlier, sources, withErrors, ownStep } = extra;
  // Exports of swatlab 0.1 name the model's folder.
  const origin = { ...extra.origin, engine: { ...extra.origin.engine, origin: undefined } };
  const study = { ...extra.study, objective: objectiveOf(extra.objective) };
  const names = study.parameters.map(({ name }) => name);
  const samples = readSamples(folder.open("SUFI2.IN", "par_val.txt"), names);
  const runs = new Set(samples.keys());
  const texts = study.series.map(({ axis: { length } }, i) => {
    const steps = Array.from({ length }, (_, k) => k + 1);
    return sources[i] === null
      ? undefined
      : readSeriesRuns({ folder, outputs: "SUFI2.OUT" }, sources[i], { steps, length, runs }, report);
  });
  const binary = sources.includes(null) && folder.find("SUFI2.OUT", EXTRA_SERIES);
  const doubles = new Float64Array(binary ? new Uint8Array(readFile(binary)).buffer : new ArrayBuffer(0));
  let at = 0;
  const runOf = (number: number, values: number[], { held = [], failure }: ExtraFile["runs"][number]): Run => {
    if (failure) return failedRun(values, failure);
    const series = study.series.map(({ axis }, i) => texts[i]?.(number) ?? doubles.subarray(at, (at += axis.length)));
    return runInMemory(values, held, series as Float64Array[]);
  };
  const trials = [...samples].map(([number, values], i) => {
    const { goal } = extra.runs[i];
    return { number, run: runOf(number, values, extra.runs[i]), goal, loss: lossOf(study.objective, goal) };
  });
  const context = contextWithoutModel(origin.engine);
  const state = { study, scoredFor: study, trials, counts, origin, threshold, chosen, context };
  const savedErrors = extra.errors as ModelErrors | undefined;
  return { ...state, withErrors, savedErrors, ownStep, earlier: earlier && { ...earlier, study } };
}
