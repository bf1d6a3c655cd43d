// The objectives of a front: how they are given, and how a run is scored by each.
import {
  resolveObjective,
  type CustomObjective,
  type Objective,
  type ObjectiveName,
  type ObjectiveOption,
} from "../../analysis/objectives/objectives.js";
import { identifiersOf } from "../../results/run-context.js";
import { Scorer } from "../../study/scorer.js";
import { matchSeries, targetsOf, type Study } from "../../study/study.js";
import { orNothing, SwatlabError } from "../../util/errors.js";
import { checkChoice, checkOptions, isObject, listOf, quote } from "../../util/options.js";

/** An objective over all gauges, or at the one that `variable` names, such as `FLOW_OUT_3`. */
export type ParetoObjective =
  | ObjectiveOption
  | ((CustomObjective | { name: ObjectiveName | (string & {}); power?: number }) & { variable: string })
  | { objective?: ObjectiveOption; variable?: string; name?: string };

export interface FrontObjective {
  /** Its column in `front()`. */
  readonly name: string;
  readonly objective: Objective;
  /** The one observed series that it scores. Absent if it scores all. */
  readonly variable?: string;
}

const gaugesOf = (study: Study): string[] => targetsOf(matchSeries(study)).map(({ view }) => view.name);

function readObjective(given: unknown, position: number, study: Study): FrontObjective {
  const what = `objectives[${position}]`;
  const { variable: gauge, ...rest } = isObject(given) ? given : { variable: undefined };
  const variable = gauge === undefined ? undefined : checkChoice(`${what}.variable`, gauge, gaugesOf(study));
  const named = (objective: Objective, name?: unknown): FrontObjective => {
    if (name !== undefined && (typeof name !== "string" || !name)) {
      throw new SwatlabError(`${what}.name is ${quote(name)}. Give some text.`);
    }
    const own = !objective.builtIn && objective.name === "custom" ? `custom${position + 1}` : objective.name;
    return { name: name ?? (variable ? `${own}_${variable}` : own), objective, variable };
  };
  if (!isObject(given)) return named(resolveObjective(given as ObjectiveOption));
  if ("score" in given || "direction" in given) {
    // An instance of a class has its score on the prototype.
    const score = typeof given.score === "function" ? (given.score.bind(given) as unknown) : given.score;
    return named(resolveObjective({ ...rest, score } as CustomObjective), given.name);
  }
  if ("name" in given && !("objective" in given)) return named(resolveObjective(rest as ObjectiveOption));
  checkOptions(what, given, ["objective", "variable", "name"]);
  const { objective, name } = given;
  return named(objective === undefined ? study.objective : resolveObjective(objective as ObjectiveOption), name);
}

export function readObjectives(given: unknown, study: Study): FrontObjective[] {
  const gauges = gaugesOf(study);
  if (gauges.length === 0) throw new SwatlabError("pareto() has nothing to fit. Give the project `observations`.");
  if (given === "gauges" && gauges.length < 2) {
    throw new SwatlabError(
      `objectives is "gauges", but the project observes only ${gauges[0]}. Add a gauge, or give ["NS", "logNS"].`,
    );
  }
  const list = given === "gauges" ? gauges.map((variable) => ({ variable })) : given;
  if (!Array.isArray(list) || list.length < 2) {
    throw new SwatlabError(
      `objectives is ${quote(given)}. Give two or more, such as ["NS", "logNS"], or "gauges" for one at each gauge.`,
    );
  }
  const objectives = Array.from(list, (one, position) => readObjective(one, position, study));
  const columns = ["run", ...identifiersOf(study), ...objectives.map(({ name }) => name)];
  const repeated = columns.find((name, i) => columns.indexOf(name) !== i);
  if (repeated === undefined) return objectives;
  throw new SwatlabError(
    `front() would have two columns called ${repeated}. Leave one objective out, or name it: { objective, name: "..." }.`,
  );
}

/** Throws if the study lacks the objective's gauge, or if its observations leave the objective undefined. */
export function scorerFor({ name, objective, variable }: FrontObjective, study: Study): Scorer {
  if (variable === undefined) return new Scorer({ ...study, objective });
  const gauges = gaugesOf(study);
  if (!gauges.includes(variable)) {
    throw new SwatlabError(`${name} needs observations of ${variable}, and these are of ${listOf(gauges)}. Add them.`);
  }
  return new Scorer({
    ...study,
    objective,
    observations: [{ ...study.observations[gauges.indexOf(variable)], weight: 1 }],
  });
}

/** What gives each run its `goal`: the first objective that can score all gauges together. */
export function goalObjective(objectives: readonly FrontObjective[], study: Study): Objective {
  // A user's function for one gauge may make no sense at another.
  const general = objectives.flatMap(({ objective, variable }) => (objective.builtIn || !variable ? objective : []));
  const isDefined = (objective: Objective): boolean =>
    orNothing(() => new Scorer({ ...study, objective })) !== undefined;
  return [...general, study.objective].find(isDefined) ?? resolveObjective("RMSE");
}
