import { freePositions } from "../../analysis/ranges.js";
import { seededRandom } from "../../analysis/sampling/random.js";
import { sobolIndices, type SobolIndices } from "../../analysis/sensitivity/sobol-indices.js";
import { cite } from "../../output/documents/references.js";
import type { ColumnFormats } from "../../output/documents/table-block.js";
import { counted, decimals, figures } from "../../output/documents/wording.js";
import { barsFigure, type BarRow } from "../../output/plots/bars.js";
import type { FigureOptions } from "../../output/plots/data.js";
import type { Figure } from "../../output/plots/figure.js";
import { formatNumber } from "../../output/plots/labels.js";
import type { SensitivityData } from "../../results/appendix/sensitivity.js";
import { checkNumber } from "../../util/options.js";
import type { Setup } from "../setup.js";
import { sobolDesign } from "./designs.js";
import { ranked, SensitivityResult, type SensitivityState } from "./result.js";
import { adjustSensitivity, groupsWithin, runDesign, type SensitivityOptions, type SensitivitySetup } from "./setup.js";

export interface SobolOptions extends SensitivityOptions {
  /** The level of the confidence intervals. Default 0.95. */
  readonly confidence?: number;
  /** Bootstrap samples behind the intervals. They cost no runs. Default 500. */
  readonly resamples?: number;
}

type Intervals = Required<Pick<SobolOptions, "confidence" | "resamples">>;

/** Sobol's decomposition of variance, ready to run. */
export class Sobol {
  private readonly setup: SensitivitySetup;
  private readonly intervals: Intervals;

  /** @internal */
  constructor(setup: Setup, options: SobolOptions) {
    this.setup = adjustSensitivity(setup, "sobol()", options, ["confidence", "resamples"]);
    this.intervals = {
      confidence: checkNumber("confidence", options.confidence ?? 0.95, { above: 0, max: 0.999 }),
      resamples: checkNumber("resamples", options.resamples ?? 500, { whole: true, min: 10, max: 100_000 }),
    };
  }

  /** Runs as many whole samples as fit in `runs`. Each takes two runs more than there are parameters. */
  async iterate(runs: number): Promise<SobolResult> {
    const { setup, intervals } = this;
    const samples = groupsWithin(runs, "Sobol", freePositions(setup.ranges).length + 2);
    const sets = sobolDesign(setup.ranges, samples, setup.seed);
    const state = { ...(await runDesign(setup, "Sobol", { ...intervals, samples }, sets)), intervals };
    return new SobolResult(state);
  }
}

type SobolRow = SobolIndices & { parameter: string };

const FEW_SAMPLES = 100;

export class SobolResult extends SensitivityResult {
  /** @internal */
  declare protected readonly state: SensitivityState & { readonly intervals: Intervals };
  private indices?: SobolRow[];

  get plot(): { sensitivity(options?: FigureOptions): Figure } {
    const level = formatNumber(100 * this.state.intervals.confidence);
    const chart = {
      label: `Share of the variance of ${this.response.name}`,
      legend: ["Total, with interactions", "First order"],
      notes: [`Whiskers are ${level}% bootstrap confidence intervals.`, ...this.warnings()],
    };
    const barsOf = (row: SobolRow): BarRow => ({
      parameter: row.parameter,
      bars: [
        { value: row.total, interval: [row.totalLow, row.totalHigh] },
        { value: row.firstOrder, interval: [row.firstOrderLow, row.firstOrderHigh] },
      ],
    });
    return { sensitivity: (options) => barsFigure(this.rows().map(barsOf), chart, options) };
  }

  /** @internal */
  appendixData(): SensitivityData {
    const { origin, intervals } = this.state;
    const level = `${figures(100 * intervals.confidence)}%`;
    const sentences = [
      `The method was Sobol's decomposition of variance, with ${counted(Number(origin.settings.samples), "sample")} of a ` +
        "scrambled Sobol sequence. The parameters were uniform and independent.",
      `The first-order ${cite("Saltelli et al., 2010")} and total indices ${cite("Jansen, 1999")} have ${level} intervals ` +
        `from ${counted(intervals.resamples, "bootstrap sample")}.`,
      ...(Number(origin.settings.samples) < FEW_SAMPLES
        ? ["With so few samples, the indices are only a first guide."]
        : []),
    ];
    const caption =
      `Shares of the variance of ${this.response.name} with each parameter between Min and Max: alone (first order) ` +
      `and with its interactions (total), each with its ${level} interval.`;
    const two = decimals(2);
    const formats: ColumnFormats = {
      ...{ firstOrder: ["First order", two], firstOrderLow: ["From", two], firstOrderHigh: ["To", two] },
      ...{ total: ["Total", two], totalLow: ["From", two], totalHigh: ["To", two] },
    };
    const table = { name: "sobol", caption, rows: this.rows(), formats };
    return { ...this.sharedData(), sentences, table, draw: (options) => this.plot.sensitivity(options) };
  }

  /** @internal */
  protected rows(): SobolRow[] {
    if (this.indices) return this.indices;
    const { study, origin, intervals } = this.state;
    const free = freePositions(study.parameters.map(({ range }) => range));
    const rows = study.parameters.map(({ name }, k) => {
      const bootstrap = { ...intervals, random: seededRandom(origin.seed, "bootstrap") };
      // Mixing in a fixed parameter leaves the set A as it is.
      const place = free.includes(k) ? 2 + free.indexOf(k) : 0;
      return { parameter: name, ...sobolIndices(this.responses, free.length + 2, place, bootstrap) };
    });
    return (this.indices = ranked(rows, ({ total }) => total));
  }
}
