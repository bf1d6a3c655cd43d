import { counted } from "../../output/documents/wording.js";
import type { Fit, SeriesBand } from "../../results/fit.js";
import { short } from "../../results/overview.js";
import { leastBy } from "../../util/lists.js";
import { checkNumber, checkOptions } from "../../util/options.js";

export interface ConvergeOptions {
  /** Runs in each iteration. Default 500. */
  readonly runs?: number;
  /** Default 5. */
  readonly maxIterations?: number;
  /** The least share of the observations that each band must cover. Default 0.7. */
  readonly pFactor?: number;
  /** The greatest r-factor that each band may have. Default 1.5. */
  readonly rFactor?: number;
  /** The share by which an iteration must better all those before it. Default 0.01. */
  readonly tolerance?: number;
}

/** Why SUFI-2 went no further. */
export interface Stop {
  readonly reason: "targets met" | "no improvement" | "iteration limit";
  readonly message: string;
}

/** An iteration's best goal and band. The factors are those of the worst series. */
export interface IterationScores {
  readonly goal: number;
  readonly loss: number;
  readonly pFactor: number;
  readonly rFactor: number;
}

type Rule = Required<ConvergeOptions>;

export function readConvergence(options: ConvergeOptions): Rule {
  checkOptions("converge()", options, ["runs", "maxIterations", "pFactor", "rFactor", "tolerance"]);
  const { runs = 500, maxIterations = 5, pFactor = 0.7, rFactor = 1.5, tolerance = 0.01 } = options;
  return {
    runs: checkNumber("runs", runs, { whole: true, min: 2 }),
    maxIterations: checkNumber("maxIterations", maxIterations, { whole: true, min: 1 }),
    pFactor: checkNumber("pFactor", pFactor, { min: 0, max: 1 }),
    rFactor: checkNumber("rFactor", rFactor, { min: 0 }),
    tolerance: checkNumber("tolerance", tolerance, { min: 0 }),
  };
}

/** A series of weight 0 has no targets to meet. */
export function iterationScores({ best: { goal, loss } }: Fit, bands: readonly SeriesBand[]): IterationScores {
  const scored = bands.filter(({ target }) => target?.observed.weight);
  return {
    goal,
    loss,
    pFactor: Math.min(...scored.map(({ pFactor = NaN }) => pFactor)),
    rFactor: Math.max(...scored.map(({ rFactor = NaN }) => rFactor)),
  };
}

/** A band that covers enough but is too wide improves by narrowing, even if the best run stays as it is. */
function improves(last: IterationScores, before: readonly IterationScores[], rule: Rule): boolean {
  const betters = (measure: "loss" | "rFactor"): boolean => {
    const least = Math.min(...before.map((scores) => scores[measure]));
    return least - last[measure] > rule.tolerance * Math.abs(least);
  };
  return before.length === 0 || betters("loss") || (last.pFactor >= rule.pFactor && betters("rFactor"));
}

/** Undefined while another iteration is worth its runs. */
export function whyStop(seen: readonly IterationScores[], rule: Rule, objective: string): Stop | undefined {
  const last = seen[seen.length - 1];
  const stop = (reason: Stop["reason"], why: string): Stop => ({
    reason,
    message:
      `Stopped after ${counted(seen.length, "iteration")}: ${why}. ` +
      `The p-factor is ${short(last.pFactor)} (target: at least ${rule.pFactor}), ` +
      `and the r-factor ${short(last.rFactor)} (target: at most ${rule.rFactor}).`,
  });
  if (last.pFactor >= rule.pFactor && last.rFactor <= rule.rFactor) return stop("targets met", "the targets are met");
  const before = seen.slice(0, -1);
  if (!improves(last, before, rule)) {
    const { goal } = leastBy(before, ({ loss }) => loss);
    return stop(
      "no improvement",
      `the fit stopped improving, at ${objective} ${short(last.goal)} after ${short(goal)}`,
    );
  }
  return seen.length < rule.maxIterations ? undefined : stop("iteration limit", "maxIterations is reached");
}
