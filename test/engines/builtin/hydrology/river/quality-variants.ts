import { dam } from "../land/variants.js";

const eroding = { 8: 0.4, 9: 0.6, 13: 800, 14: 200 };
const capacity = { 22: 1.3, 23: 0.0008, 24: 1.3 };

/** A dam below reach 1 whose water settles nutrients, faster from May to September. */
function settlingDam(res = {}, lwq = {}) {
  const { fig, files } = dam({ 10: 300, 11: 20, 12: 2, ...res });
  const given = { 3: 5, 4: 9, 5: 20, 6: 8, 7: 12, 8: 4, 9: 1.2, 10: 0.9, 11: 0.1, 12: 0.05, 13: 1, 14: 2, ...lwq };
  const lines = Array.from({ length: 32 }, (_, k) => given[k + 1] ?? 0);
  const extra = Array.from({ length: 8 }, (_, k) => res[41 + k] ?? 0);
  return { fig, files: { "dam.res": [...files["dam.res"], ...extra], "dam.lwq": lines } };
}

const HEADINGS = ["Synthetic", "", "", "", "", ""];
const record = (size) =>
  [4000, 2, 30, 6, 80, 25, 3, 9, 150, 20, 0.5, 0, 0, 0, 0, 0, 0, 0].map((n) => n * size).join(" ");
const YEARS = [2011, 2012, 2013, 2014];
const byMonth = YEARS.flatMap((year) => Array.from({ length: 12 }, (_, k) => `${k + 1} ${year} ${record(1 + k)}`));
const byDay = YEARS.flatMap((year) =>
  Array.from({ length: year === 2012 ? 366 : 365 }, (_, k) => `${k + 1} ${year} ${record(k % 5)}`),
);
const command = (...numbers) => " ".repeat(10) + numbers.map((n) => String(n).padStart(6)).join("");
const named = (file) => " ".repeat(10) + file;

/** Every kind of point source, above reach 3. */
const pointSources = {
  fig: {
    16: [
      ...[command(11, 15, 1), named("const.dat"), command(7, 16, 1), named("month.dat")],
      ...[command(8, 17, 1), named("year.dat"), command(10, 18, 1), named("day.dat")],
      ...[command(5, 19, 15, 16), command(5, 20, 17, 18), command(5, 21, 19, 20), command(5, 22, 21, 8)],
      command(5, 9, 22, 7),
    ].join("\n"),
  },
  files: {
    "const.dat": [...HEADINGS, record(1)],
    "month.dat": [...HEADINGS, ...byMonth],
    "year.dat": [...HEADINGS, ...YEARS.map((year, k) => `${year} ${record(3 + k)}`)],
    "day.dat": [...HEADINGS, ...byDay],
  },
};

/** Three tenths of a source's water go to reach 4 all year. */
const transfer = (kind, slot) => [
  `${command(4, kind, 1, 1, 4)} 0.300        1  1`,
  `${" ".repeat(10)}   1  12${String(slot).padStart(4)}`,
];
const damWithTransfer = settlingDam();
const [routres, damFiles, sum] = damWithTransfer.fig[15].split("\n");

/** Changes to the synthetic watershed that bear on sediment and nutrients in the river, as in `VARIANTS`. */
export const QUALITY_VARIANTS = {
  "as it is": {},
  "an eroding bed, in headwaters too": { cio: { 77: 1 }, rte: eroding, bsn: capacity },
  "erodibility by month, and a reach's own capacity": {
    rte: { ...eroding, 24: "  0.10  0.20  0.90".repeat(4), 26: "0.8\n0.002\n1.1\n0\n0\n3 0.6 4 0.7 6 0.8 5 0.9" },
  },
  "no reactions": { bsn: { 63: 0 } },
  "slow water, and algae limited by both nutrients": { rte: { 4: 0.0002, 6: 0.15 }, wwq: { 3: 1, 11: 3 } },
  "algae limited by the harmonic mean": { rte: { 4: 0.0002 }, wwq: { 3: 3, 20: 0.9 }, swq: { 3: 0.15, 18: 0.4 } },
  "Muskingum routing over a leaking bed, with water use": {
    bsn: { ...capacity, 58: 1 },
    // Floods must not hover at bankfull, where the velocity jumps and the fifth digit of the inflow decides the day.
    rte: { ...eroding, 4: 0.003, 7: 2 },
    wus: { 6: "       0.5".repeat(6), 7: "       0.2".repeat(6) },
  },
  "a reservoir": settlingDam(),
  "a reservoir with the other rule of settling": settlingDam(
    { 48: 1 },
    { 5: 0.02, 6: 0.01, 7: 0.002, 8: 0.001, 29: 1.05 },
  ),
  "point sources": pointSources,
  "a transfer from a reach": { fig: { 15: [...transfer(1, 6), command(5, 8, 3, 6)].join("\n") } },
  "a transfer from a reservoir": {
    ...damWithTransfer,
    fig: { 15: [routres, damFiles, ...transfer(2, 15), sum].join("\n") },
  },
};
