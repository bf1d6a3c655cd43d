import { ResultData, type ResultState, type RunsState } from "../results/data.js";
import type { MethodDescription, ResultKind } from "../results/kind.js";
import { overview } from "../results/overview.js";
import { followedBy, iterationOf } from "../results/recipe.js";
import type { Result } from "../results/result.js";
import { identifiersOf, planRuns } from "../results/run-context.js";
import type { Outcome, Score, Search, Trial } from "../runs/evaluator.js";
import type { Run } from "../runs/run.js";
import { FIRST_RUNS, FirstRunsWatch } from "../study/checks/first-runs.js";
import { Scorer } from "../study/scorer.js";
import { DISPLAY, Displayed, type MimeBundle } from "../util/display/bundle.js";
import { checkNumber } from "../util/options.js";
import { MOST } from "../util/size-limits.js";
import type { MethodDefaults } from "./defaults.js";
import type { Setup } from "./setup.js";

/** The calls that start a method. Each method's index.ts adds its own, and a project has them all. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type
export interface MethodCalls {}

/** A calibration method: how it runs, which sets it keeps, and how it is described, saved and loaded. */
export interface Method<Details = unknown, Made extends Result = Result>
  extends MethodDescription, ResultKind<Details> {
  /** What its results give as `provenance.method`. An export finds its method by these. */
  readonly labels: readonly string[];
  /** Calls of its own that `reproduce` may repeat, such as `withLevel`. */
  readonly calls?: readonly string[];
  /** Checks the options of the project's call, and gives what that call returns. */
  open(setup: Setup, options: never, defaults: MethodDefaults): MethodRunner<Made>;
  result(data: ResultData<Details>): Made;
  /** The inverse of `save`. */
  load(saved: unknown, runs: RunsState): Pick<ResultState<Details>, "details" | "threshold" | "withErrors">;
}

/** All that a method sees of the model and the observations. */
export interface MethodSearch extends Search {
  /** Those made so far, in order. */
  readonly trials: readonly Trial[];
  /** Gives a run's series aligned with the observations, and the score of any such series. */
  readonly scorer: Scorer;
}

/** A method with its options applied. */
export interface MethodPlan<Details> {
  /** One of the method's `labels`. */
  readonly label: string;
  /** Names the work in a cell and on the progress bar. Default: the label. */
  readonly title?: string;
  /** Its own options, with the defaults filled in, which may depend on the budget. */
  readonly settings: Readonly<Record<string, unknown>> | ((runs: number) => object);
  /** Refuses a budget that is too small, before any run. */
  checkBudget?(runs: number): void;
  search(search: MethodSearch): Promise<Details>;
}

/** Runs a method within a budget of runs. All is checked before the first run. */
async function runMethod<Details>(
  { context, study }: Setup,
  plan: MethodPlan<Details>,
  budget: number,
): Promise<Outcome<Details>> {
  const scorer = new Scorer(study);
  context.checks?.enforce(study);
  const watch = new FirstRunsWatch(study, (findings) => context.checks?.show(findings));
  const score = (run: Run): Score => {
    watch.see(run);
    return scorer.score(run);
  };
  const options = { label: plan.title ?? plan.label, budget, scoring: { name: study.objective.name, score } };
  const outcome = await planRuns(context, identifiersOf(study), study).start(options, (search) => {
    const trials: Trial[] = [];
    return plan.search({
      scorer,
      trials,
      get remaining() {
        return search.remaining;
      },
      async evaluate(sets) {
        watch.expect(sets);
        const made = await search.evaluate(sets);
        // Failed runs are never scored, so the watch sees them only here.
        for (const { run } of made.slice(0, FIRST_RUNS)) watch.see(run);
        for (const trial of made) trials.push(trial);
        return made;
      },
    });
  });
  watch.finish();
  return outcome;
}

/** A method that is ready to run. */
export class MethodRunner<Made extends Result = Result> extends Displayed {
  /** @internal */
  constructor(
    private readonly method: Method<unknown, Made>,
    /** @internal */
    protected readonly setup: Setup,
    private readonly plan: MethodPlan<unknown>,
  ) {
    super();
  }

  /** Makes at most `runs` runs. Those that are stored already are not simulated again. */
  async iterate(runs: number): Promise<Made> {
    const { method, setup, plan } = this;
    const { context, study, seed, threshold, earlier } = setup;
    checkNumber("The number of runs", runs, { whole: true, min: 1, max: MOST.runs });
    plan.checkBudget?.(runs);
    const { found: details, trials, counts } = await runMethod(setup, plan, runs);
    const origin = {
      method: plan.label,
      settings: { ...(typeof plan.settings === "function" ? plan.settings(runs) : plan.settings) },
      seed,
      engine: context.engine.identity,
    };
    const called = followedBy(setup.recipe, "iterate", runs);
    const recipe = called && { ...called, iterations: [...called.iterations, iterationOf(study, trials)] };
    const state = { context, study, scoredFor: study, trials, counts, threshold, origin, recipe, earlier };
    return method.result(new ResultData({ ...state, method, kind: method, details }).notify());
  }

  /** @internal */
  [DISPLAY](): MimeBundle {
    return overview([`${this.plan.title ?? this.plan.label}: call iterate(n) to run it.`]);
  }
}
