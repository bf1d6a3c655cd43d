import type { CustomObjective, ObjectiveOption } from "../../analysis/objectives/objectives.js";
import { countFree } from "../../analysis/ranges.js";
import { squaredErrors } from "../../analysis/sums.js";
import { paraSolFiles, type ParaSolSearch } from "../../output/swat-cup/parasol.js";
import type { Origin } from "../../runs/engine.js";
import { tableToText } from "../../util/display/table-layout.js";
import { checkBoolean, checkChoice, checkNumber, checkOptions } from "../../util/options.js";
import { MOST } from "../../util/size-limits.js";
import { withDefaults } from "../defaults.js";
import { MethodRunner, type Method } from "../method.js";
import { adjust, METHOD_OPTIONS, rangesOf, type MethodOptions } from "../setup.js";
import type { Criterion } from "./global-criterion.js";
import { criteriaOf, criterionScorer, criterionScorerOf, goodTrials, optimumOf } from "./good-runs.js";
import type { Statistic } from "./good-sets.js";
import {
  checkLevel,
  checkStatistic,
  LEVELS,
  ParaSolResult,
  type GoodSetRule,
  type Level,
  type ParaSolDetails,
} from "./result.js";
import { sceShape, type SceShape } from "./sce-ua.js";
import { searchByParaSol } from "./search.js";
import { describeParaSol, paraSolRemarks } from "./text.js";

export type { Criterion as ParaSolCriterion } from "./global-criterion.js";
export type { Statistic as ParaSolStatistic } from "./good-sets.js";
export type { Level as ParaSolLevel } from "./result.js";
export type { SceShape as ParaSolSettings } from "./sce-ua.js";
export type { ParaSolResult };

export interface ParaSolOptions extends Omit<MethodOptions, "objective">, Partial<SceShape> {
  /** Gives `goal` and `best()`. The search itself follows `criterion`. */
  readonly objective?: ObjectiveOption | "SSQ";
  /** The sum of squares that is minimised: "SSQR" if that is the objective, and otherwise "SSQ". */
  readonly criterion?: Criterion;
  /** How the threshold of the good sets is found. Default "chi2". */
  readonly statistic?: Statistic;
  /** Default 0.95. */
  readonly level?: Level;
}

export type ParaSol = MethodRunner<ParaSolResult>;

declare module "../method.js" {
  interface MethodCalls {
    /** Parameter Solution: a search by shuffled complex evolution, and a band from its statistically good sets. */
    parasol(options?: ParaSolOptions): ParaSol;
  }
}

/** The least value of each whole-number option. */
const SIZES = { complexes: 1, pointsPerComplex: 2, pointsPerSubcomplex: 2, evolutionSteps: 1, shufflingLoops: 1 };
const SWITCHES = ["resampleWorst", "holdAtBounds"] as const;
const OWN = [...Object.keys(SIZES), ...SWITCHES, "percentChange", "criterion", "statistic", "level"];

const SSQ: CustomObjective = { name: "SSQ", direction: "min", score: squaredErrors };

function readShape(free: number, options: ParaSolOptions): SceShape {
  for (const [name, min] of Object.entries(SIZES)) {
    checkNumber(name, options[name as keyof typeof SIZES] ?? min, { whole: true, min, max: MOST.complexSize });
  }
  checkNumber("percentChange", options.percentChange ?? 0, { min: 0 });
  const [resampleWorst, holdAtBounds] = SWITCHES.map((name) => checkBoolean(name, options[name] ?? true));
  const shape = sceShape(free, { ...options, resampleWorst, holdAtBounds });
  checkNumber("pointsPerSubcomplex", shape.pointsPerSubcomplex, { whole: true, max: shape.pointsPerComplex });
  return shape;
}

function settingLines({ settings, seed }: Origin): ParaSolSearch["settings"] {
  const own = settings as unknown as SceShape & GoodSetRule;
  return [
    [own.shufflingLoops, "shuffling loops within which the criterion must change"],
    [own.percentChange, "by how much it must change"],
    [own.complexes, "complexes"],
    [seed, "seed"],
    [own.pointsPerComplex, "points in a complex"],
    [own.pointsPerSubcomplex, "points in a sub-complex"],
    [own.evolutionSteps, "evolution steps"],
    [1, "istep"],
    [own.statistic === "chi2" ? 1 : 2, "istat"],
    [LEVELS.indexOf(own.level) + 1, "iprob"],
    [0, "iflag"],
  ];
}

/** Parameter Solution (van Griensven and Meixner 2006). @internal */
export const parasol: Method<ParaSolDetails, ParaSolResult> = {
  labels: ["ParaSol"],
  calls: ["withStatistic", "withLevel"],

  open(project, given: ParaSolOptions, defaults) {
    const options = withDefaults(defaults.parasol, given);
    checkOptions("parasol()", options, [...OWN, ...METHOD_OPTIONS]);
    const objective = options.objective === "SSQ" ? SSQ : options.objective;
    const setup = adjust(project, "parasol()", { ...options, objective }, OWN, options);
    const [{ study, seed }, ranges] = [setup, rangesOf(setup)];
    const shape = readShape(countFree(ranges), options);
    const usual = study.objective.builtIn === "SSQR" ? "SSQR" : "SSQ";
    const rule: GoodSetRule = {
      criterion: checkChoice("criterion", options.criterion ?? usual, ["SSQ", "SSQR"]),
      statistic: checkStatistic(options.statistic ?? "chi2"),
      level: checkLevel(options.level ?? 0.95),
    };
    return new MethodRunner(parasol, setup, {
      label: "ParaSol",
      title: `ParaSol on ${rule.criterion}, with ${shape.complexes} complexes`,
      settings: { ...shape, ...rule },
      async search(search): Promise<ParaSolDetails> {
        const { stopped, loops } = await searchByParaSol(search, criterionScorer(study, rule.criterion), {
          ranges,
          seed,
          shape,
        });
        return { stopped, loops, searched: study };
      },
    });
  },

  result: (data) => new ParaSolResult(data),
  kept: (data) => ({ trials: goodTrials(data) }),
  remarks: paraSolRemarks,
  describe: describeParaSol,

  appendix: ({ state: { details } }) => ({
    notes: [
      `The search ${details.stopped === "converged" ? "converged" : "had not converged when its runs were spent"}.`,
    ],
  }),

  save(data) {
    const { squaresOf } = criterionScorerOf(data);
    const criteria = new Map(data.fit.trials.map((trial, i) => [trial, criteriaOf(data).criteria[i]]));
    const { stopped, loops, recorded } = data.state.details;
    const result = new ParaSolResult(data);
    const search: ParaSolSearch = {
      scoresOf: (trial) => ({
        squares: recorded?.squares?.[trial.number - 1] ?? squaresOf(trial).reduce((a, b) => a + b),
        criterion: criteria.get(trial) ?? NaN,
      }),
      settings: settingLines(data.state.origin),
      optimum: optimumOf(data),
      report: [
        ...paraSolRemarks(data),
        ...[result.thresholds(), result.ranges()].flatMap((table) => ["", tableToText(table)]),
      ],
    };
    return {
      name: "parasol",
      details: { stopped, loops, recorded },
      files: (iteration) => paraSolFiles(iteration, search),
    };
  },

  load: (saved, { study }) => ({ details: { ...(saved as ParaSolDetails), searched: study } }),
};
