import { freePositions } from "../../analysis/ranges.js";
import { elementaryEffects, type ElementaryEffects } from "../../analysis/sensitivity/elementary-effects.js";
import { cite } from "../../output/documents/references.js";
import { figures } from "../../output/documents/wording.js";
import { barsFigure, type BarRow } from "../../output/plots/bars.js";
import type { FigureOptions } from "../../output/plots/data.js";
import type { Figure } from "../../output/plots/figure.js";
import type { SensitivityData } from "../../results/appendix/sensitivity.js";
import { SwatlabError } from "../../util/errors.js";
import { checkNumber } from "../../util/options.js";
import type { Setup } from "../setup.js";
import { morrisDesign } from "./designs.js";
import { ranked, SensitivityResult } from "./result.js";
import { adjustSensitivity, groupsWithin, runDesign, type SensitivityOptions, type SensitivitySetup } from "./setup.js";

export interface MorrisOptions extends SensitivityOptions {
  /** How many evenly spaced values each parameter can take: an even number. Default 4. */
  readonly levels?: number;
}

/** Morris's screening by elementary effects, ready to run. */
export class Morris {
  private readonly setup: SensitivitySetup;
  private readonly levels: number;

  /** @internal */
  constructor(setup: Setup, options: MorrisOptions) {
    this.setup = adjustSensitivity(setup, "morris()", options, ["levels"]);
    this.levels = checkNumber("levels", options.levels ?? 4, { whole: true, min: 2, max: 1000 });
    if (this.levels % 2) throw new SwatlabError(`levels is ${this.levels}. Give an even number, such as 4.`);
  }

  /** Runs as many whole trajectories as fit in `runs`. Each takes one run more than there are parameters. */
  async iterate(runs: number): Promise<MorrisResult> {
    const { setup, levels } = this;
    const trajectories = groupsWithin(runs, "Morris", freePositions(setup.ranges).length + 1);
    const sets = morrisDesign(setup.ranges, trajectories, levels, setup.seed);
    return new MorrisResult(await runDesign(setup, "Morris", { levels, trajectories }, sets));
  }
}

const FEW_TRAJECTORIES = 10;

export class MorrisResult extends SensitivityResult {
  get plot(): { sensitivity(options?: FigureOptions): Figure } {
    const chart = {
      label: `Elementary effect on ${this.response.name}`,
      legend: ["Mean magnitude, μ*", "Standard deviation, σ"],
      notes: this.warnings(),
    };
    const bars = (): BarRow[] =>
      this.rows().map(({ parameter, muStar, sigma }) => ({ parameter, bars: [{ value: muStar }, { value: sigma }] }));
    return { sensitivity: (options) => barsFigure(bars(), chart, options) };
  }

  /** @internal */
  appendixData(): SensitivityData {
    const { levels, trajectories } = this.state.origin.settings as Record<string, number>;
    const sentences = [
      `The method was that of elementary effects ${cite("Morris, 1991", "Campolongo et al., 2007")}, with ${trajectories} ` +
        `trajectories on a grid of ${levels} levels. Each step moved one parameter by ${levels / 2}/${levels - 1} of its range.`,
      "The trajectories were drawn at random, and were not selected for their spread.",
      ...(trajectories < FEW_TRAJECTORIES ? ["With so few trajectories, the ranking is only a first guide."] : []),
    ];
    const caption =
      `Elementary effects on ${this.response.name}, as changes over each parameter's range from Min to Max: their mean ` +
      "magnitude μ*, their mean μ and their standard deviation σ. A large σ means a curved response or interactions.";
    const formats = { muStar: ["μ*", figures], mu: ["μ", figures], sigma: ["σ", figures] } as const;
    const table = { name: "morris", caption, rows: this.rows(), formats };
    return { ...this.sharedData(), sentences, table, draw: (options) => this.plot.sensitivity(options) };
  }

  /** @internal */
  protected rows(): (ElementaryEffects & { parameter: string })[] {
    const { study, trials } = this.state;
    const ranges = study.parameters.map(({ range }) => range);
    const sets = trials.map(({ run }) => run.values);
    const effects = elementaryEffects(sets, this.responses, ranges, freePositions(ranges).length + 1);
    const rows = effects.map((found, k) => ({ parameter: study.parameters[k].name, ...found }));
    return ranked(rows, ({ muStar }) => muStar);
  }
}
