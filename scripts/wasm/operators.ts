import type ts from "typescript";
import { unsupported } from "./layout.js";
import type { Scope } from "./scope.js";
import { exponential, logarithm } from "./series.js";
import { commonKind, convert, isNumeric, isReference, isTruthy, isWhole, literal } from "./values.js";
import { resultOf, sequence, typeOf, type Value } from "./values.js";
import { NO_LANES, spread, truthyLanes, vector } from "./vectors.js";

const ARITHMETIC: Partial<Record<string, [instruction: string, fold: (a: number, b: number) => number]>> = {
  "+": ["add", (a, b) => a + b],
  "-": ["sub", (a, b) => a - b],
  "*": ["mul", (a, b) => a * b],
  "/": ["div", (a, b) => a / b],
};
const ORDERS: Partial<Record<string, string>> = { "<": "lt", "<=": "le", ">": "gt", ">=": "ge" };
const EQUALITIES: Partial<Record<string, string>> = { "===": "eq", "!==": "ne" };
/** The functions of `Math` that are compiled, besides `min` and `max`, with the count of their arguments. */
const ARGUMENT_COUNTS: Partial<Record<string, number>> = { abs: 1, sqrt: 1, exp: 1, log: 1, pow: 2 };

export const isLogical = (operator: string): boolean => ["&&", "||", "??"].includes(operator);

export function operate(scope: Scope, operator: string, left: Value, right: Value, at: ts.Node): Value {
  if (isLogical(operator)) return logic(scope, operator, left, right, at);
  const [arithmetic, order, equality] = [ARITHMETIC[operator], ORDERS[operator], EQUALITIES[operator]];
  if (!equality && !(isNumeric(left) && isNumeric(right))) throw unsupported(at, `${operator} needs numbers`);
  if (operator === "|" && right.constant === 0) return toInt32(scope, left, at);
  if (arithmetic && left.constant !== undefined && right.constant !== undefined) {
    return literal(arithmetic[1](left.constant, right.constant));
  }
  const varies = left.varies || right.varies;
  const kind = equality || order ? commonKind(left, right) : "number";
  const [a, b] = [left, right].map((value) => (varies ? spread(scope, value, kind, at) : convert(value, kind, at)));
  const type = varies ? (kind === "number" ? "f32x4" : "i32x4") : typeOf({ kind });
  if (arithmetic) {
    const isIntegral = !varies && operator !== "/" && isWhole(left) && isWhole(right);
    return { code: `(${type}.${arithmetic[0]} ${a} ${b})`, kind, varies, isIntegral };
  }
  const comparison = equality ?? (order && (kind === "int" ? `${order}_s` : order));
  if (comparison) return { code: `(${type}.${comparison} ${a} ${b})`, kind: "boolean", varies };
  if (varies) throw unsupported(at);
  if (operator === "**") return { code: `(call $pow ${a} ${b})`, kind };
  if (operator === "%") return remainder(scope, a, { code: b, kind, constant: right.constant });
  throw unsupported(at);
}

/** WebAssembly has no such instruction for doubles. The formula is exact only for a power of two. */
function remainder(scope: Scope, dividend: string, { code, constant = 0, kind }: Value): Value {
  const isPowerOfTwo = constant >= 1 && Number.isFinite(constant) && constant === 2 ** Math.round(Math.log2(constant));
  if (!isPowerOfTwo) return { code: `(call $remainder ${dividend} ${code})`, kind };
  const [start, x] = scope.hold({ code: dividend, kind });
  const multiple = `(f64.mul (f64.trunc (f64.div ${x.code} ${code})) ${code})`;
  return sequence(x, start, `(f64.copysign (f64.sub ${x.code} ${multiple}) ${x.code})`);
}

