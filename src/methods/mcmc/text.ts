import { cite } from "../../output/documents/references.js";
import { counted, decimals, figures } from "../../output/documents/wording.js";
import type { FigureOptions } from "../../output/plots/data.js";
import type { Figure } from "../../output/plots/figure.js";
import type { MethodAppendixData } from "../../results/appendix/contents.js";
import { priorsSentence, type MethodFacts } from "../../results/appendix/method-sentences.js";
import type { ResultData } from "../../results/data.js";
import { short } from "../../results/overview.js";
import { listOf } from "../../util/options.js";
import { SCE_DEPARTURES } from "../parasol/sce-ua.js";
import { diagnosesOf, LEAST_ESS, MOST_RHAT, type McmcDetails } from "./draws.js";
import { McmcPlots } from "./plots.js";

export function mcmcWarnings(data: ResultData<McmcDetails>): string[] {
  const failing = diagnosesOf(data).filter(({ converged }) => !converged);
  if (failing.length === 0) return [];
  const ess = Math.floor(Math.min(...failing.map((row) => row.ess)));
  const worth = `an effective sample size of ${ess} (${LEAST_ESS} or more is needed)`;
  const distrust = "Do not rely on the posterior or its bands yet";
  if (data.state.details.weights) {
    return [`Not converged: the weights have ${worth}. ${distrust}: give more runs, or use the sampler "dream".`];
  }
  const rHat = Math.max(...failing.map((row) => row.rHat ?? Infinity));
  const mixing = rHat < Infinity ? `an R-hat of ${rHat.toFixed(2)} (${MOST_RHAT} or less is needed)` : "no movement";
  const names = listOf(
    failing.map(({ parameter }) => parameter),
    4,
  );
  return [`Not converged: the chains of ${names} show, at worst, ${mixing} and ${worth}. ${distrust}: give more runs.`];
}

export function mcmcRemarks(data: ResultData<McmcDetails>): string[] {
  const { chains, acceptance } = data.state.details;
  const ess = Math.floor(Math.min(...diagnosesOf(data).map((row) => row.ess)));
  const drawn =
    acceptance === undefined
      ? `${chains[0].length} weighted draws`
      : `${chains.length} × ${chains[0].length} draws after burn-in, acceptance rate ${short(acceptance)}`;
  const band = data.state.withErrors ? "" : " The band is parameter uncertainty alone; total() adds the errors.";
  return [`${drawn}, effective sample size ${ess}.${band}`];
}

export function mcmcAppendix(data: ResultData<McmcDetails>): MethodAppendixData {
  const { acceptance, weights } = data.state.details;
  const accepted = acceptance === undefined ? [] : [`The acceptance rate was ${acceptance.toFixed(2)}.`];
  const band = data.state.withErrors ? [] : ["The band holds the uncertainty of the parameters alone."];
  const draw = (options: FigureOptions): Figure => new McmcPlots(data).trace(options);
  return {
    notes: [...accepted, ...band],
    tables: [
      {
        name: "diagnostics",
        caption: "The posterior, with split R-hat and the effective sample size (ESS).",
        rows: diagnosesOf(data),
        formats: {
          ...{ parameter: ["Parameter"], mean: ["Mean", figures], sd: ["SD", figures], lower: ["2.5%", figures] },
          ...{ upper: ["97.5%", figures], rHat: ["R-hat", decimals(2)], ess: ["ESS", decimals(0)] },
        },
      },
    ],
    figures: weights ? [] : [{ name: "trace", caption: "The path of each chain after burn-in.", draw }],
  };
}

function samplerText({ settings }: MethodFacts): string {
  const chains = counted(Number(settings.chains), "chain");
  if (settings.sampler === "importance") return `importance sampling ${cite("Gelman et al., 2013")}`;
  if (settings.sampler === "dream")
    return `DREAM(ZS) ${cite("ter Braak and Vrugt, 2008", "Laloy and Vrugt, 2012")} in ${chains}`;
  const jumps = settings.jumps ? "fixed jumps" : `jumps that adapted during burn-in ${cite("Haario et al., 2001")}`;
  return (
    `the Metropolis-Hastings algorithm ${cite("Hastings, 1970")}, in ${chains} that started from a search by ` +
    `shuffled complex evolution ${cite("Duan et al., 1992")}, with ${jumps}`
  );
}

function samplerDepartures({ settings }: MethodFacts): string[] {
  if (settings.sampler === "importance") {
    return [
      "The proposal began as the priors, and became a Student's t distribution with 5 degrees of freedom, fitted to the weighted draws.",
    ];
  }
  if (settings.sampler === "dream") {
    return [
      "Unlike the published sampler, it made one try for each step, started from the best of a sample of the priors, and " +
        "drew its jumps from the newer half of the archive only.",
      "During burn-in, the size of the jumps and the choice of the crossover adapted to the acceptance rate.",
    ];
  }
  const adaptation =
    "Unlike in the published adaptive algorithm, the jumps' covariance came from the newer half of all chains' states, " +
    "their size was tuned to the acceptance rate, and both stayed fixed after burn-in.";
  return ["That search took up to a fifth of the runs.", SCE_DEPARTURES, ...(settings.jumps ? [] : [adaptation])];
}

export function describeMcmc(facts: MethodFacts): string[] {
  const { set, settings } = facts;
  const burnIn = Number(settings.burnIn);
  const share = burnIn < 1 ? `${figures(100 * burnIn)}% of the runs` : counted(burnIn, "run");
  return [
    `The posterior distribution was sampled with ${facts.runs} by ${samplerText(facts)}.`,
    ...samplerDepartures(facts),
    priorsSentence(facts),
    ...(settings.sampler !== "importance" && set("likelihood").includes("infer")
      ? ["The inferred terms of the error model were updated between the runs, without new simulations."]
      : []),
    set("likelihood")
      ? `The errors were taken as Gaussian, in an error model ${cite("Yang et al., 2007")} with ${set("likelihood")}.`
      : "The errors were taken as independent and Gaussian, and their standard deviation was inferred.",
    settings.sampler === "importance"
      ? `Up to ${share} went to fitting the proposal, and the weights were judged by their effective sample size.`
      : `After the start, ${share} served as burn-in. Convergence was judged by split R-hat and the effective ` +
        `sample size ${cite("Gelman et al., 2013")}.`,
  ];
}
