import type ts from "typescript";
import type { FieldType } from "../../src/engines/builtin/hydrology/wasm/manifest.js";
import type { Origin } from "./copies.js";
import { unsupported } from "./layout.js";

interface Typed {
  readonly kind: FieldType;
  /** Whether it is a vector, with a lane for each HRU of a batch. Its numbers are then of single precision. */
  readonly varies?: boolean;
  /** Its value, if that is known now. It serves as an integer too if it is whole. */
  readonly constant?: number;
  /** Whether it is a sum or product of integers, held in a double so that it cannot overflow. */
  readonly isIntegral?: boolean;
  /** Of an object whose fields have copies in the lanes. */
  readonly origin?: Origin;
}

/** An expression in WebAssembly's text format. */
export interface Value extends Typed {
  readonly code: string;
}

/** A variable, field or element. `prepare` runs once, before `read` or `write`. */
export interface Place extends Typed {
  readonly prepare: string;
  readonly read: string;
  /** Absent where it can only be read. */
  readonly write?: (code: string) => string;
  /** Of a number in lanes: sets it whatever the mask. */
  readonly writeAll?: (code: string) => string;
}

export const VOID: Typed = { kind: "void" };
export const typeOf = ({ kind, varies }: Typed): string => (varies ? "v128" : kind === "number" ? "f64" : "i32");
export const resultOf = (typed: Typed): string => (typed.kind === "void" ? "" : `(result ${typeOf(typed)})`);
export const integer = (value: number, kind: FieldType): Value => ({ code: `(i32.const ${value})`, kind });
export const isNumeric = ({ kind }: Typed): boolean => kind === "number" || kind === "int";
/** Whether a value of this kind is an address, of which 0 stands for undefined. */
export const isReference = (kind: FieldType): boolean => !["number", "int", "boolean", "text", "void"].includes(kind);
const isInt32 = ({ kind, constant = NaN }: Typed): boolean => kind === "int" || Object.is(constant, constant | 0);
export const isWhole = (value: Typed): boolean => isInt32(value) || value.isIntegral === true;

export function literal(constant: number): Value {
  const digits = Object.is(constant, -0) ? "-0" : String(constant).replace("Infinity", "inf").toLowerCase();
  return { code: `(f64.const ${digits})`, kind: "number", constant };
}

/** Runs some instructions, the last of which leaves the value. */
export function sequence({ kind, varies }: Typed, ...codes: string[]): Value {
  return { code: `(block ${resultOf({ kind, varies })} ${codes.join(" ")})`, kind, varies };
}

export function valueAt(place: Place): Value {
  if (!place.prepare) return { ...place, code: place.read };
  return { ...sequence(place, place.prepare, place.read), origin: place.origin };
}

export function convert(value: Value, kind: FieldType, at: ts.Node): string {
  if (value.varies) throw unsupported(at, "this differs between HRUs, and must not here");
  if (value.kind === kind || (value.kind === "undefined" && /^[A-Z]/.test(kind))) return value.code;
  if (value.kind === "int" && kind === "number") return `(f64.convert_i32_s ${value.code})`;
  if (kind === "int" && isInt32(value)) return `(i32.const ${value.constant})`;
  // Traps beyond 32 bits.
  if (kind === "int" && value.isIntegral) return `(i32.trunc_f64_s ${value.code})`;
  throw unsupported(at, `${value.kind} stands where ${kind} is needed`);
}

/** The kind in which two values are compared or combined. */
export function commonKind(a: Value, b: Value): FieldType {
  if (a.kind === "int" || b.kind === "int") return isInt32(a) && isInt32(b) ? "int" : "number";
  return a.kind === "undefined" ? b.kind : a.kind;
}

export function isTruthy(value: Value, at: ts.Node): string {
  const code = convert(value, value.kind, at);
  return value.kind === "number" ? `(f64.gt (f64.abs ${code}) (f64.const 0))` : code;
}