/** `x | 0`, which wraps around where WebAssembly's conversions saturate. */
function toInt32(scope: Scope, value: Value, at: ts.Node): Value {
  if (value.kind === "int") return value;
  if (!value.varies) {
    const { code } = remainder(scope, value.code, literal(2 ** 32));
    return { code: `(i32.wrap_i64 (i64.trunc_sat_f64_s ${code}))`, kind: "int" };
  }
  const [period, limit] = [2 ** 32, 2 ** 31].map((number) => spread(scope, literal(number), "number", at));
  const [first, x] = scope.hold(value);
  const multiple = `(f32x4.mul (f32x4.nearest (f32x4.div ${x.code} ${period})) ${period})`;
  const [second, rest] = scope.hold(vector("number", `(f32x4.sub ${x.code} ${multiple})`));
  const code = `(v128.xor (i32x4.trunc_sat_f32x4_s ${rest.code}) (f32x4.eq ${rest.code} ${limit}))`;
  return sequence(vector("int", code), first, second, code);
}

function logic(scope: Scope, operator: string, left: Value, right: Value, at: ts.Node): Value {
  if (operator === "??" && !isReference(left.kind)) return left;
  if (left.varies || right.varies) return logicOfLanes(scope, operator, left, right, at);
  const kind = commonKind(left, right);
  const [start, x] = scope.hold({ code: convert(left, kind, at), kind });
  const other = convert(right, kind, at);
  const [yes, no] = operator === "&&" ? [other, x.code] : [x.code, other];
  return sequence(x, start, `(if ${resultOf(x)} ${isTruthy(x, at)} (then ${yes}) (else ${no}))`);
}

function logicOfLanes(scope: Scope, operator: string, left: Value, right: Value, at: ts.Node): Value {
  if (left.kind !== "boolean" || right.kind !== "boolean") throw unsupported(at, "write a comparison");
  const second = truthyLanes(scope, right, at);
  if (left.varies || operator === "||") {
    return vector("boolean", `(v128.${operator === "&&" ? "and" : "or"} ${truthyLanes(scope, left, at)} ${second})`);
  }
  return vector("boolean", `(if (result v128) ${isTruthy(left, at)} (then ${second}) (else ${NO_LANES}))`);
}

/** A function of `Math`. */
export function mathematics(scope: Scope, name: string, values: Value[], at: ts.Node): Value {
  const varies = values.some((value) => value.varies);
  const kind = "number";
  if ((name === "min" || name === "max") && values.length > 0) {
    return values.reduce((a, b) => extremum(scope, name, a, b, at));
  }
  if (values.length !== ARGUMENT_COUNTS[name]) throw unsupported(at);
  if (name === "exp") {
    const result = exponential(scope, spread(scope, values[0], kind, at), at);
    return varies ? result : { kind, code: `(f64.promote_f32 (f32x4.extract_lane 0 ${result.code}))` };
  }
  const codes = values.map((value) => (varies ? spread(scope, value, kind, at) : convert(value, kind, at)));
  if (name === "abs" || name === "sqrt")
    return { code: `(${varies ? "f32x4" : "f64"}.${name} ${codes[0]})`, kind, varies };
  if (!varies) return { code: `(call $${name} ${codes.join(" ")})`, kind };
  if (name === "log") return logarithm(scope, codes[0], at);
  throw unsupported(at);
}

/** `pmin` and `pmax` are much faster than `min` and `max`, but give their first operand for NaN. So both orders are joined. */
function extremum(scope: Scope, name: "min" | "max", left: Value, right: Value, at: ts.Node): Value {
  const varies = left.varies || right.varies;
  const [[first, a], [second, b]] = [left, right].map((value) =>
    scope.hold(
      vector("number", varies ? spread(scope, value, "number", at) : `(f64x2.splat ${convert(value, "number", at)})`),
    ),
  );
  const pick = (x: Value, y: Value): string => `(${varies ? "f32x4" : "f64x2"}.p${name} ${x.code} ${y.code})`;
  const isKnown = ({ constant }: Value): boolean => constant !== undefined && !Number.isNaN(constant);
  const code = isKnown(right) ? pick(a, b) : isKnown(left) ? pick(b, a) : `(v128.or ${pick(a, b)} ${pick(b, a)})`;
  return sequence({ kind: "number", varies }, first, second, varies ? code : `(f64x2.extract_lane 0 ${code})`);
}
