import type { ColumnTable } from "arquero";
import type { Band } from "../../analysis/bands/band.js";
import type { ResultData } from "../../results/data.js";
import { Result } from "../../results/result.js";
import type { Table } from "../../results/table-columns.js";
import { bandTable, bestTable } from "../../results/tables.js";
import type { Origin } from "../../runs/engine.js";
import type { Trial } from "../../runs/evaluator.js";
import type { SeriesView } from "../../study/observations/target.js";
import type { Study } from "../../study/study.js";
import { makeTable, tableOf } from "../../util/display/table.js";
import { checkChoice } from "../../util/options.js";
import type { Criterion } from "./global-criterion.js";
import { criteriaOf, goodTrials, optimumOf, trialsWithin } from "./good-runs.js";
import { goodThreshold, type Statistic } from "./good-sets.js";
import type { SceOutcome } from "./sce-ua.js";

const STATISTICS = ["chi2", "bayesian"] as const;
export const LEVELS = [0.9, 0.95, 0.975] as const;

export type Level = (typeof LEVELS)[number];

/** The settings that decide which sets are good. */
export interface GoodSetRule {
  readonly criterion: Criterion;
  readonly statistic: Statistic;
  readonly level: Level;
}

export interface ParaSolDetails extends Omit<SceOutcome, "best"> {
  readonly searched: Study;
  /** What SWAT-CUP found. It keeps the series of the good sets alone, so its criteria cannot be computed again. */
  readonly recorded?: {
    /** By run, from run 1. */
    readonly criteria: readonly number[];
    readonly squares?: readonly number[];
    /** The numbers of the good runs under `statistic` and `level`. */
    readonly good: readonly number[];
  } & Omit<GoodSetRule, "criterion">;
}

export const checkStatistic = (value: unknown): Statistic => checkChoice("statistic", value, STATISTICS);
export const checkLevel = (value: unknown): Level => checkChoice("level", value, LEVELS);

function extremesOf(view: SeriesView, trials: readonly Trial[]): Band {
  const [lower, upper] = [Infinity, -Infinity].map((start) => new Float64Array(view.axis.length).fill(start));
  const mean = new Float64Array(view.axis.length);
  for (const { run } of trials) {
    view.read(run).forEach((value, i) => {
      lower[i] = Math.min(lower[i], value);
      upper[i] = Math.max(upper[i], value);
      mean[i] += value / trials.length;
    });
  }
  return { lower, upper, mean };
}

/** Its band, posterior and validation come from the good sets, which all count alike. */
export class ParaSolResult extends Result {
  /** @internal */
  declare readonly data: ResultData<ParaSolDetails>;

  /** Why the search ended. */
  get stopped(): "budget" | "converged" {
    return this.data.state.details.stopped;
  }

  /** Each run, with its global criterion `GOC` and whether it is `good`. */
  override runs(): Table<"runs"> {
    const [{ criteria }, good] = [criteriaOf(this.data), new Set(goodTrials(this.data))];
    const GOC = criteria.map((value) => (Number.isFinite(value) ? value : null));
    return super.runs().assign(makeTable({ GOC, good: this.data.fit.trials.map((trial) => good.has(trial)) }));
  }

  /** The parameter values with the least global criterion. `best()` goes by the objective. */
  optimum(): ColumnTable {
    return bestTable({ study: this.data.state.study, best: optimumOf(this.data) });
  }

  /** For each statistic and level, the highest criterion of a good set, and how many sets are good. */
  thresholds(): ColumnTable {
    return tableOf(
      STATISTICS.flatMap((statistic) =>
        LEVELS.map((level) => {
          const GOC = goodThreshold(criteriaOf(this.data), statistic, level);
          return { statistic, level, GOC, good: trialsWithin(this.data, GOC).length };
        }),
      ),
    );
  }

  /** Like `band()`, but from the lowest to the highest value of any good set. */
  envelope(): ColumnTable {
    return bandTable(this.data.fit.bands(({ view }) => extremesOf(view, this.data.kept().trials)));
  }

  /** The same runs, with the good sets chosen by the other statistic. */
  withStatistic(statistic: Statistic): this {
    return this.derive(this.reselected({ statistic: checkStatistic(statistic) }), "withStatistic", statistic);
  }

  /** The same runs, with the good sets of another confidence level. */
  withLevel(level: Level): this {
    return this.derive(this.reselected({ level: checkLevel(level) }), "withLevel", level);
  }

  private reselected(changes: Partial<GoodSetRule>): { origin: Origin } {
    const { origin } = this.data.state;
    return { origin: { ...origin, settings: { ...origin.settings, ...changes } } };
  }
}
