import { pFactor, predictionBand, rFactor, type Band, type Ensemble } from "../analysis/bands/band.js";
import { weightedBand } from "../analysis/bands/weighted-band.js";
import type { Trial } from "../runs/evaluator.js";
import type { SeriesView } from "../study/observations/target.js";
import { Scorer } from "../study/scorer.js";
import { matchSeries, targetsOf, type SeriesWithObservations, type Study } from "../study/study.js";
import type { Conventions } from "../util/conventions.js";
import { SwatlabError } from "../util/errors.js";

/** One series' band and best run, on its view's axis. */
export interface SeriesBand extends SeriesWithObservations, Band {
  readonly best: Float64Array;
  readonly pFactor?: number;
  readonly rFactor?: number;
}

/** The runs that stand for a result's uncertainty: all, or the behavioural, good or posterior ones. */
export interface Kept {
  /** A draw that a chain repeats stands as often as it was drawn. */
  readonly trials: readonly Trial[];
  /** They add up to 1. Absent where all count alike. */
  readonly weights?: readonly number[];
  /** Whether the band counts the sets alike whatever their weights, as SWAT-CUP's GLUE does. */
  readonly unweightedBand?: boolean;
}

/** Runs with their scores for a study. Scores are computed on first use. */
export class Fit {
  readonly series: readonly SeriesWithObservations[];
  private readonly scorer?: Scorer;
  private scored?: readonly Trial[];

  /**
   * @param scoredFor The study whose scores the trials carry.
   * @param chosen The number of the run that counts as best whatever its score. With it, observations may be absent.
   * @param atOwnStep After `withStep`, the same runs at the step by which the best is chosen.
   */
  constructor(
    readonly study: Study,
    private readonly given: readonly Trial[],
    scoredFor?: Study,
    private readonly chosen?: number,
    private readonly atOwnStep?: () => Fit,
  ) {
    this.series = matchSeries(study);
    // Built here, so that an objective which these observations leave undefined is refused at once.
    const unscored = chosen !== undefined && study.observations.length === 0;
    this.scorer = unscored ? undefined : new Scorer(study);
    if (scoredFor === study) this.scored = given;
  }

  get trials(): readonly Trial[] {
    return (this.scored ??= this.given.map((trial) => {
      return trial.run.failure
        ? trial
        : { ...trial, ...(this.scorer?.score(trial.run) ?? { goal: NaN, loss: Infinity }) };
    }));
  }

  get successful(): Trial[] {
    return this.trials.filter(({ run }) => !run.failure);
  }

  /** The first of equals. */
  get best(): Trial {
    const wanted = this.chosen ?? this.atOwnStep?.().best.number;
    const chosen = wanted && this.successful.find(({ number }) => number === wanted);
    if (chosen) return chosen;
    const best = this.successful.reduce<Trial | undefined>((a, b) => (a && a.loss <= b.loss ? a : b), undefined);
    if (best && !Number.isNaN(best.goal)) return best;
    throw new SwatlabError(
      `${this.study.objective.name} is undefined for every run, as when the simulated series never varies. ` +
        `Look at project.simulate(), or choose another objective.`,
    );
  }

  /** This fit, for a call that has no meaning without scores. */
  withScores(call: string): this {
    if (this.study.observations.length > 0) return this;
    throw new SwatlabError(
      `${call} needs scores, and these runs have no observations. Give some with withObservations().`,
    );
  }

  /** Refuses observations at steps that the runs do not hold. */
  checkSimulated(): void {
    const runs = this.given.flatMap(({ run }) => (run.failure ? [] : run));
    for (const target of targetsOf(this.series)) {
      const isWhole = (run: Trial["run"]): boolean => !target.simulatedBy(run).some(Number.isNaN);
      if (runs.length === 0 || runs.some(isWhole)) continue;
      throw new SwatlabError(
        `SWAT-CUP kept ${target.view.name} only where it was observed, and these observations have other steps. ` +
          `Leave those out, or simulate again in the project from openSwatCup().`,
      );
    }
  }

  /** @param bandOf The 95PPU of one series. */
  bands(bandOf: (series: SeriesWithObservations) => Band): readonly SeriesBand[] {
    return this.series.map(({ view, target }) => {
      const band = { view, target, ...bandOf({ view, target }), best: view.read(this.best.run) };
      // SWAT-CUP's files hold a series only where it was observed.
      band.best.forEach((value, i) => {
        if (Number.isNaN(value + band.mean[i])) band.lower[i] = band.upper[i] = band.mean[i] = NaN;
      });
      if (target && band.mean.every(Number.isNaN)) {
        throw new SwatlabError(
          `SWAT-CUP kept ${view.name} only for its own behavioural or good sets, and this band needs others. ` +
            `Choose fewer sets, or simulate again in the project from openSwatCup().`,
        );
      }
      if (!target) return band;
      const { values, measurementError } = target.observed;
      const [lower, upper] = [target.atObservations(band.lower), target.atObservations(band.upper)];
      return {
        ...band,
        pFactor: pFactor(values, lower, upper, measurementError),
        rFactor: rFactor(values, lower, upper),
      };
    });
  }
}

export function ensembleOf(view: SeriesView, trials: readonly Trial[]): Ensemble {
  return { runs: trials.length, steps: view.axis.length, slice: (k, from, to) => view.read(trials[k].run, from, to) };
}

export function bandOf(view: SeriesView, { trials, weights, unweightedBand }: Kept, conventions: Conventions): Band {
  const ensemble = ensembleOf(view, trials);
  return weights && !unweightedBand ? weightedBand(ensemble, weights) : predictionBand(ensemble, conventions);
}
