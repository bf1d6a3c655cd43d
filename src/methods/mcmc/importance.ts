import { effectiveSizeOfWeights, weightsFromLogs } from "../../analysis/convergence.js";
import { drawChiSquared } from "../../analysis/likelihood.js";
import type { Search } from "../../runs/evaluator.js";
import { burnInRuns, type Walk } from "./chains.js";
import { momentsOf, stretcher } from "./ellipsoid.js";
import { isInRanges, nothingPossible, type Draw, type UnitPoint, type Sample } from "./posterior.js";

/** A point holds the parameters, then the shape of the error models. Without `log` it comes from the priors. */
type Proposal = () => { point: UnitPoint; log?: number };

interface Weighed {
  readonly point: UnitPoint;
  readonly draw: Draw;
  readonly log: number;
}

/** Of the Student's t that proposes: its tails must be heavier than the posterior's. */
const DEGREES = 5;
/** Weights are flattened until this share of a batch counts, or the next proposal would rest on a few points. */
const LEAST_SHARE = 0.25;
/** Batches whose weights needed no flattening, after which there is little more to learn. */
const SETTLED = 3;
const MOST_TRIES_A_RUN = 1000;
const LAST_BATCH = 1000;

/** Importance sampling. The proposal starts as the priors, and is fitted to the posterior during burn-in. */
export async function importance(search: Search, walk: Walk): Promise<Sample> {
  const { posterior, random, burnIn } = walk;
  const size = posterior.free.length + posterior.middleShape.length;
  const batch = 40 + 20 * size;
  const reserved = search.remaining - burnInRuns(burnIn, search.remaining);
  let proposal: Proposal = () => ({
    point: [...posterior.fromPrior(random), ...posterior.middleShape.map(() => random.uniform())],
  });
  const settled: Weighed[][] = [];
  while (search.remaining - batch >= reserved && settled.length < SETTLED) {
    const drawn = await weigh(search, walk, proposal, batch);
    if (!drawn) break;
    if (drawn.length <= 2 * size + 2) continue;
    const power = flattening(drawn, Math.max(size + 2, LEAST_SHARE * drawn.length));
    if (power === 1) settled.push(drawn);
    const groups = power === 1 ? settled : [drawn];
    const weights = groups.flatMap((group) => weightsOf(group, power).map((weight) => weight / groups.length));
    proposal = studentProposal(groups.flat(), weights, walk);
  }
  const kept: Weighed[] = [];
  while (search.remaining > 0) {
    const drawn = await weigh(search, walk, proposal, Math.min(LAST_BATCH, search.remaining));
    if (!drawn) break;
    kept.push(...drawn);
  }
  if (kept.length === 0) throw nothingPossible();
  const weights = weightsOf(kept, 1);
  const counts = (_: unknown, i: number): boolean => weights[i] > 0;
  return { chains: [kept.filter(counts).map(({ draw }) => draw)], weights: weights.filter(counts) };
}

/** The possible ones among up to `runs` new draws. Nothing if the proposal misses the ranges altogether. */
async function weigh(search: Search, walk: Walk, proposal: Proposal, runs: number): Promise<Weighed[] | undefined> {
  const { posterior, random } = walk;
  const proposed: ReturnType<Proposal>[] = [];
  for (let tries = 0; proposed.length < runs && tries < MOST_TRIES_A_RUN * runs; tries++) {
    const next = proposal();
    if (isInRanges(next.point)) proposed.push(next);
  }
  if (proposed.length === 0) return undefined;
  const trials = await search.evaluate(proposed.map(({ point }) => posterior.valuesOf(point)));
  return proposed.flatMap(({ point, log }, i) => {
    const state = posterior.stateOf(trials[i], point.slice(posterior.free.length));
    const draw = posterior.drawOf(state, random);
    if (!draw || !state.density) return [];
    return { point, draw, log: log === undefined ? state.density.log : state.log - log };
  });
}

function weightsOf(drawn: readonly Weighed[], power: number): number[] {
  return weightsFromLogs(drawn.map(({ log }) => power * log));
}

/** The greatest power of the weights, up to 1, that leaves them worth `wanted` draws. */
function flattening(drawn: readonly Weighed[], wanted: number): number {
  let power = 1;
  while (power > 1e-300 && effectiveSizeOfWeights(weightsOf(drawn, power)) < wanted) power *= 0.7;
  return power;
}

function studentProposal(drawn: readonly Weighed[], weights: readonly number[], { random }: Walk): Proposal {
  const points = drawn.map(({ point }) => point);
  const { centre, covariance } = momentsOf(points, weights);
  const stretch = stretcher(covariance);
  return () => {
    const spread = Math.sqrt(DEGREES / drawChiSquared(DEGREES, random));
    const deviates = centre.map(() => spread * random.normal());
    const squares = deviates.reduce((sum, value) => sum + value * value, 0);
    return { point: stretch(centre, deviates), log: (-(DEGREES + centre.length) / 2) * Math.log1p(squares / DEGREES) };
  };
}
