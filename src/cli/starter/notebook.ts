// The text and the code of a starter notebook.
import { LANGUAGE_INFO } from "../../../kernel-helpers/language.js";
import { KERNELSPEC, type Cell, type NotebookFile } from "../../../kernel-helpers/notebook-file.js";
import type { Model } from "../../models/model.js";
import { formatTime } from "../../util/time/calendar.js";
import { describePeriod, type Period } from "../../util/time/period.js";
import { listOf } from "../../util/options.js";
import type { Years } from "./years.js";

/** Paths are written as they will appear in the notebook. */
interface Starter extends Years {
  readonly model: Model;
  readonly folder: string;
  readonly reach: number;
  readonly gauge?: { readonly path: string; readonly isHourly: boolean };
}

const linesOf = (lines: readonly string[]): string[] => lines.join("\n").split(/(?<=\n)/);
const text = (...lines: string[]): Cell => ({ cell_type: "markdown", metadata: {}, source: linesOf(lines) });
const code = (...lines: string[]): Cell => ({
  ...text(...lines),
  cell_type: "code",
  execution_count: null,
  outputs: [],
});

const periodCode = ({ start, end }: Period): string => `["${formatTime(start)}", "${formatTime(end - 1)}"]`;

function uncalibratedCells({ model, folder, reach }: Starter): Cell[] {
  const outlets = model.outlets();
  return [
    text(
      `# Calibration of ${model.folder.label}`,
      "",
      `This ${model.name} model simulates ${describePeriod(model.periods.simulated)}. Its water leaves by`,
      `${outlets.length > 1 ? "reaches" : "reach"} ${listOf(outlets)}. Its folder is never written to.`,
      "",
      "## The model as it is",
      "",
      "Look at the water balance first: calibration cannot mend wrong weather.",
    ),
    code(
      `const folder = ${JSON.stringify(folder)};`,
      `const flow = { variable: "FLOW_OUT", reach: ${reach} };`,
      "const unchanged = await (await openProject(folder, { outputs: [flow] })).initial();",
      "display(unchanged.waterBalance(), unchanged.plot.hydrograph());",
    ),
  ];
}

function projectCells({ reach, gauge, calibration }: Starter): Cell[] {
  const needed = [
    `**The next cell needs your gauge file.** Save the flow measured at reach ${reach} as \`gauge.csv\` beside this`,
    "notebook, or write its path in `data`. It needs a column of dates and one of flows:",
    "",
    "```",
    "date,flow_m3s",
    `${formatTime(calibration.start)},2.78`,
    "```",
    "",
    "Set `period` to years that the gauge covers, here and under Validation.",
  ];
  return [
    text(
      "## The gauge",
      "",
      ...(gauge ? [`The gauge is taken to lie at reach ${reach}.`] : needed),
      'If it lies elsewhere, change `reach` above. If its file names no unit and is not in m³/s, add `unit: "ft3/s"` or the like.',
    ),
    code(
      gauge
        ? "const project = await openProject(folder, {"
        : "// Needs your gauge file: save it as gauge.csv beside the notebook, or write its path in `data`.\nconst project = await openProject(folder, {",
      `  observations: [{ ...flow, data: ${JSON.stringify(gauge?.path ?? "gauge.csv")} }],`,
      ...(gauge?.isHourly ? ['  step: "day",'] : []),
      `  period: ${periodCode(calibration)},`,
      '  objective: "NS",',
      "});",
      "project.check();",
    ),
  ];
}

function calibrationCells({ validation }: Starter): Cell[] {
  const validating = validation && [
    text("## Validation", "", "The same best run and the same errors, on years that the calibration did not see."),
    code(
      `const validation = (await result.validate({ period: ${periodCode(validation)} })).total();`,
      "display(validation, validation.plot.band());",
    ),
  ];
  return [
    text(
      "## Calibration",
      "",
      "`auto()` chooses the parameters that suit this model, and searches for the best fit. Finished runs are kept, so a",
      "cell that you stop goes on from there. The advice under the result says what to try next.",
    ),
    code("const runs = 300;", "const result = await project.auto().iterate(runs);", "display(result.total());"),
    text("These are the parameters and their best values: `r__` changes a value by a fraction, and `v__` replaces it."),
    code("display(result.choices(), result.best());"),
    text(
      "`total()` gives the 95% band with the model's errors in it. Its p-factor is the share of the observations inside",
      "it, and should be near 0.95.",
    ),
    code("result.total().plot.band();"),
    ...(validating ?? [text("The record is too short to keep years back for validation.")]),
  ];
}

export function starterNotebook(starter: Starter): NotebookFile {
  const cells = [...uncalibratedCells(starter), ...projectCells(starter), ...calibrationCells(starter)];
  return {
    cells: cells.map((cell, i) => ({ ...cell, id: `starter-${i + 1}` })),
    metadata: { kernelspec: KERNELSPEC, language_info: LANGUAGE_INFO },
    nbformat: 4,
    nbformat_minor: 5,
  };
}
