import { countFree, type Range } from "../../analysis/ranges.js";
import { latinHypercube } from "../../analysis/sampling/latin-hypercube.js";
import type { Random } from "../../analysis/sampling/random.js";
import type { Search, Trial } from "../../runs/evaluator.js";
import { clamp } from "../../util/numbers.js";

interface SceSettings extends Partial<SceShape> {
  readonly ranges: readonly Range[];
  readonly random: Random;
  /** The most runs to spend; at least 1. */
  readonly budget: number;
  /** What is minimised; the trial's own loss unless given. */
  readonly lossOf?: (trial: Trial) => number;
  /** Hears of the new trials before each shuffle. Only here may `lossOf` change its answers. */
  readonly beforeShuffle?: (trials: readonly Trial[]) => void;
}

export interface SceShape {
  readonly complexes: number;
  readonly pointsPerComplex: number;
  readonly pointsPerSubcomplex: number;
  /** Steps that a complex takes between two shuffles. */
  readonly evolutionSteps: number;
  /** The search ends once this many loops have improved the loss by no more than `percentChange`. */
  readonly shufflingLoops: number;
  readonly percentChange: number;
  /** After each loop, as many of the worst points as there are complexes give way to random ones. */
  readonly resampleWorst: boolean;
  /** A value beyond its range is set to the bound, where Duan draws a random point. */
  readonly holdAtBounds: boolean;
}

export interface SceOutcome {
  readonly best: Trial;
  readonly stopped: "budget" | "converged";
  /** Shuffling loops begun. */
  readonly loops: number;
}

interface Member {
  readonly trial: Trial;
  readonly loss: number;
}

/** Yields the sets that it wants run, one at a time, and is given their points. */
type Evolution = Generator<number[], void, Member>;

/** How far a reflection or contraction is moved towards the complex's best point (after Muttil and Liong 2004). */
const PULL = 0.1;

/** For an appendix. */
export const SCE_DEPARTURES: string =
  "Unlike the published shuffled complex evolution, the search started from a Latin hypercube, each simplex included " +
  `the best point of its complex, and each reflection or contraction was moved ${100 * PULL}% of the way towards that point.`;

/** Fills in the sizes that Duan, Sorooshian and Gupta (1994) recommend for `free` parameters. */
export function sceShape(free: number, given: Partial<SceShape>): SceShape {
  // With one parameter, their 3 points and 2 corners shrink to a point before they reach the optimum.
  const pointsPerComplex = given.pointsPerComplex ?? Math.max(2 * free + 1, 5, given.pointsPerSubcomplex ?? 0);
  return {
    complexes: given.complexes ?? 4,
    pointsPerComplex,
    pointsPerSubcomplex: given.pointsPerSubcomplex ?? Math.min(Math.max(free + 1, 2), pointsPerComplex),
    evolutionSteps: given.evolutionSteps ?? pointsPerComplex,
    shufflingLoops: given.shufflingLoops ?? 10,
    percentChange: given.percentChange ?? 0.01,
    resampleWorst: given.resampleWorst ?? false,
    holdAtBounds: given.holdAtBounds ?? false,
  };
}

// Two failed runs differ by NaN, which falls through to their order.
const byLoss = (a: Member, b: Member): number => a.loss - b.loss || a.trial.number - b.trial.number;

const drawWithin = (box: readonly Range[], random: Random): number[] =>
  box.map(([min, max]) => Math.min(max, min + random.uniform() * (max - min)));

/** `count` ranks below `size`, in order: the best, and others with a chance that falls linearly with rank. */
function pickRanks(count: number, size: number, random: Random): number[] {
  const ranks = new Set([0]);
  while (ranks.size < count) {
    ranks.add(Math.floor(size + 0.5 - Math.sqrt((size + 0.5) ** 2 - size * (size + 1) * random.uniform())));
  }
  return [...ranks].sort((a, b) => a - b);
}

