// Arguments that swatlab, Arquero or Plot would certainly refuse or ignore. The library checks all others as it runs.
import type { CallExpression, Node, Symbol as TypeSymbol, Type } from "@tslab/typescript-for-tslab";
import { resolveObjective } from "../../src/analysis/objectives/objectives.js";
import { ifPossible } from "../../src/util/errors.js";
import { listOf, quote } from "../../src/util/options.js";
import { readDate } from "../../src/util/time/period.js";
import { ts } from "../rewrite.js";
import { squareBrackets } from "./expressions.js";
import { faultsAt, type Fault, type Verdict } from "./fault.js";
import { isOperation, nameOf, textOf, withoutBrackets } from "./nodes.js";
import { closeName, isLibrary, originOf, originOfCall, partsOf, typeName, type Cell } from "./types.js";

const isOurs = ({ declarations }: TypeSymbol): boolean => originOf(declarations?.[0]) === "swatlab";

const refusalOf = (check: () => unknown): Verdict =>
  ifPossible<Verdict>(
    () => {
      check();
      return undefined;
    },
    (reason) => reason,
  );

function wrongText(text: string, wanted: readonly Type[]): Verdict {
  if (wanted.some((type) => typeName(type) === "Date")) return refusalOf(() => readDate("This line", text));
  const choices = wanted.flatMap((type) => (type.isStringLiteral() ? [type.value] : []));
  if (choices.length === 0 || choices.includes(text) || wanted.some(({ flags }) => flags & ts.TypeFlags.String)) return;
  if (choices.includes("KGE")) return refusalOf(() => resolveObjective(text));
  if (choices.length < wanted.length) return;
  return `${quote(text)} is not a choice here. Use one of ${choices.map(quote).join(", ")}.`;
}

/** Plot's types leave out some options that work, so there a name must be close to a known one to be a fault. */
function unknownOption(name: string, known: readonly TypeSymbol[], isCertain: boolean): Verdict {
  const names = [...new Set(known.map((option) => option.name))];
  if (names.length === 0 || names.includes(name)) return;
  const near = closeName(name, names);
  if (near) return `There is no option \`${name}\`. Did you mean \`${near}\`?`;
  if (isCertain && known.every(isOurs)) return `There is no option \`${name}\`. Use one of ${listOf(names, 40)}.`;
  return undefined;
}

/** @param ours Whether it is swatlab that reads the value. */
function valueFaults(given: Node, wanted: readonly Type[], ours: boolean, cell: Cell): Fault[] {
  const { checker, file } = cell;
  const node = withoutBrackets(given);
  const { Any, Unknown, NonPrimitive, TypeParameter, Object: ObjectType, Intersection } = ts.TypeFlags;
  if (wanted.some(({ flags }) => flags & (Any | Unknown | NonPrimitive | TypeParameter))) return [];
  const lists = wanted.filter((type) => checker.isArrayLikeType(type));
  if (ts.isStringLiteralLike(node)) return ours ? faultsAt(file, node.getStart(), wrongText(node.text, wanted)) : [];
  if (
    ts.isNumericLiteral(node) &&
    ours &&
    wanted.length === 1 &&
    wanted[0].flags & (ObjectType | Intersection) &&
    !lists.length
  ) {
    const names = listOf(
      wanted[0]
        .getProperties()
        .filter(isOurs)
        .map(({ name }) => name),
    );
    return names
      ? faultsAt(file, node.getStart(), `Give options between braces here, not a number: they include ${names}.`)
      : [];
  }
  if (ts.isArrayLiteralExpression(node)) {
    const items = lists.flatMap((type) => partsOf(type.getNumberIndexType()));
    return node.elements.flatMap((element) => valueFaults(element, items, ours, cell));
  }
  if (isOperation(node, ",") && ours && lists.length > 0) {
    const isList = checker.isArrayLikeType(checker.getTypeAtLocation(node));
    return isList ? [] : faultsAt(file, node.getStart(), squareBrackets(node));
  }

  const objects = wanted.filter(
    (type) => type.flags & (ObjectType | Intersection) && !lists.includes(type) && !type.getProperty("charAt"),
  );
  const known = objects.flatMap((type) => type.getProperties());
  const indexed = objects.flatMap((type) => partsOf(type.getStringIndexType() ?? type.getNumberIndexType()));
  const unknown = (name: string, at: Node, isCertain: boolean): Fault[] =>
    indexed.length > 0 ? [] : faultsAt(file, at.getStart(), unknownOption(name, known, isCertain));
  if (!ts.isObjectLiteralExpression(node)) {
    // Options kept in a variable. Plot's may be shared by several kinds of mark.
    const type = checker.getTypeAtLocation(node);
    const isPlain = ours && /^__(object|type)$/.test(typeName(type));
    return isPlain ? type.getProperties().flatMap(({ name }) => unknown(name, node, false)) : [];
  }
  return node.properties.flatMap((property) => {
    if (!ts.isPropertyAssignment(property) || !nameOf(property.name)) return [];
    const name = nameOf(property.name);
    const options = known.filter((option) => option.name === name);
    const types = options.flatMap((option) => partsOf(checker.getTypeOfSymbolAtLocation(option, node)));
    const inner = valueFaults(property.initializer, [...types, ...indexed], ours && options.every(isOurs), cell);
    return [...unknown(name, property, true), ...inner];
  });
}

