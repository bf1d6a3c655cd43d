import type { ObjectiveOption } from "../../analysis/objectives/objectives.js";
import { readPriors, type PriorsOption } from "../../analysis/sampling/priors.js";
import { cite } from "../../output/documents/references.js";
import { glueFiles } from "../../output/swat-cup/glue.js";
import { iterationsOf } from "../../results/appendix/contents.js";
import { priorsSentence, thresholdText, type MethodFacts } from "../../results/appendix/method-sentences.js";
import type { ResultData } from "../../results/data.js";
import { FEW_SETS } from "../../results/kept.js";
import { short } from "../../results/overview.js";
import { Result } from "../../results/result.js";
import { isPooled } from "../../study/study.js";
import { SwatlabError } from "../../util/errors.js";
import { checkNumber, checkOptions } from "../../util/options.js";
import { MethodRunner, type Method } from "../method.js";
import { adjust, METHOD_OPTIONS, type MethodOptions } from "../setup.js";
import { defaultThreshold, likelihoodOf, likelihoodWeights, sampleForGlue } from "./search.js";

export type GlueLikelihood = (goal: number) => number;

export interface GlueOptions extends MethodOptions {
  /**
   * The likelihood measure: an objective such as `"KGE"`, or a function that turns a behavioural run's goal into
   * its likelihood. Default: the project's objective.
   */
  readonly likelihood?: Exclude<ObjectiveOption, (...series: never[]) => number> | GlueLikelihood;
  /** Default: uniform over each range. */
  readonly priors?: PriorsOption;
}

export type Glue = MethodRunner;
/** The band, `posterior()` and validation come from the behavioural runs, weighted by likelihood. */
export type GlueResult = Result;

declare module "../method.js" {
  interface MethodCalls {
    /** Generalized Likelihood Uncertainty Estimation: random sets, weighted by how well they fit. */
    glue(options?: GlueOptions): Glue;
  }
}

/** The user's function, if there is one. It was written for the goals of one objective. */
type GlueDetails = { readonly likelihood: GlueLikelihood; readonly objective: string } | undefined;

interface SavedGlue {
  /** Whether the threshold is the default, which follows the objective. */
  readonly automatic?: boolean;
  /** A function cannot be written to a file, but its value for each behavioural goal can. */
  readonly likelihoods?: [number, number][];
}

const POOLED = "The goal is one NS over the points of all series, as in SWAT-CUP's GLUE.";

const OWN_OPTIONS = ["likelihood", "priors"];

const ownLikelihood = ({ state: { details, study } }: ResultData<GlueDetails>): GlueLikelihood | undefined =>
  details?.objective === study.objective.name ? details.likelihood : undefined;

/** Goes by the settings, since a validation or a confirmation has no details of GLUE's. */
const hadOwnLikelihood = ({ settings, data }: MethodFacts): boolean =>
  settings.likelihood !== "objective" && iterationsOf(data).at(-1)?.objective === data.state.study.objective.name;

function savedLikelihood(likelihoods: [number, number][]): GlueLikelihood {
  const known = new Map(likelihoods);
  return (goal) => {
    const value = known.get(goal);
    if (value !== undefined) return value;
    throw new SwatlabError(
      "The likelihood was your own function, and only its values for the exported behavioural runs are known. " +
        "Keep their threshold and period, or run glue() again.",
    );
  };
}

