// The tables of results. In a comparison, each begins with a column for the result's name.
import type { ColumnTable } from "arquero";
import { parameterWords } from "../../models/description.js";
import { paragraph, type Block } from "../../output/documents/document.js";
import { anonymous } from "../../output/documents/privacy.js";
import { tableBlocks } from "../../output/documents/table-block.js";
import { counted, decimals, figures, joined, whole } from "../../output/documents/wording.js";
import type { Row } from "../../util/rows.js";
import { keptRanges } from "../kept.js";
import { iterationOf, type IterationRecord } from "../recipe.js";
import type { Result } from "../result.js";
import { rankingOf } from "../tables.js";
import {
  additionsOf,
  hasCalled,
  iterationsOf,
  type AppendixContents,
  type AppendixPart,
  type MethodTable,
} from "./contents.js";

const two = decimals(2);
export const SERIES_FORMAT = { variable: ["Series"] } as const;
const PARAMETER = { parameter: ["Parameter"] } as const;
export const SCORE_FORMATS = {
  pFactor: ["p-factor", two],
  rFactor: ["r-factor", two],
  NS: ["NS", two],
  R2: ["R²", two],
} as const;

const objects = (table: ColumnTable): Row[] => table.objects() as Row[];

export function rowsOfAll(entries: readonly AppendixPart[], rowsOf: (entry: AppendixPart) => readonly object[]): Row[] {
  return entries.flatMap((entry) =>
    rowsOf(entry).map((row) => (entry.name ? { method: entry.name, ...row } : { ...row })),
  );
}

/** The rows once, if all results have the same. */
export function sharedRows(
  entries: readonly AppendixPart[],
  rowsOf: (entry: AppendixPart) => readonly object[],
): Row[] {
  const isShared = new Set(entries.map((entry) => JSON.stringify(rowsOf(entry)))).size === 1;
  return rowsOfAll(isShared ? [{ ...entries[0], name: undefined }] : entries, rowsOf);
}

export function meaningsTable({ entries, sensitivity }: AppendixContents): Block[] {
  const screened = sensitivity?.study.parameters ?? [];
  const rows = entries.flatMap(({ calibration }) => {
    const { study, origin } = calibration.data.state;
    return [...study.parameters, ...screened].flatMap(({ name }) => {
      const words = parameterWords(name, origin.engine.name.includes("+"));
      return words ? { parameter: name, ...words, unit: printedUnit(words.unit) } : [];
    });
  });
  const caption =
    "The parameters. The calibrated value replaces the model's own (v), or is added to it (a), and then has the unit " +
    "given here. A relative change (r) has no unit: the model's own value is multiplied by one plus the change.";
  return tableBlocks("meanings", caption, [...new Map(rows.map((row) => [row.parameter, row])).values()], {
    ...{ ...PARAMETER, meaning: ["Meaning"], unit: ["Unit"], change: ["Change"] },
  });
}

const printedUnit = (unit: string): string =>
  unit
    .replace(/(?<=m)2/g, "²")
    .replace(/(?<=m)3/g, "³")
    .replace("^4", "⁴") || "–";

const calibratesRanges = ({ calibration }: AppendixPart): boolean =>
  calibration.data.state.method.calibratesRanges ?? false;

/** The labels of the entries' methods. */
const labelsOf = (entries: readonly AppendixPart[]): string =>
  joined([...new Set(entries.map(({ calibration }) => calibration.data.state.origin.method))]);

export function rangesTable(entries: readonly AppendixPart[]): Block[] {
  const rows = rowsOfAll(entries, (entry) => {
    const { data } = entry.calibration;
    const { study, best } = data.fit;
    const given = iterationsOf(data).flatMap(({ parameters }) => parameters);
    const final = calibratesRanges(entry) ? study.parameters.map(({ range }) => range) : keptRanges(data.kept());
    return study.parameters.map(({ name, range }, k) => {
      const [initialMin, initialMax] = given.find((first) => first.name === name)?.range ?? range;
      const [finalMin, finalMax] = final[k];
      return { parameter: name, initialMin, initialMax, finalMin, finalMax, best: best.run.values[k] };
    });
  });
  const meanings = entries.map((entry) =>
    calibratesRanges(entry)
      ? `The final ranges of ${labelsOf([entry])} are those sampled in its last iteration.`
      : `The final ranges${entries.some(calibratesRanges) ? " of other methods" : ""} hold the central 95% of the parameter sets that the method reports.`,
  );
  const caption = ["Initial and final parameter ranges, and the best run's values.", ...new Set(meanings)];
  return tableBlocks("ranges", caption.join(" "), rows, {
    ...PARAMETER,
    ...{ initialMin: ["Initial min", figures], initialMax: ["Initial max", figures] },
    ...{ finalMin: ["Final min", figures], finalMax: ["Final max", figures], best: ["Best", figures] },
  });
}