/** The types that a call takes at a place. There are none for a function with several forms. */
export function wantedAt(call: CallExpression, place: number, { checker }: Cell): Type[] {
  const signatures = checker.getTypeAtLocation(call.expression).getCallSignatures();
  const parameter = signatures.length === 1 ? signatures[0].parameters.at(place) : undefined;
  const declaration = parameter?.valueDeclaration;
  if (!parameter || !declaration || !ts.isParameter(declaration) || declaration.dotDotDotToken) return [];
  return partsOf(checker.getTypeOfSymbolAtLocation(parameter, call));
}

export function argumentFaults(node: Node, cell: Cell): Fault[] {
  if (!ts.isCallExpression(node) || node.arguments.some(ts.isSpreadElement)) return [];
  const origin = originOfCall(node, cell);
  // A cell may try a value to see whether it is refused.
  const isTried = ts.findAncestor(
    node,
    (outer) => outer.parent && ts.isTryStatement(outer.parent) && outer.parent.tryBlock === outer,
  );
  if (!isLibrary(origin) || isTried) return [];
  return node.arguments.flatMap((argument, i) =>
    valueFaults(argument, wantedAt(node, i, cell), origin === "swatlab", cell),
  );
}

/** JavaScript lets a function have more or fewer arguments than it names, so only the libraries' calls are counted. */
export function wrongCount(call: CallExpression, cell: Cell): Verdict {
  const signature = cell.checker.getResolvedSignature(call);
  // Arquero's types ask for arguments that its op functions can do without.
  if (!signature || !isLibrary(originOfCall(call, cell)) || /\bop\.\w+$/.test(call.expression.getText())) return;
  const [name, count] = [nameOf(call.expression), signature.parameters.length];
  const form = `\`${name}(${signature.parameters.map((parameter) => parameter.name.replace(/^__\d+$/, "options")).join(", ")})\``;
  const parameters = signature.getDeclaration().parameters;
  if (parameters.some(({ dotDotDotToken }) => dotDotDotToken)) return;
  if (parameters.slice(call.arguments.length).some(({ questionToken }) => !questionToken)) {
    return `\`${name}\` needs more than it is given: call it as ${form}${name === "iterate" ? ", as in `iterate(500)`" : ""}.`;
  }
  if (call.arguments.length <= count) return;
  const list = call.arguments.slice(count - 1).map((argument) => textOf(argument));
  const takesList = count > 0 && wantedAt(call, count - 1, cell).some((type) => cell.checker.isArrayLikeType(type));
  const cure = takesList ? `put the values in square brackets, as in \`[${list.join(", ")}]\`` : `call it as ${form}`;
  return `\`${name}\` is given more arguments than it takes: ${cure}.`;
}
