import type * as TypeScript from "@tslab/typescript-for-tslab";
import { requireFromTslab } from "./packages.js";

/** The TypeScript that checks cells. */
export const ts = requireFromTslab("@tslab/typescript-for-tslab") as typeof TypeScript;

/** What a compiled cell calls, under the name `HOOKS`. */
export interface Hooks {
  /** Wraps each value that the cell awaits outside any function. */
  guard(awaited: unknown): Promise<unknown>;
  /** Registers a function that assigns to one of the cell's variables. */
  share(name: string, assign: (value: unknown) => void): void;
}

export const HOOKS = "__hooks";

// Marks the text as a module, where `await` is a keyword.
const PREFIX = "export {};";

type Wrap = (node: TypeScript.Node, before: string, after: string) => void;

/** Puts text around the nodes that `visit` chooses, moving no line. It returns false to skip a node's children. */
function rewrite(
  code: string,
  visit: (node: TypeScript.Node, wrap: Wrap, source: TypeScript.SourceFile) => boolean,
): string {
  const source = ts.createSourceFile("cell.ts", PREFIX + code, ts.ScriptTarget.Latest);
  const inserts: { at: number; text: string }[] = [];
  const wrap: Wrap = (node, before, after) => {
    inserts.push({ at: node.getStart(source), text: before }, { at: node.end, text: after });
  };
  const walk = (node: TypeScript.Node): void => {
    if (visit(node, wrap, source)) ts.forEachChild(node, walk);
  };
  walk(source);
  return inserts
    .sort((a, b) => b.at - a.at)
    .reduce((text, insert) => text.slice(0, insert.at) + insert.text + text.slice(insert.at), source.text)
    .slice(PREFIX.length);
}

/**
 * Writes `{ a }` as `{ a: a }`, and the pattern `{ a: b }` as `{ "a": b }`. When `a` comes from an earlier cell,
 * tslab takes the first for a key alone and the second for a variable.
 */
export function spellOutProperties(code: string): string {
  return rewrite(code, (node, wrap) => {
    if (ts.isShorthandPropertyAssignment(node)) wrap(node.name, `${node.name.text}: `, "");
    if (ts.isBindingElement(node) && node.propertyName && ts.isIdentifier(node.propertyName)) {
      wrap(node.propertyName, '"', '"');
    }
    return true;
  });
}

/** Makes `any` of the variables, and the results of the functions, whose names begin at these offsets. */
export function dropTypes(code: string, offsets: readonly number[]): string {
  const faulty = ({ pos, end }: TypeScript.Node): boolean =>
    offsets.some((offset) => offset + PREFIX.length >= pos && offset + PREFIX.length < end);
  let statement: TypeScript.Node | undefined;
  return rewrite(code, (node, wrap) => {
    if (ts.isVariableDeclaration(node) && node.initializer && faulty(node)) wrap(node.initializer, "(", ") as any");
    if (ts.isFunctionDeclaration(node) && faulty(node)) statement = node;
    if (ts.isReturnStatement(node) && node.expression && node.end <= (statement?.end ?? 0)) {
      wrap(node.expression, "(", ") as any");
    }
    return true;
  });
}

/** Gives the type `any` to the variables and parameters that are declared at these offsets. */
export function makeAny(code: string, offsets: readonly number[]): string {
  if (offsets.length === 0) return code;
  return rewrite(code, (node, wrap, source) => {
    if (!ts.isVariableDeclaration(node) && !ts.isParameter(node)) return true;
    if (!offsets.includes(node.getStart(source) - PREFIX.length)) return true;
    if (node.type) wrap(node.type, "any | (", ")");
    // The lone parameter of `x => x` can take a type only in brackets.
    else if (/^\s*=>/.test(source.text.slice(node.end))) wrap(node.name, "(", ": any)");
    else wrap(node.name, "", ": any");
    return true;
  });
}

/** Arquero's verbs that read the text of a function. */
export const VERBS = ["filter", "derive", "rollup", "orderby", "groupby", "impute"];

/**
 * tslab writes an earlier cell's `limit` as `exports.limit`. In `table.params({ limit }).filter((d) => d.q > limit)`
 * Arquero must find the bare name.
 */
export function bareTableParameters(code: string): string {
  if (!code.includes(".params(")) return code;
  return rewrite(code, (node, wrap, source) => {
    if (!ts.isCallExpression(node) || !ts.isPropertyAccessExpression(node.expression)) return true;
    const chain = node.expression.getText(source);
    const given = /\.params\(\s*\{([^]*)/.exec(chain)?.[1];
    if (!given || !VERBS.includes(node.expression.name.text) || /\.(objects|array)\(/.test(given)) return true;
    const visit = (inner: TypeScript.Node, isRead: boolean): void => {
      // A function in aq.escape is called as it is.
      if (!isRead && ts.isCallExpression(inner)) return;
      if (isRead && ts.isPropertyAccessExpression(inner) && inner.expression.getText(source) === "exports") {
        if (!given.includes(`${inner.name.text}:`)) return;

        wrap(inner.expression, "/*", "");
        wrap(inner.name, "*/", "");
      }
      ts.forEachChild(inner, (child) => {
        visit(child, isRead || ts.isFunctionLike(inner));
      });
    };
    for (const argument of node.arguments) visit(argument, false);
    return true;
  });
}

function namesIn(name: TypeScript.BindingName): string[] {
  if (ts.isIdentifier(name)) return [name.text];
  return [...name.elements].flatMap((element) => (ts.isBindingElement(element) ? namesIn(element.name) : []));
}

/** Makes a compiled cell call its `Hooks`. */
export function addHooks(code: string): string {
  let changeable: string[] = [];
  const guarded = rewrite(code, (node, wrap) => {
    if (ts.isSourceFile(node)) {
      changeable = node.statements
        .filter(ts.isVariableStatement)
        .filter(({ declarationList }) => !(declarationList.flags & ts.NodeFlags.Const))
        .flatMap(({ declarationList }) => declarationList.declarations.flatMap(({ name }) => namesIn(name)));
    }
    if (ts.isAwaitExpression(node)) wrap(node.expression, ` ${HOOKS}.guard(`, ")");
    return !ts.isFunctionLike(node);
  });
  return (
    guarded + changeable.map((name) => `\n${HOOKS}.share("${name}", ($${name}) => (${name} = $${name}));`).join("")
  );
}
