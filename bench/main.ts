// Runs the benchmarks named, one after another. With none named, it runs those of speed and memory.
import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";

const SPEED = [
  ...["engine-speed", "driven-run", "swat-plus", "upstream", "confirm", "cores", "queue"],
  ...["opening", "gauge-file", "analysis", "memory", "import"],
];
/** Of the engine and of the methods. Each takes minutes. */
const ACCURACY = "fidelity swat-plus-sweep duan gauss-newton bands ensemble-smoother pareto methods".split(" ");
const ALL = [...SPEED, ...ACCURACY];

const wanted = process.argv.length > 2 ? process.argv.slice(2) : SPEED;
const unknown = wanted.find((name) => !ALL.includes(name));
if (unknown) throw new Error(`There is no benchmark ${unknown}. Use one of ${ALL.join(", ")}.`);
const env = { ...process.env, SWATLAB_QUIET: "1" };
for (const name of wanted) {
  console.log(`\n${name}`);
  const script = fileURLToPath(new URL(`${name}.ts`, import.meta.url));
  if (spawnSync(process.execPath, ["--import", "tsx", script], { stdio: "inherit", env }).status !== 0)
    process.exitCode = 1;
}
