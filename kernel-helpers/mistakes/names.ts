// Names that are unknown, or that cannot take a value.
import type { Identifier, Node } from "@tslab/typescript-for-tslab";
import { op } from "arquero";
import { ts } from "../rewrite.js";
import { wantedAt } from "./calls.js";
import type { Verdict } from "./fault.js";
import { ARROW, NAME_HABITS } from "./habits.js";
import { callOf, callWith, isAssigned, isOperation, isTested, literalAround, textOf } from "./nodes.js";
import { tableFunctionAround } from "./table-functions.js";
import { closeName, declarationOf, isTable, originOfCall, partsOf, type Cell } from "./types.js";

/**
 * `glue(threshold=0.5)` assigns to a variable, and passes the bare value.
 * @param isFaulty Whether the assignment itself is known to fail.
 */
export function namedArgument(node: Node, cell: Cell, isFaulty = false): Verdict {
  const call = callWith(node);
  if (!call || !isOperation(node, "=") || !ts.isIdentifier(node.left)) return;
  const [name, value] = [node.left.text, textOf(node.right)];
  const isOption = call.arguments.some((_, i) =>
    wantedAt(call, i, cell).some((type) => type.getProperty(name) && !cell.checker.isArrayLikeType(type)),
  );
  const origin = originOfCall(call, cell);
  if (isOption && (isFaulty || origin === "swatlab")) {
    return `Arguments have no names here: put the options between braces, as in \`{ ${name}: ${value} }\`.`;
  }
  if (!isFaulty) return;
  const alone = `give the value alone, without \`${name}=\``;
  return `Arguments have no names here: ${alone}, or write options between braces, as in \`{ ${name}: ${value} }\`.`;
}

const usesOf = (name: Identifier, { nodes }: Cell): Node[] =>
  nodes.filter((node) => ts.isIdentifier(node) && node.text === name.text);

function missingDeclaration(name: Identifier, cell: Cell): Verdict {
  const { parent } = literalAround(name);
  const named = namedArgument(parent, cell, true);
  if (named) return named;
  if (ts.isForInStatement(parent) || ts.isForOfStatement(parent)) {
    return `Write the loop as \`for (const ${name.text} of ${textOf(parent.expression)})\`.`;
  }
  const changes = (use: Node): boolean =>
    isAssigned(use) || isOperation(use.parent, "+=", "-=", "*=", "/=") || ts.isPostfixUnaryExpression(use.parent);
  const word = usesOf(name, cell).filter(changes).length > 1 ? "let" : "const";
  return `A new variable needs \`${word}\` before its name: write \`${word} ${textOf(parent, `${name.text} = …`)}\`.`;
}

/** Arquero finds its own functions and a table's parameters by name. */
function isForArquero(name: Identifier, cell: Cell): boolean {
  if (!tableFunctionAround(name, cell)) return false;
  return (
    cell.file.text.includes(".params(") ||
    cell.notebook.addedMembers.has(name.text) ||
    (name.text in op && !!callOf(name))
  );
}

export function unknownName(name: Identifier, cell: Cell): Verdict {
  const { checker, notebook, file } = cell;
  const { text, parent } = name;
  if (text in globalThis || isForArquero(name, cell)) return;
  if (usesOf(name, cell).some((use) => ts.isTypeOfExpression(use.parent) && isTested(use))) return;
  if (notebook.addedMembers.has(text) && /\bglobal(This)?\b/.test(file.text)) return;
  if (isOperation(parent, "<") && parent.left === name && file.text[parent.operatorToken.end] === "-") {
    if (ts.isExpressionStatement(parent.parent)) return ARROW;
  }
  const column = /^(\w+)\$(\w+)$/.exec(text);
  if (column) {
    return `\`$\` does not take a part: write \`${column[1]}.array("${column[2]}")\` for a table's column, or \`${column[1]}.${column[2]}\` for a property.`;
  }
  if (isAssigned(name)) return missingDeclaration(name, cell);

  const unknown = `\`${text}\` is not known.`;
  const first = callOf(name)?.arguments.at(0);
  if (first && checker.getTypeAtLocation(first).getProperty(text)?.flags === ts.SymbolFlags.Method) {
    return `${unknown} Write it after the value, as in \`${textOf(first, "value")}.${text}(…)\`.`;
  }
  // A bare `mean` or `names` is more likely a variable whose cell has not run.
  const isUsedAsHabit =
    callOf(name) ?? (ts.isPropertyAccessExpression(parent) || /^([A-Z]|nan|inf|pi$|ls|dir|pwd)/.test(text));
  const habit = isUsedAsHabit && NAME_HABITS.get(text);
  if (habit) return `${unknown} ${habit}`;
  const call = callWith(literalAround(ts.isBinaryExpression(parent) ? parent : name));
  const isColumn =
    call &&
    ts.isPropertyAccessExpression(call.expression) &&
    isTable(checker.getTypeAtLocation(call.expression.expression));
  const inScope = checker.getSymbolsInScope(name, ts.SymbolFlags.Value | ts.SymbolFlags.Alias);
  const near = closeName(
    text,
    inScope.map((symbol) => symbol.name).filter((other) => other !== text),
  );
  if (near) return `${unknown} Did you mean \`${near}\`?`;
  if (isColumn)
    return `${unknown} Name a column in quotes, as "${text}", or in a function, as \`(d) => d.${text} > 0\`.`;
  const wantsText = partsOf(checker.getContextualType(name)).some(({ flags }) => flags & ts.TypeFlags.StringLike);
  const quotes = wantsText ? `If it is a text, put it in quotes: "${text}". Otherwise run` : "Run";
  return `${unknown} ${quotes} the cell that makes it, or check its spelling.`;
}

/** An assignment to a constant, or to one of the kernel's names. */
export function constantName(name: Identifier, cell: Cell): Verdict {
  const declaration = declarationOf(name, cell);
  if (declaration && !ts.isVariableDeclaration(declaration) && !ts.isBindingElement(declaration)) {
    return missingDeclaration(name, cell);
  }
  const isEarlier = declaration?.getSourceFile() !== cell.file;
  const cure = isEarlier ? "write `const` before it to make it anew, or make it with `let`" : "make it with `let`";
  return (
    namedArgument(name.parent, cell, true) ?? `\`${name.text}\` was made with \`const\`, so it cannot change: ${cure}.`
  );
}
