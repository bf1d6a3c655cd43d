// Projects and queue workers both use this file, so they support the same kinds of model and engine.
import type { ModelFolder } from "../models/model-folder.js";
import type { Model } from "../models/model.js";
import { isPlusModel } from "../models/swat-plus/control.js";
import { openPlusModel } from "../models/swat-plus/model.js";
import { openSwatModel } from "../models/swat2012/model.js";
import type { Engine } from "../runs/engine.js";
import type { LimitTable } from "../study/parameters/editor.js";
import { SwatlabError } from "../util/errors.js";
import { sha256 } from "../util/hash.js";
import { builtinEngine } from "./builtin/engine.js";
import type { Revision } from "./builtin/hydrology/revisions.js";
import { executableEngine, type ExecutableOptions } from "./executable/executable.js";

/** An engine's options apart from its program. They are plain data, and are sent to workers. */
export interface Rules extends Omit<ExecutableOptions, "executable"> {
  /** For the built-in engine. */
  readonly revision?: Revision;
}

export function openModel(folder: ModelFolder, limits?: LimitTable): Model {
  return (isPlusModel(folder) ? openPlusModel : openSwatModel)(folder, limits);
}

/** The SHA-256 of each named file that the folder has, as it is on disk. */
export function hashFiles(folder: ModelFolder, names: Iterable<string>): Record<string, string> {
  const present = [...new Set(names)].filter((name) => folder.find(name) !== undefined).sort();
  return Object.fromEntries(present.map((name) => [name, sha256(folder.originalBytes(name))]));
}

/** With no program, the built-in engine. */
export function createEngine(model: Model, executable: string | undefined, rules: Rules): Engine {
  if (!executable && model.needsProgram) {
    throw new SwatlabError(
      `The built-in engine cannot run a ${model.name} model. Give the path of a ${model.name} program as \`executable\` ` +
        `or in ${model.executableVariable}, or put the program in ${model.folder.path}.`,
    );
  }
  return executable
    ? executableEngine(model, { ...rules, executable })
    : builtinEngine(model, rules.conventions, rules.revision);
}
