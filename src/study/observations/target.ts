import type { ObservedSeries } from "../../analysis/objectives/goal.js";
import type { SeriesInfo } from "../../runs/engine.js";
import type { Run } from "../../runs/run.js";
import { SwatlabError } from "../../util/errors.js";
import { combine, edgesOf } from "../../util/time/aggregate.js";
import { formatTime, isCoarser, startAt, type Step, type TimeAxis } from "../../util/time/calendar.js";
import { describePeriod, periodOf, type Period } from "../../util/time/period.js";
import { comparedAxis } from "./compared-axis.js";
import { inModelUnit } from "./model-units.js";
import type { Observation } from "./observation.js";
import { periodOfRecord, placeOnAxis, type GaugeRecord } from "./record.js";

/** A simulated series, cut to the period and brought to the step at which it is compared. */
export class SeriesView {
  readonly axis: TimeAxis;
  /** Positions in the simulated series at which each step of `axis` begins. */
  private readonly edges: number[];
  private readonly isCombined: boolean;

  /** @param record The observations, whose spans or years may decide the axis. */
  constructor(
    readonly name: string,
    readonly info: SeriesInfo,
    private readonly index: number,
    step: Step,
    period?: Period,
    record?: GaugeRecord,
  ) {
    if (period && info.axis.undated) {
      throw new SwatlabError("A period needs dates, and this model has none. Give projectFromModel its `start` date.");
    }
    const printed = periodOf(info.axis);
    // A reservoir's series begins when it starts operating, which may be within the period.
    if (period && info.place?.kind === "reservoir" && period.start < printed.start && period.end > printed.start) {
      period = { ...period, start: printed.start };
    }
    if (period && (period.start < printed.start || period.end > printed.end)) {
      throw new SwatlabError(
        `period is ${describePeriod(period)}, but after its warm-up the model gives ${describePeriod(printed)}. ` +
          `Choose a period inside that, or change the model's years.`,
      );
    }
    this.axis = info.axis.undated ? info.axis : comparedAxis({ ...info, name }, step, period ?? printed, record);
    const simulated = info.axis;
    this.edges = edgesOf(this.axis, simulated.step).map((edge) => edge - simulated.first);
    this.isCombined = this.axis.step !== simulated.step || this.axis.edges !== undefined;
  }

  /** The same time in finer steps of the calendar. */
  by(step: Step): SeriesView {
    return new SeriesView(this.name, this.info, this.index, step, periodOf(this.axis));
  }

  read(run: Run, from = 0, to: number = this.axis.length): Float64Array {
    const values = run.read(this.index, this.edges[from], this.edges[to]);
    if (!this.isCombined) return values;
    return combine(values, this.edges.slice(from, to + 1), this.info.aggregate);
  }
}

/** A simulated series beside its observations, matched by date. */
export class Target {
  /** On the view's axis, with NaN in the gaps. */
  readonly onAxis: Float64Array;
  /** Without the gaps, for scoring. */
  readonly observed: ObservedSeries;
  /** The steps of the view's axis that have an observation. */
  readonly positions: Int32Array;

  constructor(
    readonly view: SeriesView,
    { record, weight, measurementError, coverage, separation }: Observation,
  ) {
    const { name, axis, info } = view;
    this.onAxis = placeOnAxis(record, axis, info.aggregate, coverage);
    this.positions = Int32Array.from(this.onAxis.keys()).filter((i) => !Number.isNaN(this.onAxis[i]));
    // A model of the user's own may give a single number, such as a yield or a test function's value.
    const fewest = info.place ? 2 : 1;
    if (this.positions.length < fewest) {
      const span = describePeriod(periodOfRecord(record));
      const lower = record.step === axis.step || record.ends ? "" : `, or lower its \`coverage\` (${coverage})`;
      throw new SwatlabError(
        `${name} has ${this.positions.length} observed ${record.ends ? "span" : axis.step}s in ${describePeriod(periodOf(axis))}, and needs ` +
          `at least ${fewest}. The record runs from ${span}. Choose a period that both the record and the model cover${lower}.`,
        { file: record.source },
      );
    }
    const splitAt = ({ split }: NonNullable<typeof separation>): number | Float64Array => {
      if (typeof split === "number") return split;
      const baseflow = this.atObservations(placeOnAxis(split, axis, info.aggregate, coverage));
      const gap = baseflow.findIndex(Number.isNaN);
      if (gap < 0) return baseflow;
      const at = this.positions[gap];
      const date = axis.undated ? `position ${at}` : formatTime(startAt(axis, at), axis.step);
      throw new SwatlabError(`${name} has no baseflow for ${date}. Give one for every observation.`, {
        file: split.source,
      });
    };
    this.observed = {
      name,
      values: this.atObservations(this.onAxis),
      weight,
      measurementError,
      separation: separation && { threshold: splitAt(separation), below: separation.below, above: separation.above },
    };
  }

  /** A run's values at the steps that have an observation. Do not write to them. */
  simulatedBy(run: Run, into?: Float64Array): Float64Array {
    return this.atObservations(this.view.read(run), into);
  }

  /** The values of a series on the view's axis at the steps that have an observation. */
  atObservations(values: Float64Array, into?: Float64Array): Float64Array {
    const { positions } = this;
    if (positions.length === values.length) return values;
    const picked = into ?? new Float64Array(positions.length);
    for (let i = 0; i < positions.length; i++) picked[i] = values[positions[i]];
    return picked;
  }
}

function anchorRecord(record: GaugeRecord, { name, place, axis }: SeriesInfo): GaugeRecord {
  const refuse = (message: string): SwatlabError => new SwatlabError(message, { file: record.source });
  if (record.positions === undefined) {
    if (!axis.undated) return record;
    throw refuse(`These values have dates, but ${name} has none. Give plain numbers, or the model's \`start\` date.`);
  }
  if (place) throw refuse("These values have no dates. Give a file's path, a table, or an array of { date, value }.");
  if (record.positions > axis.length) {
    throw refuse(`There are ${record.positions} values, but ${name} has ${axis.length}. Give one for each of them.`);
  }
  return { ...record, step: axis.step, stepIsCertain: true, steps: record.steps.map((i) => axis.first + i) };
}

/** A record in the unit of a simulated series, and on its steps if it has no dates. */
export const inModelTerms = (record: GaugeRecord, info: SeriesInfo, area?: number): GaugeRecord =>
  inModelUnit(anchorRecord(record, info), info, area);

/** The observation in the model's unit, with its plain numbers, if it has any, aligned with the steps of the simulated series. */
export function anchor(observation: Observation, info: SeriesInfo, reachArea?: number): Observation {
  const { record, separation } = observation;
  const aligned = (one: GaugeRecord): GaugeRecord => inModelTerms(one, info, observation.area ?? reachArea);
  const anchored = { ...observation, record: aligned(record) };
  if (typeof separation?.split !== "object") return anchored;
  return { ...anchored, separation: { ...separation, split: aligned(separation.split) } };
}

/** A record is compared at the chosen step, or at its own if that is coarser. */
export function comparisonStep({ record, request }: Observation, step: Step, stepWasChosen: boolean): Step {
  if (!isCoarser(record.step, step)) return step;
  if (record.stepIsCertain || !stepWasChosen) return record.step;
  throw new SwatlabError(
    `${request.name} has one value a ${record.step}, but step is "${step}". Give the observation \`step: "${record.step}"\` ` +
      `if each value stands for a whole ${record.step}, or \`step: "${step}"\` if it is a sample of one ${step}.`,
    { file: record.source },
  );
}
