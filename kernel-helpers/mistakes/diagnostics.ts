// Which complaints of the compiler stop a cell. Most are about types that differ, which JavaScript does not mind.
import { createRequire, isBuiltin } from "node:module";
import { dirname, join } from "node:path";
import type { Diagnostic, Identifier, Node } from "@tslab/typescript-for-tslab";
import { ts } from "../rewrite.js";
import { wrongCount } from "./calls.js";
import type { Verdict } from "./fault.js";
import { NAME_HABITS } from "./habits.js";
import { callOf, nameOf, textOf } from "./nodes.js";
import { constantName, unknownName } from "./names.js";
import { declarationOf, isLibrary, isList, originOf, type Cell } from "./types.js";

export const MODULE_NOT_FOUND = 2307;
export const UNKNOWN_NAME = [2304, 2552, 2580, 2581, 2582, 2583, 2584, 2591, 2592, 2593, 2662, 2663, 18004];
const CONSTANT = [2588, 2632];
const WRONG_COUNT = [2554, 2555];
const USED_TOO_EARLY = 2448;
const DECLARED_TWICE = 2451;
const RESERVED = [1212, 1213, 1214];
const NOT_CALLABLE = [2349, 6234];
const AWAIT_NOT_ASYNC = [1308, 1103];

/** Codes below 2000 are faults of grammar, but for these, which are about types. */
const HARMLESS = [1015, 1016, 1055, 1058, 1062, 1064, 1320, 1345];

/** JavaScript fails on these too, and the compiler's message says enough. */
const FATAL = [
  ...[2305, 2306, 2459, 2460, 2614, 2724], // a module lacks what is imported
  ...[2300, 2440, 2449, 2450], // a class or an import is declared twice, or used too early
  ...[2357, 2364, 2487, 2779], // what is assigned to is no variable
  ...[2693, 2708], // a type is used as a value
  ...[5076, 17006, 18016], // operators that need brackets, and a # outside a class
];

export const textOfDiagnostic = ({ messageText }: Diagnostic): string =>
  ts.flattenDiagnosticMessageText(messageText, "\n").replace(/\n\s*/g, "\n  ");

/** The compiler misses packages that have only `exports` in their package.json, and Node's newest modules. */
function missingModule(node: Node, { file }: Cell): Verdict {
  const id = nameOf(node);
  try {
    if (!isBuiltin(id)) createRequire(join(dirname(file.fileName), "cell.js")).resolve(id);
    return undefined;
  } catch {
    const cure = id.startsWith(".")
      ? "check its path, which starts from the notebook's folder"
      : `install it in the notebook's folder, with \`npm install ${id}\` in a terminal`;
    return `Cannot find module "${id}": ${cure}.`;
  }
}

function notCallable(node: Node, cell: Cell): Verdict {
  const callee = ts.findAncestor(node, (outer) => callOf(outer) !== undefined);
  if (!callee) return;
  const type = cell.checker.getTypeAtLocation(callee);
  const name = nameOf(callee);
  if (
    ts.isPropertyAccessExpression(callee) &&
    (name === "length" || isLibrary(originOf(declarationOf(callee, cell))))
  ) {
    if (type.isUnion() && type.types.some((part) => part.getCallSignatures().length > 0)) return;
    const figure =
      type.getProperty("band")?.name ?? type.getProperties().find(({ flags }) => flags & ts.SymbolFlags.Method)?.name;
    if (name === "plot" && figure) return `Choose a figure, as in \`${textOf(callee)}.${figure}()\`.`;
    return `\`${name}\` is a value, not a function: leave out the round brackets after it.`;
  }
  const isPlain =
    type.flags & (ts.TypeFlags.NumberLike | ts.TypeFlags.StringLike) || (!type.isUnion() && isList(type, cell));
  if (!isPlain) return;
  const cure =
    NAME_HABITS.get(name) ?? "Write `[0]` to take an item of a list, `*` to multiply, or `;` to end the line before.";
  return `\`${textOf(callee, "This value")}\` is not a function. ${cure}`;
}

function usedTooEarly({ text, parent }: Identifier): string {
  const own = ts.findAncestor(parent, ts.isVariableDeclaration)?.name.getText() === text;
  return own
    ? `This line makes a new \`${text}\`, so it cannot use the earlier one: give the new one another name.`
    : `\`${text}\` is used before the line of this cell that makes it: move that line up, or use another name there.`;
}

/** @param node The innermost one at which the complaint starts. */
export function verdictOn(diagnostic: Diagnostic, node: Node, cell: Cell): Verdict {
  const { code, start = 0, length = 0 } = diagnostic;
  if (ts.isIdentifier(node)) {
    if (UNKNOWN_NAME.includes(code)) return unknownName(node, cell);
    if (CONSTANT.includes(code)) return constantName(node, cell);
    if (RESERVED.includes(code)) return `JavaScript keeps the word \`${node.text}\` for itself: use another name.`;
    if (code === USED_TOO_EARLY) return usedTooEarly(node);
    if (code === DECLARED_TWICE) {
      return `\`${node.text}\` is made twice in this cell: use another name, or make it once with \`let\`.`;
    }
  }
  if (code === MODULE_NOT_FOUND) return missingModule(node, cell);
  if (NOT_CALLABLE.includes(code)) return notCallable(node, cell);
  if (WRONG_COUNT.includes(code)) {
    // The complaint covers the arguments that are too many, or the call from its name to its end.
    const end = start + length;
    const calls = cell.nodes
      .filter(ts.isCallExpression)
      .filter((call) => call.end === end || call.arguments.at(-1)?.end === end);
    return calls.map((call) => wrongCount(call, cell)).find(Boolean);
  }
  if (AWAIT_NOT_ASYNC.includes(code)) {
    if (!ts.findAncestor(node, ts.isFunctionLike)) return;
    return "`await` needs `async` before its function: add that, or write a loop, as in `for (const name of names) { … }`.";
  }
  return (code < 2000 && !HARMLESS.includes(code)) || FATAL.includes(code) ? textOfDiagnostic(diagnostic) : undefined;
}
