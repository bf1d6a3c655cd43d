// The end of a starter notebook that has no gauge: which parameters matter, and how to go on to a calibration.
import type { Cell } from "../../../kernel-helpers/notebook-file.js";
import { formatTime } from "../../util/time/calendar.js";
import { code, text, type Starter } from "./cells.js";
import { parametersUsed } from "./parameters.js";

/** Ten trajectories of Morris's method. */
export const rankingRuns = ({ candidates }: Starter): number => 10 * (parametersUsed(candidates).length + 1);

export function rankingCells({ candidates, folder, reach, calibration }: Starter): Cell[] {
  return [
    text(
      "## Which parameters matter?",
      "",
      "Morris's method changes one parameter at a time, from many starting points. The first figure ranks the parameters",
      "by their effect on the mean flow. The second ranks them by their effect on the highest flow.",
      "",
      "**A good result:** about five to ten parameters have clearly longer bars than the rest. A parameter that has less",
      "than a tenth of the longest bar in both figures matters little for these two questions.",
    ),
    code(
      "const ranges = {",
      ...parametersUsed(candidates).map(({ name, range }) => `  "${name}": [${range.join(", ")}],`),
      "};",
      "const forMean = await project.morris({ ranges }).iterate(runs);",
      'const forPeak = forMean.withResponse({ statistic: "max" });',
      "display(forMean.plot.sensitivity(), forPeak.plot.sensitivity());",
    ),
    text(
      "## Saving",
      "",
      "This cell saves a figure and an Excel workbook in the folder that `results` names. `width` is in millimetres.",
    ),
    code(
      'unchanged.plot.hydrograph().save(results + "/unchanged-model.pdf", { width: 174 });',
      "const sheets = { waterBalance: unchanged.waterBalance(), mean: forMean.sensitivity(), peak: forPeak.sensitivity() };",
      'saveTable(sheets, results + "/first-look.xlsx");',
    ),
    text(
      "## To calibrate, add a gauge",
      "",
      "Save the measured flow as `gauge.csv` beside this notebook. It needs a column of dates and a column of flows:",
      "",
      "```",
      "date,flow_m3s",
      `${formatTime(calibration.start)},2.78`,
      "```",
      "",
      "Then click **+** above the list of files, and fill in **Calibrate your own model** with the gauge file. swatlab writes a",
      "second notebook, which goes from the calibration to an appendix. This command in the notebook's folder does the same:",
      "",
      "```sh",
      `swatlab init "${folder}" --gauge gauge.csv --reach ${reach} --out with-gauge.ipynb`,
      "```",
    ),
  ];
}
