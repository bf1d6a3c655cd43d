// A Morris or Sobol analysis in an appendix.
import type { ColumnTable } from "arquero";
import { paragraph, type Block } from "../../output/documents/document.js";
import { tableBlocks } from "../../output/documents/table-block.js";
import { counted, figures, whole } from "../../output/documents/wording.js";
import type { FigureOptions } from "../../output/plots/data.js";
import type { Figure } from "../../output/plots/figure.js";
import type { Origin } from "../../runs/engine.js";
import type { Study } from "../../study/study.js";
import { SwatlabError } from "../../util/errors.js";
import { anonymous } from "../../output/documents/privacy.js";
import { scoredPeriod, type Provenance } from "../provenance.js";
import type { Recipe } from "../recipe.js";
import type { AppendixContents, MethodTable } from "./contents.js";
import { rewordedFigure } from "./figures.js";
import { programOf } from "./methods.js";

/** What a Morris or Sobol result tells an appendix. */
export interface SensitivityData {
  readonly study: Study;
  readonly origin: Origin;
  readonly recipe?: Recipe;
  /** `NS`, or `mean(FLOW_OUT_3)`. */
  readonly response: string;
  readonly runs: ColumnTable;
  /** How the design was made and analysed. */
  readonly sentences: readonly string[];
  readonly warnings: readonly string[];
  readonly table: MethodTable;
  readonly draw: (options: FigureOptions) => Figure;
}

/** What `morris()` or `sobol()` gives from `iterate`. */
export interface SensitivityAnalysis {
  readonly provenance: Provenance;
  sensitivity(): ColumnTable;
  /** @internal */
  appendixData?(): SensitivityData;
}

export function readSensitivity(given?: SensitivityAnalysis): SensitivityData | undefined {
  if (given === undefined) return undefined;
  const data = (given as SensitivityAnalysis | null)?.appendixData?.();
  if (data) return data;
  throw new SwatlabError(
    "sensitivity is no Morris or Sobol result. Give what `await project.morris().iterate(200)` or `sobol()` returns.",
  );
}

export function analysisBlocks(contents: AppendixContents, analysis: SensitivityData): Block[] {
  const { study, origin, response, runs, sentences, warnings, table, draw } = analysis;
  const period = scoredPeriod(study)?.join(" to ");
  const isOtherModel = contents.entries.every(
    ({ calibration }) => calibration.data.state.origin.engine.inputsHash !== origin.engine.inputsHash,
  );
  const text = [
    `The sensitivity of ${response}${period ? ` from ${period}` : ""} was analysed with ` +
      `${counted(runs.numRows(), "run")} of ${programOf(origin.engine)}, and the random seed ${origin.seed}.`,
    ...(isOtherModel ? ["The model's inputs were not the same as in the calibration."] : []),
    ...sentences,
    ...warnings.map(anonymous),
  ];
  const ranges = new Map(study.parameters.map(({ name, range: [min, max] }) => [name, { min, max }]));
  const rows = table.rows.map((row) => ({ ...row, ...ranges.get((row as { parameter: string }).parameter) }));
  return [
    paragraph(text.join(" ")),
    ...tableBlocks(table.name, table.caption, rows, {
      ...{ rank: ["Rank", whole], parameter: ["Parameter"], min: ["Min", figures], max: ["Max", figures] },
      ...table.formats,
    }),
    rewordedFigure(
      contents,
      table.name,
      `The sensitivity of ${response} to each parameter, by ${origin.method}'s method.`,
      draw,
    ),
  ];
}
