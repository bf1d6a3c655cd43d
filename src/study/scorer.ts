import { goalFunction, pooledGoalFunction } from "../analysis/objectives/goal.js";
import { lossOf, type Objective } from "../analysis/objectives/objectives.js";
import { squaredErrors, standardDeviation } from "../analysis/sums.js";
import type { Score } from "../runs/evaluator.js";
import type { Run } from "../runs/run.js";
import { SwatlabError } from "../util/errors.js";
import type { Target } from "./observations/target.js";
import { isPooled, matchSeries, targetsOf, type Study } from "./study.js";

/** Scores runs against a study's observations. Lists of series are in the order of `targets`. */
export class Scorer {
  readonly targets: readonly Target[];
  private readonly goalOf: (simulated: readonly Float64Array[]) => number;
  private readonly buffers: readonly Float64Array[];

  constructor(private readonly study: Study) {
    this.targets = targetsOf(matchSeries(study));
    if (this.targets.length === 0) {
      throw new SwatlabError("There is nothing to score the runs against. Give the project `observations`.");
    }
    const observed = this.targets.map((target) => target.observed);
    this.goalOf = (isPooled(study) ? pooledGoalFunction : goalFunction)(study.objective, observed, study.conventions);
    this.buffers = observed.map(({ values }) => new Float64Array(values.length));
  }

  get objective(): Objective {
    return this.study.objective;
  }

  /** A successful run's series at the steps that were observed, as copies. */
  aligned(run: Run): Float64Array[] {
    return this.targets.map((target) => target.simulatedBy(run).slice());
  }

  score(run: Run): Score {
    return this.scoreOf(this.targets.map((one, i) => one.simulatedBy(run, this.buffers[i])));
  }

  /** The score of aligned series, which need not be those of a run. */
  scoreOf(aligned: readonly Float64Array[]): Score {
    const goal = this.goalOf(aligned);
    return { goal, loss: lossOf(this.study.objective, goal) };
  }

  /** For each aligned series, the root mean square of its change over the standard deviation of its observations. */
  changes(from: readonly Float64Array[], to: readonly Float64Array[]): number[] {
    return this.targets.map(({ observed: { values } }, i) => {
      const change = Math.sqrt(squaredErrors(from[i], to[i]) / values.length);
      return change && change / (standardDeviation(values) || Math.abs(values[0]));
    });
  }
}
