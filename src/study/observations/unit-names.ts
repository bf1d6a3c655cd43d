// How units are spelt. Every name here is in the form that `plain` gives.
import "../../util/same-powers.js";
import { plain } from "../../util/files/cells.js";

const FOOT = 0.3048;
const ACRE = 43_560 * FOOT ** 2;
const GALLON = 0.003785411784;

/** In m, kg and s. */
const SIZES: Record<string, Record<string, number>> = {
  volume: {
    "m3 cum cbm mc kl": 1,
    "l lt lts liter litre litro litri dm3": 1e-3,
    "megalitre megaliter dam3": 1e3,
    "hm3 mcm gl gigalitre": 1e6,
    "km3 bcm": 1e9,
    "ft3 cf cft": FOOT ** 3,
    mcft: FOOT ** 3 * 1e6,
    "tmc tmcft": FOOT ** 3 * 1e9,
    "acreft acft acrefeet acrefoot af": ACRE * FOOT,
    "taf kaf": ACRE * FOOT * 1e3,
    "gal gallon": GALLON,
    mgal: GALLON * 1e6,
  },
  mass: {
    "t ton tonne tonnen tonelada metricton": 1e3,
    "kg kilogram": 1,
    "g gram": 1e-3,
    "mg milligram": 1e-6,
    "ug μg microgram": 1e-9,
    "lb pound": 0.45359237,
    shortton: 907.18474,
  },
  length: {
    "mm millimeter millimetre milimetro": 1e-3,
    "cm centimeter centimetre": 0.01,
    "m meter metre metro": 1,
    "in inch inches": 0.0254,
    "ft feet foot": FOOT,
  },
  area: { m2: 1, "ha hectare": 1e4, km2: 1e6, "ac acre": ACRE, mi2: 640 * ACRE },
  time: {
    "s sec second seconde secondo seg segundo sek sekunde sn dt det detik": 1,
    "min minute": 60,
    "h hr hour heure hora stunde": 3600,
    "d day dia tag jour j giorno dag gun": 86_400,
    "week wk": 7 * 86_400,
  },
};

const BASES = new Map(
  Object.entries(SIZES).flatMap(([kind, sizes]) =>
    Object.entries(sizes).flatMap(([names, size]) => names.split(" ").map((name) => [name, { kind, size }] as const)),
  ),
);

/** A unit without a divisor, in the singular or the plural. */
export function baseUnit(name: string): { kind: string; size: number } | undefined {
  return BASES.get(name) ?? (name.length > 3 || name === "lbs" ? BASES.get(name.replace(/s$/, "")) : undefined);
}

const ALIASES = new Map(
  Object.entries({
    "m3/s": "cms cumec cumecs m3s m3sec m3ps",
    "ft3/s": "cfs cusec cusecs ft3s secondfeet",
    "1000ft3/s": "kcfs",
    "l/s": "lps ls",
    "mgal/d": "mgd",
    "gal/min": "gpm",
    "megalitre/d": "mld",
    "m3/d": "cmd m3d",
    "mm/d": "mmd mmday",
    "mg/l": "ppm mgl",
    "ug/l": "ppb",
  }).flatMap(([unit, names]) => names.split(" ").map((name) => [name, unit] as const)),
);

/** Letter case tells mega from milli, so these come before it is dropped. */
const CASED: readonly (readonly [RegExp, string])[] = [
  // The ³ of a volume per second, as another code page shows it.
  [/^(m|ft)(?:[^ -~]{1,3}|\?|\*\*3)(?=\/s)/, "$13"],
  [/(?<=g|t)[ -]?(?:N|P|NO3-N)(?=\/|$)|(?: as | |-)(?:N|P|NO3-N)$/, ""],
  [/\bM[Ll]\b/, "megalitre"],
  [/\bMm\^?[3³]/, "hm3"],
  [/\bMg\b(?!\/[lL])/, "t"],
  [/10([³⁴⁶⁸⁹])/, "10^$1"],
];

const TRANSLATED = Object.entries({
  m3: "立方米|立方メートル|куб\\.? ?м|м\\.? ?куб|cu(?:bic|b)?[. _]*m(?:et(?:er|re)s?)?(?![a-z])|met(?:re|ro|ri|er)s? (?:cub|kub)[a-z]*|kubi(?:k|eke) ?meter|metrekup",
  ft3: "cu(?:bic|b)?[. _]*f(?:ee|oo)?t|pies cubicos",
  "/": "[ _](?:per|par|por|pro|al|в)[ _]|[每毎⁄∕]",
  mm: "毫米|мм",
  mg: "毫克|мг",
  kg: "千克|кг",
  "10^4": "万",
  "10^8": "亿",
  "10^3": "thousands?(?: of)?|тыс",
  "10^6": "mill?i?on(?:s|es|en)?(?: of| de)?|mio|млн",
  d: "сут(?:ки)?|[天日]",
  s: "сек(?:унду)?|с|秒",
  l: "升|л",
  m: "м",
}).map(([to, from]) => [new RegExp(from, "g"), to] as const);

/** A unit in symbols, with a slash before each divisor: `litres par seconde` is `litres/seconde`. */
export function inSymbols(written: string): string {
  const replaced = (text: string, [from, to]: readonly [RegExp, string]): string => text.replace(from, to);
  const spelt = TRANSLATED.reduce(replaced, plain(CASED.reduce(replaced, written.trim())))
    .replace(/^(?:in|en|em|в) (?!\/|\S+[-−]1)|^[x×*] ?/, "")
    .replace(/(?:10\^|10\*\*|\b1e\+?0?)(\d)/, (_, power: string) => String(10 ** Number(power)))
    .replace(/[ .·*]?(s|sec|d|day|h|ha|l|yr|month)\^?[-−]1/g, "/$1")
    .replace(/[ .·*]?(k?m)\^?[-−]([23])/g, "/$1$2")
    .replace(/(?<=\/s)[ .·*](?=km2)/, "/")
    .replace(/[ ^.*·×-]/g, "")
    .replaceAll("_", "/");
  return ALIASES.get(spelt) ?? spelt;
}
