import type { ColumnTable } from "arquero";
import type { FigureOptions } from "../../output/plots/data.js";
import type { Figure } from "../../output/plots/figure.js";
import { historyFigure, type HistoryRow } from "../../output/plots/history.js";
import type { ResultData } from "../../results/data.js";
import { summaryRows } from "../../results/overview.js";
import { progressOf } from "../../results/progress.js";
import { ResultPlots } from "../../results/result-plots.js";
import { Result } from "../../results/result.js";
import { suggestedRanges } from "../../results/suggested-ranges.js";
import { rankingOf, summaryTable } from "../../results/tables.js";
import { runCount } from "../../runs/evaluator.js";
import { keepRanges, type ParametersOption, type RangesOption } from "../../study/parameters/ranges.js";
import { makeTable, tableOf } from "../../util/display/table.js";
import { adjust, METHOD_OPTIONS, type MethodOptions } from "../setup.js";
import { Sufi2 } from "./iteration.js";
import type { Stop } from "./stopping.js";

export interface Sufi2Details {
  /** The earlier iterations, as rows alone, so that their series can leave memory. */
  readonly history: readonly HistoryRow[];
  readonly stopped?: Stop;
}

export interface NextOptions extends Omit<MethodOptions, "ranges"> {
  /** Your own ranges for some parameters, and for those to add. */
  readonly ranges?: ParametersOption;
  /** The parameters whose ranges stay as they are from now on: their names, or a result's `ranges()`. */
  readonly keep?: readonly string[] | ParametersOption;
}

const iterationNumber = ({ state }: ResultData): number => Number(state.origin.settings.iteration);

export function historyRows(data: ResultData<Sufi2Details>): HistoryRow[] {
  const { counts, study, details } = data.state;
  const head = {
    iteration: iterationNumber(data),
    runs: runCount(counts),
    objective: study.objective.name,
    goal: data.fit.best.goal,
  };
  return [...details.history, ...summaryRows(summaryTable(data.fit, data.bands())).map((row) => ({ ...head, ...row }))];
}

export class Sufi2Plots extends ResultPlots {
  /** @internal */
  declare protected readonly data: ResultData<Sufi2Details>;

  /** The best goal, the p-factor and the r-factor of each iteration. */
  history(options?: FigureOptions): Figure {
    return historyFigure(historyRows(this.data), options);
  }
}

export class Sufi2Result extends Result {
  /** @internal */
  declare readonly data: ResultData<Sufi2Details>;

  override get plot(): Sufi2Plots {
    return new Sufi2Plots(this.data);
  }

  /** Why `converge` ended with this iteration. Undefined for a result of `iterate`. */
  get stopped(): Stop | undefined {
    return structuredClone(this.data.state.details.stopped);
  }

  /** For each iteration up to this one and each observed series, the band's factors and the best run's scores. */
  history(): ColumnTable {
    return tableOf(historyRows(this.data));
  }

  /** The correlation between the parameters, from SUFI-2's covariance matrix. */
  correlation(): ColumnTable {
    const names = this.data.state.study.parameters.map(({ name }) => name);
    const { correlation } = suggestedRanges(this.data);
    return makeTable(
      new Map<string, unknown[]>([
        ["parameter", names],
        ...names.map((name, k) => [name, [...correlation[k]]] as [string, unknown[]]),
      ]),
    );
  }

  /** The 95% confidence interval around each parameter's best value, from SUFI-2's covariance matrix. */
  confidence(): ColumnTable {
    const { confidence } = suggestedRanges(this.data);
    const { values } = this.data.fit.best.run;
    return tableOf(
      this.data.state.study.parameters.map(({ name }, k) => {
        return { parameter: name, best: values[k], lower: values[k] - confidence[k], upper: values[k] + confidence[k] };
      }),
    );
  }

  /**
   * The next iteration, over the suggested ranges. Give your own for some parameters, either directly,
   * `next({ "r__CN2.mgt": [-0.2, 0] })`, or as `ranges` among other options.
   */
  next(options: NextOptions | RangesOption = {}): Sufi2 {
    const { data } = this;
    const { context, study, origin, threshold } = data.state;
    const isOption = (key: string): boolean =>
      [...METHOD_OPTIONS, "keep"].includes(key) && !study.parameters.some(({ name }) => name === key);
    const { keep, ...given } = (Object.keys(options).some(isOption) ? options : { ranges: options }) as NextOptions;
    const { ranges } = suggestedRanges(data);
    const marked = keep === undefined ? study.parameters : keepRanges(study.parameters, keep);
    const parameters = marked.map((parameter, k) => (parameter.kept ? parameter : { ...parameter, range: ranges[k] }));
    const iteration = iterationNumber(data);
    let { recipe } = data.state;
    // Later iterations cannot tell the sensitivity over the initial ranges.
    if (recipe && iteration === 1) recipe = { ...recipe, firstRanking: rankingOf(data.fit) };
    const setup = { context, study: { ...study, parameters }, seed: origin.seed, threshold, recipe };
    const kept = keep === undefined ? undefined : marked.filter(({ kept }) => kept).map(({ name }) => name);
    const adjusted = adjust(setup, "next()", given, [], { ...given, keep: kept });
    return new Sufi2({ ...adjusted, earlier: progressOf(data) }, iteration + 1, historyRows(data));
  }
}
