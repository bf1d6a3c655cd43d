import type ts from "typescript";
import type { Scope } from "./scope.js";
import { literal, sequence, type Value } from "./values.js";
import { spread, vector } from "./vectors.js";

/** Adding this rounds a single to a whole number n. Its last bits are then the exponent field of 2^(n + 1). */
const ROUNDER = 1.5 * 2 ** 23 + 128;
/** Beyond 2 to this power an exponential stays constant, so that no product of a few becomes subnormal, and slow. */
const MOST_DOUBLINGS = 40;
/** The quartic through 1 that has the least relative error from 2^f between -0.5 and 0.5. */
const QUARTIC = [1, 0.693124187, 0.240240986, 0.055906481, 0.009582873];

/** Arithmetic on vectors of singles, in which a number stands for a vector of it. */
interface Formula {
  readonly codeOf: (x: string | number) => string;
  readonly apply: (instruction: string, a: string | number, b: string | number) => string;
  readonly result: (code: string) => Value;
}

function formula(scope: Scope, at: ts.Node): Formula {
  const steps: string[] = [];
  const codeOf = (x: string | number): string => (typeof x === "string" ? x : spread(scope, literal(x), "number", at));
  return {
    codeOf,
    apply(instruction: string, a: string | number, b: string | number): string {
      const [step, held] = scope.hold(vector("number", `(f32x4.${instruction} ${codeOf(a)} ${codeOf(b)})`));
      steps.push(step);
      return held.code;
    },
    result: (code: string): Value => sequence(vector("number", code), ...steps, code),
  };
}

/** e^x as 2^n × 2^f, within 5e-6 of itself. */
export function exponential(scope: Scope, x: string, at: ts.Node): Value {
  const { apply, result } = formula(scope, at);
  const power = apply("pmin", apply("pmax", apply("mul", x, Math.LOG2E), -MOST_DOUBLINGS), MOST_DOUBLINGS);
  const rounded = apply("add", power, ROUNDER);
  const f = apply("sub", power, apply("sub", rounded, ROUNDER));
  const [c0, c1, c2, c3, c4] = QUARTIC.map((term) => term / 2);
  // In two halves, which the processor works on at once.
  const square = apply("mul", f, f);
  const upper = apply("add", apply("add", apply("mul", f, c3), c2), apply("mul", square, c4));
  const half = apply("add", apply("add", apply("mul", f, c1), c0), apply("mul", square, upper));
  return result(apply("mul", half, `(i32x4.shl ${rounded} (i32.const 23))`));
}

/** The logarithm of x = 2^n × m, by the series of 2 atanh((m - 1) / (m + 1)), within 2e-5. */
export function logarithm(scope: Scope, x: string, at: ts.Node): Value {
  const { apply, codeOf, result } = formula(scope, at);
  const given = apply("mul", x, 1);
  const isSubnormal = apply("lt", given, 2 ** -126);
  const bits = apply("mul", given, `(v128.bitselect ${codeOf(2 ** 23)} ${codeOf(1)} ${isSubnormal})`);
  const n = `(i32x4.shr_s (i32x4.sub ${bits} ${codeOf(1)}) (i32.const 23))`;
  const m = `(i32x4.sub ${bits} (i32x4.shl ${n} (i32.const 23)))`;
  const ratio = apply("div", apply("sub", m, 1), apply("add", m, 1));
  const squared = apply("mul", ratio, ratio);
  const series = [5, 3, 1].reduce<string | number>(
    (rest, k) => apply("add", 2 / k, apply("mul", rest, squared)),
    2 / 7,
  );
  const exponent = apply("sub", `(f32x4.convert_i32x4_s ${n})`, `(v128.and ${codeOf(23)} ${isSubnormal})`);
  const ordinary = apply("add", apply("mul", series, ratio), apply("mul", exponent, Math.LN2));
  // Like the logarithm, √x - 1/√x is NaN below 0, -∞ at 0 and ∞ at ∞.
  const root = `(f32x4.abs (f32x4.sqrt ${given}))`;
  const special = apply("sub", root, apply("div", 1, root));
  const isOrdinary = `(v128.and ${apply("gt", given, 0)} ${apply("lt", given, Infinity)})`;
  return result(`(v128.bitselect ${ordinary} ${special} ${isOrdinary})`);
}
