import { freePositions } from "../../analysis/ranges.js";
import { elementaryEffects, type ElementaryEffects } from "../../analysis/sensitivity/elementary-effects.js";
import { barsFigure, type BarRow } from "../../output/plots/bars.js";
import type { FigureOptions } from "../../output/plots/data.js";
import type { Figure } from "../../output/plots/figure.js";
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
  protected rows(): (ElementaryEffects & { parameter: string })[] {
    const { study, trials } = this.state;
    const ranges = study.parameters.map(({ range }) => range);
    const sets = trials.map(({ run }) => run.values);
    const effects = elementaryEffects(sets, this.responses, ranges, freePositions(ranges).length + 1);
    const rows = effects.map((found, k) => ({ parameter: study.parameters[k].name, ...found }));
    return ranked(rows, ({ muStar }) => muStar);
  }
}
