// manifest.json: the whole recipe of an appendix, with the hashes of what went in and what came out.
import { createHash } from "node:crypto";
import { join } from "node:path";
import { anonymous, discreetPath } from "../../output/documents/privacy.js";
import { seriesKey, type EngineIdentity } from "../../runs/engine.js";
import { SWATLAB_FOLDER, VERSION } from "../../util/package-info.js";
import type { ResultState } from "../data.js";
import { Gauges, objectiveOption, OWN_FUNCTION, periodOption, rangesOption, type Recipe } from "../recipe.js";
import type { RunContext } from "../run-context.js";
import type { Product } from "./compose.js";
import type { AppendixContents } from "./contents.js";
import { GaugeFiles, seriesOption } from "./gauge-files.js";

export const MANIFEST_FILE = "manifest.json";
export const FORMAT = "swatlab-appendix";
export const FORMAT_VERSION = 2;
export const DEMO_MODEL: string = join(SWATLAB_FOLDER, "data", "demo", "TxtInOut");

export type Hashes = Readonly<Record<string, string>>;
export type EngineRecord = Pick<EngineIdentity, "kind" | "name" | "version" | "revision" | "hash">;

export interface ModelRecord {
  /** From the manifest's folder. Absent if it would tell of the author's computer. */
  readonly path?: string;
  /** Whether it is the watershed that comes with swatlab. */
  readonly demo?: boolean;
  readonly files: Hashes;
}

export interface CallRecord {
  readonly call: string;
  readonly argument?: unknown;
  readonly engine?: EngineRecord;
}

export interface RecipeRecord {
  /** Its place in `models`, from 0. */
  readonly model?: number;
  readonly engine: EngineRecord;
  /** The options of `openProject`. */
  readonly project?: Readonly<Record<string, unknown>>;
  readonly calls: readonly CallRecord[];
}

export interface Manifest {
  readonly format: string;
  readonly formatVersion: number;
  readonly swatlab: string;
  readonly node: string;
  readonly system: string;
  /** Why it cannot be replayed. Empty if it can. */
  readonly obstacles: readonly string[];
  /** Those of a comparison have names. */
  readonly results: readonly {
    name?: string;
    calibration: RecipeRecord;
    validation?: RecipeRecord;
    confirmation?: RecipeRecord;
  }[];
  /** A Morris or Sobol analysis. */
  readonly sensitivity?: RecipeRecord;
  readonly observations: Hashes;
  readonly products: readonly { file: string; label?: string; hash: string }[];
  readonly models: readonly ModelRecord[];
  /** The appendix's other files, so that a later one can replace them. */
  readonly documents?: readonly string[];
}

/** Git and editors change line ends, which mean nothing in the appendix's own text files. */
export const hashText = (text: string): string =>
  createHash("sha256").update(text.replaceAll("\r\n", "\n")).digest("hex");

export const isDemo = ({ source }: RunContext): boolean => source?.folder === DEMO_MODEL;

/** The name of a model of the user's own may come from a path. */
export function engineRecord({ kind, name, version, revision, hash }: EngineIdentity): EngineRecord {
  return { kind, name: kind === "builtin" ? name : anonymous(name), version, revision, hash };
}

/** From what the options were read as, so that it holds no path, queue or workspace. */
function projectOptions({ context, study, seed, threshold }: Recipe["opening"]): Record<string, unknown> {
  const gauged = new Set(study.observations.map(({ request }) => seriesKey(request)));
  return {
    parameters: rangesOption(study.parameters),
    observations: new Gauges(study.observations),
    outputs: study.series.filter((series) => !gauged.has(seriesKey(series))).map(seriesOption),
    step: study.stepWasChosen ? study.step : undefined,
    period: study.period && periodOption(study.period),
    objective: objectiveOption(study.objective),
    ...{
      threshold,
      conventions: study.conventions,
      seed,
      timeout: context.settings.timeout,
      ...context.source?.options,
    },
  };
}

type Made = Pick<ResultState, "recipe" | "origin">;

function obstaclesOf({ recipe }: Made): string[] {
  if (!recipe) return ["The runs were read from files, so the steps that made them are unknown."];
  const { context, study } = recipe.opening;
  const hasFunction = (argument: unknown): boolean => JSON.stringify([argument]).includes(OWN_FUNCTION);
  return [
    !context.source && `The model is a ${context.engine.identity.kind} of the user's, which a manifest does not hold.`,
    !study.objective.builtIn && "The project's objective is a function of the user's, which a manifest does not hold.",
    ...recipe.calls.map(({ call, argument }) => {
      if (call === "propagate") return "propagate() ran a second model, which a manifest does not record.";
      return hasFunction(argument) && `${call}() was given a function of the user's, which a manifest does not hold.`;
    }),
  ].flatMap((obstacle) => obstacle || []);
}

/** The manifest of an appendix in `folder`, and the files of observations that it names. */
export function manifestOf(
  folder: string,
  { entries, sensitivity }: AppendixContents,
  products: readonly Product[],
): { manifest: Manifest; gauges: ReadonlyMap<string, string> } {
  const gauges = new GaugeFiles();
  const models = new Map<string, ModelRecord>();
  const placeOf = (context: RunContext): number | undefined => {
    const { source, engine } = context;
    if (!source) return undefined;
    const where = isDemo(context) ? { demo: true } : { path: discreetPath(folder, source.folder) };
    const { inputsHash } = engine.identity;
    if (!models.has(inputsHash)) models.set(inputsHash, { ...where, files: source.hashes() });
    return [...models.keys()].indexOf(inputsHash);
  };
  const withFiles = (_: string, value: unknown): unknown =>
    value instanceof Gauges ? value.observations.map((observation) => gauges.optionOf(observation)) : value;
  const recordOf = ({ recipe, origin }: Made): RecipeRecord => {
    if (!recipe) return { engine: engineRecord(origin.engine), calls: [] };
    const { context } = recipe.opening;
    const calls = recipe.calls.map((call) => ({ ...call, engine: call.engine && engineRecord(call.engine) }));
    const record = {
      model: placeOf(context),
      engine: engineRecord(context.engine.identity),
      project: projectOptions(recipe.opening),
      calls,
    };
    return JSON.parse(JSON.stringify(record, withFiles)) as RecipeRecord;
  };
  const results = entries.map(({ name, calibration, validation, confirmation }) => ({
    name,
    calibration: recordOf(calibration.data.state),
    validation: validation && recordOf(validation.data.state),
    confirmation: confirmation && recordOf(confirmation.data.state),
  }));
  const all = [
    ...entries
      .flatMap((entry) => [entry.calibration, entry.validation, entry.confirmation])
      .map((one) => one?.data.state),
    sensitivity,
  ].filter((made) => made !== undefined);
  const manifest = {
    ...{ format: FORMAT, formatVersion: FORMAT_VERSION, swatlab: VERSION, node: process.versions.node },
    system: `${process.platform} ${process.arch}`,
    obstacles: [...new Set(all.flatMap(obstaclesOf))],
    results,
    sensitivity: sensitivity && recordOf(sensitivity),
    observations: Object.fromEntries([...gauges.files].map(([file, text]) => [file, hashText(text)])),
    products: products.map(({ file, label, content }) => ({ file, label, hash: hashText(content) })),
    models: [...models.values()],
  };
  return { manifest, gauges: gauges.files };
}
