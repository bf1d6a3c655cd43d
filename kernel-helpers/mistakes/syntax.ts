// What is found in a cell's text alone, before any types are known.
import type { DiagnosticWithLocation, Node } from "@tslab/typescript-for-tslab";
import { ts } from "../rewrite.js";
import { faultsAt, lineAt, type Fault, type Verdict } from "./fault.js";
import { SYNTAX_HABITS } from "./habits.js";
import { isAssigned, nodesIn, textOf } from "./nodes.js";
import { backslashes } from "./paths.js";

const TEXT_OR_COMMENT =
  /\/\/.*|\/\*[^]*?\*\/|(?<![.\w])#.*|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|`(?:\\[^]|[^`\\])*`/g;

/** The lines of a cell, with only the marks left of its texts and `#` comments. */
function bareLines(code: string): string[] {
  const bare = code.replace(TEXT_OR_COMMENT, (text) => {
    const breaks = text.replace(/[^\n]/g, "");
    return text[0] === "/" ? breaks : text[0] === "#" ? "#" : text[0] + breaks + text[0];
  });
  return bare.split(/\r?\n/);
}

function equalsInBraces(node: Node): Verdict {
  if (!ts.isShorthandPropertyAssignment(node) || !node.objectAssignmentInitializer || isAssigned(node)) return;
  return `Between braces, write a colon in place of \`=\`: \`${node.name.text}: ${textOf(node.objectAssignmentInitializer)}\`.`;
}

/** A `#` with one word after it parses, as the name of a class's private field. */
const hashWord = (node: Node): Verdict =>
  ts.isPrivateIdentifier(node) && ts.isExpressionStatement(node.parent)
    ? "Begin a comment with `//`, not with `#`."
    : undefined;

function inPlainWords({ messageText, start, file, code }: DiagnosticWithLocation): string {
  const message = ts.flattenDiagnosticMessageText(messageText, " ");
  if (code === 1002 || code === 1160) return "A text has no closing quote: add it.";
  if (file.text.slice(start).trim() === "")
    return `The cell ends too early: close each bracket that is open. ${message}`;
  return `${message} Look for a missing comma, bracket or quote, here or in the line before.`;
}

export function syntaxFaults(code: string): Fault[] {
  const file = ts.createSourceFile("cell.ts", `export {};\n${code}`, ts.ScriptTarget.Latest, true);
  const faults = nodesIn(file).flatMap((node) => {
    const verdict = backslashes(node) ?? equalsInBraces(node) ?? hashWord(node);
    return verdict ? faultsAt(file, node.getStart(), verdict) : [];
  });
  const errors = (file as unknown as { parseDiagnostics: DiagnosticWithLocation[] }).parseDiagnostics;
  if (errors.length === 0) return faults;

  if (/^\s*\{\s*("[^"]*"|'[^']*'|\w+)\s*:/.test(code)) {
    faults.push({
      line: 1,
      message: "A cell cannot begin with values between braces: name them, as in `const ranges = { … }`.",
    });
  }
  // Habits are looked for only where parsing fails, so they cannot refuse a right cell.
  const lines = bareLines(code);
  const before = (position: number): number => file.text.slice(0, position).trimEnd().length - 1;
  for (const line of new Set(errors.flatMap(({ start }) => [lineAt(file, before(start)), lineAt(file, start)]))) {
    const habit = SYNTAX_HABITS.find(([pattern]) => pattern.test(lines[line - 1] ?? ""));
    if (habit) faults.push({ line, message: habit[1] });
  }
  // Errors after the first mostly follow from it.
  const first = errors.reduce((a, b) => (b.start < a.start ? b : a));
  const isExplained = faults.some(({ line, doubt }) => !doubt && line <= lineAt(file, first.start));
  return isExplained ? faults : [...faults, ...faultsAt(file, first.start, inPlainWords(first))];
}
