// Little River in SWAT+: the bare program beside a whole `openProject` and `iterate` with one worker, in CPU time a run.
import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { openProject, type ProjectOptions } from "swatlab";
import { tempFolder } from "../test/support/folders.js";
import { shared, swatPlusExecutable as executable } from "../test/support/outside.js";
import { seconds } from "./cpu-time.js";

const RUNS = 5;
const watershed = (name: string): string => shared("watersheds", "little-river-plus", name);
if (!executable || !existsSync(watershed("TxtInOut"))) {
  console.log("Skipped: needs ../shared and a SWAT+ program in SWATLAB_PLUS_EXECUTABLE.");
  process.exit(0);
}

const parameters: ProjectOptions["parameters"] = {
  "r__cn2.hru": [-0.2, 0.2],
  "v__esco.hru": [0.1, 1],
  "v__perco.hru": [0.05, 0.95],
  "v__cn3_swf.hru": [0, 1],
  "v__latq_co.hru": [0, 1],
  "r__awc().sol": [-0.3, 0.3],
  "v__alpha.aqu": [0.01, 0.9],
};
const observations = [{ variable: "FLOW_OUT", reach: 1, data: watershed("observed_daily.csv") }];
const options = { executable, parameters, observations, workers: 1, workspace: tempFolder() };
const start = seconds();
const project = await openProject(watershed("TxtInOut"), options);
const result = await project.sufi2().iterate(RUNS);
const driven = (seconds() - start) / RUNS;
let bare = 0;
for (const row of result.runs().objects() as Record<string, number>[]) {
  const cwd = project.writeInputs(
    tempFolder(),
    Object.fromEntries(Object.keys(parameters).map((key) => [key, row[key]])),
  );
  const before = seconds();
  execFileSync(executable, { cwd, stdio: "ignore" });
  bare += (seconds() - before) / RUNS;
}
console.table([
  { "bare SWAT+, s": bare.toFixed(2), "driven, s": driven.toFixed(2), "driven / bare": (driven / bare).toFixed(2) },
]);
