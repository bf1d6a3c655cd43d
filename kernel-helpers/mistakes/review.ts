// Decides whether a checked cell runs. A cell that would run rightly as JavaScript does.
import { relative } from "node:path";
import type { Diagnostic, Node, Program, SourceFile } from "@tslab/typescript-for-tslab";
import { ts } from "../rewrite.js";
import { argumentFaults } from "./calls.js";
import { textOfDiagnostic, MODULE_NOT_FOUND, UNKNOWN_NAME, verdictOn } from "./diagnostics.js";
import { EXPRESSION_RULES } from "./expressions.js";
import { faultsAt, lineAt, type Fault } from "./fault.js";
import { membersAddedBy, missingMember } from "./members.js";
import { namedArgument } from "./names.js";
import { isOperation, nameOf, nodesIn } from "./nodes.js";
import { forgottenAwait } from "./promises.js";
import { outerVariable } from "./table-functions.js";
import { declarationOf, isAny, type Cell, type Notebook, type Rule } from "./types.js";

/** The lists of numbers are offsets of declarations whose types must be dropped before the faults can be trusted. */
export interface Review {
  readonly faults: readonly Fault[];
  /** Variables that the cell gives a value of another type. */
  readonly retyped: readonly number[];
  /** The same, in the declarations of earlier cells. */
  readonly retypedEarlier: readonly number[];
  /** Types that cannot be written down for later cells, as when a package does not export them. */
  readonly unnameable: readonly number[];
  readonly missedModule: boolean;
}

const RULES: readonly Rule[] = [...EXPRESSION_RULES, forgottenAwait, missingMember, namedArgument, outerVariable];

/** tslab puts this before a cell, and before the declarations of earlier cells. */
const PREFIX = `export {};${ts.sys.newLine}`;

function cellOf(file: SourceFile, program: Program, notebook: Notebook): Cell {
  const cell = { file, program, notebook, checker: program.getTypeChecker() as Cell["checker"], nodes: nodesIn(file) };
  for (const name of cell.nodes.flatMap((node) => membersAddedBy(node, cell))) notebook.addedMembers.add(name);
  return cell;
}

function compilerFaults(diagnostics: readonly Diagnostic[], cell: Cell): Fault[] {
  const reported = new Set<string>();
  return diagnostics.flatMap((diagnostic) => {
    const { start = 0, code } = diagnostic;
    const node = cell.nodes.filter(({ pos, end }) => pos <= start && start < end).at(-1) ?? cell.file;
    const verdict = verdictOn(diagnostic, node, cell);
    if (verdict && UNKNOWN_NAME.includes(code)) {
      if (reported.has(nameOf(node))) return [];
      reported.add(nameOf(node));
    }
    return faultsAt(cell.file, start, verdict);
  });
}

/** The variable that a node fills with a value that its type does not describe, as `x = x.objects()` does. */
function retypedBy(node: Node, cell: Cell): Node[] {
  const { checker } = cell;
  let target: Node, values: readonly Node[];
  if (isOperation(node, "=", "+="))
    [target, values] = [node.left, [node.operatorToken.getText() === "=" ? node.right : node]];
  else if (ts.isCallExpression(node) && /^(push|unshift|set|add)$/.test(nameOf(node.expression))) {
    [target, values] = [node.expression, node.arguments];
  } else return [];
  const differs = values.some((value) => {
    const given = checker.getTypeAtLocation(value);
    const wanted = value === node ? checker.getTypeAtLocation(target) : checker.getContextualType(value as never);
    if (!wanted || isAny(wanted) || checker.isTypeAssignableTo(given, wanted)) return false;
    // A value with fewer members leaves none that the type would miss.
    return !checker.isTypeAssignableTo(wanted, given) && !forgottenAwait(value, cell);
  });
  while (ts.isPropertyAccessExpression(target) || ts.isElementAccessExpression(target)) target = target.expression;
  const declaration = differs ? declarationOf(target, cell) : undefined;
  const variable = declaration && ts.findAncestor(declaration, (outer) => !/Binding/.test(ts.SyntaxKind[outer.kind]));
  return variable && (ts.isVariableDeclaration(variable) || ts.isParameter(variable)) ? [variable] : [];
}

function importedFaults(file: SourceFile, program: Program, notebook: Notebook): Fault[] {
  const unparsed = program
    .getSyntacticDiagnostics(file)
    .flatMap((error) => faultsAt(file, error.start, textOfDiagnostic(error)));
  const faults =
    unparsed.length > 0
      ? unparsed
      : compilerFaults(program.getSemanticDiagnostics(file), cellOf(file, program, notebook));
  return faults.map((fault) => ({ ...fault, line: fault.line + 1, file: relative(notebook.folder, file.fileName) }));
}

/** Where a fault is reported: in a chain of calls over several lines, at the name. */
const positionOf = (node: Node): number => (ts.isPropertyAccessExpression(node) ? node.name : node).getStart();

export function review(program: Program, [file, ...imported]: readonly SourceFile[], notebook: Notebook): Review {
  const diagnostics = program.getSemanticDiagnostics(file);
  const own = imported.filter(({ fileName }) => !relative(notebook.folder, fileName).startsWith(".."));
  const faults = own.flatMap((other) => importedFaults(other, program, notebook));
  const cell = cellOf(file, program, notebook);
  const mistakes = cell.nodes.flatMap((node) => [
    ...RULES.flatMap((rule) => {
      const verdict = rule(node, cell);
      return verdict ? faultsAt(file, positionOf(node), verdict) : [];
    }),
    ...argumentFaults(node, cell),
  ]);
  // A mistake's cure says more than a complaint about the grammar of its line, such as the octal number in 2005-01-01.
  const isCured = ({ code, start = 0 }: Diagnostic): boolean =>
    code < 2000 && mistakes.some(({ line, doubt }) => !doubt && line === lineAt(file, start));
  faults.push(
    ...mistakes,
    ...compilerFaults(
      diagnostics.filter((diagnostic) => !isCured(diagnostic)),
      cell,
    ),
  );
  const unnameable = faults.every(({ doubt }) => doubt) ? program.getDeclarationDiagnostics(file) : [];
  faults.push(...unnameable.flatMap((error) => faultsAt(file, error.start, textOfDiagnostic(error))));

  const variables = cell.nodes.flatMap((node) => retypedBy(node, cell));
  const offsetsIn = (source: Node): number[] =>
    variables.filter((node) => node.getSourceFile() === source).map((node) => node.getStart() - PREFIX.length);
  return {
    faults,
    retyped: offsetsIn(file),
    retypedEarlier: offsetsIn(file.parent),
    unnameable: unnameable.map(({ start }) => start - PREFIX.length),
    missedModule: [file, ...own].some((source) =>
      program.getSemanticDiagnostics(source).some(({ code }) => code === MODULE_NOT_FOUND),
    ),
  };
}
