// How well single runs fit: before and after calibration, by day and by month, and in SWAT itself.
import { ratingsOf, type Rating } from "../../analysis/objectives/ratings.js";
import { fitStatistics } from "../../analysis/objectives/statistics.js";
import { paragraph, type Block } from "../../output/documents/document.js";
import { tableBlocks, type ColumnFormats } from "../../output/documents/table-block.js";
import { capital, decimals, joined, whole } from "../../output/documents/wording.js";
import type { SeriesInfo } from "../../runs/engine.js";
import type { Run } from "../../runs/run.js";
import { matchSeries, targetsOf } from "../../study/study.js";
import { orNothing } from "../../util/errors.js";
import { isCoarser, spanName, STEPS } from "../../util/time/calendar.js";
import type { ResultData } from "../data.js";
import { periodText } from "../overview.js";
import { resultsIn, type AppendixPart } from "./contents.js";
import { STEP_WORDS } from "./methods.js";
import { rowsOfAll, SERIES_FORMAT } from "./tables.js";

export interface NamedRun {
  readonly name: string;
  readonly run: Run;
  /** What the run holds. */
  readonly series: readonly SeriesInfo[];
}

type FitRow = Record<"variable" | "step" | "run", string> &
  Record<"points" | "NS" | "R2" | "KGE" | "PBIAS" | "RSR", number> &
  ReturnType<typeof ratingsOf> & { ratings: string | null };

const two = decimals(2);
const INITIALS = { "very good": "VG", good: "G", satisfactory: "S", "not satisfactory": "U" };
const initials = (rating: Rating): string => (rating ? INITIALS[rating] : "–");

export const FIT_FORMATS: ColumnFormats = {
  ...{ ...SERIES_FORMAT, step: ["Step"], run: ["Run"], points: ["n", whole], NS: ["NS", two], R2: ["R²", two] },
  ...{ PBIAS: ["PBIAS", decimals(1)], KGE: ["KGE", two], RSR: ["RSR", two], ratings: ["Ratings"] },
};

export const RATINGS_NOTE =
  "PBIAS is in percent. Ratings of NS, R² and PBIAS after Moriasi et al. (2015): VG very good, G good, S satisfactory, U not satisfactory, " +
  "– no criterion.";

/** For each observed series of a result, each step that the series allows, and each run that holds the series. */
export function fitRows(
  { state: { study, ownStep = study.step }, fit }: ResultData,
  runs: readonly NamedRun[],
): FitRow[] {
  const steps = STEPS.filter(
    (step) => [ownStep, study.step].includes(step) || (step !== "year" && isCoarser(step, ownStep)),
  );
  const rows = targetsOf(fit.series).flatMap(({ view: { name: variable, axis } }, i) =>
    (axis.undated ? [ownStep] : steps).flatMap((step) =>
      runs.flatMap(({ name, run, series }): FitRow[] => {
        const alone = { ...study, series, step, stepWasChosen: false, observations: [study.observations[i]] };
        const target = orNothing(() => matchSeries(alone)[0].target);
        if (!target) return [];
        const { view, observed } = target;
        const statistics = fitStatistics(observed.values, target.atObservations(view.read(run)), 1);
        const { NS, R2, PBIAS, KGE, RSR } = statistics;
        const rated = ratingsOf(view.info.variable, axis.undated ? undefined : view.axis.step, statistics);
        const each = [rated.ratingNS, rated.ratingR2, rated.ratingPBIAS];
        const words = axis.undated ? "–" : (spanName(view.axis) ?? STEP_WORDS[view.axis.step]);
        const ratings = each.some(Boolean) ? each.map(initials).join(", ") : null;
        return [
          {
            variable,
            step: words,
            run: name,
            points: observed.values.length,
            NS,
            R2,
            PBIAS,
            KGE,
            RSR,
            ...rated,
            ratings,
          },
        ];
      }),
    ),
  );
  // A record of months or of spans is compared in the same way at several steps.
  return [...new Map(rows.map((row) => [[row.variable, row.step, row.run].join(), row])).values()];
}

export const bestRunOf = ({ fit }: ResultData, name: string): NamedRun => ({
  name,
  run: fit.best.run,
  series: fit.study.series,
});

function stageRows(entry: AppendixPart, stage: string): FitRow[] {
  const before = entry.extra?.before;
  return resultsIn([entry], stage).flatMap(({ data }) =>
    fitRows(data, [...(before ? [{ ...before, name: "Before" }] : []), bestRunOf(data, "After")]),
  );
}

function fitSentences(rows: readonly FitRow[]): string[] {
  return [...new Set(rows.map(({ variable }) => variable))].flatMap((variable) => {
    const [before, after] = ["Before", "After"].map((run) =>
      rows.find((row) => row.variable === variable && row.run === run),
    );
    if (!after || !Number.isFinite(after.NS)) return [];
    const earlier = before ? `, against ${two(before.NS)} before calibration` : "";
    const each = { NS: after.ratingNS, "R²": after.ratingR2, PBIAS: after.ratingPBIAS };
    const worst = Object.entries(each).flatMap(([name, one]) => (one === after.rating ? name : []));
    const lowest = worst.length === 3 ? "All three ratings are" : `Its lowest rating, for ${joined(worst)}, is`;
    const rating = after.rating ? ` ${lowest} “${after.rating}”.` : "";
    return `For ${variable}, the best run has a${after.step === "–" ? "n" : ` ${after.step}`} NS of ${two(after.NS)}${earlier}.${rating}`;
  });
}

/** More series than this are left to the table. */
export const MOST_IN_TEXT = 4;

export function fitBlocks(entries: readonly AppendixPart[], stage: string): Block[] {
  const each = new Map(entries.map((entry) => [entry, stageRows(entry, stage)]));
  const rows = rowsOfAll(entries, (entry) => each.get(entry) ?? []);
  const results = resultsIn(entries, stage).map(({ data }) => data);
  const isCoarse = results.some(({ state }) => isCoarser(state.ownStep ?? state.study.step, "day"));
  const caption = [
    `${capital(stage)}, ${[...new Set(results.map(periodText))].join("; ")}: the fit to n observations of`,
    rows.some(({ run }) => run === "Before") && "the model before calibration, and of",
    "the best run after calibration.",
    isCoarse && "The runs were compared by month or by year, so there are no daily statistics.",
    rows.some(({ ratings }) => ratings) && RATINGS_NOTE,
  ];
  const sentences = entries.length === 1 ? fitSentences([...each.values()][0]) : [];
  return [
    ...(sentences.length > 0 && sentences.length <= MOST_IN_TEXT ? [paragraph(sentences.join(" "))] : []),
    ...tableBlocks(`${stage}-fit`, caption.filter(Boolean).join(" "), rows, FIT_FORMATS),
  ];
}
