import { cite } from "../../output/documents/references.js";
import { figures } from "../../output/documents/wording.js";
import type { MethodFacts } from "../../results/appendix/method-sentences.js";
import type { ResultData } from "../../results/data.js";
import { FEW_SETS } from "../../results/kept.js";
import { criterionScorerOf, optimumOf, selectionOf } from "./good-runs.js";
import type { ParaSolDetails } from "./result.js";
import { SCE_DEPARTURES } from "./sce-ua.js";

export function paraSolRemarks(data: ResultData<ParaSolDetails>): string[] {
  const { study, details } = data.state;
  const { stopped, loops, searched, recorded } = details;
  const { criterion, statistic, level } = selectionOf(data);
  const [good, optimum] = [data.kept().trials.length, optimumOf(data)];
  const observed = criterionScorerOf(data).targets.map((target) => target.observed);
  return [
    stopped === "converged"
      ? `The search on ${criterion} converged after ${loops} loops.`
      : `The runs were spent before the search on ${criterion} converged; a larger iterate(n) goes further.`,
    `Good sets at ${level * 100}% by the ${statistic === "chi2" ? "chi-squared" : "Bayesian"} threshold: ${good}.`,
    good < FEW_SETS && "That is too few for a reliable band. Give more runs or more complexes.",
    optimum.loss > data.fit.best.loss &&
      `The criterion is least in run ${optimum.number}, which optimum() gives; best() goes by ${study.objective.name}.`,
    observed.some(({ weight, separation }) => separation !== undefined || weight !== observed[0].weight) &&
      "Weights and flow separation enter the goal only: the criterion weighs each series by its own errors.",
    recorded !== undefined && "The criteria and the good sets are SWAT-CUP's, which kept the series of those alone.",
    !recorded &&
      (study.period !== searched.period || study.observations !== searched.observations) &&
      "The good sets were chosen anew, among runs that searched on another period or other observations.",
  ].filter((line) => line !== false);
}

export function describeParaSol(facts: MethodFacts): string[] {
  const { settings, set, runs } = facts;
  const squares = settings.criterion === "SSQR" ? "squared errors after ranking" : "squared errors";
  const statistic = settings.statistic === "chi2" ? "chi-squared" : "Bayesian";
  return [
    `The method was Parameter Solution, ParaSol ${cite("van Griensven and Meixner, 2006")}.`,
    `Shuffled complex evolution ${cite("Duan et al., 1992")}, with ${set("complexes")} complexes of ` +
      `${set("pointsPerComplex")} points, minimised a global criterion of the sums of ${squares} in ${runs}.`,
    SCE_DEPARTURES,
    ...(settings.holdAtBounds ? ["A value beyond its range was set to the bound."] : []),
    ...(settings.resampleWorst
      ? ["After each loop, one of the worst points for each complex was replaced by a random one."]
      : []),
    `The good sets were those within the ${statistic} threshold at the ${figures(100 * Number(settings.level))}% ` +
      `level${facts.keptCount}.`,
    ...(settings.statistic === "chi2"
      ? []
      : [
          "For that threshold, the density of the runs was taken over 20 intervals of each parameter, within the 99.99% chi-squared region.",
        ]),
  ];
}
