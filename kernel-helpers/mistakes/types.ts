// Questions about the types in a cell.
import { join } from "node:path";
import type {
  CallExpression,
  NewExpression,
  Node,
  Program,
  SourceFile,
  Type,
  TypeChecker,
} from "@tslab/typescript-for-tslab";
import { editDistance, nearest } from "../../src/util/options.js";
import { SWATLAB_FOLDER } from "../../src/util/package-info.js";
import { ts } from "../rewrite.js";
import type { Verdict } from "./fault.js";

/** What lasts from cell to cell. */
export interface Notebook {
  readonly folder: string;
  /** The names of the properties that cells have given to any object. */
  readonly addedMembers: Set<string>;
  /** The present value of an earlier cell's variable. */
  valueOf(name: string): unknown;
}

export interface Cell {
  readonly notebook: Notebook;
  readonly program: Program;
  /** With a method that TypeScript 5.0 has and does not declare. */
  readonly checker: TypeChecker & { isTypeAssignableTo(source: Type, target: Type): boolean };
  readonly file: SourceFile;
  readonly nodes: readonly Node[];
}

export type Rule = (node: Node, cell: Cell) => Verdict;

/** `package` is Arquero, Plot or jStat, whose types are known to be complete. */
type Origin = "swatlab" | "package" | "language" | "other";

const BUILT = join(SWATLAB_FOLDER, "dist", "src");
const SWATLAB_TYPES = `${ts.sys.realpath?.(BUILT) ?? BUILT}/`.replaceAll("\\", "/").toLowerCase();

export function originOf(declaration: Node | undefined): Origin {
  const path = declaration?.getSourceFile().fileName.toLowerCase() ?? "";
  if (path.startsWith(SWATLAB_TYPES) || path.includes("/node_modules/swatlab/dist/src/")) return "swatlab";
  if (/\/node_modules\/(arquero|@observablehq\/plot)\/|\/jstat\.d\.ts$/.test(path)) return "package";
  return /\/lib\.[\w.]+\.d\.ts$/.test(path) ? "language" : "other";
}

export const originOfCall = (call: CallExpression | NewExpression, { checker }: Cell): Origin =>
  originOf(checker.getResolvedSignature(call)?.declaration);

export const isLibrary = (origin: Origin): boolean => origin === "swatlab" || origin === "package";

/** The members of a union, or the type alone. */
export const partsOf = (type: Type | undefined): Type[] => (type?.isUnion() ? type.types : type ? [type] : []);

/** `symbol` is absent from many types, whatever its declaration says. */
export const typeName = (type: Type): string => type.getSymbol()?.name ?? "";

export const isAny = (type: Type): boolean => (type.flags & ts.TypeFlags.Any) !== 0;

export const isTable = (type: Type): boolean =>
  ["objects", "numRows", "rollup"].every((name) => type.getProperty(name));

/** An array, a typed array or a text. */
export const isList = (type: Type, { checker }: Cell): boolean =>
  partsOf(type).every((part) =>
    ["length", "at", "slice"].every((name) => checker.getApparentType(part).getProperty(name)),
  );

export const declarationOf = (node: Node, { checker }: Cell): Node | undefined =>
  checker.getSymbolAtLocation(node)?.declarations?.[0];

/** The known name of which a word is probably a misspelling. */
export function closeName(word: string, known: readonly string[]): string | undefined {
  const plain = word.replaceAll("_", "");
  const name = nearest(word, known) ?? "";
  const distance = editDistance(plain.toLowerCase(), name.replaceAll("_", "").toLowerCase());
  const length = Math.max(plain.length, name.length);
  return name && distance <= (length < 4 ? 0 : length < 7 ? 1 : 2) ? name : undefined;
}
