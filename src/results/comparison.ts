import type { ColumnTable } from "arquero";
import { capital } from "../output/documents/wording.js";
import { DISPLAY, Displayed, joinBundles, type MimeBundle } from "../util/display/bundle.js";
import { notice } from "../util/display/notice.js";
import { makeTable, tableBundle, tableOf, withMainColumns } from "../util/display/table.js";
import { SwatlabError } from "../util/errors.js";
import { significant } from "../util/numbers.js";
import { checkOptions, quote } from "../util/options.js";
import type { AppendixContents } from "./appendix/contents.js";
import { comparedStudy } from "./appendix/whole-study.js";
import { APPENDIX_OPTIONS, writeAppendix, type AppendixOptions } from "./appendix/write.js";
import { bestOf, scoresOf, type ComparedMethod, type Scores } from "./compared-method.js";
import { ComparisonPlots } from "./comparison-plots.js";
import { overview, periodText } from "./overview.js";
import { runsSpent } from "./progress.js";
import { Result, Validation } from "./result.js";
import { coverageWarnings } from "./total/text.js";
import { withValidation } from "./validation.js";

/** A result, a validation, which brings its calibration with it, or both. */
export type Compared = Result | { readonly calibration: Result; readonly validation?: Result };

const SCORES = {
  NS: "NS",
  R2: "R2",
  pFactor: "p-factor",
  rFactor: "r-factor",
  intervalScore: "interval score",
  CRPS: "CRPS",
} as const;
const SCORE_KEYS = Object.keys(SCORES) as (keyof typeof SCORES)[];
const MAIN_WITH_VALIDATION = ["runs", "NS", "pFactor", "rFactor", "validationNS", "validationPFactor"];

const periodCell = (result?: Result): string | null => (result ? periodText(result.data) : null);
const rowsOf = (result?: Result): Scores[] => (result ? scoresOf(result) : []);
const threeDigits = (value: number): string => String(significant(value, 3));

/** Several results side by side. In a cell it shows a column for each, like Table 1 of the SWAT-CUP manual. */
export class Comparison extends Displayed {
  /** @internal */
  constructor(private readonly entries: readonly ComparedMethod[]) {
    super();
  }

  get plot(): ComparisonPlots {
    return new ComparisonPlots(this.entries);
  }

  /** A row for each method and observed series. `runs` counts all iterations. */
  summary(): ColumnTable {
    const validated = this.entries.some(({ validation }) => validation);
    const table = tableOf(
      this.entries.flatMap(({ method, calibration, validation }) => {
        const sides = [rowsOf(calibration), rowsOf(validation)];
        const runs = runsSpent(calibration.data.state);
        return [...new Set(sides.flat().map(({ variable }) => variable))].map((variable) => {
          const [own, later] = sides.map((rows) => rows.find((row) => row.variable === variable));
          const scores = SCORE_KEYS.map((key) => [key, own?.[key] ?? null] as const);
          const more = SCORE_KEYS.map((key) => [`validation${capital(key)}`, later?.[key] ?? null] as const);
          return {
            ...{ method, variable, runs, ...Object.fromEntries(scores), period: periodCell(calibration) },
            ...(validated && { ...Object.fromEntries(more), validationPeriod: periodCell(validation) }),
          };
        });
      }),
    );
    return validated ? withMainColumns(table, ["method", "variable"], MAIN_WITH_VALIDATION) : table;
  }

  /** A row for each method and parameter: the best value, and the 95% range of the kept sets. */
  parameters(): ColumnTable {
    return tableOf(this.entries.flatMap(bestOf), ["method", "parameter", "best", "lower", "upper"]);
  }

  /** The table that a cell shows, as text for a paper: a row for each criterion and a column for each method. */
  table(): ColumnTable {
    const parts = [
      ({ calibration }: ComparedMethod) => [["Objective", calibration.provenance.objective]],
      (entry: ComparedMethod) =>
        bestOf(entry).map(({ parameter, best, lower, upper }) => [
          parameter,
          threeDigits(best) +
            (lower === null || upper === null ? "" : ` (${threeDigits(lower)}, ${threeDigits(upper)})`),
        ]),
      ({ calibration }: ComparedMethod) => scoreCells("Calibration", calibration),
      ({ validation }: ComparedMethod) => scoreCells("Validation", validation),
      ({ calibration }: ComparedMethod) => [["Runs", String(runsSpent(calibration.data.state))]],
    ].map((cellsOf) => this.entries.map(cellsOf));
    const criteria = [...new Set(parts.flat(2).map(([criterion]) => criterion))];
    const columns = this.entries.map(({ method }, m): [string, string[]] => {
      const cells = new Map(parts.flatMap((part) => part[m]).map(([criterion, text]) => [criterion, text]));
      return [method, criteria.map((criterion) => cells.get(criterion) ?? "")];
    });
    return makeTable(new Map([["criterion", criteria], ...columns]));
  }

