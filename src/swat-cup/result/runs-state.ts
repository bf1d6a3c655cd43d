// The study and the origin of runs that were read from SWAT-CUP's own files, whatever the method.
import type { Objective } from "../../analysis/objectives/objectives.js";
import type { RunsState } from "../../results/data.js";
import type { EngineIdentity, Origin, SeriesInfo } from "../../runs/engine.js";
import type { Trial } from "../../runs/evaluator.js";
import { digest } from "../../runs/store/workspace.js";
import type { Observation } from "../../study/observations/observation.js";
import type { GaugeRecord } from "../../study/observations/record.js";
import type { Study } from "../../study/study.js";
import { STEPS, type Step } from "../../util/time/calendar.js";
import type { ObservedBlock } from "../inputs/observed.js";
import type { CupProjectFolder } from "../inputs/project-folder.js";
import { lastRevision } from "../inputs/revision.js";
import type { IterationFolder } from "./describe-series.js";
import { contextWithoutModel } from "./no-model.js";
import type { SampledParameter } from "./sampled.js";

interface ReadRuns {
  readonly parameters: readonly SampledParameter[];
  readonly blocks: readonly ObservedBlock[];
  /** Those of the blocks come first. */
  readonly series: readonly SeriesInfo[];
  readonly trials: readonly Trial[];
}

export const stepOf = (series: readonly SeriesInfo[]): Step =>
  STEPS.find((one) => series.some(({ axis }) => axis.step === one)) ?? "day";

export function readFileNames({ folder, inputs, outputs }: CupProjectFolder, count: number, prefix = ""): string[] {
  const lines = folder.open(inputs, "var_file_name.txt");
  const names: string[] = [];
  while (names.length < count) {
    const line = lines.next(`file ${names.length + 1} of the ${count} that observed.txt needs`);
    const [name] = line.words;
    if (names.includes(name)) throw line.error(`${name} appears twice. Give each observed variable its own file.`);
    if (!folder.find(outputs, prefix + name)) {
      throw line.error(`${outputs} has no ${prefix}${name}. Mend the name, or run the iteration first.`);
    }
    names.push(name);
  }
  return names;
}

function observationOf(block: ObservedBlock, { name, variable, place, axis }: SeriesInfo): Observation {
  const { rows, weight, measurementError, separation } = block;
  const recordOf = (values: number[]): GaugeRecord => ({
    source: block.place.file,
    step: axis.step,
    stepIsCertain: true,
    steps: rows.map(({ step }) => axis.first + step - 1),
    values,
    positions: axis.undated ? axis.length : undefined,
  });
  return {
    request: { name, variable, place },
    record: recordOf(rows.map(({ value }) => value)),
    weight,
    measurementError,
    coverage: 1,
    separation: separation && {
      split: separation.threshold ?? recordOf(rows.map(({ baseflow = NaN }) => baseflow)),
      below: separation.below,
      above: separation.above,
    },
  };
}

export function stateOf(
  { project }: IterationFolder,
  { parameters, blocks, series, trials }: ReadRuns,
  objective: Objective,
  origin: Pick<Origin, "method" | "settings"> & { readonly seed?: number },
): RunsState {
  const study: Study = {
    parameters: parameters.map(({ name, range }) => ({ name, range, bounds: range })),
    series,
    observations: blocks.map((block, i) => observationOf(block, series[i])),
    step: stepOf(series),
    stepWasChosen: false,
    objective,
    conventions: "swat-cup",
  };
  const last = lastRevision(project.folder);
  const engine: EngineIdentity = {
    kind: "executable",
    name: "SWAT-CUP",
    version: last ? `with SWAT revision ${last.revision}` : "",
    inputsHash: digest(trials.map(({ number, run }) => [number, run.values])),
  };
  const counts = { executed: 0, reused: trials.length, failed: trials.filter(({ run }) => run.failure).length };
  return { study, trials, counts, origin: { seed: 1, ...origin, engine }, context: contextWithoutModel(engine) };
}
