import ts from "typescript";
import { call } from "./calls.js";
import { isAssignment, requireNoEffects } from "./effects.js";
import { unsupported } from "./layout.js";
import { elementOf, fieldOf, lengthOf } from "./memory.js";
import { isLogical, operate } from "./operators.js";
import type { Scope } from "./scope.js";
import { commonKind, convert, integer, isTruthy, isWhole, literal, resultOf, sequence, valueAt } from "./values.js";
import type { Place, Value } from "./values.js";
import { spread, truthyLanes, vector } from "./vectors.js";

const WORDS: Partial<Record<string, Value>> = {
  true: integer(1, "boolean"),
  false: integer(0, "boolean"),
  undefined: integer(0, "undefined"),
  Infinity: literal(Infinity),
  NaN: literal(NaN),
};

export function expression(scope: Scope, node: ts.Expression): Value {
  const word = Object.hasOwn(WORDS, node.getText()) && WORDS[node.getText()];
  if (word) return word;
  if (ts.isParenthesizedExpression(node)) return expression(scope, node.expression);
  if (ts.isNumericLiteral(node)) return literal(Number(node.text));
  if (ts.isStringLiteral(node)) return integer(scope.assembly.layout.text(node.text), "text");
  if (node.kind === ts.SyntaxKind.ThisKeyword && scope.self) return scope.self;
  if (ts.isCallExpression(node)) return call(scope, node);
  if (ts.isBinaryExpression(node)) return binary(scope, node);
  if (ts.isPrefixUnaryExpression(node)) return unary(scope, node);
  if (ts.isPostfixUnaryExpression(node) && (isLoopStep(node) || ts.isExpressionStatement(node.parent))) {
    return assign(scope, node.operand, node.operator === ts.SyntaxKind.PlusPlusToken ? "+" : "-", literal(1));
  }
  if (ts.isConditionalExpression(node)) return conditional(scope, node);
  if (ts.isPropertyAccessExpression(node) && node.name.text === "length" && !ts.isOptionalChain(node)) {
    const owner = expression(scope, node.expression);
    if (!(owner.kind in scope.assembly.layout.records)) return lengthOf(owner, node);
  }
  if (ts.isIdentifier(node)) {
    const declaration = scope.assembly.declarationOf(node);
    if (!scope.variables.has(declaration)) return constant(scope, declaration, node);
  }
  return valueAt(place(scope, node));
}

const isLoopStep = (node: ts.Node): boolean => ts.isForStatement(node.parent) && node.parent.incrementor === node;

/** Whether only the truth of an expression is used. */
function isCondition(node: ts.Node): boolean {
  const { parent } = node;
  if (ts.isParenthesizedExpression(parent)) return isCondition(parent);
  if (ts.isBinaryExpression(parent))
    return ["&&", "||"].includes(parent.operatorToken.getText()) && isCondition(parent);
  if (ts.isConditionalExpression(parent) || ts.isForStatement(parent)) return parent.condition === node;
  if (ts.isPrefixUnaryExpression(parent)) return parent.operator === ts.SyntaxKind.ExclamationToken;
  return ts.isIfStatement(parent) || ts.isWhileStatement(parent);
}

/** For a batch both sides are computed, so that neither may change anything. */
function conditional(scope: Scope, node: ts.ConditionalExpression): Value {
  const [test, yes, no] = [node.condition, node.whenTrue, node.whenFalse].map((part) => expression(scope, part));
  const type = { kind: commonKind(yes, no), varies: test.varies || yes.varies || no.varies };
  const [a, b] = [yes, no].map((value) =>
    type.varies ? spread(scope, value, type.kind, node) : convert(value, type.kind, node),
  );
  if (test.varies) {
    requireNoEffects(scope.assembly, [node]);
    if (Object.is(no.constant, 0)) return vector(type.kind, `(v128.and ${a} ${truthyLanes(scope, test, node)})`);
    if (Object.is(yes.constant, 0)) return vector(type.kind, `(v128.andnot ${b} ${truthyLanes(scope, test, node)})`);
    return vector(type.kind, `(v128.bitselect ${a} ${b} ${truthyLanes(scope, test, node)})`);
  }
  const isIntegral = !type.varies && isWhole(yes) && isWhole(no);
  return { ...type, isIntegral, code: `(if ${resultOf(type)} ${isTruthy(test, node)} (then ${a}) (else ${b}))` };
}

