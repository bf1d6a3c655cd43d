import { joinBundles, type MimeBundle } from "../util/display/bundle.js";
import { adviceBundle } from "./advice/index.js";
import type { ResultData } from "./data.js";
import { reportedBands } from "./kept.js";
import { headlines, mainColumnsOf, MORE_IN_SUMMARY, overview } from "./overview.js";
import { stepRemarks } from "./step.js";
import { summaryTable } from "./tables.js";
import { totalRemarks } from "./total/text.js";

/** A result as a cell or a terminal shows it. */
export function resultBundle(data: ResultData): MimeBundle {
  const { origin, counts, kind } = data.state;
  const [head, noBand] = [headlines(origin, data.fit, counts), data.whyNoBand()];
  if (noBand) return overview([...head, noBand]);
  const lines = [
    ...head,
    ...(kind.remarks?.(data) ?? []),
    ...stepRemarks(data.state),
    ...totalRemarks(data),
    ...(kind.warnings?.(data) ?? []),
  ];
  // Not summary(), whose CRPS takes time and is not shown here.
  const scores = data.state.study.observations.length > 0 ? summaryTable(data.fit, reportedBands(data)) : undefined;
  return joinBundles(
    overview(lines, scores?.select(mainColumnsOf(scores, data.fit)), MORE_IN_SUMMARY),
    ...adviceBundle(data),
  );
}
