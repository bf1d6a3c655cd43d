// Whether the inputs at hand are those that a manifest records.
import { existsSync } from "node:fs";
import { join, resolve } from "node:path";
import { DEFAULT_REVISION, REVISIONS, type Revision } from "../../engines/builtin/hydrology/revisions.js";
import { findExecutable } from "../../engines/executable/find-executable.js";
import { createEngine, hashFiles, openModel } from "../../engines/open-model.js";
import { ModelFolder } from "../../models/model-folder.js";
import {
  DEMO_MODEL,
  hashText,
  type EngineRecord,
  type Hashes,
  type Manifest,
} from "../../results/appendix/manifest.js";
import { engineLabel } from "../../runs/engine.js";
import { ifPossible, SwatlabError } from "../../util/errors.js";
import { checkChoice } from "../../util/options.js";
import { recipesOf } from "./read-manifest.js";
import { readFile } from "../../util/files/disk.js";

export interface ReplayInputs {
  /** The manifest's folder. */
  readonly folder: string;
  /** The folder of each of its models. */
  readonly models: readonly string[];
  readonly executable?: string;
}

const enginesOf = (manifest: Manifest): { model: number; engine: EngineRecord }[] =>
  recipesOf(manifest).flatMap(({ model = 0, engine, calls }) =>
    [engine, ...calls.flatMap((call) => call.engine ?? [])].map((engine) => ({ model, engine })),
  );

/** What the built-in engine followed. The first release had no choice, and recorded none. */
export const revisionOf = ({ kind, revision = DEFAULT_REVISION }: EngineRecord): Revision | undefined =>
  kind === "builtin" ? checkChoice("The manifest's revision", revision, REVISIONS) : undefined;

export function findInputs(
  manifest: Manifest,
  folder: string,
  given: readonly string[],
  executable?: string,
): ReplayInputs {
  const count = manifest.models.length;
  if (given.length > 0 && given.length !== count) {
    throw new SwatlabError(`The number of models in the manifest is ${count}. Give --model once for each, in order.`);
  }
  if (executable !== undefined && enginesOf(manifest).every(({ engine }) => engine.kind === "builtin")) {
    throw new SwatlabError("These results are of the built-in engine alone. Leave --executable out.");
  }
  const models = manifest.models.map(({ demo, path }, i) => {
    if (given.length > 0) return resolve(given[i]);
    const found = demo ? DEMO_MODEL : path && resolve(folder, path);
    if (found && existsSync(found)) return found;
    const fault = found ? `The model is not in ${found}` : "The manifest does not say where the model is";
    throw new SwatlabError(`${fault}. Give its TxtInOut folder with --model.`);
  });
  return { folder, models, executable };
}

function fileDifferences(path: string, recorded: Hashes): string[] {
  const folder = new ModelFolder(path);
  const found = hashFiles(folder, Object.keys(recorded));
  const known = new Set(Object.keys(recorded).map((name) => name.toLowerCase()));
  // A model that lacks a file may not open at all.
  const read = ifPossible(
    () => [...openModel(folder).inputFiles().values()],
    () => [],
  );
  return [
    ...Object.entries(recorded).flatMap(([name, hash]) =>
      found[name] === hash ? [] : `Model file ${name} ${name in found ? "differs" : "is missing"}.`,
    ),
    ...read.filter((name) => !known.has(name.toLowerCase())).map((name) => `Model file ${name} is new.`),
  ];
}

function observationDifferences(folder: string, recorded: Hashes): string[] {
  return Object.entries(recorded).flatMap(([name, hash]) => {
    const file = join(folder, name);
    if (!existsSync(file)) return `Observation file ${name} is missing.`;
    return hashText(readFile(file).toString()) === hash ? [] : `Observation file ${name} differs.`;
  });
}

const described = (engine: EngineRecord): string =>
  `${engineLabel(engine)} with hash ${engine.hash?.slice(0, 12) ?? ""}`;

function engineDifference(path: string, recorded: EngineRecord, option?: string): string[] {
  const model = ifPossible(
    () => openModel(new ModelFolder(path)),
    () => undefined,
  );
  if (!model) return [];
  const executable = recorded.kind === "builtin" ? undefined : findExecutable(model, option);
  if (recorded.kind !== "builtin" && !executable) {
    throw new SwatlabError(
      `The calibration or its confirmation was run by the SWAT program, ${described(recorded)}, so reproducing it ` +
        "needs that program too. Nothing was run. Give that program with --executable.",
    );
  }
  const { identity } = createEngine(model, executable, { conventions: "standard", revision: revisionOf(recorded) });
  if (identity.hash === recorded.hash) return [];
  const what = recorded.kind === "builtin" ? "has changed" : "differs";
  return [`The engine ${what}: it was ${described(recorded)}, and is ${described(identity)}.`];
}

/** A sentence for each thing that is not as it was. */
export interface InputDifferences {
  /** What the user can restore: files, and SWAT programs. */
  readonly inputs: readonly string[];
  /** The built-in engine, which changes with swatlab. */
  readonly builtin: readonly string[];
}

export function inputDifferences(manifest: Manifest, { folder, models, executable }: ReplayInputs): InputDifferences {
  const files = manifest.models.map(({ files }, i) => fileDifferences(models[i], files));
  const distinct = new Map(enginesOf(manifest).map((one) => [one.engine.hash, one]));
  const engines = (isBuiltin: boolean): string[] =>
    [...distinct.values()]
      .filter(({ engine }) => (engine.kind === "builtin") === isBuiltin)
      .flatMap(({ model, engine }) =>
        // No engine can be made on a model that lacks a file.
        files[model].some((line) => line.endsWith("is missing."))
          ? []
          : engineDifference(models[model], engine, executable),
      );
  const inputs = [
    ...files.flatMap((lines, i) => lines.map((line) => (models.length > 1 ? `${models[i]}: ${line}` : line))),
    ...observationDifferences(folder, manifest.observations),
    ...engines(false),
  ];
  return { inputs, builtin: engines(true) };
}
