import type { PriorsOption } from "../../analysis/sampling/priors.js";
import { seededRandom } from "../../analysis/sampling/random.js";
import { cite } from "../../output/documents/references.js";
import { figures, whole } from "../../output/documents/wording.js";
import { FEW_SETS, keptAmong } from "../../results/kept.js";
import { Scorer } from "../../study/scorer.js";
import { SwatlabError } from "../../util/errors.js";
import { clamp } from "../../util/numbers.js";
import { checkBoolean, checkNumber, isObject } from "../../util/options.js";
import { MethodRunner, type Method } from "../method.js";
import { adjust, type MethodOptions, type Setup } from "../setup.js";
import { readGaugeErrors, type ObservationErrorOption } from "./errors.js";
import { ScoredPrior } from "./prior.js";
import { EnsembleSmootherResult, historyRows, type SmootherDetails } from "./result.js";
import { smooth } from "./search.js";

export type { EnsembleSmootherResult, ObservationErrorOption };

export interface EnsembleSmootherOptions extends MethodOptions {
  /** The parameter sets of each round, which run side by side. Default: a tenth of the budget, from 200 runs on. */
  readonly members?: number;
  /** Default: uniform over each range, or over its logarithm if it is positive and spans a factor of ten. */
  readonly priors?: PriorsOption;
  /** For all series, or by the name of each. Default: estimated from the best run's residuals. */
  readonly errors?: ObservationErrorOption | Readonly<Record<string, ObservationErrorOption>>;
  /** Whether to taper the links between parameters and series that may be chance. Default: true. */
  readonly localise?: boolean;
}

declare module "../method.js" {
  interface MethodCalls {
    /** For hundreds of parameters: moves an ensemble of sets from the prior to the posterior. */
    ensembleSmoother(options?: EnsembleSmootherOptions): MethodRunner<EnsembleSmootherResult>;
  }
}

const LABEL = "Ensemble smoother";
const FEWEST_MEMBERS = 4;

/** Ten rounds, or as few as three to keep 20 members. */
const membersFor = (runs: number): number =>
  Math.max(FEWEST_MEMBERS, Math.floor(runs / clamp(Math.floor(runs / 20), 3, 10)));

/** A prior for `r__CN2.mgt per subbasin` is that of each subbasin's parameter. */
function expanded(priors: PriorsOption, { context: { expand } }: Setup): PriorsOption {
  if (!expand || !isObject(priors)) return priors;
  return Object.fromEntries(Object.entries(priors).flatMap(([name, prior]) => expand(name).map((one) => [one, prior])));
}

/** @internal */
export const ensembleSmoother: Method<SmootherDetails, EnsembleSmootherResult> = {
  labels: [LABEL],

  open(project, options: EnsembleSmootherOptions) {
    const setup = adjust(project, "ensembleSmoother()", options, ["members", "priors", "errors", "localise"]);
    const { members, priors = {}, errors = {}, localise = true } = options;
    if (members !== undefined) checkNumber("members", members, { whole: true, min: FEWEST_MEMBERS, max: 10_000 });
    checkBoolean("localise", localise);
    const prior = new ScoredPrior(setup.study.parameters, expanded(priors, setup));
    if (prior.size === 0) {
      throw new SwatlabError("ensembleSmoother() has only fixed parameters. Give one a min below its max.");
    }
    const gauges = readGaugeErrors(new Scorer(setup.study), errors);
    const stated = structuredClone({ priors, errors, localise });
    const sizeFor = (runs: number): number => members ?? membersFor(runs);
    return new MethodRunner(ensembleSmoother, setup, {
      label: LABEL,
      settings: (runs) => ({ members: sizeFor(runs), ...stated }),
      checkBudget(runs) {
        if (runs >= 2 * sizeFor(runs)) return;
        throw new SwatlabError(
          `${sizeFor(runs)} members need at least ${2 * sizeFor(runs)} runs, not ${runs}. Give about ten runs for each member.`,
        );
      },
      async search(search): Promise<SmootherDetails> {
        const random = seededRandom(setup.seed, "ensembleSmoother");
        const design = { prior, gauges, localise, random, members: sizeFor(search.remaining) };
        return { ensembles: await smooth(search, design) };
      },
    });
  },

  result: (data) => new EnsembleSmootherResult(data),

  kept(data) {
    const trials = data.passing();
    const last = data.state.details.ensembles.at(-1) ?? [];
    const numbers = new Set(trials.map(({ number }) => number));
    if (last.some((number) => numbers.has(number))) return keptAmong(trials, last);
    throw new SwatlabError("No member of the last ensemble is left. Relax withThreshold(), or try more runs.");
  },

  remarks(data) {
    if (data.state.withErrors) return [];
    const count = data.kept().trials.length;
    const which = data.threshold === undefined ? "" : ` that pass ${data.threshold}`;
    return [
      `The band is from the ${count} members of the last ensemble${which}. It is parameter uncertainty alone; total() adds the errors.`,
      ...(count < FEW_SETS ? ["That is too few for a steady 95% band. Try more runs or more members."] : []),
    ];
  },

  describe: ({ runs, set, settings, keptCount, data }) => [
    `The method was an iterative ensemble smoother ${cite("Chen and Oliver, 2013")} in square-root form, with ${runs} ` +
      `in rounds of ${set("members")} members, and a weight of the observations that rose from round to round.`,
    "Unlike in the published smoother, no noise was added to the observations, and the slopes were fitted to the best runs " +
      "of all rounds. A member that did not improve halved its next step, and one that stayed far behind was left out.",
    ...(settings.localise
      ? [`Each parameter's link to each series was localised by its estimated relevance ${cite("MacKay, 1992")}.`]
      : []),
    "The priors were uniform over the ranges, or over their logarithms where a positive range spans a factor of ten or more" +
      `${set("priors") && `, except for ${set("priors")}`}.`,
    `The errors were Gaussian${set("errors") && `, and stated as ${set("errors")}`}. Where none was stated, the variance ` +
      "was that of the best run's residuals, inflated for their lag-one autocorrelation.",
    `${data.state.withErrors ? "The parameter sets reported are" : "The band is from"} the members of the last ensemble${keptCount}.`,
  ],

  appendix: (data) => ({
    tables: [
      {
        name: "rounds",
        caption: "The objective among the members after each round. Round 0 is the prior.",
        rows: historyRows(data),
        formats: {
          ...{ round: ["Round", whole], members: ["Members", whole] },
          ...{ best: ["Best", figures], median: ["Median", figures], worst: ["Worst", figures] },
        },
      },
    ],
  }),

  save: ({ state: { details } }) => ({ name: "ensembleSmoother", details }),
  load: (saved) => ({ details: saved as SmootherDetails }),
};
