// `discharge at reach 3` for `FLOW_OUT_3`, in all that is printed. The CSV files keep the names that programs use.
import type { Block, Section } from "../../output/documents/document.js";
import { capital } from "../../output/documents/wording.js";
import { quantityLabel } from "../../output/plots/labels.js";
import { cropOf } from "../../runs/engine.js";
import type { SeriesView } from "../../study/observations/target.js";
import { matchSeries } from "../../study/study.js";
import { stagesOf, type AppendixContents } from "./contents.js";

const PLACES = {
  reach: "at reach",
  subbasin: "in subbasin",
  hru: "in HRU",
  reservoir: "at reservoir",
  aquifer: "in aquifer",
};

/** The response of a sensitivity analysis, as in `max(FLOW_OUT_3)`. */
const STATISTICS = { mean: "mean", sum: "total", min: "lowest", max: "highest", sd: "standard deviation of" };
const STATISTIC = /\b(mean|sum|min|max|sd)\((\w+)\)/g;

/** Undefined for a name that the user gave, which stays as it is. */
function wordsOf({ name, info: { variable, place } }: SeriesView): string | undefined {
  const usual = place ? [`${variable}_${place.id}`, `${variable}_${place.kind}_${place.id}`] : [variable];
  const crop = cropOf(variable);
  if (!usual.some((one) => one.toUpperCase() === name.toUpperCase()) || !(place ?? crop)) return undefined;
  const label = quantityLabel({ variable, unit: "" });
  const quantity = crop ? `yield of ${crop}` : label === variable ? variable : label.toLowerCase();
  return place ? `${quantity} ${PLACES[place.kind]} ${place.id}` : quantity;
}

/** Gives a text with each series in words. They begin with a capital at its start. */
export function seriesWords({ entries, sensitivity, isFirstFormat }: AppendixContents): (text: string) => string {
  const studies = entries.flatMap(stagesOf).map(({ result }) => result.data.state.study);
  const views = [...studies, ...(sensitivity ? [sensitivity.study] : [])].flatMap(matchSeries).map(({ view }) => view);
  const words = new Map(isFirstFormat ? [] : views.map((view) => [view.name, wordsOf(view)]));
  return (text) =>
    text
      .replace(STATISTIC, (all, kind: keyof typeof STATISTICS, name: string) =>
        words.get(name) ? `the ${STATISTICS[kind]} ${name}` : all,
      )
      .replace(/\w[\w#-]*/g, (name, at: number) => {
        const found = words.get(name);
        return found === undefined ? name : at === 0 ? capital(found) : found;
      });
}

export function inWords(sections: readonly Section[], words: (text: string) => string): Section[] {
  const reworded = (block: Block): Block => {
    if (block.kind !== "table" && block.kind !== "figure") return { ...block, text: words(block.text) };
    if (block.kind === "figure") return { ...block, caption: words(block.caption) };
    const columns = block.columns.map((column) =>
      column.heading === FILE_NAME
        ? column
        : { ...column, heading: words(column.heading), cells: column.cells.map(words) },
    );
    return { ...block, caption: words(block.caption), columns };
  };
  return sections.map(({ heading, blocks }) => ({ heading, blocks: blocks.map(reworded) }));
}

/** Heads the one column that keeps the names. */
export const FILE_NAME = "Name in the files";
