import ts from "typescript";
import type { FieldType } from "../../src/engines/builtin/hydrology/wasm/manifest.js";
import type { Assembly } from "./assembly.js";
import { unsupported } from "./layout.js";
import { fieldOf } from "./memory.js";
import { convert, typeOf, valueAt, type Place, type Value } from "./values.js";
import { spread } from "./vectors.js";

export type Local = Required<Pick<Place, "write">> & Place;

/** Code for a batch goes through every branch that one of its HRUs takes, and keeps the results of those alone. */
export interface Lanes {
  /** The HRUs that are here. */
  readonly mask: Local;
  /** Whether that is known to be all of them. */
  isFull: boolean;
  /** How many branches lie around this code. A variable of the same depth is set in all lanes. */
  depth: number;
}

/** The state of one function's body, which may be inlined in another's. */
export class Scope {
  self: Value | undefined;
  /** Absent in code for one HRU at a time. */
  lanes: Lanes | undefined;
  /** The code of `return`, and of `break` and `continue` in the innermost loop or switch. */
  leave: (value: Value | undefined, at: ts.Node) => string = () => "";
  loop: { readonly breakCode: string; readonly continueCode: string } | undefined;

  /** @param locals The declarations of the WebAssembly function that the code ends up in. */
  constructor(
    readonly assembly: Assembly,
    readonly locals: string[] = [],
    readonly variables = new Map<ts.Node, Place>(),
  ) {}

  local(kind: FieldType, varies = false): Local {
    const name = this.assembly.label();
    this.locals.push(`(local ${name} ${typeOf({ kind, varies })})`);
    return { kind, varies, prepare: "", read: `(local.get ${name})`, write: (code) => `(local.set ${name} ${code})` };
  }

  /** Evaluates once what is used several times. */
  hold(value: Value): [code: string, held: Value] {
    if (value.constant !== undefined) return ["", value];
    const local = this.local(value.kind, value.varies);
    return [local.write(value.code), { ...valueAt(local), isIntegral: value.isIntegral }];
  }

  /** The first vector in the lanes that are here, and the second in the others. */
  blend(here: string, elsewhere: string): string {
    return `(v128.bitselect ${here} ${elsewhere} ${this.lanes?.mask.read})`;
  }

  /** A value in the form that a place holds. */
  fit(value: Value, { kind, varies }: Place, at: ts.Node): string {
    return varies ? spread(this, value, kind, at) : convert(value, kind, at);
  }

  /** Declares a variable, or those of a destructuring pattern. */
  bind(name: ts.BindingName, value: Value, kind = value.kind): string {
    if (ts.isArrayBindingPattern(name)) throw unsupported(name);
    const { lanes } = this;
    const isLet = ts.isVariableDeclaration(name.parent) && (name.parent.parent.flags & ts.NodeFlags.Let) !== 0;
    if (lanes && !isLet && value.constant !== undefined && kind === "number") {
      this.variables.set(name.parent, { ...value, prepare: "", read: value.code });
      return "";
    }
    const local = this.local(kind, value.varies || (lanes && isLet && (kind === "number" || kind === "boolean")));
    const code = local.write(this.fit(value, local, name));
    const origin = isLet ? undefined : value.origin;
    if (ts.isObjectBindingPattern(name)) return code + this.destructure(name, valueAt({ ...local, origin }));
    const depth = lanes?.depth;
    const write = (next: string): string =>
      local.write(local.varies && lanes?.depth !== depth ? this.blend(next, local.read) : next);
    const writeAll = local.varies && kind === "number" ? local.write : undefined;
    this.variables.set(name.parent, { ...local, origin, writeAll, write: origin ? undefined : write });
    return code;
  }

  private destructure(pattern: ts.ObjectBindingPattern, owner: Value): string {
    const type = this.assembly.checker.getTypeAtLocation(pattern);
    const parts = pattern.elements.map((element) => {
      const declaration = type.getProperty((element.propertyName ?? element.name).getText())?.valueDeclaration;
      if (!declaration || element.initializer || element.dotDotDotToken) throw unsupported(element);
      return this.bind(element.name, valueAt(fieldOf(this, owner, declaration)));
    });
    return parts.join(" ");
  }
}
