import { predictionBand } from "../../analysis/bands/band.js";
import { weightedBand } from "../../analysis/bands/weighted-band.js";
import { effectiveSize, effectiveSizeOfWeights, splitRHat } from "../../analysis/convergence.js";
import type { ErrorColumn } from "../../analysis/likelihood.js";
import type { Random } from "../../analysis/sampling/random.js";
import type { Trace } from "../../output/plots/trace.js";
import { cached, type ResultData } from "../../results/data.js";
import type { Trial } from "../../runs/evaluator.js";
import { SwatlabError } from "../../util/errors.js";
import type { Step } from "../../util/time/calendar.js";
import { Posterior, type Draw, type Sample, type State } from "./posterior.js";

export interface McmcDetails extends Sample {
  /** The parameter set of each run, which outlasts `behavioural()`. */
  readonly values: readonly (readonly number[])[];
  readonly columns: readonly ErrorColumn[];
  /** The series that have an error model. `signed` ones were observed below zero. */
  readonly series: readonly { name: string; step: Step; wetMonths?: readonly number[]; signed: boolean }[];
  /** In an export of swatlab 0.1, whether the bands hold the errors too. */
  readonly total?: boolean;
}

/** The logarithms are known up to a constant. */
export interface ScoredDraw extends Draw {
  readonly logLikelihood: number;
  readonly logPosterior: number;
}

/** A posterior whose draws keep their densities. */
export class ScoredPosterior extends Posterior {
  override drawOf(state: State, random: Random): ScoredDraw | undefined {
    const draw = super.drawOf(state, random);
    return draw && { ...draw, logLikelihood: state.density?.log ?? NaN, logPosterior: state.log };
  }
}

/** A draw with its run, and its place in its chain, from 1. */
interface KeptDraw extends ScoredDraw {
  readonly trial: Trial;
  readonly chain: number;
  readonly draw: number;
  readonly weight: number;
}

type Diagnosis = Readonly<Record<"mean" | "sd" | "lower" | "upper" | "ess", number>> & {
  readonly parameter: string;
  readonly rHat: number | null;
  readonly converged: boolean;
};

export const MOST_RHAT = 1.1;
export const LEAST_ESS = 100;

/** @param given The weights of importance sampling. */
export function diagnose({ name, chains }: Trace, given?: readonly number[]): Diagnosis {
  const values = Float64Array.from(chains.flat());
  const weights = given ?? Array.from(values, () => 1 / values.length);
  const mean = values.reduce((sum, value, i) => sum + weights[i] * value, 0);
  const sd = Math.sqrt(values.reduce((sum, value, i) => sum + weights[i] * (value - mean) ** 2, 0));
  const ensemble = { runs: values.length, steps: 1, slice: (i: number) => values.subarray(i, i + 1) };
  const { lower, upper } = given ? weightedBand(ensemble, given) : predictionBand(ensemble, "standard");
  const rHat = given ? null : splitRHat(chains) || null;
  const ess = given ? effectiveSizeOfWeights(given) : effectiveSize(chains) || 1;
  const converged = ess >= LEAST_ESS && (rHat ?? 1) <= MOST_RHAT;
  return { parameter: name, mean, sd, lower: lower[0], upper: upper[0], rHat, ess, converged };
}

/** All draws, or after `behavioural()` those whose runs are left. */
export const drawsOf = cached(({ state, fit }: ResultData<McmcDetails>): readonly KeptDraw[] => {
  const { chains, weights } = state.details;
  const trials = new Map(fit.successful.map((trial) => [trial.number, trial]));
  const draws = chains.flatMap((chain, c) =>
    chain.flatMap((drawn, i) => {
      const trial = trials.get(drawn.run);
      return trial ? { ...(drawn as ScoredDraw), trial, chain: c + 1, draw: i + 1, weight: weights?.[i] ?? 1 } : [];
    }),
  );
  if (draws.length === 0) throw new SwatlabError("No draw of the posterior is behavioural. Relax the threshold.");
  const sum = draws.reduce((all, { weight }) => all + weight, 0);
  for (const draw of draws) draw.weight /= sum;
  return draws;
});

export function tracesOf({ state }: ResultData<McmcDetails>): Trace[] {
  const { chains, columns, values } = state.details;
  const trace = (name: string, of: (draw: Draw) => number): Trace => ({
    name,
    chains: chains.map((chain) => chain.map(of)),
  });
  return [
    ...state.study.parameters.flatMap(({ name, range: [min, max] }, k) =>
      min < max ? trace(name, ({ run }) => values[run - 1][k]) : [],
    ),
    ...columns.map(({ name, series, term }) => trace(name, ({ errors }) => errors[series][term])),
  ];
}

export const diagnosesOf = cached((data: ResultData<McmcDetails>) =>
  tracesOf(data).map((trace) => diagnose(trace, data.state.details.weights)),
);