/** A constant of a module. */
function constant(scope: Scope, declaration: ts.Declaration, at: ts.Node): Value {
  const isConstant = ts.getCombinedNodeFlags(declaration) & ts.NodeFlags.Const;
  if (!ts.isVariableDeclaration(declaration) || !declaration.initializer || !isConstant)
    throw unsupported(at, "this cannot be reached from here");
  if (!ts.isSourceFile(declaration.parent.parent.parent)) throw unsupported(at, "this cannot be reached from here");
  const kind = scope.assembly.layout.kindOf(declaration);
  if (kind === "Float64Array") return integer(scope.assembly.table(declaration), kind);
  return expression(scope, declaration.initializer);
}

function place(scope: Scope, node: ts.Expression): Place {
  if (ts.isOptionalChain(node)) throw unsupported(node);
  if (ts.isElementAccessExpression(node)) {
    const [array, index] = [expression(scope, node.expression), node.argumentExpression];
    const isAhead =
      ts.isBinaryExpression(index) && index.operatorToken.getText() === "+" && ts.isNumericLiteral(index.right);
    if (isAhead && /^\d{1,4}$/.test(index.right.text))
      return elementOf(scope, array, expression(scope, index.left), node, Number(index.right.text));
    return elementOf(scope, array, expression(scope, index), node);
  }
  const declaration = scope.assembly.declarationOf(node);
  if (ts.isPropertyAccessExpression(node)) return fieldOf(scope, expression(scope, node.expression), declaration);
  const variable = scope.variables.get(declaration);
  if (variable) return variable;
  throw unsupported(node);
}

/** @param operator Empty for a plain assignment. */
function assign(scope: Scope, node: ts.Expression, operator: string, operand: Value): Value {
  const target = place(scope, node);
  if (!target.write) throw unsupported(node, "this cannot be set here");
  // All lanes share a loop's own counter, which is right because none can read it after leaving the loop.
  const isOwnCounter =
    isLoopStep(node.parent) &&
    ts.isIdentifier(node) &&
    scope.assembly.declarationOf(node).parent.parent === node.parent.parent;
  if (scope.lanes && !target.varies && !isOwnCounter) {
    throw unsupported(
      node,
      "a batch shares this: declare it in the loop's head, or set it in a function marked @oneByOne",
    );
  }
  const { lanes } = scope;
  if (lanes && !lanes.isFull && target.writeAll && (operator === "+" || operator === "-")) {
    // Adding zero in the other lanes is faster than keeping their values.
    const change = vector("number", `(v128.and ${spread(scope, operand, "number", node)} ${lanes.mask.read})`);
    const [code, held] = scope.hold(operate(scope, operator, valueAt({ ...target, prepare: "" }), change, node));
    return sequence(held, target.prepare, code, target.writeAll(held.code), held.code);
  }
  const value = operator ? operate(scope, operator, valueAt({ ...target, prepare: "" }), operand, node) : operand;
  const [code, held] = scope.hold(value);
  return sequence(value, target.prepare, code, target.write(scope.fit(held, target, node)), held.code);
}

function unary(scope: Scope, node: ts.PrefixUnaryExpression): Value {
  const operand = expression(scope, node.operand);
  if (node.operator === ts.SyntaxKind.ExclamationToken) {
    if (operand.varies) return vector("boolean", `(v128.not ${truthyLanes(scope, operand, node)})`);
    return { code: `(i32.eqz ${isTruthy(operand, node)})`, kind: "boolean" };
  }
  if (node.operator !== ts.SyntaxKind.MinusToken) throw unsupported(node);
  if (operand.constant) return literal(-operand.constant);
  if (operand.varies) return vector("number", `(f32x4.neg ${spread(scope, operand, "number", node)})`);
  return { code: `(f64.neg ${convert(operand, "number", node)})`, kind: "number" };
}

function binary(scope: Scope, node: ts.BinaryExpression): Value {
  const operator = node.operatorToken.getText();
  const right = expression(scope, node.right);
  if (isAssignment(node)) {
    if (scope.lanes && isLogical(operator.slice(0, -1))) requireNoEffects(scope.assembly, [node.right]);
    return assign(scope, node.left, operator.slice(0, -1), right);
  }
  const left = expression(scope, node.left);
  if (isLogical(operator) && (left.varies || right.varies)) requireNoEffects(scope.assembly, [node.right]);
  if ((operator !== "&&" && operator !== "||") || !isCondition(node))
    return operate(scope, operator, left, right, node);
  const asBoolean = (value: Value): Value => {
    if (value.kind === "boolean") return value;
    if (value.varies) return vector("boolean", truthyLanes(scope, value, node));
    return { kind: "boolean", code: `(i32.ne ${isTruthy(value, node)} (i32.const 0))` };
  };
  return operate(scope, operator, asBoolean(left), asBoolean(right), node);
}
