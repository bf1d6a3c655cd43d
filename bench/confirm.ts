// Search fast, confirm with SWAT: DDS on the built-in engine, then its best sets on the SWAT program, on Little River.
// With the argument `sdnco`, the search fixes SDNCO to imitate a fault of revision 670 (docs/engine.md).
import { existsSync } from "node:fs";
import { openProject } from "swatlab";
import { tempFolder } from "../test/support/folders.js";
import { shared, swatExecutable } from "../test/support/outside.js";
import { littleRiverOptions, modelOf } from "../test/support/watersheds.js";

const [SEARCHED, CONFIRMED, BASELINE] = [1000, 20, 500];
const TARGET = 0.71;

async function measure(): Promise<void> {
  const options = { ...littleRiverOptions(), engine: "builtin", workers: 2, workspace: tempFolder() } as const;
  const project = await openProject(modelOf("little-river"), options);
  const dds = project.dds(process.argv.includes("sdnco") ? { ranges: { "v__SDNCO.bsn": [0.001, 0.001] } } : {});
  const start = performance.now();
  const search = await dds.iterate(SEARCHED);
  const between = performance.now();
  const confirmed = await search.confirm({ top: CONFIRMED });
  const [searching, confirming] = [between - start, performance.now() - between].map((ms) => ms / 1000);
  const [found, reached] = [search, confirmed].map((result) => result.summary().get("NS", 0) as number);
  const row = (part: string, seconds: number, NS?: number): object => ({
    part,
    "wall time, s": seconds.toFixed(0),
    "daily NS": NS?.toFixed(4) ?? "",
  });
  console.table([
    row(`${SEARCHED} DDS runs, built-in engine`, searching, found),
    row(`the best ${CONFIRMED}, SWAT`, confirming, reached),
    row(`${BASELINE} runs of SWAT at that rate`, (confirming * BASELINE) / CONFIRMED),
  ]);
  const share = (searching + confirming) / ((confirming * BASELINE) / CONFIRMED);
  console.log(`Searching and confirming take ${share.toFixed(2)} of the time of ${BASELINE} runs of SWAT.`);
  console.log(`NS ${TARGET} in SWAT is ${reached >= TARGET ? "reached" : "missed"}.`);
}

if (swatExecutable && existsSync(shared())) await measure();
else console.log("Skipped: needs ../shared, and a SWAT2012 program in SWATLAB_EXECUTABLE.");
