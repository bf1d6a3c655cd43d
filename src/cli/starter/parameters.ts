// The table of a starter notebook that explains each parameter.
import type { Cell } from "../../../kernel-helpers/notebook-file.js";
import type { Model } from "../../models/model.js";
import { parameterWords } from "../../models/description.js";
import { isPlusModel } from "../../models/swat-plus/control.js";
import type { Candidate } from "../../study/parameters/candidate.js";
import { text, type Starter } from "./cells.js";
import { rangeReason } from "./range-reasons.js";

export const parametersUsed = (candidates: readonly Candidate[]): Candidate[] =>
  candidates.filter(({ leftOut }) => !leftOut);

const percent = (share: number): string => `${share > 0 ? "+" : ""}${Math.round(100 * share)}%`;

function row(model: Model, { name, range }: Candidate): string {
  const { meaning = "", unit = "" } = parameterWords(name, isPlusModel(model.folder)) ?? {};
  const values = (name.startsWith("r__") ? range.map(percent) : range).join(" to ");
  const reason = rangeReason(name) ?? "";
  return `| \`${name}\` | ${meaning} | ${unit || "none"} | ${values} | ${reason} |`;
}

export function parameterCells({ model, candidates, gauge }: Starter): Cell[] {
  const used = parametersUsed(candidates);
  const example = used.find(({ name }) => name.startsWith("v__"));
  const tables = [...new Set(used.map(({ process }) => process))].flatMap((process) => [
    "",
    `### Parameters of ${process}`,
    "",
    "| Parameter | Meaning | Unit | Range | What it does, and why it has this range |",
    "| --- | --- | --- | --- | --- |",
    ...used.filter((candidate) => candidate.process === process).map((candidate) => row(model, candidate)),
  ]);
  return [
    text(
      "## The parameters",
      "",
      `swatlab chose these ${used.length} parameters from the options and the climate of your model. A name that starts with \`v__\``,
      "replaces the model's value. A name that starts with `r__` changes each value by a share, so -0.2 means 20% less.",
      "This keeps the differences between soils and land uses.",
      gauge &&
        example &&
        "\nThe ranges suit many watersheds, but you may know yours better. To set a range, add a line such as\n" +
          `\`parameters: { "${example.name}": [${example.range.join(", ")}] },\` to \`openProject\` above. One number in place of the range holds the\n` +
          "parameter fixed.",
      ...tables,
    ),
  ];
}
