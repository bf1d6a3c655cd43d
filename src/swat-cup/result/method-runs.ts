// What reading GLUE, ParaSol, PSO and MCMC has in common. They keep the series of only some of their runs.
import type { RunsState } from "../../results/data.js";
import type { SeriesInfo } from "../../runs/engine.js";
import type { Trial } from "../../runs/evaluator.js";
import { runInMemory } from "../../runs/run.js";
import { parameterOf } from "../../study/parameters/par-inf.js";
import { orNothing, SwatlabError } from "../../util/errors.js";
import { Lines } from "../../util/files/value-lines.js";
import type { ObservedBlock } from "../inputs/observed.js";
import { linkSeries } from "../inputs/series-lists.js";
import { Settings, type MeasuredSeries } from "../inputs/study.js";
import { describeSeries, type IterationFolder } from "./describe-series.js";
import { stepOf } from "./runs-state.js";
import type { SampledParameter } from "./sampled.js";
import { readSeriesRuns } from "./series-runs.js";
import { readUnobserved } from "./unobserved.js";

/** Runs, and what their method's `load` takes. */
export interface MethodRuns {
  readonly state: RunsState;
  readonly details?: unknown;
}

interface Observed {
  readonly blocks: readonly ObservedBlock[];
  readonly series: readonly SeriesInfo[];
  /** The name of each series' file. */
  readonly files: readonly string[];
}

/** A saved iteration has no settings file. Its files then have their usual names. */
export function settingsOf({ project: { folder } }: IterationFolder, name: string): Settings {
  return new Settings(folder.find(name) ? folder.open(name) : new Lines(name, ""));
}

/** Names and dates for series that a method's data file only counts. */
export function observedOf(source: IterationFolder, measured: readonly MeasuredSeries[]): Observed {
  const { project } = source;
  const linked = project.optional(() => linkSeries(project, measured), "The series are numbered instead.");
  const blocks = (linked ?? measured).map((one, i) => ({
    name: `series_${i + 1}`,
    weight: 1,
    measurementError: 0,
    ...one,
  }));
  for (const { name, rows } of blocks) {
    const wrong = rows.find(({ step }, i) => i > 0 && step <= rows[i - 1].step);
    if (wrong) throw new SwatlabError(`Step ${wrong.step} of ${name} does not rise. Mend the counts.`, wrong.place);
  }
  const files = blocks.map(({ name }) => `${name}.txt`);
  return { blocks, files, series: describeSeries(source, blocks, files) };
}

/** Every row of a parameter file that has a range. The outputs say which of them were used. */
export function listedParameters(open: () => Lines, skip = 0): SampledParameter[] {
  return (orNothing(() => open().rest()) ?? []).flatMap((line) => orNothing(() => parameterOf(line, skip)) ?? []);
}

export const pointsOf = ({ blocks }: Observed): number => blocks.reduce((sum, { rows }) => sum + rows.length, 0);

/** A row of values at the observations, one series after another, as series on their own axes. */
export function seriesOfRow({ blocks, series }: Observed, row: Float64Array): Float64Array[] {
  let at = 0;
  return blocks.map(({ rows }, i) => {
    const values = new Float64Array(series[i].axis.length).fill(NaN);
    for (const { step } of rows) values[step - 1] = row[at++];
    return values;
  });
}

/** The series of the `count` kept sets, from files that number them from 1. */
export function readKeptSeries(
  { project, report }: IterationFolder,
  { blocks, series, files }: Observed,
  count: number,
  prefix = "",
): Float64Array[][] {
  const runs = new Set(Array.from({ length: count }, (_, k) => k + 1));
  const all = files.map((name, i) => {
    const steps = blocks[i].rows.map(({ step }) => step);
    return readSeriesRuns(project, prefix + name, { steps, length: series[i].axis.length, runs }, report);
  });
  return [...runs].map((run) =>
    all.map((read) => {
      const values = read(run);
      if (typeof values !== "string") return values;
      const message = `Kept set ${run} of ${count} is not whole: ${values} Run the post-processing in SWAT-CUP again.`;
      throw new SwatlabError(message, { file: project.folder.path });
    }),
  );
}

/** For each kept set, in order, its position among all the sets. A set may have been run more than once. */
export function positionsOf(
  kept: readonly ArrayLike<number>[],
  all: readonly ArrayLike<number>[],
  file: string,
): number[] {
  const keys = all.map((set) => Array.from(set).join());
  const taken = new Set<number>();
  return kept.map((set, k) => {
    const key = Array.from(set).join();
    let at = keys.indexOf(key);
    while (taken.has(at)) at = keys.indexOf(key, at + 1);
    if (at < 0)
      throw new SwatlabError(`Set ${k + 1} is not among the runs. Restore the files of one calibration.`, { file });
    taken.add(at);
    return at;
  });
}

export interface ListedRun {
  readonly number: number;
  readonly values: readonly number[];
  /** The observed series, if SWAT-CUP kept them. */
  readonly series?: readonly Float64Array[];
}

/**
 * Trials whose series are NaN where SWAT-CUP did not keep them.
 * @param kept The positions of the sets whose series without observations were written.
 */
export function trialsOf(
  source: IterationFolder,
  observed: Observed,
  runs: readonly ListedRun[],
  kept: readonly number[],
): { series: SeriesInfo[]; trials: Trial[] } {
  const numbers = kept.map((_, k) => k + 1);
  const known = {
    observed: observed.series,
    step: stepOf(observed.series),
    runs: new Set(numbers),
    successful: numbers,
  };
  const others = kept.length > 0 ? readUnobserved(source, known) : [];
  const series = [...observed.series, ...others.map(({ info }) => info)];
  const absent = series.map(({ axis }) => new Float64Array(axis.length).fill(NaN));
  const ordinals = new Map(kept.map((at, k) => [at, k + 1]));
  const count = observed.series.length;
  const trials = runs.map(({ number, values, series: own = absent.slice(0, count) }, at) => {
    const ordinal = ordinals.get(at);
    const rest = ordinal ? others.map((one) => one.runs(ordinal) as Float64Array) : absent.slice(count);
    return { number, run: runInMemory(values, [], [...own, ...rest]), goal: NaN, loss: Infinity };
  });
  const whole = runs.filter((run) => run.series).length;
  if (whole < runs.length) {
    source.report(
      `SWAT-CUP kept the series of ${whole} of its ${runs.length} runs, so only those can be scored anew or enter a band.`,
    );
  }
  return { series, trials };
}
