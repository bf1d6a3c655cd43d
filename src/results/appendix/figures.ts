import { figureBlock, type Block } from "../../output/documents/document.js";
import { joined } from "../../output/documents/wording.js";
import type { FigureOptions } from "../../output/plots/data.js";
import { Figure } from "../../output/plots/figure.js";
import { sensitivityFigure } from "../../output/plots/sensitivity.js";
import { targetsOf } from "../../study/study.js";
import { orNothing } from "../../util/errors.js";
import { ComparisonPlots } from "../comparison-plots.js";
import { ResultPlots } from "../result-plots.js";
import type { Result } from "../result.js";
import { bandName } from "./bands.js";
import { additionsOf, isComparison, resultsIn, type AppendixContents } from "./contents.js";
import { seriesWords } from "./series-words.js";

/** Scaled to the width of a page's text, the smallest labels are then over 7 points. */
export const PAGE = { width: 680 };
/** For a map or one square panel, which would otherwise fill a page. */
export const NARROW = { width: 460 };
/** More panels of series than this would not fit on a page. */
const MOST_SERIES = 3;

/** The observed series, a few to a figure, each group with the ending of its file's name. */
function groupsOf(results: readonly Result[], size: number): { variable: string[]; ending: string }[] {
  const names = [...new Set(results.flatMap(({ data }) => targetsOf(data.fit.series).map(({ view }) => view.name)))];
  const count = Math.ceil(names.length / size);
  return Array.from({ length: count }, (_, i) => {
    return { variable: names.slice(i * size, (i + 1) * size), ending: count > 1 ? `-${i + 1}` : "" };
  });
}

function comparedPlots(contents: AppendixContents): ComparisonPlots | undefined {
  const methods = contents.entries.map(({ name = "", ...results }) => ({ method: name, ...results }));
  return isComparison(contents) ? new ComparisonPlots(methods, seriesWords(contents)) : undefined;
}

/** For a figure that names a series only in the label of an axis. */
export function rewordedFigure(
  contents: AppendixContents,
  name: string,
  caption: string,
  draw: (options: FigureOptions) => Figure,
): Block {
  const words = seriesWords(contents);
  return figureBlock(name, caption, () => new Figure(words(draw(PAGE).svg)));
}

/** With the model's rain, and a validation beside its calibration, as far as these can be drawn. */
function hydrograph(
  contents: AppendixContents,
  stage: string,
  name: string,
  plot: ResultPlots,
  variable: string[],
): Block {
  const { entries, isFirstFormat } = contents;
  const head = `The ${bandName(resultsIn(entries, stage))}, the best run and the observations for ${joined(variable)}`;
  const canJoin = stage === "validation" && entries[0].validation !== undefined;
  for (const calibration of isFirstFormat ? [] : canJoin ? [true, false] : [false]) {
    for (const rain of [true, false]) {
      const figure = orNothing(() => plot.band({ ...PAGE, variable, rain, calibration }));
      const when = calibration ? "in the calibration and the validation" : `in the ${stage}`;
      const caption = `${head}, ${when}.${rain ? " The bars at the top are the model's precipitation." : ""}`;
      if (figure) return { kind: "figure", name, caption, figure };
    }
  }
  return figureBlock(name, `${head}, in the ${stage}.`, () => plot.band({ ...PAGE, variable }));
}

export function fitFigures(contents: AppendixContents, stage: string): Block[] {
  const [results, plots] = [resultsIn(contents.entries, stage), comparedPlots(contents)];
  if (plots) {
    return groupsOf(results, 1).map(({ variable, ending }) =>
      figureBlock(
        `${stage}-band${ending}`,
        `The ${bandName(results)} and the best run of each method for ${variable[0]}, in the ${stage}.`,
        () => plots.band({ ...PAGE, variable, validation: stage === "validation" }),
      ),
    );
  }
  return groupsOf(results, MOST_SERIES).flatMap(({ variable, ending }) => {
    const [{ data }] = results;
    const plot = new ResultPlots(data, contents.entries[0].calibration.data, seriesWords(contents));
    const [options, where] = [{ ...PAGE, variable }, `for ${joined(variable)}, in the ${stage}.`];
    const square = variable.length === 1 && !contents.isFirstFormat ? { ...options, ...NARROW } : options;
    const figure = (name: string, caption: string, draw: () => Figure): Block =>
      figureBlock(`${stage}-${name}${ending}`, `${caption} ${where}`, draw);
    return [
      hydrograph(contents, stage, `${stage}-band${ending}`, plot, variable),
      figure("duration", "How often each value is equalled or exceeded,", () => plot.flowDuration(options)),
      figure("scatter", "The best run against the observations", () => plot.scatter(square)),
      ...(data.state.withErrors && stage === "validation"
        ? [
            figure("reliability", "How often the observations lie below each quantile of the total uncertainty,", () =>
              plot.reliability(square),
            ),
          ]
        : []),
    ];
  });
}

export function parameterFigures(contents: AppendixContents): Block[] {
  const [[{ calibration }], plots] = [contents.entries, comparedPlots(contents)];
  if (plots) {
    return [
      figureBlock("parameters", "Each parameter's distribution over the sets behind each method's band.", () =>
        plots.parameters(PAGE),
      ),
    ];
  }
  const which = calibration.data.state.recipe?.firstRanking ? " of the last iteration" : "";
  return [
    figureBlock("dotty", `The objective of each run${which} against each parameter.`, () =>
      calibration.plot.dotty(PAGE),
    ),
  ];
}

export function sensitivityFigures(contents: AppendixContents): Block[] {
  if (isComparison(contents)) return [];
  const [{ calibration }] = contents.entries;
  const first = calibration.data.state.recipe?.firstRanking;
  const draw = (): Figure => (first ? sensitivityFigure([...first.rows], PAGE) : calibration.plot.sensitivity(PAGE));
  return [
    figureBlock("sensitivity", `The t-statistic of each parameter${first ? ", in the first iteration" : ""}.`, draw),
  ];
}

export function convergenceFigures(contents: AppendixContents): Block[] {
  const plots = comparedPlots(contents);
  if (plots)
    return [figureBlock("progress", "The best score so far against the runs spent.", () => plots.progress(PAGE))];
  const { figures = [] } = additionsOf(contents.entries[0].calibration.data);
  return figures.map(({ name, caption, draw }) => rewordedFigure(contents, name, caption, draw));
}
