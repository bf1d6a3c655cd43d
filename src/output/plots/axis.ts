import type { Scale, ScaleOptions } from "@observablehq/plot";
import { inUtc } from "../../util/time/period.js";
import { SwatlabError } from "../../util/errors.js";
import { quote } from "../../util/options.js";
import { formatNumber } from "./labels.js";

/** Plot's options for a scale, and the values that it must span. */
export interface Axis extends ScaleOptions {
  readonly spans?: readonly ArrayLike<number>[];
}

/** An axis as it is drawn, after the user's options. */
export interface AxisView {
  readonly log: boolean;
  /** The pixels of its two ends, the lesser first. */
  readonly ends: readonly [number, number];
  pixel(value: number): number;
  shows(value: number): boolean;
  /** The value, or on a log axis a substitute for zero that is far off scale, so that lines run out of the panel. */
  drawable(value: number): number;
}

// A recession that decays to 1e-20 would otherwise squeeze the rest of a log axis into a strip.
const LOG_RANGE = 1e6;
const LOG_ZERO = 1e-30;

/** Merges the user's options into the defaults, and drops the defaults that conflict with them. */
export function mergeAxis(defaults: Axis, userOptions: ScaleOptions): Axis {
  const given = Object.fromEntries(
    Object.entries(userOptions).filter(([, value]) => value !== undefined),
  ) as ScaleOptions;
  const log = (given.type ?? defaults.type) === "log";
  return {
    ...defaults,
    ...(log && { zero: false, tickFormat: formatNumber }),
    ...(given.domain && { zero: false, nice: false }),
    ...given,
    ...(given.domain && { domain: Array.from<unknown, unknown>(given.domain, inUtc) }),
  };
}

/** The least and greatest value that an axis must show, never the same. */
export function extentOf({ spans = [], type }: Axis): [number, number] {
  const log = type === "log";
  let [low, high] = [Infinity, -Infinity];
  for (const values of spans) {
    for (let i = 0; i < values.length; i++) {
      if (!Number.isFinite(values[i]) || (log && values[i] <= 0)) continue;
      low = Math.min(low, values[i]);
      high = Math.max(high, values[i]);
    }
  }
  if (low > high) return log ? [1, 10] : [0, 1];
  if (log) return low === high ? [low / 2, high * 2] : [Math.max(low, high / LOG_RANGE), high];
  if (low < high) return [low, high];
  return low === 0 ? [0, 1] : [low - Math.abs(low) / 10, high + Math.abs(high) / 10];
}

/** The outermost ticks of the widest round spacing that has two. Only a linear axis with no ticks of its own changes. */
export function withTwoTicks(axis: Axis): Axis {
  const [low, high] = extentOf({ spans: [Array.from(axis.domain ?? [], Number)] });
  if (axis.type !== "linear" || axis.ticks !== undefined || axis.percent) return axis;
  const power = 10 ** Math.floor(Math.log10(high - low));
  const ticks = [5, 2, 1, 0.5, 0.2]
    .map((factor) => factor * power)
    .map((step) => [Math.ceil(low / step), Math.floor(high / step)].map((n) => Number((n * step).toPrecision(12))))
    .find(([first, last]) => first < last);
  return { ...axis, ticks };
}

export function viewOf(name: string, scale: Scale): AxisView {
  const log = scale.type === "log";
  const domain = [...(scale.domain ?? [])] as unknown[];
  if (scale.bandwidth === undefined && !domain.every((end) => Number(end) > (log ? 0 : -Infinity))) {
    const cure = log ? "A log axis needs ends above zero." : 'Give numbers, or dates such as "2003-01-01".';
    throw new SwatlabError(`The ${name} axis of a plot runs over ${quote(domain)}. ${cure}`);
  }
  const range = [...(scale.range ?? [])] as number[];
  const ends = [Math.min(...range), Math.max(...range)] as const;
  const drawable = (value: number): number => (log && value <= 0 ? LOG_ZERO : value);
  const transform = scale.transform ?? ((value: number) => (scale.percent ? value * 100 : value));
  const pixel = (value: number): number => Number(scale.apply(transform(drawable(value))));
  const shows = (value: number): boolean => {
    const at = pixel(value);
    return at >= ends[0] - 0.01 && at <= ends[1] + 0.01;
  };
  return { log, ends, pixel, shows, drawable };
}