/** @internal */
export const glue: Method<GlueDetails> = {
  labels: ["GLUE"],
  samplesIndependently: true,

  open(project, options: GlueOptions) {
    checkOptions("glue()", options, [...OWN_OPTIONS, ...METHOD_OPTIONS]);
    const { likelihood: given, priors: priorsOption = {} } = options;
    // A function of two series is meant as an objective, and is told that it lacks a direction.
    const likelihood = typeof given === "function" && given.length < 2 ? given : undefined;
    const measure = likelihood ? undefined : given;
    if (measure !== undefined && options.objective !== undefined) {
      throw new SwatlabError("glue() got a measure of fit as both `likelihood` and `objective`. Give only one.");
    }
    const setup = adjust(
      project,
      "glue()",
      { ...options, objective: measure ?? options.objective },
      OWN_OPTIONS,
      options,
    );
    const priors = readPriors(priorsOption, setup.study.parameters);
    return new MethodRunner(
      glue,
      { ...setup, study: { ...setup.study, pooled: true } },
      {
        label: "GLUE",
        settings: { likelihood: likelihood?.toString() ?? "objective", priors: structuredClone(priorsOption) },
        async search(search): Promise<GlueDetails> {
          await sampleForGlue(search, priors, setup.seed);
          return likelihood && { likelihood, objective: setup.study.objective.name };
        },
      },
    );
  },

  result: (data) => new Result(data),

  defaultThreshold: ({ fit }) => defaultThreshold(fit.study.objective, () => fit.trials),

  kept(data) {
    const { objective, conventions } = data.state.study;
    const [trials, own] = [data.behavioural(), ownLikelihood(data)];
    const likelihood: GlueLikelihood = own
      ? (goal) => checkNumber(`The likelihood of ${objective.name} ${short(goal)}`, own(goal), { min: 0 })
      : likelihoodOf(objective, data.threshold ?? NaN);
    const weights = likelihoodWeights(trials.map(({ goal }) => likelihood(goal)));
    return { trials, weights, unweightedBand: conventions === "swat-cup" && !own };
  },

  remarks(data) {
    const { state, fit, threshold = NaN } = data;
    const count = data.kept().trials.length;
    const band = data.kept().unweightedBand ? "counts them alike, as in SWAT-CUP" : "weighs them by likelihood";
    const which = state.threshold === undefined ? "the default threshold" : "the threshold";
    return [
      `Behavioural runs: ${count} of ${fit.trials.length}, at ${which} of ${state.study.objective.name} ` +
        `${short(threshold)}.${state.withErrors ? "" : ` The band ${band}.`}`,
      ...(isPooled(state.study) ? [POOLED] : []),
      ...(count < FEW_SETS ? ["That is too few for a steady 95% band. Try more runs, or relax withThreshold()."] : []),
    ];
  },

  describe(facts) {
    const { state, threshold = NaN } = facts.data;
    const { name, direction } = state.study.objective;
    const usual = direction === "max" && threshold > 0 ? `their ${name}` : `the margin by which they passed`;
    const weight = hadOwnLikelihood(facts) ? `a likelihood function of the authors' own` : usual;
    return [
      `The method was Generalized Likelihood Uncertainty Estimation, GLUE ${cite("Beven and Binley, 1992")}, with ` +
        `${facts.runs} drawn at random.`,
      priorsSentence(facts),
      `Runs with ${thresholdText(facts.data)} were behavioural${facts.keptCount}, and were weighted by ${weight}.`,
      ...(isPooled(state.study) ? [POOLED] : []),
      ...(state.study.conventions === "swat-cup" && !hadOwnLikelihood(facts) ? ["The band counts them alike."] : []),
    ];
  },

  // The setting holds the source of the user's function, which may be private.
  printedSettings: (facts) => ({
    likelihood: hadOwnLikelihood(facts) ? "a function of the authors' own" : "objective",
  }),

  save(data) {
    const own = ownLikelihood(data);
    const likelihoods = own && data.kept().trials.map(({ goal }): [number, number] => [goal, own(goal)]);
    const details: SavedGlue = { automatic: data.state.threshold === undefined, likelihoods };
    return { name: "glue", details, files: glueFiles };
  },

  load(saved, { study, threshold }) {
    const { automatic, likelihoods } = saved as SavedGlue;
    const details = likelihoods && { likelihood: savedLikelihood(likelihoods), objective: study.objective.name };
    return { details, threshold: automatic ? undefined : threshold };
  },
};
