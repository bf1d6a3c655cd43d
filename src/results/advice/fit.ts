// Advice from how the best run and the band meet the observations.
import { pFactor } from "../../analysis/bands/band.js";
import { fitStatistics } from "../../analysis/objectives/statistics.js";
import { countFree } from "../../analysis/ranges.js";
import { counted } from "../../output/documents/wording.js";
import { runCount } from "../../runs/evaluator.js";
import { targetsOf } from "../../study/study.js";
import { percent } from "../../util/numbers.js";
import type { ResultData } from "../data.js";
import { isSpreadOfFew } from "../kept.js";
import { bestRunScores } from "../tables.js";
import { LEAST_COVERAGE } from "../total/text.js";
import { callAgain, type Advice } from "./advice.js";

/** In percent. Beyond these, Moriasi et al. (2015) no longer rate a model of flow, or of loads, as good. */
const MOST_BIAS = { flow: 10, other: 20 };
/** The low and the high values are each this share of the observations, and the band should hold most of them. */
const TAIL = { share: 0.15, leastCoverage: 0.6, leastCount: 10 };
const MOST_FALL_OF_NS = 0.15;
/** Runs for each parameter, below which a sample or a search has seen too little. */
const LEAST_RUNS = { sample: 25, search: 5 };
/** A search has not converged if its last quarter of runs made this share of the gain of its last three quarters. */
const LATE_GAIN = 0.2;

export function volumeAdvice(data: ResultData): Advice[] {
  const { fit, state } = data;
  return targetsOf(fit.series).flatMap((target): Advice[] => {
    const { view, observed } = target;
    // A percentage of temperatures or the like means nothing.
    if (observed.values.length < 2 || observed.values.some((value) => value < 0)) return [];
    const { PBIAS } = fitStatistics(observed.values, target.simulatedBy(fit.best.run), 1);
    if (!(Math.abs(PBIAS) > (/flo/i.test(view.info.variable) || !view.info.place ? MOST_BIAS.flow : MOST_BIAS.other)))
      return [];
    const error = `The best run's total of ${view.name} is ${Math.abs(PBIAS).toFixed(0)}% too ${PBIAS > 0 ? "low" : "high"}.`;
    const isCounted = /^(KGE|PBIAS)/.test(state.study.objective.name);
    const [cure, next] = !isCounted
      ? [
          "KGE counts the volume as an error of its own.",
          `await project.${searchName(data)}({ objective: "KGE" }).iterate(100)`,
        ]
      : state.context.source
        ? ["Check the rainfall and the water balance.", "(await project.initial()).waterBalance()"]
        : ["See where the difference lies.", "result.plot.flowDuration()"];
    return [{ topic: "volume", subject: view.name, finding: `${error} ${cure}`, next }];
  });
}

/** A project that left its parameters to `auto()` has none for another search. */
const searchName = ({ state }: ResultData): string =>
  state.recipe?.opening.study.parameters.length === 0 ? "auto" : "gaussNewton";

export function bandAdvice(data: ResultData): Advice[] {
  if (isSpreadOfFew(data)) return [];
  const { withErrors, calibration } = data.state;
  return data.bands().flatMap(({ view, target, lower, upper, pFactor: held = 1 }): Advice[] => {
    if (!target || target.observed.values.length < TAIL.leastCount) return [];
    const subject = view.name;
    const advice: Advice[] = [];
    if (held < LEAST_COVERAGE) {
      const head = `The 95% band of ${subject} holds only ${percent(held)} of the observations`;
      const [why, next] = withErrors
        ? [
            !data.hasErrors(view)
              ? "because the calibration has no error model for it."
              : calibration
                ? "so the errors here are larger than in the calibration."
                : "so the errors do not follow their model.",
            "result.plot.residuals()",
          ]
        : ["because it leaves out the model's own errors. total() adds them.", "result.total()"];
      advice.push({ topic: "band", subject, finding: `${head}, ${why}`, next });
    }
    const { values, measurementError } = target.observed;
    const [sorted, count] = [values.slice().sort(), Math.floor(TAIL.share * values.length)];
    if (count < TAIL.leastCount) return advice;
    const edges = [lower, upper].map((edge) => target.atObservations(edge));
    const tails = [
      [
        "low",
        (value: number) => value <= sorted[count - 1],
        `await project.${searchName(data)}({ objective: "logNS" }).iterate(100)`,
      ],
      ["high", (value: number) => value >= sorted[values.length - count], "result.plot.flowDuration()"],
    ] as const;
    for (const [side, isInTail, next] of tails) {
      const [inTail, low, high] = [values, ...edges].map((series) => series.filter((_, i) => isInTail(values[i])));
      const share = pFactor(inTail, low, high, measurementError);
      if (share >= TAIL.leastCoverage || share >= held) continue;
      const cure =
        side === "low" ? "Log NS gives them more weight." : "Check the rainfall of the floods that are missed.";
      const finding = `The band of ${subject} holds ${percent(share)} of the ${side} values. ${cure}`;
      const isDone = side === "low" && data.state.study.objective.builtIn === "logNS";
      advice.push({ topic: `${side} flows`, subject, finding, next: isDone ? "result.plot.flowDuration()" : next });
    }
    return advice;
  });
}

export function validationAdvice({ fit, state: { calibration } }: ResultData): Advice[] {
  const before = calibration ? bestRunScores(calibration.fit) : [];
  return bestRunScores(fit).flatMap(({ variable, NS }): Advice[] => {
    const calibrated = before.find((row) => row.variable === variable)?.NS ?? NaN;
    if (!(calibrated - NS > MOST_FALL_OF_NS)) return [];
    const finding =
      `NS of ${variable} falls from ${calibrated.toFixed(2)} in the calibration to ${NS.toFixed(2)} here. Look for a change ` +
      "in the gauge or the watershed, or calibrate fewer parameters on both wet and dry years.";
    return [{ topic: "validation", subject: variable, finding, next: "result.plot.band()" }];
  });
}

export function runsAdvice(data: ResultData): Advice[] {
  const { state, fit } = data;
  const free = countFree(fit.study.parameters.map(({ range }) => range));
  const { samplesIndependently } = state.method;
  const [made, least] = [runCount(state.counts), free * LEAST_RUNS[samplesIndependently ? "sample" : "search"]];
  const advise = (finding: string, next: string): Advice[] => [
    { topic: "runs", subject: state.origin.method, finding, next },
  ];
  if (made < least)
    return advise(
      `${counted(made, "run")} ${made === 1 ? "is" : "are"} too few for ${counted(free, "parameter")}.`,
      callAgain(data, { runs: 2 * least }),
    );
  if (samplesIndependently) {
    if (free < 5) return [];
    return advise(
      `A sample of ${free} parameters seldom comes near the best fit. A search shows how much is left.`,
      "await project.gaussNewton().iterate(100)",
    );
  }
  const bestBy = (share: number): number =>
    fit.trials.reduce((least, { number, loss }) => (number <= share * made ? Math.min(least, loss) : least), Infinity);
  const [early, late, last] = [0.25, 0.75, 1].map(bestBy);
  const isImproving = late - last > LATE_GAIN * (early - last) && late - last > 0.01 * Math.abs(last);
  return isImproving
    ? advise("The fit was still improving in the last quarter of the runs.", callAgain(data, { runs: 2 * made }))
    : [];
}
