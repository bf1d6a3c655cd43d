import type { Range } from "../../analysis/ranges.js";
import { latinHypercube } from "../../analysis/sampling/latin-hypercube.js";
import { seededRandom, type Random } from "../../analysis/sampling/random.js";
import type { Search } from "../../runs/evaluator.js";
import { leastBy } from "../../util/lists.js";
import { clamp } from "../../util/numbers.js";

export interface PsoSettings {
  /** The size of the swarm, and so how many runs go side by side. Default: 20. */
  readonly particles: number;
  /** The share of its velocity that a particle keeps. Default: 0.6. */
  readonly inertia: number;
  /** The pull towards a particle's own best set. Default: 1.7. */
  readonly c1: number;
  /** The pull towards its neighbourhood's best set. Default: 1.7. */
  readonly c2: number;
  /** The longest step, as a share of each range. Default: 0.3. */
  readonly maxVelocity: number;
  /** Whom a particle follows: the whole swarm (the default), or its two neighbours on a ring. */
  readonly neighbourhood: "global" | "local";
}

interface PsoDesign extends PsoSettings {
  readonly ranges: readonly Range[];
  readonly seed: number;
}

interface Particle {
  position: readonly number[];
  readonly velocity: number[];
  best: readonly number[];
  loss: number;
}

const bestOf = (particles: readonly Particle[]): Particle => leastBy(particles, ({ loss }) => loss);

function fly(particle: Particle, leader: Particle, design: PsoDesign, random: Random): number[] {
  const { inertia, c1, c2, maxVelocity } = design;
  const { position, velocity } = particle;
  // A particle that has only ever failed has no place of its own to return to.
  const own = particle.loss < Infinity ? particle.best : position;
  return design.ranges.map(([min, max], k) => {
    const x = position[k];
    const limit = maxVelocity * (max - min);
    const pull = c1 * random.uniform() * (own[k] - x) + c2 * random.uniform() * (leader.best[k] - x);
    velocity[k] = clamp(inertia * velocity[k] + pull, -limit, limit);
    const next = x + velocity[k];
    // It stops at a bound and turns back, or else a whole swarm can stick there.
    if (next < min || next > max) velocity[k] *= -0.5;
    return clamp(next, min, max);
  });
}

/** Particle swarm optimization (Kennedy and Eberhart 1995) with inertia (Shi and Eberhart 1998). */
export async function searchByPso(search: Search, design: PsoDesign): Promise<void> {
  const { ranges, particles, maxVelocity, neighbourhood } = design;
  const random = seededRandom(design.seed, "pso");
  const swarm = latinHypercube(ranges, particles, random, "standard").map((position): Particle => {
    const velocity = ranges.map(([min, max]) => (2 * random.uniform() - 1) * maxVelocity * (max - min));
    return { position, velocity, best: position, loss: Infinity };
  });
  while (search.remaining > 0) {
    const trials = await search.evaluate(swarm.slice(0, search.remaining).map(({ position }) => position));
    trials.forEach(({ loss }, i) => {
      if (loss < swarm[i].loss) Object.assign(swarm[i], { loss, best: swarm[i].position });
    });
    const global = bestOf(swarm);
    swarm.forEach((particle, i) => {
      const ring = [particle, swarm[(i + particles - 1) % particles], swarm[(i + 1) % particles]];
      const leader = neighbourhood === "global" ? global : bestOf(ring);
      particle.position =
        leader.loss < Infinity
          ? fly(particle, leader, design, random)
          : latinHypercube(ranges, 1, random, "standard")[0];
    });
  }
}
