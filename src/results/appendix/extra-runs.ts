// The two runs that an appendix makes by itself: the model as it was given, and with the best values.
import { anonymous } from "../../output/documents/privacy.js";
import { Interrupted, SwatlabError } from "../../util/errors.js";
import { runWithBalance } from "../water-balance.js";
import type { AppendixContents, AppendixPart, ExtraRuns } from "./contents.js";

async function extraRuns({ calibration, validation }: AppendixPart): Promise<ExtraRuns> {
  const { context, study } = calibration.data.atOwnStep.state;
  const model = context.source?.model;
  if (!model) {
    const reason = context.missingModelHint ? "The runs were read from files." : "The model is not a SWAT model.";
    return { missing: reason };
  }
  const series = [...study.series, ...(validation?.data.state.study.series ?? [])];
  const run = (label: string, values: Record<string, number>): ReturnType<typeof runWithBalance> =>
    runWithBalance(context, { ...study, series }, model, { label, values });
  const made: { -readonly [Key in keyof ExtraRuns]: ExtraRuns[Key] } = {};
  try {
    made.before = await run("The model before calibration", {});
    made.after = await run("The water balance after calibration", calibration.bestValues);
  } catch (error) {
    if (!(error instanceof SwatlabError) || error instanceof Interrupted) throw error;
    made.missing = `The model could not be run again: ${anonymous(error.message.split("\n")[0])}`;
  }
  return made;
}

/** They go through the store, so a second appendix makes no run. */
export async function withExtraRuns(contents: AppendixContents): Promise<AppendixContents> {
  const entries = [];
  for (const entry of contents.entries) entries.push({ ...entry, extra: await extraRuns(entry) });
  return { ...contents, entries };
}
