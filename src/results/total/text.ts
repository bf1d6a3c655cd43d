// What a cell, a comparison and an appendix say of a band and its errors.
import { correlationAt } from "../../analysis/errors/persistence.js";
import { BLOCKS, OFFSET, type ResidualModel } from "../../analysis/errors/residual-model.js";
import { cite } from "../../output/documents/references.js";
import { figures, joined } from "../../output/documents/wording.js";
import { notice } from "../../util/display/notice.js";
import { SwatlabError } from "../../util/errors.js";
import { percent } from "../../util/numbers.js";
import type { ResultData } from "../data.js";
import { reportedBands } from "../kept.js";
import { isSameStep, whyNoErrors } from "./errors.js";

/** A 95% band that holds less than this is far from its name. */
export const LEAST_COVERAGE = 0.8;
const FEWEST_TO_JUDGE = 10;

export function coverageWarnings(data: ResultData): string[] {
  if (data.whyNoBand()) return [];
  return reportedBands(data).flatMap(({ view, target, pFactor = 1 }) => {
    if (!target || target.observed.values.length < FEWEST_TO_JUDGE || pFactor >= LEAST_COVERAGE) return [];
    const why = data.hasErrors(view) ? "although it includes" : "and leaves out";
    return `The 95% band of ${view.name} holds only ${percent(pFactor)} of the observations, ${why} the model's errors.`;
  });
}

/** Of the series that are observed here or were in the calibration, and yet have no error model. */
export function missingErrorWarnings(data: ResultData): string[] {
  if (!data.state.withErrors) return [];
  const errors = data.errors();
  return data.fit.series.flatMap(({ view, target }) => {
    const reason = (target ?? errors.series.some(({ name }) => name === view.name)) && whyNoErrors(errors, view);
    return reason ? `The band of ${view.name} leaves out the model's errors. ${reason}` : [];
  });
}

/** Refuses a calibration in which no series has an error model, and otherwise tells of those that have none. */
export function checkErrors<Data extends ResultData>(data: Data): Data {
  const warnings = missingErrorWarnings(data);
  const { series } = data.fit;
  if (warnings.length > 0 && !data.state.calibration && !series.some(({ view }) => data.hasErrors(view))) {
    throw new SwatlabError(`${whyNoErrors(data.errors(), series[0].view) ?? ""} Or leave out total().`);
  }
  for (const warning of warnings) notice(warning);
  return data;
}

/** Below the headline of a result in a cell. */
export function totalRemarks(data: ResultData): string[] {
  if (!data.state.withErrors) return [];
  const errors = data.errors();
  const names = data.fit.series.flatMap(({ view }) => (data.hasErrors(view) ? view.name : []));
  const source =
    "draws" in errors
      ? "the posterior, with the errors that were inferred in the calibration"
      : `run ${errors.run}, with errors like those that it had in the calibration`;
  const remark = `The band of ${joined(names)} is total uncertainty: ${source}.`;
  return [...(names.length > 0 ? [remark] : []), ...missingErrorWarnings(data)];
}

function formText(name: string, model: ResidualModel): string {
  const { lambda, hasBias, hasGrowth, persistence } = model;
  const form = joined([
    lambda === 1 ? "no transformation" : `a power of ${figures(Number(lambda.toFixed(2)))}`,
    hasBias ? "a linear bias" : "no linear bias",
    hasGrowth ? "a spread that changes with the simulated value" : "a constant spread",
  ]);
  return `For ${name} this gave ${form}, with a correlation of ${correlationAt(persistence, 1).toFixed(2)} from one step to the next.`;
}

/** For an appendix's methods. */
export function totalSentences(data: ResultData): string[] {
  if (!data.state.withErrors) return [];
  const errors = data.errors();
  const isCombined = data.fit.series.some(({ view }) =>
    errors.series.some((one) => one.name === view.name && data.hasErrors(view) && !isSameStep(one, view.axis)),
  );
  const combined = isCombined
    ? [
        "Values over longer steps were combined from series of errors with the autocorrelation of the calibration's residuals.",
      ]
    : [];
  if ("draws" in errors) return ["The band holds the uncertainty of the parameters and the errors.", ...combined];
  return [
    `The band reported is total uncertainty: the calibration's best run, with an error model ${cite("McInerney et al., 2017")} ` +
      `that was fitted to its residuals${errors.period ? ` from ${errors.period.join(" to ")}` : ""} and to no others.`,
    "The residuals include the effect of wrong parameter values, so the spread of the parameter sets was not added.",
    `Values were Box-Cox transformed after adding ${100 * OFFSET}% of the observed mean, and zeros were treated as censored.`,
    `The power, and whether to fit a bias and a changing spread, were chosen by the interval scores of a cross-validation ` +
      `over ${BLOCKS} consecutive blocks, whose residuals also gave the distribution of the errors.`,
    "Where a zero has a chance of 5% or more, the band runs from zero to the 95% quantile.",
    ...errors.series.flatMap(({ name, model }) => (model ? formText(name, model) : [])),
    ...combined,
  ];
}
