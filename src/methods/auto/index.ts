import { countFree } from "../../analysis/ranges.js";
import { seededRandom } from "../../analysis/sampling/random.js";
import { anonymous } from "../../output/documents/privacy.js";
import { counted } from "../../output/documents/wording.js";
import { short } from "../../results/overview.js";
import { identifiersOf } from "../../results/run-context.js";
import { SwatlabError } from "../../util/errors.js";
import type { GaussNewtonOptions } from "../gauss-newton/index.js";
import { readBatch } from "../gauss-newton/search.js";
import { gaussNewtonSentences } from "../gauss-newton/text.js";
import { MethodRunner, type Method } from "../method.js";
import { optimiser, searchBandSentence } from "../optimiser.js";
import { rangesOf, withOptions } from "../setup.js";
import { chooseParameters, type Choice } from "./choose.js";
import { autoRemarks, AutoResult, parametersThatAre, type AutoDetails } from "./result.js";
import { LEAST_EFFECT, searchAndScreen, type Dropped } from "./search.js";

export type { AutoResult };

declare module "../method.js" {
  interface MethodCalls {
    /** A model and a gauge are enough: it chooses the parameters, searches, and drops those without effect. */
    auto(options?: GaussNewtonOptions): MethodRunner<AutoResult>;
  }
}

function withDropped(choices: readonly Choice[], names: readonly string[], dropped: readonly Dropped[]): Choice[] {
  return choices.map((choice) => {
    const found = dropped.find(({ position }) => names[position] === choice.parameter);
    if (!found) return choice;
    const change = `it moves the series by ${(100 * found.effect).toFixed(1)}% of the observed standard deviation`;
    return { ...choice, decision: "dropped", reason: `${change}, so it was held at ${short(found.value)}` };
  });
}

/** @internal */
export const auto: Method<AutoDetails, AutoResult> = {
  labels: ["Automatic calibration"],

  open(project, options: GaussNewtonOptions) {
    if (project.study.observations.length === 0) {
      throw new SwatlabError("auto() has nothing to fit. Give the project `observations`.");
    }
    const given = withOptions(project, "auto()", options, ["batch"]);
    const { parameters, choices } = chooseParameters(given);
    if (parameters.length === 0) {
      throw new SwatlabError("auto() knows only SWAT's parameters. Give the project `parameters` with their ranges.");
    }
    const setup = { ...given, study: { ...given.study, parameters } };
    const [names, batchFor] = [identifiersOf(setup.study), readBatch(options.batch)];
    return new MethodRunner(auto, setup, {
      label: "Automatic calibration",
      title: `Automatic calibration of ${counted(countFree(rangesOf(setup)), "parameter")}`,
      settings: (runs) => ({ batch: batchFor(runs) }),
      async search(search): Promise<AutoDetails> {
        const { dropped, screenedAt } = await searchAndScreen(search, {
          ranges: rangesOf(setup),
          random: seededRandom(setup.seed, "auto"),
          batch: batchFor(search.remaining),
          unchanged: names.map((name) => choices.find(({ parameter }) => parameter === name)?.unchanged),
        });
        return { choices: withDropped(choices, names, dropped), screenedAt };
      },
    });
  },

  result: (data) => new AutoResult(data),
  kept: optimiser.kept,
  dropped: (data) => parametersThatAre("dropped", data),
  remarks: (data) => [...autoRemarks(data), ...optimiser.remarks(data)],

  describe: (facts) => [
    facts.data.state.recipe?.opening.study.parameters.length === facts.data.state.study.parameters.length
      ? "The parameters and their ranges were the authors' own."
      : "Parameters and ranges that the authors did not give were chosen by swatlab from the model's options, its climate and the observed variables.",
    ...gaussNewtonSentences(facts),
    searchBandSentence(facts),
  ],

  appendix({ state: { details } }) {
    const table = {
      name: "choices",
      caption: "The parameters that were considered, and what was done with each.",
      rows: details.choices.map(({ parameter, min, max, decision, reason }) => ({
        parameter,
        min,
        max,
        decision,
        reason: anonymous(reason),
      })),
      formats: { parameter: ["Parameter"], decision: ["Decision"], reason: ["Reason"] } as const,
    };
    const screening =
      `After run ${details.screenedAt}, a parameter was held fixed if moving it to the far end of its range changed the ` +
      `series by less than ${100 * LEAST_EFFECT}% of the observations' standard deviation.`;
    return { tables: [table], notes: details.screenedAt === undefined ? [] : [screening] };
  },

  save: ({ state: { details } }) => ({ name: "auto", details }),
  load: (saved) => ({ details: saved as AutoDetails }),
};
