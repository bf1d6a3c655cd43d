// Mistakes that are valid JavaScript, and would silently give a wrong value.
import type { Node } from "@tslab/typescript-for-tslab";
import { ts } from "../rewrite.js";
import { ARROW } from "./habits.js";
import { callOf, isAssigned, isOperation, textOf, withBrackets, withoutBrackets } from "./nodes.js";
import { isAny, isList, partsOf, typeName, type Rule } from "./types.js";

/** `x <- 1` compares x with -1. As a cell's last value, `bias<-10` may be meant so. */
const arrow: Rule = (node, { file, checker }) => {
  if (!isOperation(node, "<") || file.text[node.operatorToken.end] !== "-") return;
  const statement = ts.findAncestor(
    node,
    (outer) => !ts.isBinaryExpression(outer) && !ts.isConditionalExpression(outer),
  );
  if (!statement || !ts.isExpressionStatement(statement) || statement.getStart() !== node.getStart()) return;
  const isLast = statement === file.statements.filter((other) => !ts.isExportDeclaration(other)).at(-1);
  const isNumber = (side: Node): boolean =>
    (checker.getTypeAtLocation(side).flags & (ts.TypeFlags.NumberLike | ts.TypeFlags.Any)) !== 0;
  const negated = ts.isPrefixUnaryExpression(node.right) ? node.right.operand : node.right;
  const mayCompare = isLast && /\S/.test(file.text[node.operatorToken.end + 1]) && [node.left, negated].every(isNumber);
  return mayCompare ? { doubt: ARROW } : ARROW;
};

const hasEffect = (node: Node): boolean =>
  ts.isCallLikeExpression(node) ||
  ts.isAwaitExpression(node) ||
  ts.isYieldExpression(node) ||
  ts.isDeleteExpression(node) ||
  /^([^=!<>]*=|<<=|>>>?=)$/.test(ts.isBinaryExpression(node) ? node.operatorToken.getText() : "") ||
  /^(\+\+|--)|(\+\+|--)$/.test(node.getText()) ||
  ts.forEachChild(node, hasEffect) === true;

export const squareBrackets = (list: Node): string =>
  `Round brackets make no list, and keep only the last value: write \`[${textOf(list)}]\`.`;

/** The comma operator drops its left side, which is of use only if that does something. */
const comma: Rule = (node) => {
  if (!isOperation(node, ",") || isOperation(node.parent, ",") || hasEffect(node.left)) return;
  if (ts.isParenthesizedExpression(node.parent)) return callOf(withBrackets(node)) ? undefined : squareBrackets(node);
  if (ts.isElementAccessExpression(node.parent)) {
    return 'Square brackets take one index: write `rows[0][1]` for lists, or `table.get("NS", 0)` for a table.';
  }
  return "Commas alone make no list: put square brackets around the values, as in `const [a, b] = [1, 2]`.";
};

const unquotedDate: Rule = (node, { checker }) => {
  if (!isOperation(node, "-", "/") || ts.isBinaryExpression(node.parent)) return;
  const text = node.getText();
  const iso = /^((?:1[89]|2[01])\d\d)([-/])(0?[1-9]|1[0-2])(?:\2(0?[1-9]|[12]\d|3[01]))?$/.exec(text);
  if (!iso && !/^[0-3]?\d([-/])[0-3]?\d\1(1[89]|2[01])\d\d$/.test(text)) return;
  const wantsDate = partsOf(checker.getContextualType(node)).some((type) => typeName(type) === "Date");
  // Other forms, such as 2000/10/24 or 2010-5, may be arithmetic.
  if (!/^\d{4}-\d\d-\d\d$|\b0\d/.test(text) && !(wantsDate && !/^\d{4}-\d$/.test(text))) return;
  const date = iso ? text.replace(/[-/](\d+)/g, (_, part: string) => `-${part.padStart(2, "0")}`) : "2005-12-31";
  return `A date without quotes is read as arithmetic: write it as "${date}".`;
};

const BITWISE = /^(&|\||<<|>>>?)=?$|^\^=$/;

/** `^` is the exclusive or of whole numbers, which a cell that works with bits may mean. */
const caret: Rule = (node, { file, nodes, checker }) => {
  if (!isOperation(node, "^")) return;
  const usesBits = nodes.some((other) =>
    ts.isBinaryExpression(other)
      ? BITWISE.test(other.operatorToken.getText())
      : ts.isNumericLiteral(other) && /^0[xb]/i.test(other.getText()),
  );
  if (usesBits || checker.getTypeAtLocation(node.left).flags & ts.TypeFlags.BooleanLike) return;
  const cure = "`^` is not a power in JavaScript: write `**`, as in `x ** 2`.";
  const right = node.right.getText();
  const isFraction = /^\(?(-?\d*\.\d|\d+\s*\/)/.test(right) || /\d\.\d+$/.test(node.left.getText());
  const isSquare = /^[23]\b/.test(right) && isOperation(withoutBrackets(node.left), "-", "+", "*", "/");
  const isTight = /^\S\^(-\d|[2-9])/.test(file.text.slice(node.left.end - 1));
  return isFraction || isSquare || isTight ? cure : { doubt: cure };
};

const negativeIndex: Rule = (node, cell) => {
  if (!ts.isElementAccessExpression(node) || !/^-[1-9]\d*$/.test(node.argumentExpression.getText())) return;
  const type = cell.checker.getTypeAtLocation(node.expression);
  const index = node.argumentExpression.getText();
  const cure = `A negative index gives nothing: write \`.at(${index})\` to count from the end, or \`.slice(1)\` to leave out the first.`;
  return isAssigned(node) ? undefined : isList(type, cell) ? cure : isAny(type) ? { doubt: cure } : undefined;
};

const mathOfHabit: Rule = (node, cell) => {
  if (!ts.isCallExpression(node) || node.arguments.length === 0) return;
  const [name, [first, second]] = [node.expression.getText(), node.arguments];
  if (name === "Math.round" && second && !ts.isSpreadElement(second)) {
    return `\`Math.round\` gives a whole number: write \`x.toFixed(${textOf(second)})\` to show decimals.`;
  }
  if (!/^Math\.(min|max)$/.test(name) || ts.isSpreadElement(first)) return;
  const type = cell.checker.getTypeAtLocation(first);
  if (type.flags & ts.TypeFlags.StringLike || !isList(type, cell)) return;
  return `\`${name}\` takes numbers, not a list: write \`${name}(...${textOf(first, "values")})\`, with the three dots.`;
};

/** `in` gives a list's indexes as texts, and some of those are even the codes of objectives. */
const forIn: Rule = (node, cell) => {
  if (!ts.isForInStatement(node) || !ts.isVariableDeclarationList(node.initializer)) return;
  const name = node.initializer.declarations[0].name.getText();
  const isIndex = node.statement.getText().includes(`[${name}]`);
  if (isIndex || !isList(cell.checker.getTypeAtLocation(node.expression), cell)) return;
  const cure = `\`in\` gives the positions in a list: write \`for (const ${name} of …)\` for its values.`;
  return ts.isArrayLiteralExpression(node.expression) ? cure : { doubt: cure };
};

const assignedCondition: Rule = (node) =>
  isOperation(node, "=") && ts.isIfStatement(node.parent) && ts.isLiteralExpression(node.right)
    ? "One `=` assigns: write `===` to compare."
    : undefined;

export const EXPRESSION_RULES = [
  assignedCondition,
  arrow,
  comma,
  unquotedDate,
  caret,
  negativeIndex,
  mathOfHabit,
  forIn,
];
