// Methods and properties that a value certainly does not have.
import type { Node, Type } from "@tslab/typescript-for-tslab";
import { listOf } from "../../src/util/options.js";
import { ts } from "../rewrite.js";
import type { Verdict } from "./fault.js";
import { TABLE_HABITS, VALUE_HABITS } from "./habits.js";
import { callOf, isAssigned, isOperation, isTested, nameOf, textOf, withoutBrackets } from "./nodes.js";
import {
  closeName,
  declarationOf,
  isLibrary,
  isList,
  isTable,
  originOf,
  partsOf,
  typeName,
  type Cell,
} from "./types.js";

interface Access {
  readonly node: Node;
  readonly owner: Node;
  readonly name: string;
}

function accessOf(node: Node): Access | undefined {
  if (ts.isPropertyAccessExpression(node)) return { node, owner: node.expression, name: node.name.text };
  if (ts.isElementAccessExpression(node) && ts.isStringLiteralLike(node.argumentExpression)) {
    return { node, owner: node.expression, name: node.argumentExpression.text };
  }
  if (!ts.isBindingElement(node) || !ts.isObjectBindingPattern(node.parent)) return undefined;
  const { parent } = node.parent;
  const name = nameOf(node.propertyName ?? node.name);
  if (node.initializer || node.dotDotDotToken || !name || !ts.isVariableDeclaration(parent)) return undefined;
  return parent.initializer && { node, owner: parent.initializer, name };
}

/** The names that a node gives to an object while the cell runs, which its type does not show. */
export function membersAddedBy(node: Node, cell: Cell): string[] {
  const access = accessOf(node);
  if (access && isAssigned(node)) {
    // `scores.NS = 1` on a plain object says nothing of `table.NS`.
    const owner = cell.checker.getTypeAtLocation(access.owner);
    const isPlain =
      /^__(object|type)$/.test(typeName(owner)) && originOf(owner.getSymbol()?.declarations?.[0]) === "other";
    const isFunction = cell.checker.getTypeAtLocation(node.parent).getCallSignatures().length > 0;
    return addsColumn(node, cell) || owner.getStringIndexType() || (isPlain && !isFunction) ? [] : [access.name];
  }
  if (!ts.isCallExpression(node)) return [];
  if (!/^Object\.(assign|define)|\b(add\w*Function|params)$/.test(node.expression.getText())) return [];
  return node.arguments.flatMap((argument) => {
    const parts = ts.isObjectLiteralExpression(argument) ? [...argument.properties] : [argument];
    return parts.map((part) => nameOf(ts.getNameOfDeclaration(part) ?? part));
  });
}

function addsColumn(node: Node, cell: Cell): boolean {
  const [owner, { parent }] = [accessOf(node)?.owner, node];
  if (!owner || !isOperation(parent, "=") || parent.left !== node) return false;
  const value = cell.checker.getTypeAtLocation(parent.right);
  return (
    isTable(cell.checker.getTypeAtLocation(owner)) && isList(value, cell) && !(value.flags & ts.TypeFlags.StringLike)
  );
}

