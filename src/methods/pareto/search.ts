import type { Range } from "../../analysis/ranges.js";
import { latinHypercube } from "../../analysis/sampling/latin-hypercube.js";
import { seededRandom } from "../../analysis/sampling/random.js";
import { UnitCube } from "../../analysis/unit-cube.js";
import type { Search, Trial } from "../../runs/evaluator.js";
import type { Scorer } from "../../study/scorer.js";
import { ModelledSeries, neighboursFor } from "../gauss-newton/local-model.js";
import { searchByGaussNewton } from "../gauss-newton/search.js";
import { Archive } from "./archive.js";
import { beats } from "./dominance.js";
import { modelSteps } from "./model-steps.js";
import { randomMove, type Move } from "./moves.js";
import { sideBySide } from "./side-by-side.js";

interface ParetoDesign {
  readonly ranges: readonly Range[];
  readonly seed: number;
  /** Runs side by side. */
  readonly batch: number;
  /** One for each objective. */
  readonly scorers: readonly Scorer[];
}

/** The ends of the front get this share of the budget, but no more runs each than a search needs. */
const ENDS = { share: 0.5, runs: 200, runsAParameter: 8 };
/** The fewest runs in a round of a Gauss-Newton search. */
const LEAST_ROUND = 4;
/** With more parameters, fitting a model of the series takes longer than the runs that it saves. */
export const MOST_MODELLED = 60;
/** The share of each batch that may be steps on a model of the series. */
const MODELLED = 0.5;
/** A longer search fits its models in only some rounds, since each fit reads all runs. */
const MODELLED_ROUNDS = 40;

/** A Gauss-Newton search for each objective alone, all from the runs made so far. */
function searchEnds(search: Search, known: readonly Trial[], design: ParetoDesign, budget: number): Promise<void> {
  const { ranges, seed, scorers } = design;
  const batch = Math.max(LEAST_ROUND, Math.ceil(design.batch / scorers.length));
  const searchFor = (scorer: Scorer, j: number) => (evaluate: Search["evaluate"]) => {
    const scored = (trials: readonly Trial[]): Trial[] =>
      trials.map((trial) => (trial.run.failure ? trial : { ...trial, ...scorer.score(trial.run) }));
    const own = {
      scorer,
      trials: scored(known),
      remaining: budget,
      evaluate(sets: readonly (readonly number[])[]): Promise<Trial[]> {
        own.remaining -= sets.length;
        return evaluate(sets).then(scored);
      },
    };
    return searchByGaussNewton(own, { ranges, batch, known: own.trials, random: seededRandom(seed, "pareto", j) });
  };
  return sideBySide((sets) => search.evaluate(sets), scorers.map(searchFor));
}

/**
 * Finds the ends of the front by Gauss-Newton searches. It then improves and fills the front from an archive of the
 * sets that no other beats, after PA-DDS (Asadzadeh and Tolson 2013).
 */
export async function searchFront(search: Search, design: ParetoDesign): Promise<void> {
  const { ranges, seed, batch, scorers } = design;
  const [cube, archive, random] = [new UnitCube(ranges), new Archive(), seededRandom(seed, "pareto")];
  const [size, budget] = [cube.free.length, search.remaining];
  const made = new Set<string>();
  const archiving: Search = {
    get remaining() {
      return search.remaining;
    },
    async evaluate(sets) {
      const trials = await search.evaluate(sets);
      for (const set of sets) made.add(set.join());
      archive.add(
        trials.flatMap((trial) => {
          const losses = scorers.map((scorer) => (trial.run.failure ? Infinity : scorer.score(trial.run).loss));
          return losses.every(Number.isFinite) ? { trial, losses, point: cube.pointOf(trial.run.values) } : [];
        }),
      );
      return trials;
    },
  };
  if (size === 0) {
    await search.evaluate([cube.valuesOf([])]);
    return;
  }

  const unitRanges = cube.free.map((): Range => [0, 1]);
  while (archive.all.length === 0 && search.remaining > 0) {
    const count = Math.min(search.remaining, Math.ceil((size + 1) / batch) * batch, Math.ceil(budget / 2));
    await archiving.evaluate(latinHypercube(unitRanges, count, random, "standard").map((at) => cube.valuesOf(at)));
  }
  const isModelled = size <= MOST_MODELLED;
  const enough = Math.max(ENDS.runs, ENDS.runsAParameter * size);
  const each = Math.min(enough, Math.floor((ENDS.share * search.remaining) / scorers.length));
  const known = archive.all.map(({ trial }) => trial);
  if (isModelled && each > 0) await searchEnds(archiving, known, design, each);

  // A parameter that did not move keeps its very value, or rounding would make a beaten set look new.
  const setOf = ({ from, point }: Move): number[] => {
    const values = cube.valuesOf(point);
    for (const [i, k] of cube.free.entries()) if (point[i] === from.point[i]) values[k] = from.trial.run.values[k];
    return values;
  };
  const series = scorers.map((scorer) => new ModelledSeries(scorer, 2 * neighboursFor(size)));
  const filling = search.remaining;
  const period = Math.ceil(filling / batch / MODELLED_ROUNDS);
  const winners: Move[] = [];
  for (let round = 0; search.remaining > 0; round++) {
    const [count, progress] = [Math.min(batch, search.remaining), 1 - search.remaining / filling];
    const steps =
      isModelled && round % period === 0
        ? modelSteps(archive.gap(random).member, Math.floor(MODELLED * count), archive, series, random)
        : [];
    const moves: Move[] = [];
    // Repeats are passed over, unless the ranges are so narrow that there is little else.
    for (let tries = 0; moves.length < count; tries++) {
      const move = steps.shift() ?? randomMove(archive, winners, progress, random);
      const key = setOf(move).join();
      if (!made.has(key) || tries > 10 * count) moves.push(move);
      made.add(key);
    }
    const [{ number: first }] = await archiving.evaluate(moves.map(setOf));
    for (const member of archive.all.slice(-count)) {
      const move = moves[member.trial.number - first] as Move | undefined;
      if (move?.isRandom && beats(member, move.from)) winners.push(move);
    }
  }
}
