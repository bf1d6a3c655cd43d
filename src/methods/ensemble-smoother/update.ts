// One round's linear model of the series, and the step that it gives each member.
import { addScaled, centred, dot } from "../../analysis/vectors.js";
import type { Trial } from "../../runs/evaluator.js";
import { leastBy } from "../../util/lists.js";
import { Cholesky } from "./cholesky.js";
import type { GaugeErrors } from "./errors.js";
import { Localisation } from "./localisation.js";

/** A successful run. */
export interface Visited {
  readonly trial: Trial;
  readonly scores: Float64Array;
  /** For each gauge, the sum of its squared residuals. */
  readonly squares: Float64Array;
}

/** What one member minimises in one round. */
export interface Aim {
  readonly cost: (run: Visited) => number;
  /** The run with the least cost, among the best ones and the member's own. */
  readonly nearest: (own?: Visited) => Visited;
  /** The scores after `stride` of a Gauss-Newton step. */
  readonly stepFrom: (run: Visited, stride: number, isOwn: boolean) => Float64Array;
}

/** The slopes are fitted to this many runs at most, or to 50 more than there are parameters. */
const MOST_FITTED = 200;
/** A run's weight falls by e to this power over as many ranks as there are members or parameters. */
const DECAY = 2;
const LEAST_WEIGHT = 0.005;
/** At first the observations weigh this many times as much as the prior. */
const FIRST_WEIGHT = 5;

/**
 * With LL' the posterior's precision, a member minimises misfit / 2 + |scores|² / 2 - scores · L draw. For a linear model
 * the minimum is the posterior mean plus the solution x of L'x = draw, so no noise need be added to the observations.
 */
export class Updater {
  private readonly localisations: readonly Localisation[];
  private tempering?: number;

  constructor(
    private readonly gauges: readonly GaugeErrors[],
    private readonly size: number,
    localise: boolean,
  ) {
    this.localisations = gauges.map(() => new Localisation(size, localise));
  }

  /** @param rising In how many rounds, this one included, the observations reach their whole weight. */
  aims(visited: readonly Visited[], draws: readonly Float64Array[], rising: number): Aim[] {
    const { gauges, size } = this;
    const precisions = Float64Array.from(gauges, (gauge, s) =>
      gauge.precision(gauge.residuals(leastBy(visited, ({ squares }) => squares[s]).trial.run)),
    );
    const misfitOf = ({ squares }: Visited): number => dot(precisions, squares);
    const weightAt = (rank: number): number => Math.exp((-DECAY * rank) / Math.max(draws.length, size));
    const runs = [...visited]
      .sort((a, b) => misfitOf(a) - misfitOf(b))
      .filter((_, rank) => rank < Math.max(MOST_FITTED, size + 50) && weightAt(rank) > LEAST_WEIGHT);
    const deviations = (of: (run: Visited) => Float64Array): Float64Array[] =>
      centred(
        runs.map(of),
        runs.map((_, rank) => weightAt(rank)),
      );
    const scores = deviations((run) => run.scores);
    const responses = gauges.map((gauge, s) =>
      this.localisations[s].fit(
        scores,
        deviations(({ trial }) => gauge.residuals(trial.run)),
      ),
    );
    const curvature = (k: number, l: number): number =>
      responses.reduce((sum, response, s) => sum + precisions[s] * response.curvature(k, l), 0);
    this.tempering ??= Math.min(1, FIRST_WEIGHT / scores[0].reduce((sum, _, k) => sum + Math.abs(curvature(k, k)), 0));
    const weight = (this.tempering **= 1 - 1 / rising);
    const root = new Cholesky(size, (k, l) => weight * curvature(k, l) + (k === l ? 1 : 0));

    return draws.map((draw): Aim => {
      const pull = root.times(draw);
      const cost = (run: Visited): number =>
        (weight * misfitOf(run) + dot(run.scores, run.scores)) / 2 - dot(run.scores, pull);
      return {
        cost,
        nearest: (own) => leastBy(own ? [own, ...runs] : runs, cost),
        stepFrom(from, stride, isOwn) {
          const descent = pull.map((value, k) => value - from.scores[k]);
          gauges.forEach((gauge, s) => {
            addScaled(descent, -weight * precisions[s], responses[s].project(gauge.residuals(from.trial.run)));
          });
          const step = root.solve(descent);
          const next = from.scores.map((score, k) => score + stride * step[k]);
          // From another's run, the step is whole where the observations say nothing, or the ensemble would collapse there.
          if (!isOwn) addScaled(next, 1 - stride, root.solve(step));
          return next;
        },
      };
    });
  }
}
