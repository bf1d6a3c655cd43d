import type { ColumnTable } from "arquero";
import type { Range } from "../../analysis/ranges.js";
import { SwatlabError } from "../../util/errors.js";
import { checkNumber, isObject, listOf, nearest, quote } from "../../util/options.js";
import { plainName } from "./identifier.js";
import { readRangeFile } from "./range-file.js";

/** A range for each parameter. A single number holds the parameter fixed. */
export type RangesOption = Readonly<Record<string, Range | readonly number[] | number>>;

/** Ranges, a table of `parameter`, `min` and `max`, or a file's path. In a list, the later range of a name wins. */
export type ParametersOption = RangesOption | ColumnTable | string | readonly (RangesOption | ColumnTable | string)[];

/** A value for each parameter. */
export type ParameterValues = Readonly<Record<string, number>>;

export interface Parameter {
  readonly name: string;
  /** Where this iteration samples. */
  readonly range: Range;
  /** The widest range that the user has given, inside which suggested ranges stay. */
  readonly bounds: Range;
  /** Whether the next iteration samples the same range, whatever this one suggests. */
  readonly kept?: boolean;
}

function entriesOf(what: string, option: unknown, example: string): [string, unknown][] {
  if (option instanceof Map) return [...(option as Map<string, unknown>)];
  if (isObject(option) && !(option instanceof Promise)) return Object.entries(option);
  throw new SwatlabError(`${what} is ${quote(option)}. Give an object such as { "r__CN2.mgt": ${example} }.`);
}

function readRange(name: string, option: unknown): Range {
  const pair: unknown = typeof option === "number" ? [option, option] : option;
  if (!Array.isArray(pair) || pair.length !== 2) {
    throw new SwatlabError(`The range of ${name} is ${quote(option)}. Give [min, max], or one number to fix it.`);
  }
  const min = checkNumber(`The minimum of ${name}`, pair[0]);
  const max = checkNumber(`The maximum of ${name}`, pair[1]);
  if (min > max) throw new SwatlabError(`The range of ${name}, [${min}, ${max}], is reversed. Write [${max}, ${min}].`);
  return [min, max];
}

/** Ranges by name, or a list of `{ parameter, min, max }`. */
function jsonEntries(content: unknown): [string, unknown][] {
  const entries = Array.isArray(content)
    ? content.map((row: Record<string, unknown> | null): [string, unknown] => {
        const name = row?.parameter ?? row?.name;
        if (typeof name === "string") return [name, row];
        throw new SwatlabError(`${quote(row)} names no parameter. Give it "parameter", "min" and "max".`);
      })
    : entriesOf("The file", content, "[-0.2, 0.2]");
  return entries.map(([name, given], i) => {
    if (entries.findIndex(([other]) => other === name) < i) throw new SwatlabError(`${name} is given twice. Keep one.`);
    const { min, max } = (given ?? {}) as Record<string, unknown>;
    return [name, readRange(name, min === undefined ? given : [min, max])];
  });
}

function rangeEntries(option: unknown): [string, unknown][] {
  if (typeof option === "string") return readRangeFile(option, jsonEntries);
  if (
    Array.isArray(option) &&
    option.every((part) => typeof part === "string" || (typeof part === "object" && !Array.isArray(part)))
  ) {
    return [...new Map(option.flatMap(rangeEntries))];
  }
  const table = option as Partial<ColumnTable> | null | undefined;
  if (typeof table?.objects !== "function") {
    const entries = entriesOf("parameters", option, "[-0.2, 0.2]");
    if (!entries.some(([name]) => name === "_names")) return entries;
    throw new SwatlabError('A table cannot be spread. Give a list: [result.ranges(), { "v__SPCON.bsn": [0, 0.01] }].');
  }
  const names = table.columnNames?.() ?? [];
  if (!["parameter", "min", "max"].every((name) => names.includes(name))) {
    throw new SwatlabError(
      `The table of parameters has the columns ${listOf(names)}. Give one with parameter, min and max, as ranges() has.`,
    );
  }
  const rows = table.objects() as { parameter: unknown; min: unknown; max: unknown }[];
  return rows.map(({ parameter, min, max }) => [String(parameter), [min, max]]);
}

export function readParameters(option: unknown): Parameter[] {
  return rangeEntries(option).map(([name, given]) => {
    const range = readRange(name, given);
    return { name, range, bounds: range };
  });
}

function unknownParameter(name: string, names: readonly string[]): SwatlabError {
  return new SwatlabError(`${name} is no parameter of this project. Did you mean ${nearest(name, names) ?? ""}?`);
}

/**
 * Only a SWAT identifier can be added, since the engine checks those. Similar spelling proves no typo, as SFTMP
 * and SMTMP show, so a typo is a known identifier with another letter case or kind of change.
 */
function checkAddition(name: string, names: readonly string[]): void {
  const change = /^[vra]__/i;
  const bare = (identifier: string): string => plainName(identifier).replace(change, "").toUpperCase();
  const twins = names.filter((known) => bare(known) === bare(name));
  if (twins.length > 0) throw unknownParameter(name, twins);
  if (!change.test(plainName(name))) throw unknownParameter(name, names);
}

/** The same parameters, some with the user's own ranges, and after them those that the user adds. */
export function overrideRanges(parameters: readonly Parameter[], option: unknown): Parameter[] {
  const changed = new Map(parameters.map((parameter) => [parameter.name, parameter]));
  const names = [...changed.keys()];
  for (const { name: typed, range } of readParameters(option)) {
    const name = changed.has(typed) ? typed : (names.find((own) => plainName(own) === plainName(typed)) ?? typed);
    const known = changed.get(name);
    if (!known) checkAddition(name, names);
    const [min, max] = known?.bounds ?? range;
    changed.set(name, { ...known, name, range, bounds: [Math.min(min, range[0]), Math.max(max, range[1])] });
  }
  return [...changed.values()];
}

/** The same parameters, with just those kept that a list of names, or a set of ranges, holds. */
export function keepRanges(parameters: readonly Parameter[], option: unknown): Parameter[] {
  const names = parameters.map(({ name }) => name);
  const listed: unknown[] = [option].flat();
  const kept = listed.flatMap((part) => {
    if (typeof part === "string") return part;
    if (typeof part === "object" && part !== null) return rangeEntries(part).map(([name]) => name);
    throw new SwatlabError(`keep holds ${quote(part)}. Give a list of names, such as ["r__CN2.mgt"].`);
  });
  for (const name of kept) if (!names.includes(name)) throw unknownParameter(name, names);
  return parameters.map((parameter) => ({ ...parameter, kept: kept.includes(parameter.name) }));
}

export function readValues(option: unknown): { identifiers: string[]; values: number[] } {
  if (isObject(option) && ("bestValues" in option || typeof option.objects === "function")) {
    const given = "bestValues" in option ? "a result" : "a table";
    throw new SwatlabError(
      `The parameter set is ${given}. Give result.bestValues, or a row such as { "r__CN2.mgt": -0.1 }.`,
    );
  }
  const entries = entriesOf("The parameter set", option, "-0.1");
  return {
    identifiers: entries.map(([name]) => name),
    values: entries.map(([name, value]) => checkNumber(`The value of ${name}`, value)),
  };
}
