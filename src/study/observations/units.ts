import { plain } from "../../util/files/cells.js";
import type { Step } from "../../util/time/calendar.js";
import { baseUnit, inSymbols } from "./unit-names.js";

interface PhysicalUnit {
  /** Such as "volume" or "mass/area". */
  readonly kind: string;
  /** In m, kg and °C. */
  readonly size: number;
  /** For a rate: seconds, or a step of the calendar. */
  readonly per?: number | Step;
  /** For the total over several days, as in mm/8day. It is no rate, since the last span of a year is shorter. */
  readonly days?: number;
  readonly zero?: number;
}

const DAY = 86_400;
const stepNamed = (name: string): Step | undefined =>
  /^(?:month|mon?|monat|mois|mes)$/.test(name)
    ? "month"
    : /^(?:year|yr|y|a|an|ano|jahr)$/.test(name)
      ? "year"
      : undefined;

/** `15min` is 15 of `min`. */
function countedUnit(text: string): { kind: string; size: number } | undefined {
  const [, count, name] = /^(\d*)(.*)$/s.exec(text) ?? [];
  const base = baseUnit(name);
  return base && Number(count || 1) > 0 ? { kind: base.kind, size: base.size * Number(count || 1) } : undefined;
}

export function parseUnit(written: string): PhysicalUnit | undefined {
  const spelt = inSymbols(written);
  if (/^(?:°|deg)[cf]$/.test(spelt))
    return spelt.endsWith("c") ? { kind: "temperature", size: 1 } : { kind: "temperature", size: 5 / 9, zero: 32 };
  const [top, ...below] = spelt.split("/");
  // Only a power of ten is a factor: "350 m" is an altitude.
  let unit: PhysicalUnit | undefined = /^(?:10{3,})?\D/.test(top) ? countedUnit(top) : undefined;
  if (!unit || unit.kind === "time" || unit.kind === "area") return undefined;
  for (const name of below) {
    const divisor = countedUnit(name);
    const per = divisor?.kind === "time" ? divisor.size : stepNamed(name);
    if (per && (unit.per ?? unit.days)) return undefined;
    if (per) unit = typeof per === "number" && per > DAY ? { ...unit, days: per / DAY } : { ...unit, per };
    else if (divisor) unit = { ...unit, kind: `${unit.kind}/${divisor.kind}`, size: unit.size / divisor.size };
    else return undefined;
  }
  return unit.kind === "volume/area" ? { ...unit, kind: "length" } : unit;
}

function agree(a: string, b: string, parts: string[]): boolean {
  return JSON.stringify(parseUnit(a), parts) === JSON.stringify(parseUnit(b), parts);
}

export const isSameUnit = (a: string, b: string): boolean => agree(a, b, ["kind", "size", "per"]);

/** Whether `rate` only adds a time to `amount`, as ML/day does to ML. */
export const isRateOf = (rate: string, amount: string): boolean =>
  parseUnit(amount)?.per === undefined && agree(rate, amount, ["kind", "size"]);

export const isFlow = (text: string): boolean =>
  parseUnit(text)?.kind === "volume" && parseUnit(text)?.per !== undefined;

const USGS_UNITS = new Map(
  Object.entries({
    "ft3/s": "00060 00061 72137",
    "m3/s": "30208 30209",
    "mg/L": "80154 00530 00600 00618 00630 00631 00665 00671 99133",
    "short tons/day": "80155",
    ft: "00065 00062 62614 62615 63160 72019",
    in: "00045",
    "°C": "00010",
  }).flatMap(([unit, codes]) => codes.split(" ").map((code) => [code, unit] as const)),
);

