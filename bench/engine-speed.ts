// One core: a whole `iterate` call on the built-in engine, beside the same call on the SWAT program.
// With the argument `middle-bosque`, it takes that watershed in place of Little River.
// Figures are CPU time, of all threads and child processes, which other work on the machine disturbs least.
import { tempFolder } from "../test/support/folders.js";
import { shared } from "../test/support/outside.js";
import { littleRiverOptions, modelOf } from "../test/support/watersheds.js";
import { baseline, library, measure, task } from "./baseline.js";
import { seconds } from "./cpu-time.js";

interface Call {
  readonly watershed: string;
  readonly reach: number;
  readonly runs: number;
  readonly engine: "builtin" | "executable";
  readonly loads?: readonly string[];
}

async function secondsPerRun({ watershed, reach, engine, runs, loads = [] }: Call): Promise<number> {
  const { openProject } = await library();
  const project = await openProject(modelOf(watershed), {
    parameters: littleRiverOptions().parameters,
    observations: [{ variable: "FLOW_OUT", reach, data: shared("watersheds", watershed, "observed_daily.csv") }],
    outputs: loads.map((variable) => ({ variable, reach })),
    engine,
    workers: 1,
    workspace: tempFolder(),
  });
  const start = seconds();
  await project.sufi2().iterate(runs);
  return (seconds() - start) / runs;
}

const LOADS = ["SED_OUT", "NO3_OUT", "ORGN_OUT", "MINP_OUT"];
const CASES = [
  { watershed: "little-river", reach: 3, swatRuns: 3, runs: 100 },
  { watershed: "middle-bosque", reach: 58, swatRuns: 1, runs: 10 },
];

/** The machine's speed drifts, so all calls are made in turn several times, and the fastest of each counts. */
const ROUNDS = 3;

function rowsOf({ swatRuns, ...call }: (typeof CASES)[number]): object[] {
  const calls: Record<string, Partial<Call> & { folder?: string }> = {
    SWAT: { engine: "executable", runs: swatRuns },
    ...(baseline && { "baseline, flow": { folder: baseline } }),
    flow: {},
    "flow and loads": { loads: LOADS },
  };
  const times: Record<string, number> = {};
  for (let round = 0; round < ROUNDS; round++) {
    for (const [what, { folder, ...changes }] of Object.entries(calls)) {
      const [time] = measure(import.meta.url, { ...call, engine: "builtin", ...changes }, folder);
      times[what] = round === 0 ? time : Math.min(times[what], time);
    }
  }
  return Object.entries(times).map(([what, perRun]) => ({
    watershed: call.watershed,
    what,
    "s a run": perRun.toFixed(3),
    "times SWAT": (times.SWAT / perRun).toFixed(1),
  }));
}

const isWanted = ({ watershed }: { watershed: string }): boolean =>
  watershed === (process.argv.at(2) ?? "little-river");
if (task) console.log(JSON.stringify([await secondsPerRun(JSON.parse(task) as Call)]));
else console.table(CASES.filter(isWanted).flatMap(rowsOf));
