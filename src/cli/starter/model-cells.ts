// The opening of a starter notebook: its settings, the check, and the unchanged model.
import type { Cell } from "../../../kernel-helpers/notebook-file.js";
import { listOf } from "../../util/options.js";
import { formatTime } from "../../util/time/calendar.js";
import { describePeriod, type Period } from "../../util/time/period.js";
import { code, text, type Starter } from "./cells.js";

const periodCode = ({ start, end }: Period): string => `["${formatTime(start)}", "${formatTime(end - 1)}"]`;

export function settingsCells(starter: Starter, runs: number): Cell[] {
  const { model, folder, results, reach, gauge, calibration, validation } = starter;
  const outlets = model.outlets();
  const settings = code(
    `const folder = ${JSON.stringify(folder)};`,
    gauge && `const gaugeFile = ${JSON.stringify(gauge.path)};`,
    `const reach = ${reach}; // ${gauge ? "the reach where the gauge is" : "the reach whose flow you look at"}`,
    gauge
      ? `const calibrationYears = ${periodCode(calibration)};`
      : `const years = ${periodCode({ start: calibration.start, end: (validation ?? calibration).end })};`,
    gauge && validation && `const validationYears = ${periodCode(validation)};`,
    `const runs = ${runs}; // how often the model is run`,
    `const results = ${JSON.stringify(results)}; // the folder for everything that is saved`,
  );
  return [
    text(
      `# ${gauge ? "Calibration of" : "A first look at"} ${model.folder.label}`,
      "",
      gauge
        ? "This notebook calibrates the flow of your model, tests the result, and saves what you need for a paper."
        : "This notebook runs your model, and finds the parameters that matter most. A calibration also needs a gauge file,\nand the last section says how to add one.",
      "Choose **Run All Cells** in the **Run** menu, or run one cell at a time with Shift+Enter.",
      "",
      `This ${model.name} model simulates ${describePeriod(model.periods.simulated)}. Its water leaves by`,
      `${outlets.length > 1 ? "reaches" : "reach"} ${listOf(outlets)}. swatlab never changes the model's folder.`,
      "",
      "## Settings",
      "",
      "Check these values first, especially the reach. Write paths with `/`, also on Windows.",
    ),
    { ...settings, metadata: { tags: ["parameters"] } },
  ];
}

export function projectCells({ needsRepair, model, gauge, isBuiltin }: Starter): Cell[] {
  const engine = isBuiltin
    ? [
        "The runs use swatlab's built-in engine, which has the equations of SWAT and is much faster. To use your SWAT",
        'program for all runs, replace `engine: "builtin"` with `executable: "C:/SWAT/swat2012.exe"`.',
      ]
    : [
        `**This model needs a ${model.name} program,** because swatlab's built-in engine cannot run it. swatlab looks for the`,
        `program in \`${model.executableVariable}\` and in the model's folder. If it is elsewhere, remove the \`//\` before`,
        "`executable`, and write its path there.",
      ];
  return [
    text(
      "## Open and check the model",
      "",
      ...engine,
      needsRepair &&
        "\nRevision 670 of SWAT would misread some files of this model. `repairInputs` corrects them in a copy, for all runs.",
      gauge &&
        '\nIf the gauge file names no unit and is not in m³/s, add `unit: "ft3/s"` or the like after `gaugeFile`.',
      "",
      "**A good result:** there is no error and no warning. If there is one, its row says what to change. A note needs no action.",
    ),
    code(
      "const project = await openProject(folder, {",
      gauge
        ? '  observations: [{ variable: "FLOW_OUT", reach: reach, data: gaugeFile }],'
        : '  outputs: [{ variable: "FLOW_OUT", reach: reach }],',
      gauge?.isHourly && '  step: "day",',
      `  period: ${gauge ? "calibrationYears" : "years"},`,
      gauge && '  objective: "NS",',
      needsRepair && "  repairInputs: true,",
      isBuiltin ? '  engine: "builtin",' : '  // executable: "C:/SWAT/swat.exe",',
      "});",
      "project.check();",
    ),
  ];
}

export function unchangedCells({ gauge }: Starter): Cell[] {
  const hydrograph = gauge
    ? [
        "The figure shows the simulated flow and the gauge. Drag across it to zoom, and double-click to go back.",
        "",
        "**A good result:** the floods come on the same dates, and the two means differ by less than a factor of two.",
        "If they differ more, check the reach, the unit of the gauge and the rainfall. The fit may still be poor here.",
      ]
    : [
        "The figure shows the simulated flow. Drag across it to zoom, and double-click to go back.",
        "",
        "**A good result:** the wet and dry seasons are those that you know. The first year looks like the later ones.",
        "If it does not, the model needs a longer warm-up.",
      ];
  return [
    text(
      "## The model as it is",
      "",
      "A calibration cannot correct wrong rainfall or a missing reservoir, so look at the unchanged model first.",
      ...hydrograph,
    ),
    code(
      "const unchanged = await project.initial();",
      "display(unchanged.plot.hydrograph());",
      gauge && 'display(unchanged.summary().select("variable", "observedMean", "simulatedMean", "NS", "PBIAS"));',
    ),
    text(
      "The water balance shows where the precipitation goes, as a mean over the watershed.",
      "",
      "**A good result:** precipitation is within about 10% of what you know for the region. Evapotranspiration and water",
      "yield add up to about the precipitation. Evapotranspiration is often 40% to 70% of the precipitation in a humid",
      "climate, and over 80% in a dry one.",
    ),
    code("unchanged.waterBalance();"),
  ];
}
