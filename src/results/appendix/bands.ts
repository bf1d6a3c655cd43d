// How well the band holds the observations, in the calibration and in the validation.
import type { ColumnTable } from "arquero";
import { paragraph, type Block } from "../../output/documents/document.js";
import { tableBlocks } from "../../output/documents/table-block.js";
import { capital, figures, whole } from "../../output/documents/wording.js";
import { targetsOf } from "../../study/study.js";
import { orNothing } from "../../util/errors.js";
import type { ResultData } from "../data.js";
import { isSpreadOfFew, reportedBands } from "../kept.js";
import { periodText } from "../overview.js";
import type { Result } from "../result.js";
import { summaryTable } from "../tables.js";
import { isComparison, resultsIn, type AppendixContents } from "./contents.js";
import { MOST_IN_TEXT } from "./fit.js";
import { rowsOfAll, SCORE_FORMATS, SERIES_FORMAT } from "./tables.js";

/** What a caption calls the bands of these results. */
export function bandName(results: readonly Result[]): string {
  const names = results.map(({ data }) =>
    isSpreadOfFew(data)
      ? "spread of the confirmed runs"
      : data.state.withErrors
        ? "95% total uncertainty band"
        : "95PPU",
  );
  return [...new Set(names)].join(" or ");
}

export function statisticsTable({ entries, isFirstFormat }: AppendixContents, stage: string): Block[] {
  const summaryOf = (result: Result): ColumnTable =>
    // Format 1 gave factors for a few confirmed runs too.
    isFirstFormat ? result.summary().assign(summaryTable(result.data.fit, result.data.bands())) : result.summary();
  const rows = rowsOfAll(entries, (entry) =>
    resultsIn([entry], stage).flatMap((result) =>
      summaryOf(result)
        .objects()
        .map((row) => ({ period: periodText(result.data), ...row })),
    ),
  );
  const periods = [...new Set(rows.map(({ period }) => String(period)))];
  const caption =
    `${capital(stage)}, ${periods.join("; ")}: how the ${bandName(resultsIn(entries, stage))} holds n observations. ` +
    "The interval score and CRPS have the unit of the series.";
  const { pFactor, rFactor } = SCORE_FORMATS;
  return tableBlocks(stage, caption, rows, {
    ...{ ...SERIES_FORMAT, points: ["n", whole], pFactor, rFactor },
    ...{ intervalScore: ["Interval score", figures], CRPS: ["CRPS", figures] },
  });
}

function heldBy(data: ResultData, name: string): string | undefined {
  const share = reportedBands(data).find(({ view }) => view.name === name)?.pFactor;
  return share === undefined ? undefined : `${Math.round(100 * share)}%`;
}

/** A comparison leaves this to its table. */
export function bandText(contents: AppendixContents, stage: string): Block[] {
  const [{ calibration }] = contents.entries;
  const result = resultsIn(contents.entries, stage).at(0);
  if (!result || isComparison(contents)) return [];
  const { data } = result;
  const alone = data.state.withErrors ? data.with({ withErrors: false }) : undefined;
  const sentences = targetsOf(data.fit.series).flatMap(({ view }) => {
    const held = heldBy(data, view.name);
    if (!held) return [];
    const earlier = result === calibration ? undefined : heldBy(calibration.data, view.name);
    const hasErrors = data.hasErrors(view);
    const bySets = alone && hasErrors ? orNothing(() => heldBy(alone, view.name)) : undefined;
    return (
      `The ${hasErrors ? bandName([result]) : "95PPU"} of ${view.name} holds ${held} of the observations` +
      `${earlier ? `, against ${earlier} in the calibration` : ""}.` +
      (bySets ? ` The parameter sets alone, without the model's errors, hold ${bySets}.` : "")
    );
  });
  return sentences.length > 0 && sentences.length <= MOST_IN_TEXT ? [paragraph(sentences.join(" "))] : [];
}