export function heldTable(entries: readonly AppendixPart[]): Block[] {
  const rows = rowsOfAll(entries, ({ calibration }) => objects(calibration.held()).filter(({ runs }) => runs));
  const caption =
    "Where a change would have passed a parameter's physical limit, the limit was used. The table counts such runs, " +
    "and such values in the model's files over all of them.";
  return tableBlocks("held", caption, rows, { ...PARAMETER, runs: ["Runs", whole], values: ["Values", whole] });
}

export function sensitivityTable(entries: readonly AppendixPart[]): Block[] {
  const rows = rowsOfAll(entries, ({ calibration }) => {
    const { state, fit } = calibration.data;
    const ranking = state.recipe?.firstRanking ?? rankingOf(fit);
    return ranking?.rows.map((row) => ({ objective: ranking.objective, ...row })) ?? [];
  });
  if (rows.length === 0) return [paragraph("The successful runs are too few for a regression on the parameters.")];
  const narrowed = entries.filter(({ calibration }) => calibration.data.state.recipe?.firstRanking);
  const caption = [
    "Global sensitivity, by multiple regression of the objective on the parameters. A larger magnitude of t means a more sensitive parameter.",
    narrowed.length > 0 && `For ${labelsOf(narrowed)} the runs are those of the first iteration.`,
    !entries.every(({ calibration }) => calibration.data.state.method.samplesIndependently) &&
      "The runs of a search or a chain are not independent, so their p-values are only a guide.",
  ];
  return tableBlocks("sensitivity", caption.filter(Boolean).join(" "), rows, {
    ...{ rank: ["Rank", whole], ...PARAMETER, objective: ["Objective"], tStat: ["t", two] },
    pValue: ["p-value", (p) => (p < 0.001 ? "<0.001" : p.toFixed(3))],
  });
}

/** The methods' own tables. In a comparison, those of one name are joined. */
export function methodTables(
  entries: readonly AppendixPart[],
  resultOf: (entry: AppendixPart) => Result | undefined,
): Block[] {
  const tablesOf = (result?: Result): readonly MethodTable[] => (result && additionsOf(result.data).tables) ?? [];
  const own = new Map(entries.map((entry) => [entry, tablesOf(resultOf(entry))]));
  const printed = new Map([...own.values()].flat().flatMap((table) => (table.isOptional ? [] : [[table.name, table]])));
  return [...printed.values()].flatMap(({ name, caption }) => {
    // Fronts of different objectives have different columns.
    const same = [...own.values()].flat().filter((table) => table.name === name);
    const formats = Object.fromEntries(same.flatMap((table) => Object.entries(table.formats)));
    const rows = rowsOfAll(entries, (entry) => own.get(entry)?.find((table) => table.name === name)?.rows ?? []);
    return tableBlocks(name, caption, rows, formats);
  });
}

/** Each batch of runs that was made for an entry. */
function batchesOf({ calibration, validation, confirmation }: AppendixPart): (IterationRecord & { stage: string })[] {
  const iterations = iterationsOf(calibration.data);
  const again = (stage: string, { data: { fit } }: Result): IterationRecord & { stage: string } => ({
    ...iterationOf(fit.study, fit.trials),
    stage,
  });
  return [
    ...iterations.map((one, i) => ({ ...one, stage: iterations.length > 1 ? `Iteration ${i + 1}` : "Calibration" })),
    ...(["confirm", "propagate"].some((call) => hasCalled(calibration.data, call))
      ? [again("Second running", calibration)]
      : []),
    // A validation makes runs only for series that the calibration did not keep.
    ...(validation?.data.chosen !== undefined &&
    validation.data.state.study.series !== calibration.data.state.study.series
      ? [again("Validation", validation)]
      : []),
    ...(confirmation ? [again("Confirmation", confirmation)] : []),
  ];
}

export function failuresTable(entries: readonly AppendixPart[]): Block[] {
  const rows = rowsOfAll(entries, (entry) =>
    batchesOf(entry).flatMap(({ stage, failures }) => {
      const byReason = new Map<string, number[]>();
      for (const { run, reason } of failures) {
        const text = anonymous(reason);
        byReason.set(text, [...(byReason.get(text) ?? []), run]);
      }
      return [...byReason].map(([reason, runs]) => ({ stage, runs: runs.length, reason, numbers: runs.join(" ") }));
    }),
  );
  const made = counted(
    entries.flatMap(batchesOf).reduce((sum, { runs }) => sum + runs, 0),
    "run",
  );
  const failed = rows.reduce((sum, { runs }) => sum + Number(runs), 0);
  return [
    paragraph(
      failed > 0
        ? `Of ${made}, ${whole(failed)} failed. They count in no band or statistic.`
        : `None of the ${made} failed.`,
    ),
    ...tableBlocks("failures", "Why runs failed.", rows, {
      stage: ["Stage"],
      runs: ["Runs", whole],
      reason: ["Reason"],
    }),
  ];
}
