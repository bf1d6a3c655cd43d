// What a cell and an appendix say of a front.
import { cite } from "../../output/documents/references.js";
import { counted, figures, joined } from "../../output/documents/wording.js";
import type { MethodAppendixData } from "../../results/appendix/contents.js";
import { thresholdText, type MethodFacts } from "../../results/appendix/method-sentences.js";
import type { ResultData } from "../../results/data.js";
import { short } from "../../results/overview.js";
import { balanced, endsOf, frontOf, namesOf, takenCompromise, type ParetoDetails, type ScoredRun } from "./front.js";
import { ParetoPlots } from "./result.js";

export function paretoRemarks(data: ResultData<ParetoDetails>): string[] {
  const [names, front, taken] = [namesOf(data), frontOf(data), takenCompromise(data)];
  const scores = ({ goals }: ScoredRun): string => joined(names.map((name, j) => `${name} ${short(goals[j])}`));
  const spans = endsOf(data).map(({ goals }, j) => {
    const worst = front.reduce((a, b) => (b.losses[j] > a.losses[j] ? b : a));
    return `${names[j]} from ${short(worst.goals[j])} to ${short(goals[j])}`;
  });
  const middle = balanced(data);
  return [
    front.length === 1
      ? "One set is the best by every objective, so these runs show no trade-off."
      : `front() has ${counted(front.length, "set")} that no other beats, with ${joined(spans)}.`,
    taken
      ? `The best run here is the compromise, with ${scores(taken)}.`
      : `compromise() takes run ${middle.trial.number}, with ${scores(middle)}.`,
    ...(data.state.withErrors
      ? []
      : ["The band is from the sets of the front. It shows the trade-off, and is no formal uncertainty estimate."]),
  ];
}

function compromiseSentences({ settings }: MethodFacts): string[] {
  const { run, weights } = (settings.compromise ?? {}) as { run?: number; weights?: number[] };
  if (run === undefined) return [];
  const head = `The best run is a compromise, run ${run}`;
  if (!weights) return [`${head}, which the authors chose from the front.`];
  const how = new Set(weights).size === 1 ? "equal weights" : `the weights ${joined(weights.map(figures))}`;
  return [
    `${head}: the set whose largest shortfall from an objective's best value, as a share of that objective's span on ` +
      `the front, is least, with ${how}.`,
  ];
}

export function describePareto(facts: MethodFacts): string[] {
  const { data, settings, runs, set, keptCount } = facts;
  const passing = data.threshold === undefined ? "" : ` that have ${thresholdText(data)}`;
  return [
    `The method was a search for the Pareto front of ${joined(settings.objectives as string[])}: the parameter sets that ` +
      `no other equals in every objective and beats in one. It made ${runs} in batches of ${set("batch")}.`,
    ...(settings.modelled
      ? [
          `Each objective was first sought alone, by a derivative-free Gauss-Newton search ${cite("Cartis et al., 2019")}.`,
        ]
      : []),
    `The front was improved and filled from an archive of its sets, after PA-DDS ${cite("Asadzadeh and Tolson, 2013")}, ` +
      `by random moves${settings.modelled ? ", steps on a linear model of the series," : ""} and mixtures of two sets.`,
    "Unlike in PA-DDS, the moves did not start from sets chosen by hypervolume, but from the ends of the front and from beside its widest gaps.",
    ...compromiseSentences(facts),
    data.state.withErrors
      ? `The parameter sets reported are those of the front${passing}${keptCount}.`
      : `The band is from the sets of the front${passing}${keptCount}: it shows the trade-off, and is no formal uncertainty estimate.`,
  ];
}

export function paretoAppendix(data: ResultData<ParetoDetails>): MethodAppendixData {
  const [names, taken] = [namesOf(data), takenCompromise(data)];
  const row = (set: string, { trial, goals }: ScoredRun): object => ({
    set,
    run: trial.number,
    ...Object.fromEntries(names.map((name, j) => [name, goals[j]])),
  });
  const table = {
    name: "front",
    caption: "The ends of the Pareto front, and a compromise between them.",
    rows: [
      ...endsOf(data).map((end, j) => row(`Best ${names[j]}`, end)),
      row(taken ? "Compromise" : "Balanced", taken ?? balanced(data)),
    ],
    formats: {
      ...({ set: ["Set"], run: ["Run", String] } as const),
      ...Object.fromEntries(names.map((name) => [name, [name, figures] as const])),
    },
  };
  const caption = `The Pareto front of ${joined(names)}.`;
  return {
    tables: [table],
    figures: [{ name: "front", caption, draw: (options) => new ParetoPlots(data).front(options) }],
  };
}
