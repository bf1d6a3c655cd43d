import { SwatlabError } from "../../util/errors.js";
import { quote } from "../../util/options.js";

/** `v` replaces the original value, `a` adds to it, and `r` multiplies it by one plus the change. */
export type ChangeKind = "v" | "a" | "r";

export const applyChange = (kind: ChangeKind, original: number, value: number): number =>
  kind === "v" ? value : kind === "a" ? original + value : original * (1 + value);

/** Whole numbers from `first` to `last`. A span is never expanded, so its length costs nothing. */
export type Span = readonly [first: number, last: number];

/** An empty list selects everything. Names are as typed. */
interface Filters {
  readonly group: readonly string[];
  readonly texture: readonly string[];
  readonly landUse: readonly string[];
  readonly subbasin: readonly Span[];
  readonly slope: readonly string[];
}

/** `x__NAME(indices){selector}.file__group__texture__landUse__subbasin__slope`, not yet checked against a model. */
export interface Identifier {
  readonly text: string;
  readonly kind: ChangeKind;
  /** In capitals. */
  readonly name: string;
  /** Layers, bands, months or stations. Empty for all of them. */
  readonly indices: readonly Span[];
  /** What stands between braces. */
  readonly selector?: string;
  /** What follows the name's dot, in lower case: `mgt`, `000010001.mgt`, `plant.dat`. Empty if nothing does. */
  readonly file: string;
  readonly filters: Filters;
}

const FORM =
  /^([a-z][a-z0-9]*(?:_[a-z0-9]+)*) *(?:\(([^()]*)\))? *(?:\{([^{}]*)\})?(?:\.((?:[a-z0-9.-]|_(?!_))*))?(__.*)?$/i;
const FILTER_ORDER = "hydrologic group, texture, land use, subbasin, slope";

export function identifierError(text: string, message: string): SwatlabError {
  return new SwatlabError(`Parameter ${quote(text)}: ${message}`);
}

/** SWAT-CUP's reports number the parameters and write the change in capitals: `1:V__SURLAG.bsn`. */
export function plainName(name: string): string {
  return name.replace(/^\d+: *([a-z]__)?/i, (_, change: string | undefined) => change?.toLowerCase() ?? "");
}

export function parseIdentifier(text: string): Identifier {
  if (typeof text !== "string") throw identifierError(text, 'an identifier is text, such as "r__CN2.mgt".');
  // The manual prints typographic hyphens, and they come along when an example is pasted.
  const plain = plainName(text.trim()).replace(/[\u2010-\u2015\u2212]/g, "-");
  if (/[({] *(\.{2,}|…) *[)}]/.test(plain)) {
    throw identifierError(
      text,
      "SWAT-CUP's reports print (..) for any list of layers, and {..} for any operations or days. " +
        "Write () for all layers, or the layers as in (1,2), or copy the identifier from the par_inf.txt that was run.",
    );
  }
  if (!/^[var]__/i.test(plain)) {
    const cure = "v__ (replace the value), a__ (add to it) or r__ (multiply it by 1 + the change)";
    throw identifierError(text, `it must start with ${cure}, with two underscores.`);
  }
  const match = FORM.exec(plain.slice(3));
  if (!match) throw identifierError(text, "write it like r__CN2.mgt, r__SOL_K(1).sol or v__ESCO.hru______FRSD.");
  return {
    text,
    kind: plain[0].toLowerCase() as ChangeKind,
    name: match[1].toUpperCase(),
    indices: parseSpans(text, match.at(2) ?? ""),
    selector: match.at(3),
    file: (match.at(4) ?? "").toLowerCase(),
    filters: parseFilters(text, match.at(5) ?? ""),
  };
}

export function inSpans(number: number, spans: readonly Span[]): boolean {
  return spans.some(([first, last]) => number >= first && number <= last);
}

export function describeSpan([first, last]: Span): string {
  return first === last ? String(first) : `${first}-${last}`;
}

function parseFilters(text: string, tail: string): Filters {
  const parts = tail.split("__");
  if (parts.some((part) => part.startsWith("_"))) {
    throw identifierError(text, `it has an odd number of underscores. Two go before each of: ${FILTER_ORDER}.`);
  }
  // The manual's slope example has four underscores too many.
  if (parts.length === 8 && parts[5] === "" && parts[6] === "") parts.splice(5, 2);
  const [, group = "", texture = "", landUse = "", subbasin = "", slope = "", ...extra] = parts;
  if (extra.some(Boolean)) {
    throw identifierError(text, `it has too many filters. Two underscores go before each of: ${FILTER_ORDER}.`);
  }
  return {
    group: parseList(text, group),
    texture: parseList(text, texture),
    landUse: parseList(text, landUse),
    subbasin: parseSpans(text, subbasin),
    slope: parseList(text, slope),
  };
}

export function parseList(text: string, list: string): string[] {
  const items = list.trim() === "" ? [] : list.split(",").map((item) => item.trim());
  if (items.includes("")) throw identifierError(text, `the list ${quote(list)} has an empty item. Remove a comma.`);
  return items;
}

export function parseSpans(text: string, list: string): Span[] {
  return parseList(text, list).map((item) => {
    const match = /^(\d+)(?: *- *(\d+))?$/.exec(item);
    const [first, last] = [Number(match?.[1]), Number(match?.[2] ?? match?.[1])];
    if (first >= 1 && last >= first) return [first, last];
    throw identifierError(text, `${quote(item)} stands where numbers from 1 belong. Write them like 1,2,4-6.`);
  });
}

/** Such as `1-3,7`. */
export function compactList(numbers: Iterable<number>): string {
  const spans: [number, number][] = [];
  for (const number of [...new Set(numbers)].sort((a, b) => a - b)) {
    const last = spans.at(-1);
    if (last?.[1] === number - 1) last[1] = number;
    else spans.push([number, number]);
  }
  return spans.map(describeSpan).join(",");
}
