import type { Random } from "../../analysis/sampling/random.js";
import type { Search, Trial } from "../../runs/evaluator.js";
import { sceUa } from "../parasol/sce-ua.js";
import { runChains, type Jump, type Jumper, type Walk } from "./chains.js";
import { blend, evenSpread, momentsOf, stretcher, type Covariance } from "./ellipsoid.js";
import type { UnitPoint, Sample } from "./posterior.js";

/** The standard deviation of a normal jump, or the furthest reach of a uniform one, in the parameter's units. */
export type JumpOption = number | { readonly uniform: number };

/** The last part of the burn-in tunes only the jumps' size, to the covariance that stays. */
const COVARIANCE_SETTLED = 0.85;
const FIRST_WINDOW = 10;
const WINDOW_GROWTH = 1.25;

/** The most runs that the search for the starting point takes. */
export const optimumRuns = (runs: number): number => Math.ceil(runs / 5);

/** @param jumps One for each parameter that is not fixed. Without them the jumps adapt during burn-in. */
export async function metropolis(search: Search, walk: Walk, jumps?: readonly JumpOption[]): Promise<Sample> {
  const { posterior, random } = walk;
  const { ranges, free } = posterior;
  const seen = new Map<number, { point: UnitPoint; log: number }>();
  const lossOf = (trial: Trial): number => {
    const { point, log } = seen.get(trial.number) ?? posterior.stateOf(trial);
    seen.set(trial.number, { point, log });
    return -log;
  };
  const { best } = await sceUa(search, { ranges, random, budget: optimumRuns(search.remaining), lossOf });
  const start = posterior.stateOf(best);
  if (jumps) {
    const widths = free.map((k) => ranges[k][1] - ranges[k][0]);
    const deviate = (jump: JumpOption): number =>
      typeof jump === "number" ? jump * random.normal() : jump.uniform * (2 * random.uniform() - 1);
    const propose = (from: UnitPoint): Jump => ({ to: from.map((share, k) => share + deviate(jumps[k]) / widths[k]) });
    return runChains(search, walk, [start], { propose });
  }
  // The search's good points already trace the posterior's ridges, however narrow.
  const enough = 5 * (free.length + 1);
  const ranked = [...seen.values()].sort((a, b) => b.log - a.log || 0);
  const good = ranked.filter(({ log }, i) => i < enough || log > start.log - free.length - 3);
  const first = good.length < enough ? evenSpread(free.length) : momentsOf(good.map(({ point }) => point)).covariance;
  return runChains(search, walk, [start], new AdaptiveJumps(first, random));
}

/** Normal jumps with the covariance of the chains' recent past (Haario et al. 2001), sized for the best acceptance. */
class AdaptiveJumps implements Jumper {
  private readonly past: (readonly UnitPoint[])[] = [];
  private stretch: ReturnType<typeof stretcher>;
  private windowEnd = FIRST_WINDOW;
  private scale = 1;
  private updates = 0;
  private moves = 0;

  constructor(
    private covariance: Covariance,
    private readonly random: Random,
  ) {
    this.stretch = stretcher(covariance);
  }

  propose(from: UnitPoint): Jump {
    const size = (2.38 * this.scale) / Math.sqrt(from.length);
    const deviates = from.map(() => size * this.random.normal());
    const learn = (chance: number, weight: number): void => {
      this.scale *= Math.exp((weight * (chance - 0.234 - 0.2 / from.length)) / Math.sqrt(++this.updates));
      this.moves += chance;
    };
    return { to: this.stretch(from, deviates), learn };
  }

  observe(points: readonly UnitPoint[], burnt: number): void {
    if (burnt > COVARIANCE_SETTLED || this.past.push(points) < this.windowEnd) return;
    const { covariance } = momentsOf(this.past.slice(Math.floor(this.past.length / 2)).flat());
    // Few moves in many dimensions span too little, so the old covariance keeps some weight.
    const trust = this.moves / (this.moves + 5 * covariance.length);
    this.covariance = blend(covariance, trust, this.covariance, (1 - trust) * this.scale ** 2);
    this.stretch = stretcher(this.covariance);
    this.windowEnd = Math.max(this.windowEnd * WINDOW_GROWTH, this.windowEnd + FIRST_WINDOW);
    [this.scale, this.updates, this.moves] = [1, 0, this.moves / 2];
  }
}
