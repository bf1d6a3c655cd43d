import type { ColumnTable } from "arquero";
import { escapeMarkup, type MimeBundle } from "../../util/display/bundle.js";
import { tableOf } from "../../util/display/table.js";
import { orNothing } from "../../util/errors.js";
import { cached, type ResultData } from "../data.js";
import type { Advice } from "./advice.js";
import { bandAdvice, runsAdvice, validationAdvice, volumeAdvice } from "./fit.js";
import { parameterAdvice } from "./parameters.js";

/** A validation or a scenario is told only of its fit, since its parameters and runs are those of the calibration. */
const adviceOf = cached((data: ResultData): Advice[] => {
  const { study, calibration, kind, method } = data.state;
  if (study.observations.length === 0) return [];
  const isCalibration = kind === (method as unknown);
  const parts = [
    ...(calibration ? [validationAdvice] : []),
    ...(isCalibration ? [runsAdvice, parameterAdvice] : []),
    ...[volumeAdvice, bandAdvice],
  ];
  return parts.flatMap((part) => orNothing(() => part(data)) ?? []);
});

export const adviceTable = (data: ResultData): ColumnTable =>
  tableOf(adviceOf(data), ["topic", "subject", "finding", "next"], {
    whenEmpty:
      data.state.study.observations.length > 0
        ? "There is no advice: nothing was found that limits this result."
        : "There is no advice, because this result has no observations.",
  });

/** As it stands under a result. */
export function adviceBundle(data: ResultData): MimeBundle[] {
  const advice = adviceOf(data);
  if (advice.length === 0) return [];
  const items = advice.map(
    ({ finding, next }) => `<li>${escapeMarkup(finding)}<br><code>${escapeMarkup(next)}</code></li>`,
  );
  const lines = advice.map(({ finding, next }) => `- ${finding}\n    ${next}`);
  return [
    {
      "text/html": `<p><strong>Advice</strong></p><ul>${items.join("")}</ul>`,
      "text/plain": ["Advice:", ...lines].join("\n"),
    },
  ];
}
