import type { Random } from "../../analysis/sampling/random.js";
import type { Search } from "../../runs/evaluator.js";
import {
  isInRanges,
  nothingPossible,
  type Draw,
  type UnitPoint,
  type Posterior,
  type Sample,
  type State,
} from "./posterior.js";

export interface Jump {
  readonly to: UnitPoint;
  /** The logarithm of Hastings' correction, for a jump that is not symmetric. */
  readonly correction?: number;
  /** Told the probability with which the jump is accepted, and how much that counts, during burn-in only. */
  readonly learn?: (chance: number, weight: number) => void;
}

export interface Jumper {
  propose(from: UnitPoint): Jump;
  /** Called after each batch of runs. `burnt` is the share of the burn-in that is over, from 0 to 1. */
  observe?(points: readonly UnitPoint[], burnt: number): void;
}

export interface Walk {
  readonly posterior: Posterior;
  readonly random: Random;
  readonly chains: number;
  /** A share of the runs that are left for the chains, or from 1 up a number of runs. */
  readonly burnIn: number;
}

/** Jumps out of the ranges cost no run, so the budget alone would not end the chains. */
const MOST_STEPS_A_RUN = 20;
/** When the size of the jumps adapts, such a jump counts less than one that was run and rejected. */
const WEIGHT_OUTSIDE = 0.25;
const FIRST_SWEEPS = 50;
/** The best acceptance rate in one dimension (Gelman et al. 1996). */
const BEST_RATE = 0.44;

export function burnInRuns(burnIn: number, runs: number): number {
  return burnIn < 1 ? Math.floor(burnIn * runs) : burnIn;
}

const chanceOf = (logRatio: number): number => Math.min(1, Math.exp(logRatio)) || 0;

/** Updates the shape of the error models one term at a time, on the run that a chain already has. */
function shapeUpdater({ posterior, random }: Walk): (state: State, adapt: boolean) => State {
  const widths = posterior.middleShape.map(() => 0.1);
  let sweeps = 0;
  return (state, adapt) => {
    if (state.log === -Infinity) return state;
    const gain = adapt ? Math.max(0.02, 1 / Math.sqrt(++sweeps)) : 0;
    widths.forEach((width, k) => {
      const shape = state.shape.map((share, l) => (l === k ? share + width * random.normal() : share));
      const next = isInRanges(shape) ? posterior.reshaped(state, shape) : undefined;
      const chance = next ? chanceOf(next.log - state.log) : 0;
      if (next && random.uniform() < chance) state = next;
      widths[k] *= Math.exp(gain * (chance - BEST_RATE));
    });
    return state;
  };
}

/** Spends the rest of the budget on Metropolis-Hastings steps, with one run of each chain in a batch. */
export async function runChains(search: Search, walk: Walk, starts: readonly State[], jumper: Jumper): Promise<Sample> {
  const { posterior, random } = walk;
  const budget = search.remaining;
  const burnIn = burnInRuns(walk.burnIn, budget);
  const updateShape = shapeUpdater(walk);
  const states = Array.from({ length: walk.chains }, (_, c) => starts[c % starts.length]);
  for (let i = 0; i < FIRST_SWEEPS; i++) states.forEach((state, c) => (states[c] = updateShape(state, true)));
  const chains = states.map((): Draw[] => []);
  let [steps, proposed, accepted, burning] = [0, 0, 0, burnIn > 0];

  const step = (c: number, jump: Jump, next?: State): void => {
    const chance = next ? chanceOf(next.log - states[c].log + (jump.correction ?? 0)) : 0;
    const moves = next !== undefined && random.uniform() < chance;
    states[c] = updateShape(moves ? next : states[c], burning);
    steps++;
    if (burning) return jump.learn?.(chance, next ? 1 : WEIGHT_OUTSIDE);
    proposed++;
    if (moves) accepted++;
    const draw = posterior.drawOf(states[c], random);
    if (draw) chains[c].push(draw);
  };
  // A chain steps on until it needs a run, so that batches stay full where most jumps leave the ranges.
  const jumpToRun = (c: number): { c: number; jump: Jump }[] => {
    if (states[c].log === -Infinity) return [{ c, jump: { to: posterior.fromPrior(random) } }];
    for (let tries = 0; tries < MOST_STEPS_A_RUN; tries++) {
      const jump = jumper.propose(states[c].point);
      if (isInRanges(jump.to)) return [{ c, jump }];
      step(c, jump);
    }
    return [];
  };
  const spent = (): number => Math.max(budget - search.remaining, steps / MOST_STEPS_A_RUN);

  while (spent() < budget) {
    const batch = states.slice(0, search.remaining).flatMap((_, c) => jumpToRun(c));
    const trials = batch.length ? await search.evaluate(batch.map(({ jump }) => posterior.valuesOf(jump.to))) : [];
    batch.forEach(({ c, jump }, i) => {
      step(c, jump, posterior.stateOf(trials[i], states[c].shape));
    });
    burning = spent() < burnIn;
    const points = states.map(({ point }) => point);
    jumper.observe?.(points, burning ? spent() / burnIn : 1);
  }

  // With next to no runs, where the chains stand is all that is known.
  const last = (): Draw[][] => states.flatMap((state) => posterior.drawOf(state, random) ?? []).map((draw) => [draw]);
  const drawn = chains.some(({ length }) => length > 0) ? chains.filter(({ length }) => length > 0) : last();
  if (drawn.length === 0) throw nothingPossible();
  const length = Math.min(...drawn.map((chain) => chain.length));
  return { chains: drawn.map((chain) => chain.slice(-length)), acceptance: proposed ? accepted / proposed : 0 };
}
