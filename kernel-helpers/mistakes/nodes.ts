// Questions about a cell's syntax tree.
import type { BinaryExpression, CallExpression, Node } from "@tslab/typescript-for-tslab";
import { ts } from "../rewrite.js";

export function nodesIn(root: Node): Node[] {
  const nodes: Node[] = [];
  const visit = (node: Node): void => {
    nodes.push(node);
    ts.forEachChild(node, visit);
  };
  ts.forEachChild(root, visit);
  return nodes;
}

/** The code of a node for a message, or `otherwise` if it is too long to help. */
export function textOf(node: Node, otherwise = "…"): string {
  const text = node.getText().replace(/\s*\n\s*(\.)?/g, (_, dot?: string) => dot ?? " ");
  return text.length <= 60 ? text : otherwise;
}

export const isOperation = (node: Node, ...operators: string[]): node is BinaryExpression =>
  ts.isBinaryExpression(node) && operators.includes(node.operatorToken.getText());

export const withoutBrackets = (node: Node): Node =>
  ts.isParenthesizedExpression(node) ? withoutBrackets(node.expression) : node;

export const withBrackets = (node: Node): Node =>
  ts.isParenthesizedExpression(node.parent) ? withBrackets(node.parent) : node;

/** The call of which a node is the function. */
export const callOf = (node: Node): CallExpression | undefined =>
  ts.isCallExpression(node.parent) && node.parent.expression === node ? node.parent : undefined;

/** The call of which a node is an argument. */
export const callWith = (node: Node): CallExpression | undefined =>
  ts.isCallExpression(node.parent) && node.parent.expression !== node ? node.parent : undefined;

/** The last name of `save` or `figure.save`. */
export function nameOf(node: Node): string {
  if (ts.isPropertyAccessExpression(node)) return node.name.text;
  return ts.isIdentifier(node) || ts.isStringLiteralLike(node) ? node.text : "";
}

/** The outermost array or object that is written around a value. */
export function literalAround(node: Node): Node {
  const { parent } = node;
  const isPart =
    ts.isArrayLiteralExpression(parent) ||
    ts.isObjectLiteralExpression(parent) ||
    ts.isParenthesizedExpression(parent) ||
    (ts.isPropertyAssignment(parent) && parent.initializer === node);
  return isPart ? literalAround(parent) : node;
}

/** Whether a node takes a value, alone or in a pattern. */
export function isAssigned(node: Node): boolean {
  const target = literalAround(node);
  const { parent } = target;
  if (ts.isForOfStatement(parent) || ts.isForInStatement(parent)) return parent.initializer === target;
  return isOperation(parent, "=", "??=", "||=") && parent.left === target;
}

/** Whether the code asks if a value exists, and so expects that it may not. */
export function isTested(node: Node): boolean {
  const { parent } = node;
  if (ts.isTypeOfExpression(parent) || ts.isIfStatement(parent) || ts.isDeleteExpression(parent)) return true;
  if (ts.isOptionalChain(parent))
    return parent.expression === node && "questionDotToken" in parent && !!parent.questionDotToken;
  if (ts.isConditionalExpression(parent)) return parent.condition === node;
  if (ts.isPrefixUnaryExpression(parent)) return parent.operator === ts.SyntaxKind.ExclamationToken;
  if (!ts.isBinaryExpression(parent)) return false;
  const operator = parent.operatorToken.getText();
  if (/^[=!]==?$/.test(operator)) return /^(undefined|null)$/.test(parent.right.getText());
  return ["&&", "||", "??"].includes(operator) && parent.left === node;
}
