// The section that sets SWAT's own runs beside those of the search.
import { paragraph, type Block } from "../../output/documents/document.js";
import { tableBlocks } from "../../output/documents/table-block.js";
import { capital, counted, decimals, figures, joined } from "../../output/documents/wording.js";
import { isSpreadOfFew } from "../kept.js";
import { periodText } from "../overview.js";
import type { Result } from "../result.js";
import { stagesOf, type AppendixPart } from "./contents.js";
import { bestRunOf, FIT_FORMATS, fitRows, RATINGS_NOTE } from "./fit.js";
import { findings, programOf } from "./methods.js";
import { methodTables, rowsOfAll } from "./tables.js";

function bandSentence({ data }: Result): string {
  if (isSpreadOfFew(data))
    return "These few runs give no band. All bands in this appendix are those of the calibration.";
  const factors = data
    .bands()
    .flatMap(({ view, pFactor, rFactor = NaN }) =>
      pFactor === undefined ? [] : `${decimals(2)(pFactor)} and ${decimals(2)(rFactor)} for ${view.name}`,
    );
  return `With these runs, the p-factor and the r-factor over ${periodText(data)} are ${joined(factors)}.`;
}

function confirmationText({ name, calibration, confirmation }: AppendixPart): Block[] {
  if (!confirmation) return [];
  const { fit, state } = confirmation.data;
  const best = calibration.data.fit.best.number;
  const isRun = fit.successful.some(({ number }) => number === best);
  const which = String(state.origin.settings.confirms).startsWith("all") ? "all" : "the best";
  const sentences = [
    name && `${name}:`,
    `The calibration was run by ${programOf(calibration.data.state.origin.engine)}.`,
    `To confirm it, ${programOf(state.origin.engine)} ran ${which} ${counted(fit.trials.length, "parameter set")} again.`,
    !isRun && `The calibration's best run, run ${best}, failed there or was not among them.`,
    fit.best.number === best
      ? `The calibration's best run, run ${best}, has ${state.study.objective.name} ${figures(fit.best.goal)} there, over ${periodText(confirmation.data)}.`
      : `The best of them there is run ${fit.best.number}, with ${state.study.objective.name} ${figures(fit.best.goal)}, and not the calibration's best, run ${best}.`,
    ...findings(confirmation.data, false),
    bandSentence(confirmation),
  ];
  return [paragraph(sentences.filter(Boolean).join(" "))];
}

/** The calibration's best run in each engine, and SWAT's own best if that is another. */
function confirmedRows(entry: AppendixPart): object[] {
  if (!entry.confirmation) return [];
  const { successful, best, study } = entry.confirmation.data.fit;
  const wanted = [...new Set([entry.calibration.data.fit.best.number, best.number])];
  const inSwat = wanted.flatMap((number) =>
    successful.flatMap((trial) =>
      trial.number === number ? { name: `${number}, SWAT`, run: trial.run, series: study.series } : [],
    ),
  );
  return stagesOf(entry).flatMap(({ stage, result: { data } }) =>
    fitRows(data, [bestRunOf(data, `${data.fit.best.number}, search`), ...inSwat]).map((row) => ({
      stage: capital(stage),
      ...row,
    })),
  );
}

export function confirmationBlocks(entries: readonly AppendixPart[]): Block[] {
  const { variable, step, run, NS, R2, PBIAS, KGE, ratings } = FIT_FORMATS;
  const caption = `The fit of the best parameter set, as the search ran it and as SWAT ran it. ${RATINGS_NOTE}`;
  return [
    ...entries.flatMap(confirmationText),
    ...tableBlocks("confirmation", caption, rowsOfAll(entries, confirmedRows), {
      ...{ stage: ["Period"], variable, step, run, NS, R2, PBIAS, KGE, ratings },
    }),
    ...methodTables(entries, ({ confirmation }) => confirmation),
  ];
}
