import type ts from "typescript";
import { LANES, type FieldType } from "../../src/engines/builtin/hydrology/wasm/manifest.js";
import { unsupported } from "./layout.js";
import type { Scope } from "./scope.js";
import { convert, sequence, type Value } from "./values.js";

export const EACH_LANE = Array.from({ length: LANES }, (_, lane) => lane);
export const NO_LANES = "(v128.const i32x4 0 0 0 0)";
export const vector = (kind: FieldType, code: string): Value => ({ kind, code, varies: true });

/** A value as a vector. A true lane has all its bits set. */
export function spread(scope: Scope, value: Value, kind: FieldType, at: ts.Node): string {
  const { assembly } = scope;
  if (kind === "void") throw unsupported(at);
  requireOwnValue(scope, value, at);
  if (value.varies) {
    if (value.kind === kind) return value.code;
    if (value.kind === "int" && kind === "number") return `(f32x4.convert_i32x4_s ${value.code})`;
    throw unsupported(at, `${value.kind} stands where ${kind} is needed`);
  }
  const { constant } = value;
  const code = convert(value, kind, at);
  if (Object.is(constant, 0)) return NO_LANES;
  if (constant !== undefined) {
    return assembly.constant((kind === "int" ? new Int32Array(LANES) : new Float32Array(LANES)).fill(constant));
  }
  if (kind === "number") return `(f32x4.splat (f32.demote_f64 ${code}))`;
  if (kind === "boolean") return `(i32x4.splat (i32.sub (i32.const 0) ${code}))`;
  if (!assembly.layout.isInLanes(value.kind)) return `(i32x4.splat ${code})`;
  // One address stands for the whole batch, whose members lie side by side.
  const [start, first] = scope.hold(vector(kind, `(i32x4.splat ${code})`));
  const offsets = assembly.constant(Int32Array.from(EACH_LANE, (lane) => 4 * lane));
  const unlessUndefined = `(v128.and ${offsets} (i32x4.ne ${first.code} ${NO_LANES}))`;
  return sequence(first, start, `(i32x4.add ${first.code} ${unlessUndefined})`).code;
}

/** A batch knows only its first HRU's array of parts, which cannot stand for another HRU's. */
export function requireOwnValue({ assembly }: Scope, { kind, varies }: Value, at: ts.Node): void {
  if (!varies && kind.endsWith("[]") && assembly.layout.isInLanes(kind.slice(0, -2))) {
    throw unsupported(at, "pass the owner of this array");
  }
}

export function truthyLanes(scope: Scope, value: Value, at: ts.Node): string {
  if (value.kind === "boolean") return spread(scope, value, "boolean", at);
  if (value.kind === "number" || !value.varies) throw unsupported(at, "write a comparison");
  return `(i32x4.ne ${value.code} ${NO_LANES})`;
}

/** One HRU's part of a value that is held in a local. */
export function laneOf({ assembly }: Scope, value: Value, lane: number): Value {
  const { kind, code } = value;
  if (!value.varies) {
    if (!assembly.layout.isInLanes(kind)) return value;
    return { kind, code: `(select (i32.add ${code} (i32.const ${4 * lane})) (i32.const 0) ${code})` };
  }
  if (kind === "number") return { kind, code: `(f64.promote_f32 (f32x4.extract_lane ${lane} ${code}))` };
  const word = `(i32x4.extract_lane ${lane} ${code})`;
  return { kind, code: kind === "boolean" ? `(i32.and ${word} (i32.const 1))` : word };
}

/** Loads a value from an address for each lane. */
export function gather(kind: FieldType, addresses: string[], offset: number, narrow: string): string {
  if (kind === "number" && !narrow) {
    const pair = (k: number): string => {
      const first = `(v128.load64_zero offset=${offset} ${addresses[k]})`;
      return `(f32x4.demote_f64x2_zero (v128.load64_lane offset=${offset} 1 ${addresses[k + 1]} ${first}))`;
    };
    return `(i8x16.shuffle 0 1 2 3 4 5 6 7 16 17 18 19 20 21 22 23 ${pair(0)} ${pair(2)})`;
  }
  const bits = Number.parseInt(narrow || "32");
  const add = (loaded: string, address: string, lane: number): string =>
    `(v128.load${bits}_lane offset=${offset} ${(lane * 32) / bits} ${address} ${loaded})`;
  return addresses.reduce(add, NO_LANES);
}
