// A forgotten await. To keep a promise is right, so the mistake is where one is used as its value.
import { types } from "node:util";
import type { Expression, Node } from "@tslab/typescript-for-tslab";
import { ts } from "../rewrite.js";
import type { Verdict } from "./fault.js";
import { callWith, isAssigned, isOperation, literalAround, nameOf, textOf, withBrackets } from "./nodes.js";
import { declarationOf, isAny, isLibrary, originOf, originOfCall, typeName, type Cell } from "./types.js";

const usesOf = (name: string, { nodes }: Cell): Node[] =>
  nodes.filter((node) => ts.isIdentifier(node) && node.text === name && !ts.isExportSpecifier(node.parent));

const isEarlier = (node: Node, cell: Cell): boolean =>
  ts.isIdentifier(node) && declarationOf(node, cell)?.getSourceFile() === cell.file.parent;

function isPromise(node: Node, cell: Cell): boolean {
  const type = cell.checker.getTypeAtLocation(node);
  if (!isAny(type)) return typeName(type) === "Promise";
  // With no type to go by, an earlier cell's value tells, unless it may change before it is used.
  if (!isEarlier(node, cell) || ts.findAncestor(node, ts.isFunctionLike)) return false;
  return types.isPromise(cell.notebook.valueOf(node.getText())) && !usesOf(node.getText(), cell).some(isAssigned);
}

/** Whether the place of a promise suits only the value that it will give. */
function suitsOnlyValue(node: Node, { checker }: Cell): boolean {
  const [type, wanted] = [checker.getTypeAtLocation(node), checker.getContextualType(node as Expression)];
  const [value] = isAny(type) ? [] : checker.getTypeArguments(type as never);
  if (!wanted || !value || isAny(value)) return false;
  return !checker.isTypeAssignableTo(type, wanted) && checker.isTypeAssignableTo(value, wanted);
}

/** Undefined where a promise is of use as it is. */
function needsValue(node: Node, cell: Cell): (() => boolean) | undefined {
  const { parent } = node;
  const always = (): boolean => true;
  if (ts.isPropertyAccessExpression(parent)) {
    const { text } = parent.name;
    const isAdded = (): boolean =>
      cell.nodes.some((other) => isAssigned(other) && other.getText() === parent.getText());
    return parent.expression === node && !(text in Promise.prototype) ? () => !isAdded() : undefined;
  }
  if (ts.isElementAccessExpression(parent)) {
    return parent.expression === node && !(nameOf(parent.argumentExpression) in Promise.prototype) ? always : undefined;
  }
  if (ts.isVariableDeclaration(parent))
    return parent.initializer === node && !ts.isIdentifier(parent.name) ? always : undefined;
  if (ts.isForOfStatement(parent)) return parent.expression === node ? always : undefined;
  if (ts.isSpreadElement(parent) || ts.isSpreadAssignment(parent) || ts.isTemplateSpan(parent)) return always;
  if (isOperation(parent, "+", "-", "*", "/", "**", "<", ">", "<=", ">=")) return always;
  if (isOperation(parent, "=")) {
    const isAwaited = usesOf(nameOf(parent.left), cell).some((use) => ts.isAwaitExpression(use.parent));
    return parent.right === node && !isAwaited ? () => suitsOnlyValue(node, cell) : undefined;
  }
  const call = callWith(literalAround(node));
  return (
    call &&
    (() => call.expression.getText() === "display" || isLibrary(originOfCall(call, cell)) || suitsOnlyValue(node, cell))
  );
}

function cureFor(node: Node, cell: Cell): string {
  const text = textOf(node);
  if (isEarlier(node, cell)) {
    return `\`${text}\` holds a promise, as \`await\` was left out where it was made: add \`await\` after the \`=\` there, and run that cell again.`;
  }
  if (ts.isIdentifier(node)) {
    const declaration = declarationOf(node, cell);
    const made = declaration && ts.isVariableDeclaration(declaration) ? declaration.initializer : undefined;
    if (made) return `\`${text}\` holds a promise, as \`await\` is missing: write \`${text} = await ${textOf(made)}\`.`;
  }
  const { parent } = withBrackets(node);
  const cure = ts.isPropertyAccessExpression(parent) ? `(await ${text}).${parent.name.text}` : `await ${text}`;
  return `This gives a promise, as \`await\` is missing: write \`${cure}\`.`;
}

export function forgottenAwait(node: Node, cell: Cell): Verdict {
  if (ts.isVariableDeclaration(node) && node.initializer && ts.isCallExpression(node.initializer)) {
    // A later cell may await it.
    const isUnused = node.parent.parent.parent === cell.file && usesOf(nameOf(node.name), cell).length === 1;
    const origin = originOf(cell.checker.getResolvedSignature(node.initializer)?.declaration);
    return isUnused && isLibrary(origin) && isPromise(node.initializer, cell)
      ? { doubt: cureFor(node.name, cell) }
      : undefined;
  }
  const mayBePromise = [
    ts.isIdentifier,
    ts.isCallExpression,
    ts.isPropertyAccessExpression,
    ts.isElementAccessExpression,
  ];
  if (!mayBePromise.some((is) => is(node))) return;
  const isPrinted = callWith(node)?.expression.getText() === "console.log";
  const isWrong = needsValue(withBrackets(node), cell);
  if (!isWrong || !isPromise(node, cell)) return;
  return isWrong() ? cureFor(node, cell) : isPrinted ? { doubt: cureFor(node, cell) } : undefined;
}
