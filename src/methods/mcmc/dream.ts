import type { Random } from "../../analysis/sampling/random.js";
import { dot } from "../../analysis/vectors.js";
import type { Search } from "../../runs/evaluator.js";
import { runChains, type Jump, type Jumper, type Walk } from "./chains.js";
import type { Sample, UnitPoint } from "./posterior.js";

/** The shares of the parameters that a jump may change. */
const CROSSOVERS = [1 / 3, 2 / 3, 1];
const SNOOKER = 0.1;
/** How often a jump is a whole difference of two past points, which can carry a chain to another mode. */
const LEAP = 0.1;
const ARCHIVE_EVERY = 3;
const LEAST_RATE = 0.2;
const NOISE = 1e-12;

/** The runs drawn from the priors, the best of which start the chains. */
export const startingRuns = (runs: number): number => Math.ceil(runs / 20);

/** DREAM(ZS): differential evolution from an archive of past states (ter Braak and Vrugt 2008; Laloy and Vrugt 2012). */
export async function dream(search: Search, walk: Walk): Promise<Sample> {
  const { posterior, random, chains } = walk;
  const archive = Array.from({ length: Math.max(20 * posterior.free.length, chains) }, () =>
    posterior.fromPrior(random),
  );
  const first = archive.slice(0, startingRuns(search.remaining));
  const trials = await search.evaluate(first.map((point) => posterior.valuesOf(point)));
  const starts = trials.map((trial) => posterior.stateOf(trial)).sort((a, b) => b.log - a.log || 0);
  return runChains(search, walk, starts, new ArchiveJumps(archive, random));
}

const minus = (a: UnitPoint, b: UnitPoint): UnitPoint => a.map((value, k) => value - b[k]);

class ArchiveJumps implements Jumper {
  /** For each crossover, its recent tries and their chances of acceptance, added up. */
  private readonly records = CROSSOVERS.map(() => ({ tries: 1, gain: 1 }));
  private rounds = 0;
  /** Below 1 while the archive is still much wider than the posterior. */
  private scale = 1;

  constructor(
    private readonly archive: UnitPoint[],
    private readonly random: Random,
  ) {}

  propose(from: UnitPoint): Jump {
    const { random } = this;
    const difference = this.difference();
    const snooker = random.uniform() < SNOOKER && this.snooker(from, difference);
    if (snooker) return snooker;
    const crossover = this.crossover();
    const changed = from.map(() => random.uniform() < CROSSOVERS[crossover]);
    if (!changed.includes(true)) changed[random.integer(from.length)] = true;
    const count = changed.filter(Boolean).length;
    const leap = random.uniform() < LEAP;
    const rate = leap ? 1 : (2.38 * this.scale) / Math.sqrt(2 * count);
    const move = (k: number): number =>
      rate * (0.95 + 0.1 * random.uniform()) * difference[k] + NOISE * random.normal();
    const learn = (chance: number, weight: number): void => {
      if (leap) return;
      const record = this.records[crossover];
      // Exponential forgetting, since the early jumps were made far from the posterior.
      record.tries = 0.99 * record.tries + weight;
      record.gain = 0.99 * record.gain + chance;
      this.scale = Math.min(1, this.scale * Math.exp(0.1 * weight * (chance - LEAST_RATE)));
    };
    return { to: from.map((share, k) => (changed[k] ? share + move(k) : share)), learn };
  }

  observe(points: readonly UnitPoint[]): void {
    if (++this.rounds % ARCHIVE_EVERY === 0) this.archive.push(...points);
  }

  /** From the newer half, since the older holds the way to the posterior rather than the posterior. */
  private past(): UnitPoint {
    const { archive, random } = this;
    return archive[archive.length - 1 - random.integer(Math.ceil(archive.length / 2))];
  }

  /** A chain that stays put fills the archive with copies, whose difference would waste a run. */
  private difference(tries = 10): UnitPoint {
    const [a, b] = [this.past(), this.past()];
    return a === b && tries > 0 ? this.difference(tries - 1) : minus(a, b);
  }

  private crossover(): number {
    const merits = this.records.map(({ tries, gain }) => 0.01 + gain / tries);
    let left = this.random.uniform() * merits.reduce((a, b) => a + b);
    return Math.max(
      0,
      merits.findIndex((merit) => (left -= merit) < 0),
    );
  }

  /** A jump along the line through a past point. */
  private snooker(from: UnitPoint, difference: UnitPoint): Jump | undefined {
    const line = minus(from, this.past());
    const stretch = ((1.2 + this.random.uniform()) * dot(difference, line)) / dot(line, line);
    if (!Number.isFinite(stretch)) return undefined;
    const correction = (from.length - 1) * Math.log(Math.abs(1 + stretch));
    return { to: from.map((share, k) => share + stretch * line[k]), correction };
  }
}
