import { readFileSync } from "node:fs";
import { join } from "node:path";
import { corn, DEMO, on, VARIANTS } from "./variants.js";

const WIDTHS = [3, 3, 9, 3, 5, 4, 7, 13, 7, 12, 9, 7];

/** A line of an .ops file: the month, day, year and code, then MGT1 to MGT8. */
export const practice = (...fields) =>
  fields.map((value, k) => (k < 6 ? String(value) : value.toFixed(3)).padStart(WIDTHS[k])).join("");

/** Gives every HRU of subbasin 1 these practices. */
export function withPractices(...rows) {
  const lines = readFileSync(join(DEMO, "000010000.sub"), "latin1").trimEnd().split(/\r?\n/);
  const named = lines.map((line, k) => (k < 61 ? line : `${line.padEnd(65)}${"field.ops".padStart(13)}`));
  return { files: { "000010000.sub": named, "field.ops": ["Synthetic", ...rows] } };
}

const { pnd: POOLS } = VARIANTS["ponds, wetlands, water use"];
const bare = { 4: 0, 5: 0, 6: 0, 7: 0 };

/** Changes to the synthetic watershed that act on what leaves the land, as in `VARIANTS`. */
export const LOAD_VARIANTS = {
  "as it is": {},
  "tiles over an impervious layer": VARIANTS["tiles over an impervious layer"],
  "grazing and burning": VARIANTS["a rotation with CNOP, grazing and burning"],
  "irrigation that runs off": VARIANTS["irrigation from outside"],
  "transmission losses, mean storms, cover by ICFAC": { sub: { 28: 2 }, bsn: { 56: 1, 100: 1, 101: 0.001 } },
  "settling in ponds": {
    pnd: {
      ...POOLS,
      29: 0,
      9: 200,
      10: 20,
      15: 12,
      16: 3,
      17: 8,
      18: -1,
      21: 2,
      22: 0.2,
      23: 1,
      24: 0.3,
      25: 1,
      26: 4,
      27: 9,
    },
  },
  "settling in wetlands": {
    pnd: { ...POOLS, 3: 0, 35: 100, 36: 30, 38: 10, 39: 2, 40: 6, 41: 1, 26: 5, 27: 8 },
  },
  "a strip by its width, seeping solids, stated enrichment": {
    mgt: { 14: 8 },
    hru: { 7: 40, 13: 2.5, 14: 1.2, 29: 15 },
    gw: { 12: 6, 13: 0.05, 14: 90, 15: 0.8, 16: 0.1 },
  },
  "a filter strip, then a waterway": withPractices(
    practice(3, 10, 2012, 4, 1, 0, 40, 0.5, 0.2),
    practice(1, 1, 2013, 7, 1, 0, 0.3, 0.004, 3, 90, 5, 0.03),
    practice(7, 1, 2013, 4, 0, 0),
  ),
  "auto-fertilising": { mgt: bare, schedule: corn(on(5, 2, 11, 1, 0, 0, 0.9)) },
  "auto-fertilising on a thin soil that dries out": {
    mgt: bare,
    schedule: corn(on(5, 2, 11, 1, 0, 0, 0.9)),
    sol: { 8: `${" ".repeat(27)}       40.00       80.00` },
    sub: { 39: "-100.000".repeat(4) },
  },
  "urban loads by regression": { mgt: { 16: 1, 17: 2 } },
  "urban loads that build up": { mgt: { 16: 2, 17: 2 } },
  "limits on concentration": { hru: { 33: 300, 34: 2, 35: 1, 36: 3, 37: 0.05 } },
  "fixed sorption, denitrification, two harvests": {
    bsn: { 125: 1 },
    hru: { 47: 0.1, 51: 0.98 },
    mgt: bare,
    schedule: corn(on(5, 3, 3, 1, 0, 0, 150, 0.9), on(8, 20, 7, 0, 0, 0, 0.8, 0.4, 0.2)),
  },
};
