import type { ColumnTable } from "arquero";
import { ratingsOf } from "../analysis/objectives/ratings.js";
import { fitStatistics } from "../analysis/objectives/statistics.js";
import type { Range } from "../analysis/ranges.js";
import { globalSensitivity } from "../analysis/sensitivity/regression.js";
import { targetsOf } from "../study/study.js";
import { makeTable, tableOf } from "../util/display/table.js";
import { orNothing } from "../util/errors.js";
import { timeColumns } from "../util/time/calendar.js";
import type { Fit, SeriesBand } from "./fit.js";
import type { Ranking } from "./recipe.js";

export const orNull = (value: number): number | null => (Number.isNaN(value) ? null : value);

export function runsTable({ study, trials }: Fit): ColumnTable {
  return makeTable(
    new Map<string, unknown[]>([
      ["run", trials.map(({ number }) => number)],
      ...study.parameters.map(({ name }, k): [string, number[]] => [name, trials.map(({ run }) => run.values[k])]),
      ["goal", trials.map(({ goal }) => orNull(goal))],
      ["status", trials.map(({ run }) => (run.failure ? "failed" : "ok"))],
      ["held", trials.map(({ run }) => run.held.reduce((sum, count) => sum + count, 0))],
      ["reason", trials.map(({ run }) => run.failure?.reason ?? null)],
    ]),
  );
}

export function summaryTable({ study }: Fit, bands: readonly SeriesBand[]): ColumnTable {
  return tableOf(
    bands.flatMap(({ view, target, best, pFactor = null, rFactor = null }) => {
      if (!target) return [];
      const { values } = target.observed;
      const statistics = fitStatistics(values, target.atObservations(best), study.objective.power);
      const ratings = ratingsOf(view.info.variable, view.axis.undated ? undefined : view.axis.step, statistics);
      return [{ variable: view.name, pFactor, rFactor, ...statistics, points: values.length, ...ratings }];
    }),
  );
}

/** Steps that no run holds, as in the gaps of an imported series, have no row. */
export function bandTable(bands: readonly SeriesBand[]): ColumnTable {
  const column = <T>(at: (band: SeriesBand, step: number) => T): T[] => {
    const values: T[] = [];
    for (const band of bands) for (let step = 0; step < band.best.length; step++) values.push(at(band, step));
    return values;
  };
  const { date, ...index } = timeColumns(bands.map(({ view }) => view.axis));
  const columns: Record<string, readonly unknown[]> = {
    variable: column(({ view }) => view.name),
    date,
    observed: column(({ target }, i) => orNull(target?.onAxis[i] ?? NaN)),
    lower: column(({ lower }, i) => lower[i]),
    upper: column(({ upper }, i) => upper[i]),
    best: column(({ best }, i) => best[i]),
    ...index,
  };
  if (!columns.best.includes(NaN)) return makeTable(columns);
  const held = (_: unknown, row: number): boolean => !Number.isNaN(columns.best[row]);
  return makeTable(new Map(Object.entries(columns).map(([name, values]) => [name, values.filter(held)])));
}

export function bestTable({ study, best }: Pick<Fit, "study" | "best">): ColumnTable {
  return tableOf(study.parameters.map(({ name }, k) => ({ parameter: name, value: best.run.values[k] })));
}

export function rangesTable({ study }: Fit, ranges: readonly Range[]): ColumnTable {
  return tableOf(
    study.parameters.map(({ name, range: [min, max] }, k) => {
      const [newMin, newMax] = ranges[k];
      return { parameter: name, min, max, newMin, newMax };
    }),
  );
}

/** The most sensitive parameter first. */
export function sensitivityRows({
  study,
  successful,
}: Fit): { parameter: string; tStat: number; pValue: number; rank: number }[] {
  const samples = successful.map(({ run }) => run.values);
  const goals = successful.map(({ goal }) => goal);
  return globalSensitivity(samples, goals)
    .map((found, k) => ({ parameter: study.parameters[k].name, ...found }))
    .sort((a, b) => a.rank - b.rank);
}

/** Undefined if the runs are too few for a regression. */
export function rankingOf(fit: Fit): Ranking | undefined {
  return orNothing(() => ({ objective: fit.study.objective.name, rows: sensitivityRows(fit) }));
}

export function heldTable({ study, successful }: Fit): ColumnTable {
  return tableOf(
    study.parameters.map(({ name }, k) => {
      const counts = successful.map(({ run }) => run.held[k] ?? 0);
      return { parameter: name, runs: counts.filter(Boolean).length, values: counts.reduce((a, b) => a + b, 0) };
    }),
  );
}

/** The fit of the best run alone, which needs no band. */
export function bestRunScores({ series, study, best }: Fit): { variable: string; NS: number; R2: number }[] {
  return targetsOf(series).map((target) => {
    const { NS, R2 } = fitStatistics(target.observed.values, target.simulatedBy(best.run), study.objective.power);
    return { variable: target.view.name, NS, R2 };
  });
}
