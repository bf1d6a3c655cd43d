// Search fast, confirm with SWAT: a result's best sets, run again by the SWAT program.
import { familyOf } from "../engines/builtin/hydrology/revisions.js";
import { findExecutable } from "../engines/executable/find-executable.js";
import { ModelFolder } from "../models/model-folder.js";
import { openSwatModel } from "../models/swat2012/model.js";
import { decimals, figures, whole } from "../output/documents/wording.js";
import { engineLabel, type EngineIdentity } from "../runs/engine.js";
import type { Trial } from "../runs/evaluator.js";
import { SwatlabError } from "../util/errors.js";
import { distinctBy } from "../util/lists.js";
import { checkNumber, checkOptions } from "../util/options.js";
import { agreementRows, describeAgreement, disagreements } from "./agreement.js";
import { cached, rankedTrials, ResultData } from "./data.js";
import { Fit, type Kept } from "./fit.js";
import { isSpreadOfFew, keptAmong, keptRanges } from "./kept.js";
import type { ResultKind } from "./kind.js";
import { periodText } from "./overview.js";
import { followedBy } from "./recipe.js";
import { inheritedErrors, keyOf, rerun, sourceAt, type RerunDetails } from "./rerun.js";
import type { Result } from "./result.js";
import type { RunContext } from "./run-context.js";
import { suggestedRanges } from "./suggested-ranges.js";

export interface ConfirmOptions {
  /** The path of a SWAT program. Default: `SWATLAB_EXECUTABLE`, else the one in the model's folder. */
  readonly executable?: string;
  /** How many of the best distinct sets to run. Default: all that succeeded. */
  readonly top?: number;
}

export interface ConfirmationDetails extends Pick<RerunDetails, "source"> {
  /** The same sets as the search ran them. */
  readonly searched: readonly Trial[];
  /** Whether every distinct set was run. */
  readonly isWhole: boolean;
}

function contextWithSwat({ engine, reopen }: RunContext, option?: string): RunContext {
  if (!reopen) throw new SwatlabError("confirm() needs a result on a SWAT model's folder, to run SWAT on it.");
  const { origin } = engine.identity;
  const isSought = option === undefined && engine.identity.kind === "builtin" && origin instanceof ModelFolder;
  const executable = isSought ? findExecutable(openSwatModel(origin)) : option;
  if (executable !== undefined || engine.identity.kind !== "builtin" || !origin) return reopen({ executable });
  throw new SwatlabError(
    `confirm() needs a SWAT program, and ${origin.label} holds none for this computer. ` +
      "Give its path as `executable` or in SWATLAB_EXECUTABLE.",
  );
}

/** A warning if the search followed revisions that the program is not among. */
function otherFamily(search: EngineIdentity, { revision }: EngineIdentity): string[] {
  if (search.kind !== "builtin" || revision === undefined || familyOf(revision) === search.revision) return [];
  return [
    `The program is SWAT2012 revision ${revision}, of another family than revision ${search.revision}, which the ` +
      `built-in engine followed in the search. To search as this program computes, give \`revision: ${familyOf(revision)}\`.`,
  ];
}

export const agreementOf = cached(({ state, fit }: ResultData<ConfirmationDetails>) => {
  const { source, searched } = state.details;
  return agreementRows(new Fit({ ...state.study, series: source.data.state.study.series }, searched), fit);
});

const confirmationKind: ResultKind<ConfirmationDetails> = {
  kept({ state, fit }) {
    const source = state.details.source.data;
    // A search with no behavioural run still has best runs to confirm.
    const { trials, weights }: Kept = source.whyNoBand() ? { trials: source.fit.successful } : source.kept();
    const confirmed = new Map(state.details.searched.map((trial) => [keyOf(trial), trial.number]));
    const numbers = trials.map((trial) => confirmed.get(keyOf(trial)) ?? trial.number);
    return keptAmong(fit.successful, numbers, weights);
  },

  onThreshold: (data, threshold) => ({ details: { ...data.state.details, source: sourceAt(data, threshold) } }),

  newRanges(data) {
    const { details, method } = data.state;
    return details.isWhole && method.calibratesRanges ? suggestedRanges(data).ranges : keptRanges(data.kept());
  },

  remarks(data) {
    const { origin, study } = data.state;
    const band = isSpreadOfFew(data)
      ? " Their spread is no uncertainty estimate, so take the p-factor and the r-factor from the calibration."
      : "";
    return [
      `This confirms ${String(origin.settings.confirms)}.${band}`,
      describeAgreement(agreementOf(data), study.objective.name),
    ];
  },

  warnings: (data) => [
    ...otherFamily(data.state.details.source.data.state.origin.engine, data.state.origin.engine),
    ...disagreements(agreementOf(data)),
  ],

  appendix: (data) => ({
    tables: [
      {
        name: "agreement",
        caption:
          `The confirmed runs, ${periodText(data)}: ${data.state.study.objective.name} in the search and in SWAT. The last two columns compare the ` +
          "two engines with each other: the NS of the search's series against SWAT's, and the excess of its volume. Of several series, they give the worst.",
        rows: agreementOf(data),
        formats: {
          ...{ run: ["Run", whole], searchGoal: ["In the search", figures], goal: ["In SWAT", figures] },
          ...{ NS: ["NS between engines", decimals(3)], volume: ["Volume (%)", decimals(1)] },
        },
      },
    ],
  }),
};

export const isConfirmation = ({ state }: ResultData): boolean => state.kind === confirmationKind;

export async function confirm(source: Result, options: ConfirmOptions): Promise<ResultData<ConfirmationDetails>> {
  checkOptions("confirm()", options, ["executable", "top"]);
  const top = options.top === undefined ? Infinity : checkNumber("top", options.top, { whole: true, min: 1 });
  const { fit, state, threshold } = source.data;
  const { study: own, origin, method, calibration, bestAnew } = state;
  if (own.observations.length === 0) {
    throw new SwatlabError(
      "confirm() needs scores, and these runs have none. Confirm the calibration, then propagate it.",
    );
  }
  const context = contextWithSwat(state.context, options.executable);
  const distinct = distinctBy(rankedTrials(fit), keyOf);
  const searched = distinct.slice(0, top).sort((a, b) => a.number - b.number);
  const plan = rerun(context, own, searched, own.series);
  const study = { ...own, series: plan.series };
  context.checks?.enforce(study);
  const { trials, counts } = await plan.run("Confirmation");

  const isWhole = top >= distinct.length;
  const which = isWhole ? "all distinct sets" : `the best ${top}`;
  const confirms = `${which} of ${fit.trials.length} runs of ${engineLabel(origin.engine)}`;
  const settings = { ...origin.settings, confirms, confirmedEngineHash: origin.engine.hash };
  return new ResultData({
    ...{ trials, counts, study, context, threshold, method, calibration, bestAnew },
    ...inheritedErrors(source.data),
    ...{ kind: confirmationKind, details: { source, searched, isWhole } },
    chosen: state.chosen,
    origin: { ...origin, settings, engine: context.engine.identity },
    recipe: followedBy(state.recipe, "confirm", { top: options.top }, context.engine.identity),
  }).notify();
}
