// A manifest may come from anyone. It names no program, queue or workspace, and no gauge file outside its folder.
import { existsSync, statSync } from "node:fs";
import { join, resolve } from "node:path";
import { METHODS } from "../../methods/lookup.js";
import { OWN_PATH } from "../../results/appendix/folder.js";
import {
  FORMAT,
  FORMAT_VERSION,
  MANIFEST_FILE,
  type Manifest,
  type RecipeRecord,
} from "../../results/appendix/manifest.js";
import { inPlace, SwatlabError } from "../../util/errors.js";
import { readJsonFile } from "../../util/files/json-file.js";
import { checkChoice, checkOptions, isObject, quote } from "../../util/options.js";

const PROJECT_OPTIONS = [
  ...["parameters", "observations", "outputs", "step", "period", "objective", "threshold", "conventions"],
  ...["seed", "timeout", "upstreamOnly", "repairInputs", "limits"],
];

const CALLS = [
  ...[...METHODS].flatMap(([name, { calls = [] }]) => [name, ...calls]),
  ...["iterate", "validate", "confirm", "behavioural", "withCalibratedBest"],
  ...["withObjective", "withThreshold", "withPeriod", "withObservations", "withStep", "total"],
  ...["morris", "sobol", "withResponse"],
];

const isList = <T>(value: readonly T[] | undefined, isGood: (item: T) => boolean): boolean =>
  Array.isArray(value) && (value as T[]).every((item) => isObject(item) && isGood(item));

function need(isGood: unknown, field: string): void {
  if (!isGood) throw new SwatlabError(`"${field}" is missing or damaged. Use the manifest as swatlab wrote it.`);
}

export const recipesOf = ({ results, sensitivity }: Manifest): RecipeRecord[] =>
  [...results.flatMap((result) => [result.calibration, result.validation, result.confirmation]), sensitivity].filter(
    (recipe) => !!recipe,
  );

/** Ranges may be given as a file's path, which a manifest never does. */
const areRanges = (value: unknown): boolean => value === undefined || isObject(value);

function checkRecipe({ model = -1, engine, project, calls }: RecipeRecord, { models }: Manifest): void {
  need(Number.isInteger(model) && models[model], "model");
  need(isObject(engine), "engine");
  checkOptions('"project"', project, PROJECT_OPTIONS);
  need(areRanges(project?.parameters) && areRanges(project?.limits), "parameters");
  need(
    isList(calls, ({ argument }) => !isObject(argument) || areRanges(argument.ranges)),
    "calls",
  );
  for (const { call, argument } of calls) {
    checkChoice("A call", call, CALLS);
    if (call === "confirm") checkOptions("confirm", argument, ["top"]);
    if (call === "next") need(isObject(argument), "next");
  }
}

function check(content: unknown): Manifest {
  if (!isObject(content) || content.format !== FORMAT) {
    throw new SwatlabError(`This is no manifest of an appendix. Give the ${MANIFEST_FILE} that appendix() wrote.`);
  }
  if (content.formatVersion !== 1 && content.formatVersion !== FORMAT_VERSION) {
    throw new SwatlabError(
      `Its format is version ${quote(content.formatVersion)}, and this swatlab reads versions up to ${FORMAT_VERSION}. ` +
        `Install swatlab ${quote(content.swatlab)}, which wrote it.`,
    );
  }
  const manifest = content as unknown as Manifest;
  const { obstacles, models, results, products, observations } = manifest;
  need(Array.isArray(obstacles), "obstacles");
  if (obstacles.length > 0) {
    throw new SwatlabError(
      `This appendix cannot be replayed. ${obstacles.join(" ")} Run the code that made it instead.`,
    );
  }
  need(
    isList(models, ({ files, path = "" }) => isObject(files) && typeof path === "string"),
    "models",
  );
  need(isList(results, ({ calibration }) => isObject(calibration)) && results.length > 0, "results");
  need(isList(products, ({ file }) => OWN_PATH.test(file)) && products.length > 0, "products");
  need(isObject(observations) && Object.keys(observations).every((file) => OWN_PATH.test(file)), "observations");
  for (const recipe of recipesOf(manifest)) checkRecipe(recipe, manifest);
  return manifest;
}

/** @param path The manifest, or its folder. Throws if it cannot be replayed. */
export function readManifest(path: string): { file: string; manifest: Manifest } {
  const file = statSync(path, { throwIfNoEntry: false })?.isDirectory()
    ? join(resolve(path), MANIFEST_FILE)
    : resolve(path);
  if (!existsSync(file)) throw new SwatlabError(`It does not exist. Give an appendix's ${MANIFEST_FILE}.`, { file });
  const content = readJsonFile(file);
  return { file, manifest: inPlace({ file }, () => check(content)) };
}
