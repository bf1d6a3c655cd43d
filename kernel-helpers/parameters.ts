// Gives other values to the variables of a cell that has the tag "parameters". The tags are those of papermill.
import type * as TypeScript from "@tslab/typescript-for-tslab";
import { notice } from "../src/util/display/notice.js";
import { SwatlabError } from "../src/util/errors.js";
import { listOf, nearest, quote } from "../src/util/options.js";
import { hasTag, joined, type Cell, type NotebookFile } from "./notebook-file.js";
import { valueCode, type ValueType } from "./parameter-values.js";
import { ts } from "./rewrite.js";

/** By name. `isTyped` is true for a value from JSON, and false for text from the command line. */
export type GivenValues = ReadonlyMap<string, { readonly value: unknown; readonly isTyped: boolean }>;

/** A variable of the tagged cell, and where its default stands in the cell's text. */
interface Parameter {
  readonly name: string;
  readonly type: ValueType;
  readonly start: number;
  readonly end: number;
}

const HEADING = "// Written by `swatlab run`: the cell above with the given values. Delete it to use the defaults.\n";

const isTagged = (cell: Cell): boolean => cell.cell_type === "code" && hasTag(cell, "parameters");
const isInjected = (cell: Cell): boolean => hasTag(cell, "injected-parameters");

/** A checker that reads no library, which is enough to tell text from numbers. */
function checkerOf(source: TypeScript.SourceFile): TypeScript.TypeChecker {
  const options = { noLib: true, noResolve: true, types: [] };
  const host = { ...ts.createCompilerHost(options), getSourceFile: () => source };
  return ts.createProgram([source.fileName], options, host).getTypeChecker();
}

/** The value inside brackets, `as const` and the like, which stay. */
function innerValue(node: TypeScript.Expression): TypeScript.Expression {
  const isWrapped = ts.isAsExpression(node) || ts.isSatisfiesExpression(node) || ts.isParenthesizedExpression(node);
  return isWrapped ? innerValue(node.expression) : node;
}

function valueType(checker: TypeScript.TypeChecker, node: TypeScript.Node, value?: TypeScript.Expression): ValueType {
  if (value && ts.isArrayLiteralExpression(value)) {
    return value.elements.map((item) => valueType(checker, item, innerValue(item)));
  }
  if (value && ts.isNewExpression(value) && value.expression.getText() === "Date") return "date";
  if (value && ts.isObjectLiteralExpression(value)) return "object";
  const type = checker.getTypeAtLocation(node);
  const isAll = (kind: number): boolean => (type.isUnion() ? type.types : [type]).every(({ flags }) => flags & kind);
  if (isAll(ts.TypeFlags.StringLike)) return "text";
  if (isAll(ts.TypeFlags.NumberLike)) return "number";
  return isAll(ts.TypeFlags.BooleanLike) ? "boolean" : "unknown";
}

function parametersIn(code: string): Parameter[] {
  // The export makes the text a module, where `await` is a keyword.
  const source = ts.createSourceFile("cell.ts", `${code}\nexport {};`, ts.ScriptTarget.Latest, true);
  const checker = checkerOf(source);
  return source.statements
    .filter(ts.isVariableStatement)
    .flatMap(({ declarationList }) => [...declarationList.declarations])
    .flatMap(({ name, initializer, end }) => {
      const value = initializer && innerValue(initializer);
      if (!ts.isIdentifier(name) || (value && ts.isFunctionLike(value))) return [];
      const place = value ? { start: value.getStart(), end: value.end } : { start: end, end };
      return [{ name: name.text, type: valueType(checker, name, value), ...place }];
    });
}

function withValues(code: string, parameters: readonly Parameter[], given: GivenValues): string {
  return parameters.reduceRight((text, { name, type, start, end }) => {
    const one = given.get(name);
    if (!one) return text;
    const value = valueCode(name, one.value, type, one.isTyped);
    return text.slice(0, start) + (start === end ? ` = ${value}` : value) + text.slice(end);
  }, code);
}

function checkNames(given: GivenValues, known: readonly string[]): void {
  const unknown = [...given.keys()].find((name) => !known.includes(name));
  if (unknown === undefined) return;
  const cure =
    known.length > 0
      ? `Did you mean "${nearest(unknown, known) ?? ""}"? It has ${listOf(known, 40)}.`
      : "Declare it there with a default, as in `const runs = 300;`.";
  throw new SwatlabError(`The cell with the tag "parameters" has no variable ${quote(unknown)}. ${cure}`);
}

/**
 * Puts a copy of the tagged cell below it, with the given values in place of the defaults, and removes the copy of an
 * earlier run. It is a whole copy so that what the cell computes from a value follows that value.
 * Returns the cells whose copies run in their place.
 */
export function injectParameters(notebook: NotebookFile, given: GivenValues): Cell[] {
  const tagged = notebook.cells.filter(isTagged);
  if (tagged.length === 0) {
    if (given.size === 0) return [];
    throw new SwatlabError(
      'No code cell has the tag "parameters". Give that tag to the cell that declares the defaults, such as `const runs = 300;`.',
    );
  }
  if (given.size === 0 && notebook.cells.some(isInjected)) {
    notice("No parameters are given, so this run uses the defaults and not the values of the run before.");
  }
  const found = new Map(tagged.map((cell) => [cell, given.size > 0 ? parametersIn(joined(cell.source)) : []]));
  const names = [...found.values()].flat().map(({ name }) => name);
  checkNames(given, names);
  const replaced = tagged.filter((cell) => found.get(cell)?.some(({ name }) => given.has(name)));
  const copyOf = (cell: Cell): Cell => ({
    cell_type: "code",
    // Cells have an id from format 4.5 on, and may not have one before.
    ...(notebook.nbformat_minor >= 5 && { id: `injected-parameters-${replaced.indexOf(cell) + 1}` }),
    metadata: { tags: ["injected-parameters"] },
    source: (HEADING + withValues(joined(cell.source), found.get(cell) ?? [], given)).split(/(?<=\n)/),
  });
  notebook.cells = notebook.cells
    .filter((cell) => isTagged(cell) || !isInjected(cell))
    .flatMap((cell) => (replaced.includes(cell) ? [cell, copyOf(cell)] : [cell]));
  return replaced;
}