  /** Writes one research appendix for all the results, as a result's `appendix` does. Gives the folder's path. */
  async appendix(folder: string, options: Omit<AppendixOptions, "validation" | "confirmation"> = {}): Promise<string> {
    checkOptions("A comparison's appendix()", options, APPENDIX_OPTIONS);
    const entries = [];
    for (const entry of this.contents().entries) entries.push(await comparedStudy(entry));
    return writeAppendix(folder, entries, options);
  }

  /** What an appendix is written from. @internal */
  contents(): AppendixContents {
    return { entries: this.entries.map(({ method, ...results }) => ({ name: method, ...results })) };
  }

  /** @internal */
  [DISPLAY](): MimeBundle {
    const table = tableBundle(this.table(), {
      caption: "Best values with their 95% ranges, and the fit",
      rows: Infinity,
    });
    const warnings = this.entries.flatMap(({ method, calibration, validation }) => [
      ...coverageWarnings(calibration.data).map((text) => `${method}: ${text}`),
      ...(validation ? coverageWarnings(validation.data) : []).map((text) => `${method}, validation: ${text}`),
    ]);
    return warnings.length > 0 ? joinBundles(table, overview(warnings)) : table;
  }
}

function scoreText(key: keyof typeof SCORES, value?: number | null): string {
  if (value === undefined || value === null) return "no band";
  // These two have the unit of the series, and so any size.
  return key === "intervalScore" || key === "CRPS" ? threeDigits(value) : value.toFixed(2);
}

function scoreCells(heading: string, result?: Result): string[][] {
  if (!result) return [];
  const cells = rowsOf(result).flatMap((row) =>
    SCORE_KEYS.map((key) => [`${heading} ${SCORES[key]}, ${row.variable}`, scoreText(key, row[key])]),
  );
  return [[`${heading} period`, periodCell(result) ?? ""], ...cells];
}

function readEntry(method: string, given: unknown): ComparedMethod {
  const scored = (what: string, result: unknown): Result => {
    if (result instanceof Result) {
      result.data.fit.withScores(`Comparing ${what}`);
      return result;
    }
    const got =
      result instanceof Promise ? "a promise. Put `await` before it" : `${quote(result)}. Give what iterate() returns`;
    throw new SwatlabError(`compare() takes results, but ${what} is ${got}.`);
  };
  if (method === "criterion") throw new SwatlabError('"criterion" heads the comparison\'s rows. Choose another name.');
  if (given instanceof Validation) return { method, ...withValidation(given.calibration, given) };
  if ((given as object | undefined)?.constructor?.name !== "Object")
    return { method, calibration: scored(method, given) };
  checkOptions(`${method} in compare()`, given, ["calibration", "validation"]);
  const { calibration, validation } = given as Record<string, unknown>;
  const later = validation === undefined ? undefined : scored(`${method}.validation`, validation);
  const pair = withValidation(scored(`${method}.calibration`, calibration), later);
  if (pair.validation && pair.validation.data.chosen === undefined) {
    notice(
      `${method}.validation lacks the calibration's best run, so its best is chosen anew. Use validate() for a fair test.`,
    );
  }
  return { method, ...pair };
}

/** Sets results side by side, under the names given: `compare({ SUFI2: second, GLUE: glue })`. */
export function compare(results: Readonly<Record<string, Compared>>): Comparison {
  const given: unknown = results;
  if (
    typeof given !== "object" ||
    !given ||
    Array.isArray(given) ||
    given instanceof Result ||
    !Object.keys(given).length
  ) {
    throw new SwatlabError("compare() takes results by name, as in compare({ SUFI2: second, GLUE: glue }).");
  }
  return new Comparison(Object.entries(results).map(([method, result]) => readEntry(method, result)));
}
