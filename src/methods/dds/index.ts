import { cite } from "../../output/documents/references.js";
import type { MethodFacts } from "../../results/appendix/method-sentences.js";
import type { Result } from "../../results/result.js";
import { checkNumber } from "../../util/options.js";
import { MethodRunner, type Method } from "../method.js";
import { optimiser, searchBandSentence } from "../optimiser.js";
import { adjust, rangesOf, type MethodOptions } from "../setup.js";
import { FINEST, searchByDds, type DdsSettings } from "./search.js";

export type { DdsSettings };
export interface DdsOptions extends MethodOptions, Partial<DdsSettings> {}
export type Dds = MethodRunner;
export type DdsResult = Result;

declare module "../method.js" {
  interface MethodCalls {
    /** Dynamically Dimensioned Search, which narrows at a pace that suits its budget of runs. */
    dds(options?: DdsOptions): Dds;
  }
}

function ddsSentences({ runs, set, settings }: MethodFacts): string[] {
  return [
    `The method was a variant of Dynamically Dimensioned Search, DDS ${cite("Tolson and Shoemaker, 2007")}, with ${runs}.`,
    "It differs from the published algorithm in its start, in its steps and at the bounds. It started from the best set of a Latin hypercube.",
    ...(settings.batch === 1
      ? []
      : [
          `Candidates ran in batches of ${set("batch")}, and not one at a time. After a batch that improved the fit, up to ` +
            "two candidates of the next made all its improving moves together, and its best move twice as far.",
        ]),
    `The steps began with a perturbation of ${set("perturbation")} of each range, and became smaller: after a share s of ` +
      `the runs, it was multiplied by ${FINEST} to the power of u × s, with u drawn between 0 and 1.`,
    "Half of the steps that crossed a bound stopped on it, and the others were reflected.",
  ];
}

/** @internal */
export const dds: Method<void> = {
  ...optimiser,
  labels: ["DDS"],

  open(project, options: DdsOptions) {
    const setup = adjust(project, "dds()", options, ["batch", "perturbation"]);
    const { batch = 8, perturbation = 0.2 } = options;
    const settings = {
      batch: checkNumber("batch", batch, { whole: true, min: 1 }),
      perturbation: checkNumber("perturbation, a share of each range,", perturbation, { above: 0, max: 1 }),
    };
    const design = { ...settings, ranges: rangesOf(setup), seed: setup.seed };
    return new MethodRunner(dds, setup, { label: "DDS", settings, search: (search) => searchByDds(search, design) });
  },

  describe: (facts) => [...ddsSentences(facts), searchBandSentence(facts)],
};
