import { figureBlock, paragraph, type Section } from "../../output/documents/document.js";
import { toHtml } from "../../output/documents/html.js";
import { writePage } from "../../output/documents/page.js";
import { plainTableBlock } from "../../output/documents/table-block.js";
import type { ParameterValues } from "../../study/parameters/ranges.js";
import { ifPossible } from "../../util/errors.js";
import { bandName } from "../appendix/bands.js";
import { isSpreadOfFew } from "../kept.js";
import { periodText } from "../overview.js";
import type { Result, Validation } from "../result.js";
import * as tables from "./report-tables.js";

export interface ReportOptions {
  readonly title?: string;
  /** A paragraph below the title. */
  readonly description?: string;
  /** The values that made synthetic observations, to show beside those found. */
  readonly truth?: ParameterValues;
  /** What `validate()` gives for the last iteration. */
  readonly validation?: Validation;
}

const WIDTH = { width: 920 };

function fitSection([heading, result]: [string, Result]): Section {
  const caption = isSpreadOfFew(result.data)
    ? `${periodText(result.data)}. The statistics of the best run in SWAT. The few confirmed runs have no p-factor and no r-factor.`
    : `${periodText(result.data)}. The p-factor is the share of the observations inside the ${bandName([result])}` +
      `, allowing for any stated measurement error. The r-factor is the band's mean width over their standard ` +
      `deviation. The other statistics are those of the calibration's best run.`;
  const { plot } = result;
  return {
    heading,
    blocks: [
      plainTableBlock("fit", caption, tables.fitTable(result)),
      figureBlock("band", `The ${bandName([result])} and the observations.`, () => plot.band(WIDTH)),
      figureBlock("duration", "How often each value is equalled or exceeded.", () => plot.flowDuration(WIDTH)),
      figureBlock("scatter", "The calibration's best run against the observations.", () => plot.scatter()),
    ],
  };
}

function parameterSection(results: readonly Result[], truth?: ParameterValues): Section {
  const last = tables.lastOf(results);
  const held = last.held();
  const caption = "The best run's values, and the range sampled in the last iteration, from min to max.";
  return {
    heading: "Parameters",
    blocks: [
      plainTableBlock("parameters", caption, tables.parameterTable(results, truth)),
      figureBlock("dotty", "Each run of the last iteration against each parameter.", () => last.plot.dotty(WIDTH)),
      ifPossible(
        () => plainTableBlock("ranges", "The ranges suggested for one more iteration.", last.ranges()),
        paragraph,
      ),
      ...((held.array("runs") as number[]).some(Boolean)
        ? [plainTableBlock("held", "How often a physical limit was written in place of the value asked for.", held)]
        : []),
    ],
  };
}

function sensitivitySection([{ plot }, ...later]: readonly Result[]): Section {
  const blocks = [
    figureBlock("sensitivity", "Regression of the goal on the parameters, over the first ranges.", () =>
      plot.sensitivity(),
    ),
  ];
  if (later.length > 0) {
    blocks.push(
      figureBlock("dotty", "Each run of the first iteration against each parameter.", () => plot.dotty(WIDTH)),
    );
  }
  return { heading: "Sensitivity", blocks };
}

function iterationSection(results: readonly Result[]): Section {
  const failures = tables.failureTable(results);
  return {
    heading: "Iterations",
    blocks: [
      plainTableBlock("iterations", "The band and the best run of each iteration.", tables.iterationTable(results)),
      ...(failures.numRows() > 0 ? [plainTableBlock("failures", "Why runs failed.", failures)] : []),
    ],
  };
}

/** Writes one HTML file with the tables and figures of a result, or of iterations in order. Returns its full path. */
export function writeReport(path: string, given: Result | readonly Result[], options: ReportOptions = {}): string {
  const { title = "Calibration report", description, truth, validation } = options;

  const results = [given].flat();

  const last = tables.lastOf(results);
  const provenance = plainTableBlock("provenance", "What decided the last iteration.", tables.provenanceTable(last));
  const sections = [
    ...tables.periodsOf(last, validation).map(fitSection),
    parameterSection(results, truth),
    sensitivitySection(results),
    iterationSection(results),
    ...(last.advice().size > 0
      ? [
          {
            heading: "Advice",
            blocks: [
              plainTableBlock(
                "advice",
                "What limits this result, and the call to make next in a notebook.",
                last.advice().select("finding", "next"),
              ),
            ],
          },
        ]
      : []),
    { heading: "Provenance", blocks: [provenance] },
  ];
  const lead = [...(description ? [description] : []), tables.headline(results)];
  return writePage(path, toHtml({ title, lead, sections, prefix: "" }));
}
