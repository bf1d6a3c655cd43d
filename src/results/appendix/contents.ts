// What an appendix is written from.
import type { Block } from "../../output/documents/document.js";
import type { ColumnFormats } from "../../output/documents/table-block.js";
import type { FigureOptions } from "../../output/plots/data.js";
import type { Figure } from "../../output/plots/figure.js";
import type { ResultData } from "../data.js";
import { iterationOf, type IterationRecord } from "../recipe.js";
import type { Result } from "../result.js";
import type { BalancedRun } from "../water-balance.js";
import type { SensitivityData } from "./sensitivity.js";

export interface MethodTable {
  readonly name: string;
  readonly caption: string;
  readonly rows: readonly object[];
  readonly formats: ColumnFormats;
  /** Whether it is printed only beside another result's table of that name. */
  readonly isOptional?: boolean;
}

/** What a kind of result adds to an appendix. */
export interface MethodAppendixData {
  /** Findings for the methods paragraph. The first sentence of each is printed, since any other is advice. */
  readonly notes?: readonly string[];
  readonly tables?: readonly MethodTable[];
  readonly figures?: readonly { name: string; caption: string; draw: (options: FigureOptions) => Figure }[];
}

export interface AppendixPart {
  /** Its name in a comparison. */
  readonly name?: string;
  readonly calibration: Result;
  readonly validation?: Result;
  readonly confirmation?: Result;
  readonly extra?: ExtraRuns;
}

/** The model as it was given, and with the best values. */
export interface ExtraRuns {
  readonly before?: BalancedRun;
  readonly after?: BalancedRun;
  /** Why one or both are absent. */
  readonly missing?: string;
}

export interface AppendixContents {
  readonly entries: readonly AppendixPart[];
  readonly sensitivity?: SensitivityData;
  /** Absent when an appendix is reproduced. */
  readonly map?: readonly Block[];
  /** Whether the tables and figures are to be those of format 1, to reproduce such an appendix. */
  readonly isFirstFormat?: boolean;
}

export const isComparison = ({ entries }: AppendixContents): boolean => entries[0].name !== undefined;

export const additionsOf = (data: ResultData): MethodAppendixData => data.state.kind.appendix?.(data) ?? {};

/** Of runs that were read from files, only the last iteration is known. */
export function iterationsOf({ state, fit }: ResultData): readonly IterationRecord[] {
  return state.recipe?.iterations ?? [iterationOf(state.study, fit.trials)];
}

export function hasCalled({ state }: ResultData, name: string): boolean {
  return state.recipe?.calls.some(({ call }) => call === name) ?? false;
}

/** The calibration and, if there is one, the validation. */
export function stagesOf({ calibration, validation }: AppendixPart): { stage: string; result: Result }[] {
  // A scenario of a validation stands alone, and so did a confirmed validation in format 1.
  const own = { stage: hasCalled(calibration.data, "validate") ? "validation" : "calibration", result: calibration };
  return validation ? [own, { stage: "validation", result: validation }] : [own];
}

export function resultsIn(entries: readonly AppendixPart[], stage: string): Result[] {
  return entries.flatMap(stagesOf).flatMap((one) => (one.stage === stage ? one.result : []));
}
