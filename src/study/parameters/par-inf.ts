import { SwatlabError, type Place } from "../../util/errors.js";
import { PARAMETERS, parseNumber, RUNS, type Line, type Lines } from "../../util/files/value-lines.js";
import { plainName } from "./identifier.js";

export interface CupParameter {
  readonly name: string;
  readonly range: readonly [min: number, max: number];
  readonly place: Required<Place>;
}

interface ParInf {
  readonly parameters: readonly CupParameter[];
  /** The number of simulations. */
  readonly runs: number;
}

/** How many words a row's identifier takes. It may hold spaces, as in `{[], 11}`, `( )` and `1, 3`. */
function identifierLength(words: readonly string[]): number {
  const goesOn = (text: string, next: string): boolean =>
    /\([^)]*$|\{[^}]*$|,$/.test(text) || /^([({,]|\.[a-z]|__)/i.test(next);
  const length = words.findIndex((word, i) => i > 0 && !goesOn(words.slice(0, i).join(""), word));
  return Math.max(length, 1);
}

/** @param skip The numbers that stand between the name and the range. */
export function parameterOf(line: Line, skip = 0): CupParameter {
  const length = identifierLength(line.words);
  const name = plainName(line.words.slice(0, length).join(""));
  if (!/[a-z]/i.test(name) || !Number.isNaN(parseNumber(name))) {
    throw line.error(`"${name}" is no parameter. Write a name, a minimum and a maximum, or lower their count.`);
  }
  const min = line.number(length + skip, `the minimum of ${name}`);
  const max = line.number(length + skip + 1, `the maximum of ${name}`);
  if (min > max) throw line.error(`${name} has the minimum ${min} above its maximum ${max}. Swap them.`);
  return { name, range: [min, max], place: line.place };
}

export function checkDistinct(parameters: readonly CupParameter[]): void {
  const lines = new Map<string, number>();
  for (const { name, place } of parameters) {
    const first = lines.get(name.toLowerCase());
    if (first) throw new SwatlabError(`${name} is also on line ${first}. Remove one of them.`, place);
    lines.set(name.toLowerCase(), place.line);
  }
}

/** Only the first `count` rows are read: people keep spare parameters below them. */
export function readParameterRows(lines: Lines, count: number): CupParameter[] {
  const parameters: CupParameter[] = [];
  for (let i = 1; i <= count; i++) parameters.push(parameterOf(lines.next(`parameter ${i} of ${count}`)));
  checkDistinct(parameters);
  return parameters;
}

/** SUFI2.IN/par_inf.txt. */
export function readParInf(lines: Lines): ParInf {
  const count = lines.number("the number of parameters", PARAMETERS);
  const runs = lines.number("the number of simulations", RUNS);
  return { parameters: readParameterRows(lines, count), runs };
}
