// The values that `swatlab run` takes for a notebook's parameters.
import { existsSync } from "node:fs";
import type { GivenValues } from "../../kernel-helpers/parameters.js";
import { SwatlabError } from "../util/errors.js";
import { readJsonFile } from "../util/files/json-file.js";
import { isObject, quote } from "../util/options.js";

export interface ParameterFlags {
  /** Each is `name=value`. */
  readonly parameter?: readonly string[];
  readonly parametersFile?: string;
}

function readValuesFile(file: string): Record<string, unknown> {
  if (!existsSync(file)) {
    throw new SwatlabError("The file of parameters does not exist. Give the path of a JSON file.", { file });
  }
  const content = readJsonFile(file);
  if (isObject(content)) return content;
  throw new SwatlabError('The file holds no names with values. Write them as in { "runs": 300 }.', { file });
}

/** A value on the command line goes before one in the file. */
export function readGivenValues({ parameter = [], parametersFile }: ParameterFlags): GivenValues {
  const filed = Object.entries(parametersFile === undefined ? {} : readValuesFile(parametersFile));
  const given = new Map(filed.map(([name, value]) => [name, { value, isTyped: true }]));
  for (const text of parameter) {
    const at = text.indexOf("=");
    if (at < 1) throw new SwatlabError(`-p ${quote(text)} lacks a name or a value. Give both, as in -p runs 300.`);
    const name = text.slice(0, at);
    if (given.get(name)?.isTyped === false) throw new SwatlabError(`The parameter ${name} is given twice. Keep one.`);
    given.set(name, { value: text.slice(at + 1), isTyped: false });
  }
  return given;
}
