import { BALANCE_TERMS as TERMS, type BalancePart, type BalanceTerm as Term } from "../models/balance.js";
import type { Model } from "../models/model.js";
import { seriesKey, type SeriesInfo, type SeriesRequest } from "../runs/engine.js";
import type { Run } from "../runs/run.js";
import { distinctSeries } from "../study/observations/observation.js";
import { SeriesView } from "../study/observations/target.js";
import type { Study } from "../study/study.js";
import { DAY_MS, daysInYear, stepAt, utc, type Step } from "../util/time/calendar.js";
import { periodOf, type Period } from "../util/time/period.js";
import { planRuns, runSets, type RunContext } from "./run-context.js";

const RATIOS: readonly (readonly [Term, Term])[] = [
  ["ET", "PRECIP"],
  ["WYLD", "PRECIP"],
  ["PERC", "PRECIP"],
  ["SURQ", "WYLD"],
  ["GW_Q", "WYLD"],
];

export interface BalanceRow {
  readonly term: string;
  /** As output.sub names it: `ET`, or `ET/PRECIP` for a ratio. */
  readonly variable: string;
  /** Null for a ratio to nothing. */
  readonly value: number | null;
  /** Empty for a ratio. */
  readonly unit: "mm/year" | "";
}

export interface Balance {
  readonly period: Period;
  readonly rows: readonly BalanceRow[];
}

/** The basin's mean annual water balance. */
class WaterBalance {
  readonly requests: readonly SeriesRequest[];
  private readonly parts: readonly BalancePart[];
  private readonly printed: Period;

  constructor(model: Model) {
    this.parts = model.balanceParts();
    this.printed = model.periods.printed;
    this.requests = this.parts.map(({ request }) => request);
  }

  /** @param views One for each of `requests`. */
  of(views: readonly SeriesView[], run: Run): Balance {
    // A month or year in which the run starts or ends holds only the simulated days.
    const steps = periodOf(views[0].axis);
    const period = { start: Math.max(steps.start, this.printed.start), end: Math.min(steps.end, this.printed.end) };
    const years = inYears(period.end) - inYears(period.start);
    const depths = Object.fromEntries(Object.keys(TERMS).map((term) => [term, 0])) as Record<Term, number>;
    views.forEach((view, i) => {
      const { term, share } = this.parts[i];
      const total = view.read(run).reduce((sum, depth) => sum + depth, 0);
      depths[term] += (total * share) / years;
    });
    const terms = (Object.keys(TERMS) as Term[]).map((variable): BalanceRow => {
      return { term: TERMS[variable], variable, value: depths[variable], unit: "mm/year" };
    });
    const ratios = RATIOS.map(([part, whole]): BalanceRow => {
      const value = depths[whole] > 0 ? depths[part] / depths[whole] : null;
      return { term: `${TERMS[part]} / ${TERMS[whole].toLowerCase()}`, variable: `${part}/${whole}`, value, unit: "" };
    });
    return { period, rows: [...terms, ...ratios] };
  }
}

/** An instant as a year with a fraction, so that each calendar year counts as one. */
function inYears(time: number): number {
  const year = stepAt("year", time);
  return year + (time - utc(year, 1, 1)) / (daysInYear(year) * DAY_MS);
}

export interface BalancedRun {
  readonly run: Run;
  /** What the run holds. It begins with the study's series. */
  readonly series: readonly SeriesInfo[];
  readonly balance: Balance;
}

/** One run with the study's series and the water balance of its period. Throws if the run fails. */
export async function runWithBalance(
  context: RunContext,
  study: Study,
  model: Model,
  { label, values }: { readonly label: string; readonly values: Readonly<Record<string, number>> },
): Promise<BalancedRun> {
  const runFor = async (requests: readonly SeriesRequest[], step: Step): Promise<Omit<BalancedRun, "balance">> => {
    const plan = planRuns(context, Object.keys(values), { ...study, series: distinctSeries(requests), step });
    const { trials } = await runSets(plan, { label }, [Object.values(values)]);
    return { run: trials[0].run, series: plan.series };
  };
  const balance = new WaterBalance(model);
  // SWAT prints nothing for subbasins beside hourly flow, so an hourly project takes a second run.
  const hourly = study.step === "hour";
  const step = hourly ? "day" : study.step;
  const made = await runFor([...(hourly ? [] : study.series), ...balance.requests], step);
  const indices = new Map(made.series.map((info, i) => [seriesKey(info), i]));
  const views = balance.requests.map((request) => {
    const index = indices.get(seriesKey(request)) ?? 0;
    return new SeriesView(request.name, made.series[index], index, step, study.period);
  });
  return { ...(hourly ? await runFor(study.series, "hour") : made), balance: balance.of(views, made.run) };
}
