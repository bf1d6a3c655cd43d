// The methods paragraphs.
import type { Objective, ObjectiveName } from "../../analysis/objectives/objectives.js";
import { cite } from "../../output/documents/references.js";
import { counted, figures, joined } from "../../output/documents/wording.js";
import { engineLabel, type EngineIdentity } from "../../runs/engine.js";
import { isPooled, targetsOf } from "../../study/study.js";
import { VERSION } from "../../util/package-info.js";
import { spanName } from "../../util/time/calendar.js";
import { describePeriod } from "../../util/time/period.js";
import type { ResultData } from "../data.js";
import { periodText } from "../overview.js";
import { scoredPeriod } from "../provenance.js";
import type { Result } from "../result.js";
import { stepRemarks } from "../step.js";
import { coverageWarnings, missingErrorWarnings, totalSentences } from "../total/text.js";
import { additionsOf, hasCalled, iterationsOf, stagesOf, type AppendixPart } from "./contents.js";
import { engineRecord, isDemo } from "./manifest.js";
import { methodSentences } from "./method-sentences.js";

const OBJECTIVES: Readonly<Record<ObjectiveName, string>> = {
  NS: `the Nash-Sutcliffe efficiency, NS ${cite("Nash and Sutcliffe, 1970")}`,
  R2: "the coefficient of determination, R²",
  bR2: `the coefficient of determination weighted by the regression's slope, bR² ${cite("Krause et al., 2005")}`,
  MSE: "the mean squared error, MSE",
  mult: "the product of the series' mean squared errors",
  chi2: "the sum of squared errors over the variance of the observations, chi-squared",
  SSQR: "the mean squared error after ranking, SSQR",
  PBIAS: `the percent bias, PBIAS ${cite("Moriasi et al., 2007")}`,
  KGE: `the Kling-Gupta efficiency, KGE ${cite("Gupta et al., 2009")}`,
  RSR: `the root mean squared error over the standard deviation of the observations, RSR ${cite("Moriasi et al., 2007")}`,
  MNS: `the modified Nash-Sutcliffe efficiency, MNS ${cite("Krause et al., 2005")}`,
  logNS: `the Nash-Sutcliffe efficiency of the logarithms ${cite("Krause et al., 2005")}`,
  KGE2012: `the modified Kling-Gupta efficiency ${cite("Kling et al., 2012")}`,
  RMSE: "the root mean squared error, RMSE",
  MAE: "the mean absolute error, MAE",
};

export const STEP_WORDS = { hour: "hourly", day: "daily", month: "monthly", year: "yearly" };

function objectiveText({ builtIn, name, direction, power }: Objective): string {
  if (!builtIn) return `the function “${name}”, whose ${direction === "max" ? "highest" : "lowest"} value is best`;
  return OBJECTIVES[builtIn] + (builtIn === "MNS" ? `, with the exponent ${figures(power)}` : "");
}

export const programOf = (engine: EngineIdentity): string => engineLabel(engineRecord(engine));

function modelText(engine: EngineIdentity): string {
  const swat = `the Soil and Water Assessment Tool, SWAT ${cite("Arnold et al., 1998")}`;
  if (engine.kind === "builtin") {
    return `The watershed was modelled with the equations of ${swat}, as computed by swatlab's built-in engine and not by the SWAT program. The engine followed SWAT2012 revision ${engine.revision}.`;
  }
  if (engine.kind !== "executable") {
    const name = engine.name === "your function" ? "" : ` “${programOf(engine)}”`;
    return `The model${name} was a ${engine.kind === "function" ? "function" : "program"} of the authors' own.`;
  }
  const model = engine.name.includes("+") ? `SWAT+ ${cite("Bieger et al., 2017")}` : swat;
  return `The watershed was modelled with ${model}, run as ${programOf(engine)}.`;
}

function gaugesText({ data }: Result): string {
  const targets = targetsOf(data.fit.series);
  const isWeighted = targets.some(({ observed }) => observed.weight !== targets[0].observed.weight);
  const gauges = targets.map(({ view: { name, axis }, observed }) => {
    const facts = [
      counted(observed.values.length, axis.undated ? "value" : `${spanName(axis) ?? STEP_WORDS[axis.step]} value`),
      isWeighted && `weight ${figures(observed.weight)}`,
      observed.measurementError && `measurement error ${figures(observed.measurementError)}%`,
      observed.separation && "low and high values scored apart",
    ];
    return `${name} (${facts.filter(Boolean).join(", ")})`;
  });
  return joined(gauges) + (scoredPeriod(data.state.study) ? ` from ${periodText(data)}` : "");
}

/** What was done to the runs after the last of them was made. */
function laterSentences(data: ResultData): string[] {
  const { state, fit } = data;
  const calls = state.recipe?.calls.map(({ call }) => call) ?? [];
  const later = calls.slice(Math.max(calls.lastIndexOf("iterate"), calls.lastIndexOf("converge")) + 1);
  const iterations = iterationsOf(data);
  const objectives = [...new Set(iterations.map(({ objective }) => objective))];
  const period = iterations.at(-1)?.period;
  const has = (call: string): boolean => later.includes(call);
  return [
    objectives.some((name) => name !== state.study.objective.name) &&
      `The runs were made with the objective ${objectives.join(", then ")}, and are scored here by ${state.study.objective.name}.`,
    has("withPeriod") &&
      `The runs were made for ${period ? describePeriod(period) : "the whole record"}, and scored again over the period above.`,
    has("withObservations") && "The runs were made against other observations, and scored again against those above.",
    has("behavioural") &&
      `Only the runs that passed a behavioural threshold are reported (${counted(fit.trials.length, "run")}).`,
    has("propagate") && "The calibrated sets were then run on another model, to which the results here belong.",
    has("validate") && "The observations above are those of a validation, and not those of the calibration.",
    hasCalled(data, "confirm") &&
      `Then ${programOf(state.origin.engine)} ran ${counted(fit.trials.length, "parameter set")} again, ` +
        "and the results here are of those runs.",
  ].flatMap((sentence) => sentence || []);
}

