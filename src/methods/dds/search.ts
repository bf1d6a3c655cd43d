import { freePositions, type Range } from "../../analysis/ranges.js";
import { latinHypercube } from "../../analysis/sampling/latin-hypercube.js";
import { seededRandom, type Random } from "../../analysis/sampling/random.js";
import type { Search, Trial } from "../../runs/evaluator.js";
import { clamp } from "../../util/numbers.js";

export interface DdsSettings {
  /** How many candidates run side by side. Default: 8. */
  readonly batch: number;
  /** The standard deviation of a step, as a share of each range: Tolson and Shoemaker's r. Default: 0.2. */
  readonly perturbation: number;
}

interface DdsDesign extends DdsSettings {
  readonly ranges: readonly Range[];
  readonly seed: number;
}

/** By the end of a search, the spread of a step may be as little as this share of the full one. */
export const FINEST = 0.2;

/** Half the steps that cross a bound stop on it, since best values often lie there. The others are reflected. */
function step(x: number, range: Range, spread: number, random: Random): number {
  const next = x + spread * (range[1] - range[0]) * random.normal();
  const held = clamp(next, ...range);
  if (held === next || (held !== x && random.uniform() < 0.5)) return held;
  return clamp(2 * held - next, ...range);
}

/** Moves each parameter with a chance that falls as the budget is spent, and always at least one. */
function neighbour(best: readonly number[], run: number, budget: number, design: DdsDesign, random: Random): number[] {
  const { ranges, perturbation } = design;
  const free = freePositions(ranges);
  const chance = 1 - Math.log(run) / Math.log(budget);
  const chosen = free.filter(() => random.uniform() < chance);
  if (chosen.length === 0 && free.length > 0) chosen.push(free[random.integer(free.length)]);
  const spread = perturbation * FINEST ** ((random.uniform() * run) / budget);
  const candidate = [...best];
  for (const k of chosen) candidate[k] = step(best[k], ranges[k], spread, random);
  return candidate;
}

/**
 * A serial search builds each gain on the one before, while a batch keeps only its largest. To make up for that, the
 * next batch tries the moves of all winners together, and the best move twice as far.
 */
function followUps(from: readonly number[], winners: readonly Trial[], ranges: readonly Range[]): number[][] {
  if (winners.length === 0) return [];
  const sets = winners.map(({ run }) => run.values);
  const [best] = sets;
  const together = from.map((x, k) => sets.find((set) => set[k] !== x)?.[k] ?? x);
  const further = from.map((x, k) => clamp(best[k] + (best[k] - x), ...ranges[k]));
  return [together, further].filter((set) => set.some((x, k) => x !== best[k]));
}

/** Dynamically Dimensioned Search (Tolson and Shoemaker 2007), a batch of candidates at a time. */
export async function searchByDds(search: Search, design: DdsDesign): Promise<void> {
  const random = seededRandom(design.seed, "dds");
  const budget = search.remaining;
  const start = Math.max(5, design.batch, Math.ceil(budget / 200));
  let best: Trial | undefined;
  let sets: number[][] = [];
  while (search.remaining > 0) {
    const from = best?.run.values;
    const spent = budget - search.remaining;
    const size = Math.min(search.remaining, from ? design.batch : start);
    if (!from) sets = latinHypercube(design.ranges, size, random, "standard");
    else while (sets.length < size) sets.push(neighbour(from, spent + sets.length, budget, design, random));
    const toBeat = best?.loss ?? Infinity;
    const ranked = (await search.evaluate(sets)).filter(({ loss }) => loss < Infinity).sort((a, b) => a.loss - b.loss);
    const winners = ranked.filter(({ loss }) => loss < toBeat);
    sets = from ? followUps(from, winners, design.ranges).slice(0, Math.min(search.remaining, design.batch - 1)) : [];
    // An equal score counts, so that the search can go on where the objective is flat.
    if (ranked.length > 0 && ranked[0].loss <= toBeat) best = ranked[0];
  }
}
