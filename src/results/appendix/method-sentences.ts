// What a method's own text in an appendix is written from, and phrases that several methods use.
import { counted, figures, spelt, whole } from "../../output/documents/wording.js";
import type { ResultData } from "../data.js";
import { hasCalled, iterationsOf } from "./contents.js";

export interface MethodFacts {
  readonly data: ResultData;
  readonly settings: Readonly<Record<string, unknown>>;
  /** One setting, as text. */
  readonly set: (name: string) => string;
  /** `500 runs`. */
  readonly runs: string;
  /** How many sets make the band: ` (120 in all)`. Empty in a confirmation, which may hold only some of them. */
  readonly keptCount: string;
}

export function methodFacts(data: ResultData): MethodFacts {
  const { settings } = data.state.origin;
  return {
    data,
    settings,
    set: (name) => spelt(settings[name] ?? ""),
    runs: counted(iterationsOf(data).at(-1)?.runs ?? 0, "run"),
    keptCount: hasCalled(data, "confirm") ? "" : ` (${whole(data.kept().trials.length)} in all)`,
  };
}

export function thresholdText({ state, threshold = NaN }: ResultData): string {
  const { name, direction } = state.study.objective;
  if (direction === "zero") return `a magnitude of ${name} of at most ${figures(Math.abs(threshold))}`;
  return `${name} of at ${direction === "max" ? "least" : "most"} ${figures(threshold)}`;
}

export function priorsSentence({ set }: MethodFacts): string {
  const uniform = "uniform over the initial ranges";
  return set("priors") ? `The priors were ${uniform}, except for ${set("priors")}.` : `The priors were ${uniform}.`;
}

export function methodSentences(data: ResultData): string[] {
  const [{ method, origin }, facts] = [data.state, methodFacts(data)];
  // SWAT-CUP's own files may name a method but not its settings.
  if (Object.keys(origin.settings).length === 0) return [`The method was ${origin.method}, with ${facts.runs}.`];
  // The methods describe their own steps, which are not those of SWAT-CUP's searches.
  const isSwatCups = !data.state.recipe && origin.engine.kind === "executable" && !origin.engine.hash;
  if (isSwatCups && !method.samplesIndependently)
    return [`The method was SWAT-CUP's ${origin.method}, with ${facts.runs}.`];
  return method.describe(facts);
}
