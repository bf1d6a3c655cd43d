import type { Random } from "../../analysis/sampling/random.js";
import { dot } from "../../analysis/vectors.js";
import type { MethodSearch } from "../method.js";
import type { GaugeErrors } from "./errors.js";
import type { ScoredPrior } from "./prior.js";
import { Updater, type Aim, type Visited } from "./update.js";

interface SmootherDesign {
  readonly prior: ScoredPrior;
  readonly gauges: readonly GaugeErrors[];
  readonly members: number;
  readonly localise: boolean;
  readonly random: Random;
}

interface Member {
  /** Absent while it has no successful run. */
  at?: Visited;
  /** The share of a whole step that it takes next. */
  stride: number;
}

/** The observations have their whole weight in this last share of the updates. */
const SETTLING = 0.5;
/** A cost that rises by less than this has only been rounded. */
const ROUNDING = 1e-6;
/** An outlier lies this many interquartile ranges above the upper quartile. */
const OUTLYING = 3;

/** The members' runs, without those that stayed far behind: another run would serve them much better. */
function withoutOutliers(members: readonly Member[], aims: readonly Aim[], size: number): Visited[] {
  const lags = members.flatMap(({ at }, j) =>
    at ? { at, lag: aims[j].cost(at) - aims[j].cost(aims[j].nearest(at)) } : [],
  );
  const sorted = lags.map(({ lag }) => lag).sort((a, b) => a - b);
  const [lower, upper] = [0.25, 0.75].map((share) => sorted[Math.floor(share * (sorted.length - 1))]);
  return lags.flatMap(({ at, lag }) => (lag <= Math.max(size, upper + OUTLYING * (upper - lower)) ? at : []));
}

/**
 * An iterative ensemble smoother after Chen and Oliver (2013), in square-root form.
 * @returns For each round, the numbers of the runs that were then its members.
 */
export async function smooth(search: MethodSearch, design: SmootherDesign): Promise<number[][]> {
  const { prior, gauges, random } = design;
  const visited: Visited[] = [];
  const evaluate = async (points: readonly Float64Array[]): Promise<(Visited | undefined)[]> => {
    const trials = await search.evaluate(points.map((scores) => prior.valuesOf(scores)));
    return trials.map((trial, j) => {
      if (trial.run.failure) return undefined;
      const residuals = gauges.map((gauge) => gauge.residuals(trial.run));
      const squares = Float64Array.from(residuals, (values) => dot(values, values));
      if (!squares.every(Number.isFinite)) return undefined;
      visited.push({ trial, scores: points[j], squares });
      return visited.at(-1);
    });
  };
  const roundsLeft = (): number => Math.floor(search.remaining / design.members);

  let draws: Float64Array[] = [];
  let members: Member[] = [];
  // Slopes need two runs.
  while (members.filter(({ at }) => at).length < 2 && roundsLeft() > 0) {
    draws = prior.draw(design.members, random);
    members = (await evaluate(draws)).map((at) => ({ at, stride: 1 }));
  }
  const ensembles = [[...visited]];

  const updater = new Updater(gauges, prior.size, design.localise);
  const settling = Math.floor(SETTLING * roundsLeft());
  while (roundsLeft() > 0) {
    const aims = updater.aims(visited, draws, Math.max(1, roundsLeft() - settling));
    const points = members.map(({ at, stride }, j) => {
      const from = aims[j].nearest(at);
      return aims[j].stepFrom(from, stride, from === at);
    });
    (await evaluate(points)).forEach((made, j) => {
      const [member, { cost }] = [members[j], aims[j]];
      const isBetter = made && (!member.at || cost(made) <= cost(member.at) + ROUNDING);
      if (isBetter) member.at = made;
      member.stride = isBetter ? Math.min(1, 2 * member.stride) : member.stride / 2;
    });
    ensembles.push(withoutOutliers(members, aims, prior.size));
  }
  return ensembles.map((runs) => runs.map(({ trial }) => trial.number));
}
