// Windows paths with single backslashes, which JavaScript drops or reads as a tab or a new line.
import type { Node } from "@tslab/typescript-for-tslab";
import { ts } from "../rewrite.js";
import type { Verdict } from "./fault.js";
import { callWith, isOperation, nameOf } from "./nodes.js";

/** Escapes that no path holds by accident: a doubled backslash, a quote, a character's code, a continued line. */
const MEANT = /\\(\\|["'`/]|u[\da-fA-F]{4}|u\{[\da-fA-F]+\}|x[\da-fA-F]{2}|\r?\n)/g;
/** A backslash that JavaScript drops, or takes for an octal code. */
const LOST = /\\(?![ntrbfv])\p{L}|\\[1-9]|\\0\d/u;
const EXTENSION =
  /\.(csv|tsv|txt|dat|xlsx?|json|arrow|png|svg|pdf|html?|tex|md|exe|shp|zip|cio|rch|sub|hru|std|out|in|ipynb|[jt]s)$/i;

/** Functions whose first argument is a path, and options that are one. */
const TAKES_PATH =
  /^(open(Project|SwatCup)|readSwatCup\w+|exportSwatCup|write(Best|Inputs|ElevationBands)|appendix|propagate|save|load(CSV|JSON|Arrow|Fixed)|chdir|(readFile|writeFile|appendFile|readdir|mkdir|exists|stat|rm|copyFile)(Sync)?)$/;
const HOLDS_PATH = /^(workspace|executable|shapes|folder|path|dir)$|[a-z](Folder|Path|Dir)$/;
const TAKES_TEXT = /^(log|error|warn|info|display|write|split|replace|replaceAll|fromCSV)$/;

/** What the code around a text says that it is. */
function useOf(node: Node): "path" | "text" | undefined {
  const { parent } = node;
  if (isOperation(parent, "+")) return useOf(parent);
  if (ts.isVariableDeclaration(parent) || ts.isPropertyAssignment(parent)) {
    const name = nameOf(parent.name);
    const isGauge = name === "data" && ts.isPropertyAssignment(parent) && /\bvariable\b/.test(parent.parent.getText());
    if (isGauge || HOLDS_PATH.test(name)) return "path";
    return /title|caption|label|text|message|header|line|note|content/i.test(name) ? "text" : undefined;
  }
  const call = callWith(node);
  if (!call) return undefined;
  const [name, place] = [nameOf(call.expression), call.arguments.findIndex((argument) => argument === node)];
  if (name === "saveTable" ? place === 1 : TAKES_PATH.test(name) && place === 0) return "path";
  if (/^path\.(join|resolve)$|^join$/.test(call.expression.getText()) && call.arguments.length > 1) return "path";
  return TAKES_TEXT.test(name) || TAKES_PATH.test(name) ? "text" : undefined;
}

/** In `text`, each backslash is a single one, and `/` stands for a doubled one. */
function isPath(text: string, use: ReturnType<typeof useOf>): boolean {
  const isLost = LOST.test(text);
  if (/(^|[\s"'=])[A-Za-z]:[\\/]/.test(text) && isLost) return true;
  // A line of text ends in \n, and no name of a file is that short.
  if (/\\[nrt](\\|$|\s)/.test(text) && !isLost) return false;
  if (use === "path") return true;
  const rest = text.replace(/^[A-Za-z]:/, "");
  if (/[<>:"|?*+^[\]{}=]/.test(rest.replaceAll("${", "").replace(/}(?=[\w.]*$)/, ""))) return false;
  const isFile = EXTENSION.test(text) && !/\.[a-z]{2,4}\\/i.test(text);
  if (rest !== text && /^[\\/]/.test(rest)) {
    return isFile || /^[C-H]:\//i.test(text) || (use !== "text" && /^[C-H]:\\[a-z]{3}[^,]*$/i.test(text));
  }
  if (isLost) return isFile || /^[\p{L}\d_./][^\\]*\\[\p{L}\d]{2}|^\\\p{Lu}\p{L}+\p{Lu}/u.test(text);
  if (use === "text") return false;
  return /^\.\.?\\[a-z]{2}|^\/[\w.-]+\\[a-z]{3}[\w\\.-]*$/i.test(text) || (isFile && !/[\s,;]/.test(text));
}

export function backslashes(node: Node): Verdict {
  if (!ts.isStringLiteralLike(node) && !ts.isTemplateExpression(node)) return;
  if (ts.isTaggedTemplateExpression(node.parent)) return;
  const written = node.getText();
  // Only the literal parts of a template count. Each value in it stands as one word.
  const raw = ts.isTemplateExpression(node)
    ? [node.head, ...node.templateSpans.map(({ literal }) => literal)].map(({ rawText }) => rawText).join("_")
    : written.slice(1, -1);
  const text = raw.replace(MEANT, (_, escaped) => (escaped === "\\" ? "/" : "_"));
  // The backslash that ends a folder's path takes the closing quote with it.
  const isOpen = !ts.isTemplateExpression(node) && node.isUnterminated === true && /[\w:]\\["'`]/.test(written);
  if (isOpen && /^.([A-Za-z]:|[\w.-]+)\\/.test(written)) {
    return "A backslash does not stand for itself in a text: write the path with forward slashes (/).";
  }
  if (!text.includes("\\")) return;
  if (isPath(text, useOf(node))) {
    const mended = written.replace(/^(.)\\\\(?!\\)/, "$1//").replace(/\\\\?/g, "/");
    return `A single backslash does not stand for itself in a text: write the path with forward slashes, as ${mended}.`;
  }
  const lost = /\\(?![ntrbfvux])\p{L}/u.exec(text)?.[0];
  return lost && { doubt: `JavaScript drops the backslash of \`${lost}\`: write \`\\${lost}\` to keep it.` };
}
