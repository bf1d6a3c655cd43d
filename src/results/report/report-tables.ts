// The tables of a calibration in several iterations, for the terminal and the report alike.
import type { ColumnTable } from "arquero";
import { counted } from "../../output/documents/wording.js";
import { engineLabel } from "../../runs/engine.js";
import type { ParameterValues } from "../../study/parameters/ranges.js";
import { tableOf } from "../../util/display/table.js";
import { MAIN_COLUMNS, short } from "../overview.js";
import type { Result, Validation } from "../result.js";
import { withValidation } from "../validation.js";

export const lastOf = <Kind extends Result>(results: readonly Kind[]): Kind => results[results.length - 1];

/** The calibration and, if there is one, its validation, each under its heading. */
export function periodsOf(result: Result, given?: Validation): [heading: string, result: Result][] {
  const { validation } = withValidation(result, given);
  return [["Calibration", result], ...(validation ? [["Validation", validation] as [string, Result]] : [])];
}

export const fitTable = (result: Result): ColumnTable => result.summary().select(MAIN_COLUMNS, "points");

export function headline(results: readonly Result[]): string {
  const { method, objective, runs } = lastOf(results).provenance;
  const iterations = results[0].data.state.method.calibratesRanges ? `${counted(results.length, "iteration")} of ` : "";
  const total = (count: "failed" | "reused"): number => results.reduce((sum, { counts }) => sum + counts[count], 0);
  return [
    `${method}: ${iterations}${runs} runs of ${engineLabel(lastOf(results).data.state.origin.engine)}.`,
    `Best ${objective} ${short(lastOf(results).data.fit.best.goal)}.`,
    ...(total("reused") > 0 ? [`Runs from the store: ${total("reused")}.`] : []),
    ...(total("failed") > 0 ? [`Failed runs: ${total("failed")}.`] : []),
  ].join(" ");
}

/** Each parameter's best value and the range of the last iteration, beside the truth where that is known. */
export function parameterTable(results: readonly Result[], truth?: ParameterValues): ColumnTable {
  const { bestValues, provenance } = lastOf(results);
  const first = results[0].provenance.parameters;
  return tableOf(
    Object.entries(provenance.parameters).map(([parameter, [min, max]]) => ({
      parameter,
      ...(truth && { truth: truth[parameter] ?? null }),
      best: bestValues[parameter],
      min,
      max,
      ...(results.length > 1 && { firstMin: first[parameter][0], firstMax: first[parameter][1] }),
    })),
  );
}

export function iterationTable(results: readonly Result[]): ColumnTable {
  return tableOf(
    results.flatMap((result, i) =>
      fitTable(result)
        .objects()
        .map((row) => ({ iteration: i + 1, ...row })),
    ),
  );
}

/** Each reason for which runs failed, with their count. */
export function failureTable(results: readonly Result[]): ColumnTable {
  const counts = new Map<string, number>();
  for (const result of results) {
    for (const reason of result.runs().array("reason") as (string | null)[]) {
      if (reason !== null) counts.set(reason, (counts.get(reason) ?? 0) + 1);
    }
  }
  return tableOf(
    [...counts].map(([reason, runs]) => ({ runs, reason })),
    ["runs", "reason"],
  );
}

export function provenanceTable({ provenance }: Result): ColumnTable {
  const { observations, period, ...rest } = provenance;
  const rows = Object.entries({ ...rest, period: period?.join(" to ") })
    .filter((entry): entry is [string, string | number] => ["string", "number"].includes(typeof entry[1]))
    .map(([setting, value]) => ({ setting, value: String(value) }));
  const gauges = observations.map(({ name, points, step, weight, hash }) => ({
    setting: name,
    value: `${points} values by ${step}, weight ${weight}, hash ${hash}`,
  }));
  return tableOf([...rows, ...gauges]);
}