export function findings(data: ResultData, ofBand = true): string[] {
  const notes = [
    ...(additionsOf(data).notes ?? []),
    ...(data.state.kind.warnings?.(data) ?? []),
    ...(ofBand ? [...stepRemarks(data.state), ...missingErrorWarnings(data), ...coverageWarnings(data)] : []),
  ];
  return notes.map((note) => note.split(/(?<=\.) (?=[A-Z])/)[0]);
}

/** The model, the data and the objective. The results of a comparison often share it. */
export function settingText({ calibration }: AppendixPart): string {
  const { study, origin, recipe, context } = calibration.data.state;
  const free = study.parameters.filter(({ range: [min, max] }) => min < max).length;
  const fixed = study.parameters.length - free;
  return [
    recipe
      ? modelText(recipe.opening.context.engine.identity)
      : `The runs were read from files in SWAT-CUP's format, and are those of ${programOf(origin.engine)}.`,
    ...(isDemo(context) ? ["The watershed is swatlab's synthetic demonstration."] : []),
    `${recipe ? "Using" : "As analysed by"} swatlab ${VERSION}, ${counted(free, "parameter")} ${free === 1 ? "was" : "were"} ` +
      `calibrated${fixed > 0 ? `, with ${fixed} more held fixed,` : ""} against ${gaugesText(calibration)}.`,
    `The objective was ${objectiveText(study.objective)}.`,
    ...(study.observations.length > 1 && study.objective.builtIn !== "mult" && !isPooled(study)
      ? [
          `It was computed for each series, and combined with ${new Set(study.observations.map(({ weight }) => weight)).size > 1 ? "the weights above" : "equal weights"}.`,
        ]
      : []),
  ].join(" ");
}

function validationErrors(calibration: Result, { data }: Result): string[] {
  if (!calibration.data.state.withErrors) return totalSentences(data);
  return [data.state.withErrors ? "Its band has the calibration's error model." : "Its band leaves out the errors."];
}

/** A paragraph each for the method, its band, and the tests of its result. */
export function methodText({ calibration, validation, confirmation }: AppendixPart): string[] {
  const { origin, recipe, study } = calibration.data.state;
  const how =
    validation?.data.chosen !== undefined
      ? "For validation, the parameter sets behind the band, and the calibration's best run, were scored unchanged against"
      : "The validation is a result of its own, whose best run was chosen anew, against";
  const search = [
    ...methodSentences(calibration.data),
    ...(recipe ? [`The random seed was ${origin.seed}.`] : []),
    ...(study.conventions === "swat-cup" ? ["Bands and ranges follow the conventions of SWAT-CUP's programs."] : []),
    ...laterSentences(calibration.data),
  ];
  const band = [...totalSentences(calibration.data), ...findings(calibration.data)];
  const tests = [
    ...(validation
      ? [
          `${how} ${gaugesText(validation)}.`,
          ...validationErrors(calibration, validation),
          ...findings(validation.data),
        ]
      : []),
    ...(confirmation
      ? [`The best parameter sets were confirmed with ${programOf(confirmation.data.state.origin.engine)}.`]
      : []),
  ];
  // What holds for both periods is said once.
  const later = tests.filter((sentence) => !band.includes(sentence));
  const paragraphs = calibration.data.state.withErrors ? [search, band, later] : [[...search, ...band], later];
  return paragraphs.map((sentences) => sentences.join(" ")).filter(Boolean);
}

const MEASURES_TEXT: string =
  "The p-factor is the share of the observations inside the band, allowing for any stated measurement error, and " +
  `the r-factor is its mean width over the standard deviation of the observations ${cite("Abbaspour et al., 2007")}. ` +
  "The interval score is the band's mean width plus 40 times the mean distance by which the observations fall outside " +
  "it. Like the continuous ranked probability score, CRPS, it has the unit of the series and is better when lower " +
  `${cite("Gneiting and Raftery, 2007")}. ` +
  `The best run is described by the Nash-Sutcliffe efficiency, NS ${cite("Nash and Sutcliffe, 1970")}, the coefficient ` +
  `of determination, R², the Kling-Gupta efficiency, KGE ${cite("Gupta et al., 2009")}, the percent bias, PBIAS, which ` +
  "is positive when the model is too low, and the root mean squared error over the standard deviation of the " +
  `observations, RSR ${cite("Moriasi et al., 2007")}.`;

export function measuresText(entries: readonly AppendixPart[]): string {
  const results = entries.flatMap(stagesOf).map(({ result }) => result.data.state);
  const isRated = results.some(({ study }) => study.series.some(({ axis }) => !axis.undated));
  return [
    results.some(({ withErrors }) => !withErrors) &&
      "The 95% prediction uncertainty (95PPU) is the band between the 2.5% and 97.5% quantiles of the simulations at each time step.",
    results.some(({ withErrors }) => withErrors) &&
      "The 95% total uncertainty band includes the model's errors, and should hold 95% of the observations.",
    MEASURES_TEXT,
    isRated &&
      `NS, R² and PBIAS are rated by the criteria for watershed models ${cite("Moriasi et al., 2015")}, where these apply.`,
  ]
    .filter(Boolean)
    .join(" ");
}
