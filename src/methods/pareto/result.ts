import type { ColumnTable } from "arquero";
import type { FigureOptions } from "../../output/plots/data.js";
import type { Figure } from "../../output/plots/figure.js";
import { frontFigure } from "../../output/plots/front.js";
import type { ResultData } from "../../results/data.js";
import { ResultPlots } from "../../results/result-plots.js";
import { Result } from "../../results/result.js";
import type { Table } from "../../results/table-columns.js";
import { identifiersOf } from "../../results/run-context.js";
import { orNull } from "../../results/tables.js";
import { makeTable, tableOf } from "../../util/display/table.js";
import { SwatlabError } from "../../util/errors.js";
import { checkChoice, checkNumber, checkOptions, isObject, listOf, quote } from "../../util/options.js";
import { compromiseOf } from "./dominance.js";
import { balanced, frontOf, namesOf, rowOf, scoredRuns, takenCompromise, type ParetoDetails } from "./front.js";

/** Give one of these, or neither for the balanced set. */
export interface CompromiseOptions {
  /** How much each objective counts, in their order or by name. One that is not named has the weight 1. */
  readonly weights?: readonly number[] | Readonly<Record<string, number>>;
  /** A `run` of `front()`. */
  readonly run?: number;
}

function readWeights(given: unknown, names: readonly string[]): number[] {
  if (isObject(given)) checkOptions("weights", given, names);
  const list = isObject(given) ? names.map((name) => given[name] ?? 1) : given;
  if (!Array.isArray(list) || list.length !== names.length) {
    throw new SwatlabError(`weights is ${quote(given)}. Give a number for each of ${listOf(names)}.`);
  }
  const weights = names.map((name, j) => checkNumber(`The weight of ${name}`, list[j], { min: 0 }));
  if (weights.some((weight) => weight > 0)) return weights;
  throw new SwatlabError("The weights are all 0. Give at least one objective a weight above 0.");
}

/** The figures of any result, and that of the front. */
export class ParetoPlots extends ResultPlots {
  /** @internal */
  declare protected readonly data: ResultData<ParetoDetails>;

  /** The front and its compromise: in a panel for each pair of two or three objectives, or as lines across more. */
  front({ objectives, ...options }: FigureOptions & { readonly objectives?: readonly string[] } = {}): Figure {
    const { data } = this;
    const names = namesOf(data);
    const shown = [objectives ?? names].flat().map((name) => names.indexOf(checkChoice("An objective", name, names)));
    if (shown.length < 2) throw new SwatlabError(`objectives is ${quote(objectives)}. Name two or more to draw.`);
    const [front, taken] = [new Set(frontOf(data)), takenCompromise(data)];
    const goalsOf = ({ goals }: { readonly goals: readonly number[] }): number[] => shown.map((j) => goals[j]);
    const marked = taken ?? balanced(data);
    return frontFigure(
      {
        objectives: shown.map((j) => ({
          name: names[j],
          direction: data.state.details.objectives[j].objective.direction,
        })),
        front: [...front].map(goalsOf),
        others: scoredRuns(data)
          .filter((run) => !front.has(run))
          .map(goalsOf),
        marked: { goals: goalsOf(marked), label: `${taken ? "Compromise" : "Balanced"} (run ${marked.trial.number})` },
      },
      options,
    );
  }
}

/** Its band, posterior and validation come from the sets of the front, which all count alike. */
export class ParetoResult extends Result {
  /** @internal */
  declare readonly data: ResultData<ParetoDetails>;

  override get plot(): ParetoPlots {
    return new ParetoPlots(this.data);
  }

  /** A row for each set that no other beats: `run`, the parameters, and each objective. */
  front(): ColumnTable {
    const { data } = this;
    const rows = frontOf(data).map((run) => rowOf(data, run));
    return tableOf(rows, ["run", ...identifiersOf(data.state.study), ...namesOf(data)]);
  }

  /** Each run, with its score by each objective. */
  override runs(): Table<"runs"> {
    const goals = new Map(scoredRuns(this.data).map((run) => [run.trial.number, run.goals]));
    const columns = namesOf(this.data).map((name, j): [string, unknown[]] => [
      name,
      this.data.fit.trials.map(({ number }) => orNull(goals.get(number)?.[j] ?? NaN)),
    ]);
    return super.runs().assign(makeTable(new Map(columns)));
  }

  /** The same result with one set of the front as its best run, to validate, confirm or write. */
  compromise(options: CompromiseOptions = {}): this {
    checkOptions("compromise()", options, ["weights", "run"]);
    const [front, names, { origin }] = [frontOf(this.data), namesOf(this.data), this.data.state];
    const { run, weights: given = names.map(() => 1) } = options;
    if (run !== undefined && options.weights !== undefined) {
      throw new SwatlabError("compromise() has both `weights` and `run`. Give only one of them.");
    }
    if (run !== undefined && !front.some(({ trial }) => trial.number === run)) {
      const runs = listOf(front.map(({ trial }) => trial.number));
      throw new SwatlabError(`Run ${quote(run)} is not on the front. Give a \`run\` of front(): ${runs}.`);
    }
    const weights = run === undefined ? readWeights(given, names) : undefined;
    const chosen = weights ? compromiseOf(front, weights).trial.number : run;
    const settings = { ...origin.settings, compromise: { run: chosen, ...(weights && { weights }) } };
    return this.derive({ chosen, origin: { ...origin, settings } }, "compromise", options);
  }
}
