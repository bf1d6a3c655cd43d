import { SwatlabError } from "../../../util/errors.js";
import { groupBy } from "../../../util/lists.js";
import { listOf } from "../../../util/options.js";
import type { TimeAxis } from "../../../util/time/calendar.js";
import { checkFinite, linesOf, splitWords } from "./reader.js";

export const YIELD_FILE = "basin_crop_yld_yr.txt";
/** Not crop_yld_yr.txt, whose yields SWAT+ 61.0.1 sets to 0 before it prints them. */
export const OPERATIONS_FILE = "mgt_out.txt";
const OPERATION = { hru: 0, year: 1, crop: 4, yield: 13 };
const KG_IN_TONNE = 1000;

/** In t/ha of the harvested area. */
export function readYield(scratch: string, crop: string, years: TimeAxis): Float64Array {
  const rows = linesOf(scratch, YIELD_FILE)
    .map((line) => splitWords(line.toUpperCase()))
    .filter(([year]) => /^\d+$/.test(year));
  const own = rows.filter((words) => words[2] === crop);
  if (rows.length > 0 && own.length === 0) {
    throw new SwatlabError(`The model grows no ${crop}. It grows ${listOf(new Set(rows.map((words) => words[2])))}.`);
  }
  const values = new Float64Array(years.length).fill(NaN);
  for (const words of own) values[Number(words[0]) - years.first] = Number(words[5]);
  return checkFinite(values, `${crop} in ${YIELD_FILE}`, years);
}

/** For each HRU, the words of its harvests. */
export function readHarvests(scratch: string): Map<number, string[][]> {
  const harvests = linesOf(scratch, OPERATIONS_FILE).filter((line) => /\sHARV(EST|\/KILL)\s/.test(line));
  return groupBy(harvests.map(splitWords), (words) => Number(words[OPERATION.hru]));
}

/** The total of each year's harvests, in t/ha. */
export function totalHarvests(harvests: readonly string[][], crop: string, years: TimeAxis): Float64Array {
  const values = new Float64Array(years.length);
  for (const words of harvests) {
    const at = Number(words[OPERATION.year]) - years.first;
    if (at >= 0 && words[OPERATION.crop].toUpperCase() === crop)
      values[at] += Number(words[OPERATION.yield]) / KG_IN_TONNE;
  }
  return checkFinite(values, `${crop} in ${OPERATIONS_FILE}`, years);
}
