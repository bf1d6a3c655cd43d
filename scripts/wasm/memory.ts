import ts from "typescript";
import { ARRAY_HEAD, type FieldType } from "../../src/engines/builtin/hydrology/wasm/manifest.js";
import { hasTag, unsupported } from "./layout.js";
import type { Scope } from "./scope.js";
import { convert, type Place, type Value } from "./values.js";
import { EACH_LANE, gather, laneOf } from "./vectors.js";

/** An element's kind, the base-2 logarithm of its bytes, and its bits if they are fewer than its kind has. */
const ELEMENTS: Partial<Record<FieldType, [FieldType, number, string]>> = {
  Float64Array: ["number", 3, ""],
  "number[]": ["number", 3, ""],
  Float32Array: ["number", 2, "32"],
  Int32Array: ["int", 2, ""],
  Uint16Array: ["int", 1, "16_u"],
  Uint8Array: ["int", 0, "8_u"],
};

function storageOf({ kind }: Value, at: ts.Node): [FieldType, number, string] {
  if (!ELEMENTS[kind] && !kind.endsWith("[]")) throw unsupported(at, `a ${kind} is not compiled as an array`);
  return ELEMENTS[kind] ?? [kind.slice(0, -2), 2, ""];
}

export function lengthOf(array: Value, at: ts.Node): Value {
  storageOf(array, at);
  return { code: `(i32.load ${convert(array, array.kind, at)})`, kind: "int" };
}

/** The element `ahead` places after the index, which is not checked. */
export function elementOf(scope: Scope, array: Value, index: Value, at: ts.Node, ahead = 0): Place {
  const [kind, shift, narrow] = storageOf(array, at);
  if (index.varies && scope.assembly.layout.isInLanes(kind))
    throw unsupported(at, "the index must be the same for all HRUs");
  const [[first, start], [second, position]] = [scope.hold(array), scope.hold(index)];
  const addressOf = (lane: number): string => {
    const k = convert(laneOf(scope, position, lane), "int", at);
    return `(i32.add ${laneOf(scope, start, lane).code} (i32.shl ${k} (i32.const ${shift})))`;
  };
  const [prepare, offset] = [first + second, ARRAY_HEAD + (ahead << shift)];
  if (!array.varies && !index.varies) {
    const { read, write } = single(kind, addressOf(0), offset, narrow);
    const isModuleTable = array.code.startsWith("(i32.const");
    return { kind, prepare, read, write: isModuleTable || scope.assembly.layout.isInLanes(kind) ? undefined : write };
  }
  return { kind, varies: true, prepare, read: gather(kind, EACH_LANE.map(addressOf), offset, narrow) };
}

export function fieldOf(scope: Scope, owner: Value, declaration: ts.NamedDeclaration): Place {
  const { layout, copies } = scope.assembly;
  if (ts.isAccessor(declaration) || !declaration.name) throw unsupported(declaration);
  const field = layout.field(owner.kind, declaration.name.getText(), layout.kindOf(declaration), declaration);
  const { kind, offset } = field;
  const [prepare, held] = scope.hold(owner);
  const isInLanes = layout.isInLanes(owner.kind);
  if (owner.varies) {
    if (isInLanes) throw unsupported(declaration, "this must be reached from the HRU");
    if (owner.origin && !layout.isInLanes(kind.replace("[]", ""))) {
      const origin = { ...owner.origin, path: [...owner.origin.path, field] };
      const read = `(v128.load offset=${copies.fieldFor(origin, declaration).offset} ${origin.address})`;
      return { kind, varies: true, prepare, read, origin: kind in layout.records ? origin : undefined };
    }
    const addresses = EACH_LANE.map((lane) => laneOf(scope, held, lane).code);
    return { kind, varies: true, prepare, read: gather(kind, addresses, offset, "") };
  }
  const at = `offset=${offset} ${held.code}`;
  // The HRUs of a batch are built alike and stay so, so that the first one's parts stand for those of all.
  if (isInLanes && layout.isInLanes(kind.replace("[]", ""))) return { kind, prepare, read: `(i32.load ${at})` };
  const isCopied = isInLanes && hasTag(declaration, "copied");
  const { read, write } = single(kind, held.code, offset, isInLanes && kind === "number" ? "32" : "");
  if (isInLanes && hasTag(declaration, "sameInAll")) {
    field.isSameInAll = true;
    return { kind, prepare, read };
  }
  if (isInLanes && scope.lanes) {
    const lanes = { kind, varies: true, prepare, read: `(v128.load ${at})` };
    if (isCopied) return { ...lanes, origin: { record: owner.kind, address: held.code, path: [field] } };
    const store = (code: string): string => `(v128.store ${at} ${code})`;
    const write = (code: string): string => store(scope.lanes?.isFull ? code : scope.blend(code, lanes.read));
    return { ...lanes, write, writeAll: kind === "number" ? store : undefined };
  }
  const set = (code: string): string => {
    copies.noteWritten(field);
    return write(code) + (isCopied ? `(call ${copies.renewalOf(owner.kind, field)} ${held.code})` : "");
  };
  return { kind, prepare, read, write: set };
}

function single(
  kind: FieldType,
  address: string,
  offset: number,
  narrow: string,
): Required<Pick<Place, "kind" | "read" | "write">> {
  if (kind === "number" && narrow) {
    const write = (code: string): string => `(f32.store offset=${offset} ${address} (f32.demote_f64 ${code}))`;
    return { kind, read: `(f64.promote_f32 (f32.load offset=${offset} ${address}))`, write };
  }
  const type = kind === "number" ? "f64" : "i32";
  const load = `(${type}.load${narrow} offset=${offset} ${address})`;
  const store = (code: string): string =>
    `(${type}.store${narrow.replace("_u", "")} offset=${offset} ${address} ${code})`;
  if (kind !== "boolean") return { kind, read: load, write: store };
  // In memory, true has all its bits set.
  return { kind, read: `(i32.and ${load} (i32.const 1))`, write: (code) => store(`(i32.sub (i32.const 0) ${code})`) };
}
