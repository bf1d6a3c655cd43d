import type { ColumnTable } from "arquero";
import { engineLabel, type Origin } from "../runs/engine.js";
import { runCount, type Counts } from "../runs/evaluator.js";
import { escapeMarkup, type MimeBundle } from "../util/display/bundle.js";
import { tableToHtml, tableToText } from "../util/display/table.js";
import { significant } from "../util/numbers.js";
import type { ResultData } from "./data.js";
import type { Fit } from "./fit.js";
import { scoredPeriod } from "./provenance.js";

export const MAIN_COLUMNS = ["variable", "pFactor", "rFactor", "NS", "R2", "KGE", "PBIAS", "RSR"];

export const MORE_IN_SUMMARY = "summary() has more statistics.";
export const NO_SCORES = "There are no scores, because no observations apply.";

/** The columns of a summary that are shown first: the usual ones, and the objective if it is another of its columns. */
export function mainColumnsOf(summary: ColumnTable, { study }: Fit): string[] {
  return [...new Set([...MAIN_COLUMNS, ...summary.columnNames((name) => name === study.objective.name)])];
}

export const short = (value: number): string => String(significant(value, 4));

export const periodText = ({ state }: ResultData): string => scoredPeriod(state.study)?.join(" to ") ?? "all steps";

export interface SummaryRow {
  readonly variable: string;
  readonly NS: number;
  readonly R2: number;
  readonly pFactor: number;
  readonly rFactor: number;
}

/** The part of a result's summary by which iterations and methods are compared. */
export function summaryRows(summary: ColumnTable): SummaryRow[] {
  return summary.select("variable", "NS", "R2", "pFactor", "rFactor").objects() as SummaryRow[];
}

/** The sentences that head a result: what was run, the best score, and what went wrong. */
export function headlines({ method, engine }: Origin, fit: Fit, counts: Counts): string[] {
  const { trials, best, study } = fit;
  const all = runCount(counts);
  const runs = trials.length === all ? `${all} ${all === 1 ? "run" : "runs"}` : `${trials.length} of ${all} runs`;
  const reused = counts.reused > 0 ? ` (${counts.reused} ${engine.hash ? "from the store" : "reused"})` : "";
  const program = engineLabel(engine);
  const score = Number.isNaN(best.goal) ? "" : ` Best ${study.objective.name} ${short(best.goal)}, run ${best.number}.`;
  const lines = [`${method}: ${runs} of ${program}${reused}.${score}`];
  const failed = trials.filter(({ run }) => run.failure);
  if (failed.length > 0) {
    lines.push(
      `${failed.length} failed, and runs() says why. Run ${failed[0].number}: ${failed[0].run.failure?.reason ?? ""}`,
    );
  }
  const held = trials.filter(({ run }) => run.held.some(Boolean)).length;
  if (held > 0) lines.push(`In ${held} runs some values were held to physical limits; held() counts them.`);
  return lines;
}

/** Sentences and a table, as a cell shows them. */
export function overview(lines: readonly string[], table?: ColumnTable, note?: string): MimeBundle {
  const tables = table?.numRows() ? [table] : [];
  const paragraphs = lines.map((line) => `<p>${escapeMarkup(line)}</p>`);
  return {
    "text/html": [...paragraphs, ...tables.map((table) => tableToHtml(table, { note }))].join("\n"),
    "text/plain": [...lines, ...tables.map((table) => tableToText(table, { note }))].join("\n"),
  };
}
