import { clamp } from "../../util/numbers.js";

/** How a number is written. Rounding and writing agree: the text of a rounded number reads back as that number. */
export interface FieldFormat {
  /** The least and the greatest number that fit. */
  readonly min: number;
  readonly max: number;
  /** How many decimals a number of this size keeps. */
  decimals(value: number): number;
  /** Zeros at the end are dropped down to this many decimals. Zero means an integer, written without a point. */
  readonly shownDecimals: number;
}

const MOST_DECIMALS = 20;
const POWERS = Array.from({ length: MOST_DECIMALS + 1 }, (_, k) => Number(`1e${k}`));

/** Below this, six decimals are exact in a double, and an integer fits Fortran's four bytes. */
const FREE_MAX = 1e9;

export const FREE_INTEGER: FieldFormat = { min: -FREE_MAX, max: FREE_MAX, decimals: () => 0, shownDecimals: 0 };

/** Six decimals, and more where a small number needs them for six significant digits. */
export const FREE_REAL: FieldFormat = {
  min: -FREE_MAX,
  max: FREE_MAX,
  shownDecimals: 6,
  decimals(value) {
    let decimals = 6;
    while (decimals < MOST_DECIMALS && Math.abs(value) * POWERS[decimals] < 1e5) decimals++;
    return decimals;
  },
};

/** Always has a point, since Fortran scales a fixed field that has none. */
export function fixedReal(width: number, mostDecimals = width): FieldFormat {
  return {
    min: 1 - POWERS[width - 2],
    max: POWERS[width - 1] - 1,
    shownDecimals: 2,
    decimals(value) {
      let digits = 1;
      while (Math.abs(value) >= POWERS[digits]) digits++;
      return Math.min(mostDecimals, width - 1 - digits - (value < 0 ? 1 : 0));
    },
  };
}

export function fixedInteger(width: number): FieldFormat {
  return { ...FREE_INTEGER, min: 1 - POWERS[width - 1], max: POWERS[width] - 1 };
}

/** A half goes away from zero, also where binary arithmetic left it just short, as in 0.1 × 0.85. */
export function roundTo(format: FieldFormat, value: number): number {
  const scale = POWERS[format.decimals(value)];
  const size = Math.round(Math.abs(value) * scale * (1 + Number.EPSILON)) / scale;
  return value < 0 && size > 0 ? -size : size;
}

/** The numbers nearest to two limits that the field carries and that lie within them. */
export function limitsIn(format: FieldFormat, min: number, max: number): [number, number] {
  const inwards = (limit: number, direction: number): number => {
    const fitting = clamp(limit, format.min, format.max);
    const rounded = roundTo(format, fitting);
    if ((rounded - fitting) * direction >= 0) return rounded;
    return roundTo(format, rounded + direction / POWERS[format.decimals(fitting)]);
  };
  return [inwards(min, 1), inwards(max, -1)];
}

/** The text of a rounded number, without padding. */
export function formatNumber(format: FieldFormat, value: number): string {
  const decimals = format.decimals(value);
  const text = value.toFixed(decimals);
  if (decimals === 0) return format.shownDecimals === 0 ? text : `${text}.`;
  const shortest = text.length - decimals + format.shownDecimals;
  let end = text.length;
  while (end > shortest && text[end - 1] === "0") end--;
  return text.slice(0, end);
}
