// The order of the cells of a starter notebook.
import { LANGUAGE_INFO } from "../../../kernel-helpers/language.js";
import { KERNELSPEC, type NotebookFile } from "../../../kernel-helpers/notebook-file.js";
import { calibrationCells, confirmationCells, savingCells, validationCells } from "./calibration-cells.js";
import type { Starter } from "./cells.js";
import { projectCells, settingsCells, unchangedCells } from "./model-cells.js";
import { parameterCells } from "./parameters.js";
import { rankingCells, rankingRuns } from "./ranking-cells.js";

const CALIBRATION_RUNS = 300;

export function starterNotebook(starter: Starter): NotebookFile {
  const ending = starter.gauge ? [calibrationCells, validationCells, confirmationCells, savingCells] : [rankingCells];
  const cells = [
    ...settingsCells(starter, starter.gauge ? CALIBRATION_RUNS : rankingRuns(starter)),
    ...[projectCells, unchangedCells, parameterCells, ...ending].flatMap((cellsOf) => cellsOf(starter)),
  ];
  return {
    cells: cells.map((cell, i) => ({ ...cell, id: `starter-${i + 1}` })),
    metadata: { kernelspec: KERNELSPEC, language_info: LANGUAGE_INFO },
    nbformat: 4,
    nbformat_minor: 5,
  };
}
