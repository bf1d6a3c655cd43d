// The built-in engine against SWAT2012, for every revision and every reference set of every reference watershed.
import { openProject } from "swatlab";
import { tempFolder } from "../test/support/folders.js";
import { LOADS, referenceLoadFits } from "../test/support/reference-loads.js";
import * as reference from "../test/support/watersheds.js";

type Revision = 637 | 670 | 692;
type Reference = ReturnType<typeof reference.referenceFlows>;

async function flowsOf(
  folder: string,
  { reach, sets }: Reference,
  engine: "builtin" | "executable",
  revision?: Revision,
): Promise<number[][]> {
  const project = await openProject(folder, {
    engine,
    revision,
    outputs: [{ variable: "FLOW_OUT", reach }],
    workspace: tempFolder(),
  });
  const flows: number[][] = [];
  for (const set of sets) flows.push((await project.simulate(set)).array("value") as number[]);
  return flows;
}

async function compared(
  watershed: string,
  against: string,
  runs: Reference,
  revision: Revision = 670,
): Promise<object> {
  const { flows } = runs;
  const ours = await flowsOf(reference.modelOf(watershed), runs, "builtin", revision);
  const fit = Math.min(...flows.map((flow, k) => reference.nashSutcliffe(flow, ours[k])));
  const volumes = flows.map((flow, k) => 100 * reference.volumeError(flow, ours[k]));
  const volume = [Math.min(...volumes), Math.max(...volumes)].map((percent) => percent.toFixed(2)).join(" to ");
  return { watershed, revision, against, sets: flows.length, "lowest daily NS": fit.toFixed(6), "volume, %": volume };
}

const rows: object[] = [];
for (const watershed of ["upper-mississippi", "middle-bosque", "little-river"]) {
  rows.push(await compared(watershed, "reference flows", reference.referenceFlows(watershed)));
}
for (const watershed of ["little-river", "upper-mississippi"]) {
  for (const revision of [637, 670, 692] as const) {
    rows.push(await compared(watershed, "unset memory zeroed", reference.revisionFlows(watershed, revision), revision));
  }
}
if (process.env.SWATLAB_EXECUTABLE) {
  const mended = reference.withSdncoWritten(reference.modelOf("little-river"));
  const runs = reference.referenceFlows("little-river");
  const flows = await flowsOf(mended, runs, "executable");
  rows.push(await compared("little-river", "SWAT with SDNCO written", { ...runs, flows }));
}
console.table(rows);

const loadRows: object[] = [];
for (const watershed of ["little-river", "upper-mississippi"]) {
  for (const revision of [637, 670, 692]) {
    const fits: { variable: string; NS: number; percent: number }[] = await referenceLoadFits(watershed, revision);
    const worst = LOADS.map((variable): [string, string] => {
      const own = fits.filter((fit) => fit.variable === variable);
      if (revision === 692 && variable === "MINP_OUT") return [variable, "broken in SWAT"];
      if (own.length === 0) return [variable, "not printed"];
      const [furthest] = own.map(({ percent }) => percent).sort((a, b) => Math.abs(b) - Math.abs(a));
      return [variable, `${Math.min(...own.map(({ NS }) => NS)).toFixed(4)}, ${furthest.toFixed(1)}%`];
    });
    loadRows.push({ watershed, revision, ...Object.fromEntries(worst) });
  }
}
console.log("Loads at the outlet: the lowest daily NS, and the largest error of a total");
console.table(loadRows);

const options = { ...reference.littleRiverOptions(), engine: "builtin" as const, workspace: tempFolder() };
const project = await openProject(reference.modelOf("little-river"), options);
const scored = reference.scoredSets();
const ours: number[] = [];
for (const { values } of scored) ours.push((await project.sufi2({ ranges: values }).iterate(1)).runs().get("goal", 0));
const theirs = scored.map(({ NS }) => NS);
console.log(`Rank correlation of NS over ${scored.length} sets: ${reference.rankCorrelation(ours, theirs).toFixed(6)}`);