const membersOf = (type: Type): string[] =>
  type.getProperties().flatMap(({ name, valueDeclaration }) => {
    const flags = valueDeclaration ? ts.getCombinedModifierFlags(valueDeclaration) : 0;
    return flags & ts.ModifierFlags.NonPublicAccessibilityModifier || /^[_#]/.test(name) ? [] : [name];
  });

/** Values of every kind that the language has. A type may name the wrong kind, or lack this Node's newer methods. */
const SAMPLES: object[] = [
  [],
  Object(""),
  Object(0),
  new Date(0),
  new Set(),
  new Map(),
  [].values(),
  new Uint8Array(),
].map((sample) => sample as object);

function isInLanguage(type: Type, name: string): boolean {
  const [, global, isStatic] = /^(.*?)(Constructor)?$/.exec(typeName(type)) as (string | undefined)[];
  const value = Reflect.get(globalThis, global ?? "") as { prototype?: object } | undefined;
  // Math and JSON have no instances.
  if (value && (isStatic || !value.prototype)) return name in Object(value);
  return [...SAMPLES, value?.prototype ?? {}].some((sample) => name in sample);
}

/** Whether a value comes straight from a named method, as in `project.dds().iterate(9)`, and so is of no subclass. */
function isExact(owner: Node, cell: Cell): boolean {
  const node = withoutBrackets(owner);
  if (ts.isAwaitExpression(node)) return isExact(node.expression, cell);
  if (!ts.isIdentifier(node)) return /\.\w+\([^()]*\)\s*\.iterate\([^()]*\)$/.test(node.getText());
  const declaration = declarationOf(node, cell);
  if (!declaration || !ts.isVariableDeclaration(declaration) || !declaration.initializer) return false;
  const isConstant = (declaration.parent.flags & ts.NodeFlags.Const) !== 0;
  return isConstant && !ts.isIdentifier(declaration.initializer) && isExact(declaration.initializer, cell);
}

/** A list of results has the type of their common class, though some are of a class with more methods. */
function isInSubclass(type: Type, name: string, { program, checker }: Cell): boolean {
  const index = program
    .getSourceFiles()
    .find((file) => file.fileName.endsWith("/dist/src/index.d.ts") && originOf(file) === "swatlab");
  const module = index && checker.getSymbolAtLocation(index);
  return (module ? checker.getExportsOfModule(module) : []).some((exported) => {
    const other = checker.getDeclaredTypeOfSymbol(exported);
    return other.getProperty(name) !== undefined && checker.isTypeAssignableTo(other, type);
  });
}

const column = (name: string): string =>
  `A column is not a property of its table: write \`.get(${name})\` for its first value, or \`.array(${name})\` for all.`;

function missingIn(type: Type, { node, owner, name }: Access, cell: Cell): Verdict {
  const symbol = (type.isIntersection() ? type.types[0] : type).getSymbol();
  const [origin, flags] = [originOf(symbol?.declarations?.[0]), symbol?.flags ?? 0];
  const [members, isCalled] = [membersOf(type), callOf(node) !== undefined];
  const near = closeName(name, members);
  const missing = `\`${textOf(owner, "This value")}\` has no \`${name}\`.`;
  const misspelt = near && `${missing} Did you mean \`${near}\`?`;
  if (type.getStringIndexType()) return isCalled && origin === "package" ? misspelt : undefined;
  if (origin === "swatlab" && isInSubclass(type, name, cell) && !isExact(owner, cell)) return;
  const isOptional = cell.nodes.some((other) => accessOf(other)?.name === name && isTested(other));
  if (isOptional) return origin === "swatlab" ? misspelt : undefined;

  if (isTable(type)) {
    const habit = ts.isPropertyAccessExpression(node) ? TABLE_HABITS.get(name) : undefined;
    // The ranges have a column named min.
    if (habit && (isCalled || !/^(min|max|mean|median|sum)$/.test(name))) return `A table has no \`${name}\`. ${habit}`;
    if (!isCalled) return column(JSON.stringify(name));
    return misspelt ?? `A table has no \`${name}\`. Type a dot after the table and press Tab to see its methods.`;
  }
  if (flags & (ts.SymbolFlags.Method | ts.SymbolFlags.Function) && isLibrary(origin)) {
    return `\`${nameOf(owner)}\` is a function: call it first, as in \`${textOf(owner)}().${name}\`.`;
  }
  if (origin === "swatlab" && (isCalled || flags & (ts.SymbolFlags.Class | ts.SymbolFlags.ValueModule))) {
    if (misspelt) return misspelt;
    if (members.includes("iterate")) return `${missing} Run it first, with \`await ${textOf(owner)}.iterate(500)\`.`;
    return `${missing} It has ${listOf(members.sort(), 40)}.`;
  }
  if (isInLanguage(type, name)) return;
  if (origin === "language" || isList(type, cell)) {
    if (type.getNumberIndexType()?.getProperty(name) && !isCalled) {
      return `This is a list of rows: write \`[0].${name}\` for the first, or \`.map((row) => row.${name})\` for all.`;
    }
    // Errors and plain objects often hold more than their type says.
    if (/Error$|^(Object|Function|Promise)$/.test(typeName(type))) return;
    const habit = VALUE_HABITS.get(name);
    return habit ? `${missing} ${habit}` : (misspelt ?? (isCalled ? missing : undefined));
  }
  if (origin === "package" && isCalled && !(flags & ts.SymbolFlags.Interface)) return misspelt ?? missing;
  return isCalled || isLibrary(origin) ? misspelt : undefined;
}

/** `table[0]` and `table[name]`. */
function indexedTable(node: Node, { checker }: Cell): Verdict {
  if (!ts.isElementAccessExpression(node) || callOf(node) || isAssigned(node) || isTested(node)) return;
  if (!isTable(checker.getTypeAtLocation(node.expression))) return;
  const [index, text] = [checker.getTypeAtLocation(node.argumentExpression), textOf(node.argumentExpression)];
  if (index.flags & ts.TypeFlags.NumberLike) {
    return `A table is not a list: write \`.object(${text})\` for that row, or \`.objects()\` for a list of all rows.`;
  }
  if (ts.isArrayLiteralExpression(node.argumentExpression)) return `Choose columns with \`.select(${text})\`.`;
  if (index.flags & ts.TypeFlags.BooleanLike) return "Choose rows with `.filter((d) => d.NS > 0.5)`.";
  const isName = partsOf(index).every((part) => part.flags & ts.TypeFlags.StringLike);
  return isName ? column(text) : undefined;
}

export function missingMember(node: Node, cell: Cell): Verdict {
  const access = accessOf(node);
  if (!access) return indexedTable(node, cell);
  if (addsColumn(node, cell)) {
    return `This adds no column: write \`table.assign({ ${JSON.stringify(access.name)}: values })\`, which gives a new table.`;
  }
  if (cell.notebook.addedMembers.has(access.name) || access.name.startsWith("#")) return;
  const { checker } = cell;
  const types = partsOf(checker.getTypeAtLocation(access.owner)).map((type) => checker.getApparentType(type));
  if (types.some((type) => checker.getPropertyOfType(type, access.name))) return;
  const verdicts = types.map((type) => missingIn(type, access, cell));
  return verdicts.includes(undefined) ? undefined : verdicts[0];
}