/** Competitive complex evolution. It changes the complex in place, and keeps it sorted. */
function* evolve(complex: Member[], shape: SceShape, { ranges, random }: SceSettings): Evolution {
  const held = (set: number[]): number[] => set.map((x, k) => clamp(x, ...ranges[k]));
  const mutation = (): number[] => {
    const columns = ranges.map((_, k) => complex.map(({ trial }) => trial.run.values[k]));
    const box = columns.map((values): Range => [Math.min(...values), Math.max(...values)]);
    return drawWithin(box, random);
  };
  for (let step = 0; step < shape.evolutionSteps; step++) {
    const ranks = pickRanks(shape.pointsPerSubcomplex, complex.length, random);
    const [last] = ranks.splice(-1);
    const { loss, trial } = complex[last];
    const worst = trial.run.values;
    // From the worst point to the others' centroid. Summing differences leaves a fixed parameter exactly as it is.
    const way = worst.map((x, k) => ranks.reduce((sum, i) => sum + (complex[i].trial.run.values[k] - x), 0));
    const best = complex[0].trial.run.values;
    const along = (share: number): number[] =>
      worst.map((x, k) => x + ((1 - PULL) * share * way[k]) / ranks.length + PULL * (best[k] - x));
    const reflection = along(2);
    const inside = held(reflection);
    let point = yield shape.holdAtBounds || inside.every((x, k) => x === reflection[k]) ? inside : mutation();
    if (point.loss >= loss) point = yield held(along(0.5));
    if (point.loss >= loss) point = yield mutation();
    complex[last] = point;
    complex.sort(byLoss);
  }
}

/** Runs the next candidate of every complex together, until all have ended or the budget has. */
async function inLockstep(evolutions: Evolution[], run: (sets: number[][]) => Promise<Member[]>): Promise<void> {
  let waiting = evolutions.map((evolution) => ({ evolution, next: evolution.next() }));
  while (waiting.length > 0) {
    const points = await run(waiting.map(({ next }) => next.value as number[]));
    waiting = points
      .map((point, i) => ({ evolution: waiting[i].evolution, next: waiting[i].evolution.next(point) }))
      .filter(({ next }) => !next.done);
  }
}

/** Shuffled complex evolution (Duan, Sorooshian and Gupta 1992). */
export async function sceUa(search: Search, settings: SceSettings): Promise<SceOutcome> {
  const { ranges, random, lossOf = ({ loss }: Trial): number => loss } = settings;
  const free = countFree(ranges);
  const shape = sceShape(free, settings);
  const { complexes, shufflingLoops, percentChange } = shape;
  const pointOf = (trial: Trial): Member => ({ trial, loss: lossOf(trial) });
  let fresh: Trial[] = [];
  let left = Math.min(settings.budget, search.remaining);
  const run = async (sets: number[][]): Promise<Member[]> => {
    const trials = left > 0 ? await search.evaluate(sets.slice(0, left)) : [];
    left -= trials.length;
    for (const trial of trials) fresh.push(trial);
    return trials.map(pointOf);
  };

  const size = free === 0 ? 1 : Math.min(left, complexes * shape.pointsPerComplex);
  let population = await run(latinHypercube(ranges, size, random, "standard"));
  const leaders: Trial[] = [];
  for (let loops = 0; ; loops++) {
    const candidates = [...leaders.slice(-1), ...fresh];
    settings.beforeShuffle?.(fresh);
    fresh = [];
    const { trial: best, loss } = candidates.map(pointOf).sort(byLoss)[0];
    leaders.push(best);
    // The earlier leader is scored afresh, since the measure may have changed.
    const earlier = loops >= shufflingLoops ? lossOf(leaders[loops - shufflingLoops]) : Infinity;
    const settled = earlier - loss <= (percentChange / 100) * Math.abs(loss);
    if (free === 0 || settled) return { best, stopped: "converged", loops };
    if (left === 0) return { best, stopped: "budget", loops };

    const ranked = population.map(({ trial }) => pointOf(trial)).sort(byLoss);
    const dealt = Array.from({ length: complexes }, (_, k) => ranked.filter((_, rank) => rank % complexes === k));
    const evolutions = dealt.map((complex) => evolve(complex, shape, settings));
    await inLockstep(evolutions, run);
    population = dealt.flat().sort(byLoss);
    if (shape.resampleWorst) {
      const newcomers = await run(dealt.map(() => drawWithin(ranges, random)));
      population = [...population.slice(0, size - newcomers.length), ...newcomers];
    }
  }
}
