import { resolveObjective, type ObjectiveOption } from "../analysis/objectives/objectives.js";
import { comparedBandsFigure } from "../output/plots/compared-bands.js";
import { isGauged, type FigureOptions } from "../output/plots/data.js";
import { distributionsFigure } from "../output/plots/distributions.js";
import type { Figure } from "../output/plots/figure.js";
import { progressFigure } from "../output/plots/progress.js";
import { SwatlabError } from "../util/errors.js";
import { checkChoice } from "../util/options.js";
import { estimatesOf, type ComparedMethod } from "./compared-method.js";
import { progressOf } from "./progress.js";
import { rainOf, type RainOptions } from "./rain.js";
import { labelledFit, type SeriesFigureOptions } from "./result-plots.js";

/** A comparison's figures. Each takes Observable Plot's options. */
export class ComparisonPlots {
  /** @internal */
  constructor(
    private readonly entries: readonly ComparedMethod[],
    private readonly titleOf?: (name: string) => string,
  ) {}

  /** Each method's 95PPU, on shared axes. With `validation: true`, those of the validations. */
  band({
    variable,
    validation = false,
    rain,
    ...options
  }: SeriesFigureOptions & RainOptions & { validation?: boolean } = {}): Figure {
    const fits = this.entries.flatMap((entry) => {
      const result = validation ? entry.validation : entry.calibration;
      if (!result) return [];
      return result.data.bands().map((band) => ({
        method: entry.method,
        view: band.view,
        rainfall: result.data.state.context.rainfall,
        ...labelledFit(result.data, band, this.titleOf),
      }));
    });
    if (fits.length === 0) throw new SwatlabError("No validation is compared. Give compare() what validate() returns.");
    const names = fits.map(({ name }) => name);
    const observed = fits.filter(isGauged).map(({ name }) => name);
    const wanted = [...new Set([variable ?? observed].flat())].map((name) =>
      checkChoice("variable", name, [...new Set(names)]),
    );
    return comparedBandsFigure(
      wanted.map((name) =>
        fits.filter((fit) => fit.name === name).map((fit) => ({ ...fit, ...rainOf(rain, [fit.view], fit.rainfall) })),
      ),
      options,
    );
  }

  /** The distribution of each parameter over each method's kept sets. */
  parameters(options?: FigureOptions): Figure {
    return distributionsFigure(this.entries.flatMap(estimatesOf), options);
  }

  /** The best score so far against the runs spent. `objective` is by default the methods' own, or NS if they differ. */
  progress({ objective, ...options }: FigureOptions & { objective?: ObjectiveOption } = {}): Figure {
    const scored = ({ calibration }: ComparedMethod): string => JSON.stringify(calibration.provenance.observations);
    const [first] = this.entries;
    const odd = this.entries.find((entry) => scored(entry) !== scored(first));
    if (odd) {
      throw new SwatlabError(
        `${first.method} and ${odd.method} are scored on different observations or periods, so their progress cannot ` +
          `share an axis. Give them the same, with withPeriod() or withObservations().`,
      );
    }
    const parts = this.entries.map(({ calibration }) => calibration.data);
    const own = parts[0].fit.study.objective;
    const shared = objective === undefined && parts.every(({ fit }) => fit.study.objective.name === own.name);
    const common = shared ? own : resolveObjective(objective ?? "NS");
    const curves = this.entries.map(({ method }, m) => ({ method, ...progressOf(parts[m], common) }));
    return progressFigure(common.name, curves, options);
  }
}
