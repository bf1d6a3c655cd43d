// Two workers beside one on Little River, for both engines, and how long the event loop is blocked meanwhile.
// An argument, `builtin` or `executable`, measures that engine alone.
import { existsSync } from "node:fs";
import { monitorEventLoopDelay } from "node:perf_hooks";
import { setTimeout as sleep } from "node:timers/promises";
import { openProject } from "swatlab";
import { tempFolder } from "../test/support/folders.js";
import { shared, swatExecutable } from "../test/support/outside.js";
import { littleRiverOptions, modelOf } from "../test/support/watersheds.js";

type Engine = "builtin" | "executable";

/** The runs that are timed, after those that let both threads compile their code. */
const RUNS = { builtin: { warmUp: 24, timed: 300 }, executable: { warmUp: 0, timed: 20 } };
const TICK_MS = 5;

async function timed(call: () => Promise<unknown>): Promise<{ seconds: number; cpu: number; stall: number }> {
  const delay = monitorEventLoopDelay({ resolution: TICK_MS });
  delay.enable();
  // The monitor sees a stall only between two of its ticks.
  await sleep(3 * TICK_MS);
  const [start, used] = [performance.now(), process.cpuUsage()];
  await call();
  const seconds = (performance.now() - start) / 1000;
  const { user, system } = process.cpuUsage(used);
  await sleep(3 * TICK_MS);
  delay.disable();
  return { seconds, cpu: (user + system) / 1e6, stall: Math.round(delay.max / 1e6) };
}

async function iteration(engine: Engine, workers: number, runs: number): Promise<() => Promise<unknown>> {
  const options = { ...littleRiverOptions(), engine, workers, workspace: tempFolder() };
  const project = await openProject(modelOf("little-river"), options);
  return () => project.sufi2().iterate(runs);
}

async function measure(engine: Engine): Promise<object> {
  const { warmUp, timed: runs } = RUNS[engine];
  if (warmUp > 0) await timed(await iteration(engine, 2, warmUp));
  const one = await timed(await iteration(engine, 1, runs));
  const iterate = await iteration(engine, 2, runs);
  const [two, stored] = [await timed(iterate), await timed(iterate)];
  return {
    engine,
    runs,
    "one worker, s": one.seconds.toFixed(2),
    "two, s": two.seconds.toFixed(2),
    ratio: (one.seconds / two.seconds).toFixed(2),
    "CPU without SWAT, s": [one, two, stored].map(({ cpu }) => cpu.toFixed(2)).join(" / "),
    "longest stall, ms": Math.max(one.stall, two.stall),
    "from the store, ms": stored.stall,
  };
}

const rows: object[] = [];
for (const engine of ["builtin", "executable"] as const) {
  if (process.argv.length > 2 && !process.argv.includes(engine)) continue;
  if (existsSync(shared()) && (engine === "builtin" || swatExecutable)) rows.push(await measure(engine));
  else console.log(`Skipped ${engine}: needs ../shared, and for SWAT a program in SWATLAB_EXECUTABLE.`);
}
console.table(rows);
