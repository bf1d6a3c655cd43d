import ts from "typescript";
import { contains } from "./effects.js";
import { unsupported } from "./layout.js";
import { elementOf, lengthOf } from "./memory.js";
import { Scope, type Lanes } from "./scope.js";
import { statement, type Loop } from "./statements.js";
import { integer, isReference, isTruthy, valueAt, type Value } from "./values.js";
import { EACH_LANE, NO_LANES, truthyLanes } from "./vectors.js";

/** Characters of source. A shorter branch without a call or loop is computed whether or not an HRU takes it. */
const UNTESTED_BELOW = 30;

/** Whether an HRU may skip what follows a statement. */
const mayLeave = (node: ts.Node): boolean =>
  !ts.isIterationStatement(node, false) &&
  (ts.isReturnStatement(node) || ts.isBreakOrContinueStatement(node) || (ts.forEachChild(node, mayLeave) ?? false));

// Node tests a bit mask in fewer instructions than it takes for `any_true`.
const ifAny = ({ mask }: Lanes, code: string): string => `(if (i32x4.bitmask ${mask.read}) (then ${code}))`;

/** Compiles what only some HRUs of a batch may do. */
export function inBranch<T>(lanes: Lanes, compile: () => T): T {
  const { isFull } = lanes;
  lanes.isFull = false;
  lanes.depth++;
  const code = compile();
  lanes.depth--;
  lanes.isFull = isFull;
  return code;
}

export function maskedBlock(scope: Scope, lanes: Lanes, [first, ...rest]: readonly ts.Statement[]): string {
  if (!first) return "";
  const code = statement(scope, first);
  if (!mayLeave(first) || rest.length === 0) return code + maskedBlock(scope, lanes, rest);
  lanes.isFull = false;
  return code + ifAny(lanes, maskedBlock(scope, lanes, rest));
}

export function maskedIf(scope: Scope, lanes: Lanes, node: ts.IfStatement, condition: Value): string {
  const { mask } = lanes;
  const [before, test, after] = [0, 1, 2].map(() => scope.local("boolean", true));
  const branch = (instruction: string, part?: ts.Statement): string => {
    const enter = mask.write(`(v128.${instruction} ${before.read} ${test.read})`);
    if (!part) return enter;
    const code = inBranch(lanes, () => statement(scope, part));
    const isCheap =
      part.getWidth() < UNTESTED_BELOW &&
      !contains(part, (one) => ts.isCallExpression(one) || ts.isIterationStatement(one, false));
    return enter + (isCheap ? code : ifAny(lanes, code));
  };
  return [
    test.write(truthyLanes(scope, condition, node)),
    before.write(mask.read),
    branch("and", node.thenStatement),
    after.write(mask.read),
    branch("andnot", node.elseStatement),
    mask.write(mayLeave(node) ? `(v128.or ${mask.read} ${after.read})` : before.read),
  ].join(" ");
}

/** It goes on while any HRU is in it. */
export function maskedLoop(
  scope: Scope,
  lanes: Lanes,
  node: ts.IterationStatement,
  { test, enter, step }: Loop,
): string {
  const { mask } = lanes;
  const [start, end] = [scope.assembly.label(), scope.assembly.label()];
  const [before, waiting] = [scope.local("boolean", true), scope.local("boolean", true)];
  const outer = scope.loop;
  const stop = mask.write(NO_LANES);
  scope.loop = { breakCode: stop, continueCode: waiting.write(`(v128.or ${waiting.read} ${mask.read})`) + stop };
  const isShared = !test.varies && !mayLeave(node.statement);
  const compile = (): string => statement(scope, node.statement);
  const code = isShared ? compile() : inBranch(lanes, compile);
  scope.loop = outer;
  const check = test.varies
    ? mask.write(`(v128.and ${mask.read} ${truthyLanes(scope, test, node)})`)
    : `(br_if ${end} (i32.eqz ${isTruthy(test, node)}))`;
  const isOver = isShared ? "" : `(br_if ${end} (i32.eqz (i32x4.bitmask ${mask.read})))`;
  const rejoin = contains(node, ts.isContinueStatement) ? mask.write(`(v128.or ${mask.read} ${waiting.read})`) : "";
  const pass = `${check} ${isOver} ${waiting.write(NO_LANES)} ${enter} ${code} ${rejoin} ${step}`;
  return `${before.write(mask.read)} (block ${end} (loop ${start} ${pass} (br ${start}))) ${mask.write(before.read)}`;
}

/** A loop over the HRUs of a batch, as one pass with an HRU in each lane. */
export function sideBySide(outer: Scope, node: ts.ForOfStatement, name: ts.BindingName, batch: Value): string {
  if (outer.lanes || mayLeave(node.statement)) throw unsupported(node);
  if (!outer.assembly.layout.isInLanes(batch.kind.slice(0, -2)))
    throw unsupported(node, "a batch needs a class marked @inLanes");
  // An object from outside could lead to a single HRU, which would be taken for a batch.
  const visible = [...outer.variables].filter(([, { kind }]) => !isReference(kind));
  const scope = new Scope(outer.assembly, outer.locals, new Map(visible));
  const mask = scope.local("boolean", true);
  const lanes = `(v128.const i32x4 ${EACH_LANE.join(" ")})`;
  const start = mask.write(`(i32x4.lt_s ${lanes} (i32x4.splat ${lengthOf(batch, node).code}))`);
  const first = scope.bind(name, valueAt(elementOf(scope, batch, integer(0, "int"), node)));
  // What is written to the spare lanes of a short batch is never read.
  scope.lanes = { mask, isFull: true, depth: 0 };
  const code = statement(scope, node.statement);
  return `(if ${lengthOf(batch, node).code} (then ${start} ${first} ${code}))`;
}
