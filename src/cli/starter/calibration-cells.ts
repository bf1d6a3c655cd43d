// The part of a starter notebook that needs a gauge: from the calibration to the appendix.
import type { Cell } from "../../../kernel-helpers/notebook-file.js";
import { code, text, type Starter } from "./cells.js";

function bandCode(result: "result" | "validation", hasRain: boolean): string {
  const options = [result === "validation" && "calibration: true", hasRain && "rain: true"].filter(Boolean);
  return `${result}.plot.band(${options.length > 0 ? `{ ${options.join(", ")} }` : ""})`;
}

export function calibrationCells({ gauge, hasRain }: Starter): Cell[] {
  return [
    text(
      "## Calibration",
      "",
      "`auto()` searches these ranges for the best fit. `total()` adds a 95% band that includes the errors of the model.",
      "Finished runs are kept. If you stop the cell and run it again, it goes on from where it was.",
      "",
      "**A good result:** NS, R2 and PBIAS reach these targets for flow, which are from Moriasi and others (2015). The column",
      "`rating` has the lowest of the three ratings.",
      "",
      "| Statistic | What it tells you | Satisfactory | Good | Very good |",
      "| --- | --- | --- | --- | --- |",
      "| NS | The Nash-Sutcliffe efficiency is 1 for a perfect fit. At 0, the observed mean fits as well. | above 0.50 | above 0.70 | above 0.80 |",
      "| R2 | It is 1 if the model rises and falls exactly with the gauge. | above 0.60 | above 0.75 | above 0.85 |",
      "| PBIAS | It is the error of the volume in percent. It is positive if the model is too low. | within ±15 | within ±10 | within ±5 |",
      "",
      "`pFactor` is the share of the observations inside the band, and should be near 0.95. `rFactor` is the width of the",
      "band divided by the standard deviation of the observations, and should be below 1.5. KGE is best at 1, and RSR at 0.",
    ),
    code(
      "const search = await project.auto().iterate(runs);",
      "const result = search.total();",
      'result.summary().select("variable", "NS", "R2", "PBIAS", "rating", "KGE", "RSR", "pFactor", "rFactor");',
    ),
    text(
      "The first figure shows the best run, its band and the gauge. The second shows how often each flow is exceeded.",
      "",
      "**A good result:** about 19 of 20 observations lie inside the band, in floods and in dry periods alike. In the second",
      "figure, the two curves stay close together. If they part on the right, the low flows are wrong.",
    ),
    code(`display(${bandCode("result", hasRain)}, result.plot.flowDuration());`),
    ...(gauge?.hasMonths
      ? [
          text(
            "Many papers also report the fit by month. This table scores the same run by month.",
            "",
            "**A good result:** the same targets hold. The monthly NS is usually higher than the daily one.",
          ),
          code('result.withStep("month").summary().select("variable", "NS", "R2", "PBIAS", "rating", "pFactor");'),
        ]
      : []),
    text(
      "These are the best values beside their ranges. `result.choices()` tells you why a parameter was dropped or left out.",
      "",
      "**A good result:** the values are plausible for your watershed, and few of them lie at the end of their range.",
    ),
    code('result.best().lookup(result.choices(), "parameter", "min", "max", "decision");'),
    text(
      "## Advice",
      "",
      "swatlab looks for what limits the result, and suggests what to try next. Widen a range only as far as is plausible.",
      "To follow a suggestion, put its call in place of `await project.auto().iterate(runs)` above, and run the cells again.",
      "",
      "**A good result:** no row has the topic `runs`, `volume` or `band`. A few rows on `edge` or `trade-off` are usual.",
    ),
    code("result.advice();"),
  ];
}

export function validationCells({ validation }: Starter): Cell[] {
  if (!validation) {
    return [
      text(
        "## Validation",
        "",
        "The record is too short to keep some years for validation. Say in your paper that the model was not validated.",
        "If you have a second gauge, you can test the model there:",
        "",
        "```js",
        'await result.validate({ observations: [{ variable: "FLOW_OUT", reach: 2, data: "second-gauge.csv" }] });',
        "```",
      ),
    ];
  }
  return [
    text(
      "## Validation",
      "",
      "A validation tests the same best run and the same band on years that the calibration did not use. It needs no new run.",
      "",
      "**A good result:** NS is above 0.50, and at most 0.15 lower than in the calibration. PBIAS is within ±15, and",
      "`pFactor` is between 0.90 and 0.99. The fit in the figure looks alike in both periods.",
    ),
    code(
      "const validation = await result.validate({ period: validationYears });",
      'display(validation.summary().select("variable", "NS", "R2", "PBIAS", "rating", "KGE", "RSR", "pFactor", "rFactor"));',
      `display(${bandCode("validation", false)});`,
    ),
  ];
}

export function confirmationCells({ model, isBuiltin }: Starter): Cell[] {
  const heading = "## Confirming with SWAT";
  if (!isBuiltin)
    return [text(heading, "", `Your ${model.name} program made every run, so there is nothing to confirm.`)];
  return [
    text(
      heading,
      "",
      "Before you publish, let the SWAT program itself run the three best parameter sets. swatlab looks for the program in",
      `\`${model.executableVariable}\` and in the model's folder. If it is elsewhere, write`,
      '`{ top: 3, executable: "C:/SWAT/swat2012.exe" }`. If there is no program, the cell says so and the notebook goes on.',
      "",
      "**A good result:** `goal`, the score in SWAT, is close to `searchGoal`, the score in the search. `NS` compares the",
      "flows of the two programs, and should be above 0.95. `volume` is their difference in percent, and should be within ±5.",
    ),
    code(
      "let confirmation;",
      "try {",
      "  confirmation = await result.confirm({ top: 3 });",
      "  display(confirmation.agreement());",
      "} catch (problem) {",
      '  display("The result is not confirmed yet. " + problem.message);',
      "}",
    ),
  ];
}

export function savingCells({ validation, isBuiltin, hasRain, model }: Starter): Cell[] {
  const parts = [validation && "validation", isBuiltin && "confirmation"].filter(Boolean);
  return [
    text(
      "## Saving",
      "",
      "This cell saves two figures, an Excel workbook and the calibrated model in the folder that `results` names. It",
      "replaces the files that it saved before. `width` is in millimetres: a journal's column is about 85, and its page 174.",
    ),
    code(
      `const hydrograph = ${bandCode(validation ? "validation" : "result", hasRain)};`,
      'hydrograph.save(results + "/hydrograph.pdf", { width: 174 });',
      'result.plot.scatter().save(results + "/scatter.png", { width: 85, dpi: 600 });',
      "",
      "const sheets = {",
      "  parameters: result.best(),",
      "  calibration: result.summary(),",
      "  calibrationFlow: result.band(),",
      validation && "  validation: validation.summary(),",
      validation && "  validationFlow: validation.band(),",
      "};",
      'saveTable(sheets, results + "/tables.xlsx");',
      "",
      'result.writeBest(results + "/calibrated-model", { overwrite: true });',
    ),
    text(
      "## The appendix",
      "",
      "The appendix describes the whole study for a reviewer: the model, the method, the parameters and the fit. Open",
      "`appendix.html` in a browser, or `appendix.docx` in Word. Copy a file before you edit it, because this cell replaces it.",
      "Add what only you know, such as where the model and the gauge record come from.",
    ),
    code(
      `const title = ${JSON.stringify(`Calibration of the ${model.name} model`)};`,
      `await result.appendix(results + "/appendix", { ${["title", ...parts].join(", ")} });`,
    ),
  ];
}
