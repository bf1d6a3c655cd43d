// Types that cells need and that neither their compiler nor a package ships.
import { fileURLToPath } from "node:url";
import { requireOwn } from "./packages.js";

const copying = (array: string, item: string): string => `
  /** A sorted copy. For numbers in a plain array, give \`(a, b) => a - b\`. */
  toSorted(compare?: (a: ${item}, b: ${item}) => number): ${array};
  toReversed(): ${array};
  with(index: number, value: ${item}): ${array};`;

const SPLICED = "toSpliced(start: number, count?: number, ...items: T[]): T[];";

const GROUPING = `
  interface ObjectConstructor {
    groupBy<T>(items: Iterable<T>, keyOf: (item: T, index: number) => unknown): Record<string, T[]>;
  }
  interface MapConstructor {
    groupBy<K, T>(items: Iterable<T>, keyOf: (item: T, index: number) => K): Map<K, T[]>;
  }`;

/** Other new methods run too, if this Node has them, but what they give has no type. */
const BUILT_INS = `
  interface Array<T> { ${copying("T[]", "T")} ${SPLICED} }
  interface ReadonlyArray<T> { ${copying("T[]", "T")} ${SPLICED} }
  interface Float32Array { ${copying("Float32Array", "number")} }
  interface Float64Array { ${copying("Float64Array", "number")} }
  ${"groupBy" in Object ? GROUPING : ""}`;

/** The functions of jStat by their signature. */
const STATISTICS = {
  "sum sumsqrd sumsqerr product min max mean meansqerr geomean median range": "(values: ArrayLike<number>): number",
  "meandev meddev coeffvar skewness kurtosis": "(values: ArrayLike<number>): number",
  "variance stdev": "(values: ArrayLike<number>, ofSample?: boolean): number",
  "cumsum cumprod diff rank deviation quartiles unique": "(values: ArrayLike<number>): number[]",
  "covariance corrcoeff spearmancoeff": "(x: ArrayLike<number>, y: ArrayLike<number>): number",
  percentile: "(values: ArrayLike<number>, share: number, exclusive?: boolean): number",
  quantiles: "(values: ArrayLike<number>, shares: number[], alpha?: number, beta?: number): number[]",
  histogram: "(values: ArrayLike<number>, classes?: number): number[]",
  "erf erfc erfcinv gammafn gammaln factorial": "(x: number): number",
};

const DISTRIBUTION = {
  pdf: "(x: number, ...parameters: number[]): number",
  cdf: "(x: number, ...parameters: number[]): number",
  inv: "(probability: number, ...parameters: number[]): number",
  "mean median mode variance sample": "(...parameters: number[]): number",
};

/** The members that an object really has, each with its signature if that is listed. */
function membersOf(object: object, signatures: Record<string, string>): string {
  const members = Object.entries(object).map(([name, value]: [string, unknown]) => {
    const listed = Object.keys(signatures).find((names) => names.split(" ").includes(name));
    if (listed) return `${name}${signatures[listed]};`;
    if (value === object) return `${name}: JStat;`;
    if (typeof value !== "function" || !("pdf" in value || "cdf" in value)) return `${name}: any;`;
    return `${name}: { (...parameters: number[]): any; ${membersOf(value, DISTRIBUTION)} };`;
  });
  return members.join("\n");
}

const JSTAT = `
  interface JStat { (...values: any[]): any; ${membersOf(requireOwn("jstat") as object, STATISTICS)} }
  declare module "jstat" { const jStat: JStat; export = jStat; }`;

const pathOf = (name: string): string => fileURLToPath(new URL(name, import.meta.url)).replaceAll("\\", "/");

/** Declaration files by their paths. They are on no disk. */
export const EXTRA_TYPES = new Map([
  [pathOf("lib.newer.d.ts"), BUILT_INS],
  [pathOf("jstat.d.ts"), JSTAT],
]);
