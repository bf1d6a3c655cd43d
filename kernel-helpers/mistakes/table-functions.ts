// Arquero does not call a function that is given to a verb. It reads its text, and so sees none of the cell's variables.
import type { Node } from "@tslab/typescript-for-tslab";
import { ts, VERBS } from "../rewrite.js";
import { callOf, callWith, literalAround, nameOf } from "./nodes.js";
import { declarationOf, isTable, type Cell, type Rule } from "./types.js";

/** The function around a node, if Arquero reads it. */
export function tableFunctionAround(node: Node, { checker }: Cell): Node | undefined {
  const own = ts.findAncestor(node, ts.isFunctionLike);
  const callee = own && callWith(literalAround(own))?.expression;
  if (!callee || !ts.isPropertyAccessExpression(callee) || !VERBS.includes(nameOf(callee))) return undefined;
  return isTable(checker.getTypeAtLocation(callee.expression)) ? own : undefined;
}

export const outerVariable: Rule = (node, cell) => {
  if (!ts.isIdentifier(node) || cell.notebook.addedMembers.has(node.text)) return;
  // Functions, such as op.mean, are found by their name.
  if (callOf(node) ?? (ts.isPropertyAccessExpression(node.parent) && callOf(node.parent))) return;
  const own = tableFunctionAround(node, cell);
  const declaration = own && declarationOf(node, cell);
  if (!declaration || !ts.isVariableDeclaration(declaration)) return;
  const isOuter = [cell.file, cell.file.parent].includes(declaration.getSourceFile());
  if (!isOuter || ts.findAncestor(declaration, (outer) => outer === own)) return;
  // Parameters may come from a variable, whose names are not known here.
  if (/\.params\(\s*([^\s{]|\{[^}]*\.\.\.)/.test(cell.file.text)) return;
  return `Arquero cannot see the variable \`${node.text}\` in this function: write \`.params({ ${node.text} })\` before the verb, or put the function in \`aq.escape(…)\`.`;
};
