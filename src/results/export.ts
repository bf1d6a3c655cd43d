// A result as the writers of SWAT-CUP's files take it.
import type { Extra, SavedKind } from "../output/swat-cup/extra-file.js";
import { named, writtenPositions, type ExportedIteration, type ExportFiles } from "../output/swat-cup/iteration.js";
import { withoutPaths } from "../output/swat-cup/without-paths.js";
import { writeExport } from "../output/swat-cup/write-export.js";
import { notice } from "../util/display/notice.js";
import { orNothing, SwatlabError } from "../util/errors.js";
import { readPath } from "../util/files/paths.js";
import { checkBoolean, checkOptions, quote } from "../util/options.js";
import type { ResultData } from "./data.js";
import { bandOf } from "./fit.js";
import { scoredAlike } from "./progress.js";
import type { ModelErrors } from "./total/errors.js";

export interface ExportOptions {
  /** Whether to replace the iteration or the model that the folder holds. */
  readonly overwrite?: boolean;
}

/** What a kind of result adds to an export. */
export interface ExportData extends SavedKind {
  readonly files?: (iteration: ExportedIteration) => ExportFiles;
}

function behaviouralOf(data: ResultData): ExportedIteration["behavioural"] {
  const { threshold, fit } = data;
  if (threshold === undefined) return undefined;
  const trials = orNothing(() => data.behavioural()) ?? [];
  const series = trials.length > 0 ? fit.bands(({ view }) => bandOf(view, { trials }, fit.study.conventions)) : [];
  return { trials, series: named(series) };
}

function exportedIteration(data: ResultData): ExportedIteration {
  const { study, trials, successful, best } = data.fit.withScores("exportSwatCup()");
  return {
    parameters: study.parameters.map(({ name, range }) => ({ name: name.replace(/\s/g, "_"), range })),
    objective: study.objective,
    threshold: data.threshold,
    trials,
    successful,
    best,
    kept: data.kept(),
    series: named(data.bands()),
    behavioural: behaviouralOf(data),
    newRanges: orNothing(
      () => data.newRanges(),
      (reason) => {
        notice(`new_pars.txt is left out. ${reason}`);
      },
    ),
  };
}

/** Those that could not be fitted again from the export, since it holds another period, step or set of runs. */
function errorsToSave(data: ResultData): ModelErrors | undefined {
  const { study, errorSource, savedErrors } = data.state;
  const source = errorSource?.state.study ?? study;
  const isOwn =
    data.chosen === undefined &&
    (["series", "observations", "period", "step"] as const).every((key) => source[key] === study[key]);
  return isOwn ? savedErrors : orNothing(() => data.errors());
}

function extraOf(data: ResultData, { trials, successful, series }: ExportedIteration, kind: SavedKind): Extra {
  const { state, threshold, chosen } = data;
  const { origin, counts, earlier, withErrors, ownStep } = state;
  const { objective, ...study } = state.study;
  const { name, direction, power, builtIn } = objective;
  const sources = study.series.map((info) => {
    const whole = series.find(
      (one) =>
        one.view.info === info &&
        one.view.axis.step === info.axis.step &&
        writtenPositions(one).length === info.axis.length &&
        successful.every(({ run }) => !Number.isNaN(one.view.read(run, 0, 1)[0])),
    );
    return whole ? `${whole.name}.txt` : null;
  });
  return {
    kind,
    study,
    objective: { name, direction, power, builtIn },
    origin: { ...origin, engine: { ...origin.engine, origin: undefined } },
    counts,
    threshold,
    chosen,
    withErrors,
    ownStep,
    errors: errorsToSave(data),
    earlier: earlier && { runs: earlier.runs, records: scoredAlike(earlier.study, state.study) ? earlier.records : [] },
    runs: trials.map(({ goal, run }) => ({ goal, held: run.held, failure: run.failure })),
    sources,
  };
}

/** The name in swatlab.json of a result that is saved as its kept sets and their weights. */
export const SAVED_SETS = "sets";

function savedSets(data: ResultData): ExportData {
  const { trials, ...weighting } = data.kept();
  return { name: SAVED_SETS, details: { runs: trials.map(({ number }) => number), ...weighting } };
}

export function exportSwatCup(data: ResultData, folder: string, options: ExportOptions): string {
  checkOptions("exportSwatCup()", options, ["overwrite"]);
  const { overwrite = false } = options;
  checkBoolean("overwrite", overwrite);
  if (typeof folder !== "string" || !folder) throw new SwatlabError(`The folder is ${quote(folder)}. Give its path.`);
  const iteration = exportedIteration(data);
  const { files, ...kind } = data.state.kind.save?.(data) ?? savedSets(data);
  const path = readPath("The folder", folder);
  const { source, settings } = data.state.context;
  const extra = withoutPaths(extraOf(data, iteration, kind), [source?.folder ?? "", settings.workspace]);
  writeExport(path, { iteration, methodFiles: files?.(iteration) ?? {}, extra }, overwrite);
  const { code, name } = iteration.objective;
  if (code === undefined) notice(`SWAT-CUP has no ${name}, so observed.txt names NS. The goals written are ${name}.`);
  return path;
}