/** Whether text has the look of a unit, known or not: a short divisor, or the name of a volume or mass. */
function looksLikeUnit(text: string): boolean {
  if (/^(?:dd?|mm?|y+|tt|jj)[/.-](?:dd|mm)|^[\d\s/.:-]+$|^n\/a$/i.test(text)) return false;
  const words = plain(text).split(/[^\p{L}\d]+/u);
  const isAmount = (word: string): boolean => word.length > 1 && /volume|mass/.test(baseUnit(word)?.kind ?? "");
  const [top, ...below] = inSymbols(text).split("/");
  const isRate = below.some((name) => baseUnit(name) !== undefined || (name.length < 4 && top.length < 7));
  return isRate || words.some(isAmount) || words.some((word) => word.length > 2 && isFlow(word));
}

/** The unit in a name such as `Q (cfs)`, `Abfluss in l/s` or `flow_m3s`, known or not. */
export function unitInText(written: string): { text: string; isKnown: boolean } | undefined {
  const name = written
    .slice(0, 300)
    .replace(/hh:mm(?::ss)?|(?:dd|yy+)[-/. ]mm(?:[-/. ](?:dd|yy+))?/gi, "")
    .replace(/[（［【〔{]/g, "(")
    .replace(/[）］】〕}]/g, ")");
  const coded = name.split("_").flatMap((code) => USGS_UNITS.get(code.replace(/^[pX]/, "")) ?? []);
  if (coded.length > 0) return { text: coded[0], isKnown: true };
  const brackets = Array.from(name.matchAll(/[([]([^()[\]]+)[)\]]/g), (match) => match[1].trim());
  const words = name
    .replace(/[([][^()[\]]*[)\]]/g, " ")
    .trim()
    .split(/[\s_,:;：，]+|(?<=[量高])/);
  // Alone, a short word such as the "in" of "flow_in" is no unit.
  const endings = words.flatMap((_, i) => [" ", "_"].map((glue) => words.slice(i).join(glue)));
  const loose = [...endings, ...words].filter(
    (text) =>
      /^(?:mm|kg|ML|m3)$/i.test(text) || (text.length > 2 && !/^(?:feet|foot|ton|gram|metro|pound)$/i.test(text)),
  );
  const glued = /(?:cfs|cms|m3s)$/i.exec(name)?.[0] ?? "";
  const inBrackets = [...brackets, ...brackets.flatMap((text) => text.split(/[,;] ?/))].find(parseUnit);
  const unknown = brackets.find(looksLikeUnit);
  const known = inBrackets ?? (unknown === undefined ? [...loose, glued].find(parseUnit) : undefined);
  const text = known ?? unknown ?? words.find((word) => /.\/(?:s|sec|d|day|l)$/i.test(word) && looksLikeUnit(word));
  return text === undefined ? undefined : { text, isKnown: known !== undefined };
}

/** What decides a conversion, beside the two units. */
interface Conversion {
  /** The step of the values. */
  readonly step: Step;
  /** Whether the target is an amount in each step, which a rate then gives. */
  readonly isSum: boolean;
  /** In km², over which a depth is a volume. */
  readonly area?: number;
}

/** Converts the value of a step that lasts so many seconds. Undefined if that cannot be done. */
export function converter(
  source: string,
  target: string,
  { step, isSum, area }: Conversion,
): ((value: number, seconds: number) => number) | undefined {
  const [from, to] = [parseUnit(source), parseUnit(target)];
  if (!from || !to) return undefined;
  let factor = from.kind === to.kind ? 1 : undefined;
  if (from.kind === "length" && to.kind === "volume" && area) factor = area * 1e6;
  // Satellite products give water in kg/m².
  if (from.kind === "mass/area" && from.size === 1 && to.kind === "length") factor = 1e-3;
  if (factor === undefined || (from.per && !to.per && !isSum)) return undefined;
  if (typeof from.per === "string" && from.per !== step) return undefined;
  const scale = (factor * from.size) / to.size;
  const secondsIn = (per: PhysicalUnit["per"], seconds: number): number => (typeof per === "number" ? per : seconds);
  return (value, seconds) =>
    (value - (from.zero ?? 0)) * scale * (secondsIn(to.per, seconds) / secondsIn(from.per, seconds));
}
