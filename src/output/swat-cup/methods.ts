// What the files of SWAT-CUP's GLUE, ParaSol, PSO and MCMC have in common.
import type { Trial } from "../../runs/evaluator.js";
import { rowsOf, statisticsOf, unobservedFiles } from "./bands.js";
import { commented, observedRows } from "./inputs.js";
import {
  firstStep,
  observedBandsOf,
  writtenPositions,
  type ExportFiles,
  type ExportedIteration,
  type Named,
  type ObservedBand,
} from "./iteration.js";
import { exactFixed, fixed, left } from "./numbers.js";

export type Row = readonly (string | number)[];

export function* tabbed<T>(header: Row, items: Iterable<T>, rowOf: (item: T, i: number) => Row): Generator<string> {
  if (header.length > 0) yield header.join("\t");
  let i = 0;
  for (const item of items) yield rowOf(item, i++).join("\t");
}

export const namesOf = ({ parameters }: ExportedIteration): string[] => parameters.map(({ name }) => name);

/** A run's values at the observations, one series after another. */
export const resultsOf = ({ series }: ExportedIteration, { run }: Trial): number[] =>
  observedBandsOf(series).flatMap(({ target }) => [...target.simulatedBy(run)]);

export const rangeLines = ({ parameters }: ExportedIteration): Iterable<string> =>
  tabbed(["Name", "Minimum", "Maximum"], parameters, ({ name, range }) => [name, ...range]);

export function countLines({ series }: ExportedIteration): string[] {
  const counts = observedBandsOf(series).map(({ target }) => target.observed.values.length);
  return [commented(counts.length, "number of observed variables"), commented(counts.join(" "), "points of each")];
}

const LISTS: Readonly<Partial<Record<string, string>>> = { subbasin: "sub", hru: "hru", reservoir: "res" };

/** The lists that give each observed series its name, its kind of place and its steps. */
export function listFiles({ series }: ExportedIteration, folder: string): ExportFiles {
  const observed = observedBandsOf(series);
  const listOf = ({ view }: Named): string => LISTS[view.info.place?.kind ?? ""] ?? "rch";
  const files: ExportFiles = { [`${folder}/var_file_name.txt`]: observed.map(({ name }) => `${name}.txt`) };
  for (const list of new Set(observed.map(listOf))) {
    const own = observed.filter((one) => listOf(one) === list);
    files[`${folder}/var_file_${list}.txt`] = own.map(({ name }) => `${name}.txt`);
    files[`${folder}/observed_${list}.txt`] = [
      commented(own.length, "number of observed variables"),
      ...own.flatMap((one) => [
        "",
        commented(one.name, "name of the variable"),
        commented(one.target.observed.values.length, "number of data points"),
        commented("", "time step, label, value"),
        "",
        ...observedRows(one).map((row) => row.join("\t")),
      ]),
    ];
  }
  return files;
}

/** The series of the kept sets, which are numbered from 1. GLUE numbers the rows too, and not the steps. */
export function* keptSeriesLines(series: Named, trials: readonly Trial[], byPosition = false): Generator<string> {
  const [positions, start] = [writtenPositions(series), firstStep(series.view)];
  for (const [k, { run }] of trials.entries()) {
    const values = series.view.read(run);
    yield String(k + 1).padStart(3);
    yield positions
      .map((at, i) => left(String(byPosition ? i + 1 : start + at), 7) + exactFixed(values[at]))
      .join("\n");
  }
}

/** The rows of the short summary, which GLUE, ParaSol and PSO print. */
export function shortSummary(one: ObservedBand, iteration: ExportedIteration): string {
  const { R2, NS, bR2, MSE } = statisticsOf(one, iteration);
  const ratios = [one.pFactor ?? NaN, one.rFactor ?? NaN, R2, NS].map((value) => left(fixed(value, 2), 12));
  return [...ratios, ...[bR2, MSE].map((value) => left(fixed(value, 4), 13))].join("");
}

/** The series, band and statistics of the kept sets, as GLUE and ParaSol write them. */
export function keptFiles(iteration: ExportedIteration, method: "GLUE" | "Para_Sol"): ExportFiles {
  const { series, kept } = iteration;
  const [folder, isGlue, observed] = [`${method}.OUT`, method === "GLUE", observedBandsOf(series)];
  const band = (one: ObservedBand, withMean = false): string[] =>
    rowsOf(one, [one.target.onAxis, one.lower, one.upper, ...(withMean ? [one.mean] : []), one.best]);
  return {
    ...Object.fromEntries(
      series.map((one) => [`${folder}/${one.name}.txt`, keptSeriesLines(one, kept.trials, isGlue)]),
    ),
    [`${folder}/95ppu.out`]: observed.flatMap((one) => [
      ` ${one.name}.txt`,
      `observed       L95PPU         U95PPU${isGlue ? "         M95PPU  " : ""}       Best_Sim`,
      ...band(one, isGlue),
      "",
      `p-factor= ${fixed(one.pFactor ?? NaN, 2)}`,
      `r-factor= ${fixed(one.rFactor ?? NaN, 2)}`,
      `R2= ${fixed(statisticsOf(one, iteration).R2, 2)}`,
      `Nash_Sutclif= ${fixed(statisticsOf(one, iteration).NS, 2)}`,
      "",
      "",
    ]),
    [`${folder}/95ppu_g.out`]: [
      "Stname     observed       L95PPU         U95PPU       Best_Sim",
      ...observed.flatMap((one) => band(one).map((row) => `${one.name}.txt${isGlue ? "        " : "  "}${row}`)),
    ],
    [`${folder}/summary_stat.out`]: [
      `Results of ${kept.trials.length} ${isGlue ? "behavioral" : "good"} simulations`,
      "Variable        n       p-factor    r-factor      R2        NS        bR2          MSE",
      ...observed.map(
        (one) =>
          left(`${one.name}.txt`, 16) +
          left(String(one.target.observed.values.length), 10) +
          shortSummary(one, iteration),
      ),
    ],
    ...unobservedFiles(iteration, folder),
  };
}
