import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { fakeSwat } from "../support/tiny-model.js";

export function isAlive(pid) {
  try {
    process.kill(pid, 0);
    // An orphan stays a zombie where nothing reaps it, as in a container.
    return process.platform !== "linux" || !/\) Z /.test(readFileSync(`/proc/${pid}/stat`, "utf8"));
  } catch {
    return false;
  }
}

export const filesIn = (folder, ending = "") =>
  readdirSync(folder, { recursive: true })
    .filter((name) => name.endsWith(ending))
    .sort()
    .map((name) => join(folder, name));

/** What the fake SWAT has logged of its starts. */
export function starts() {
  const log = process.env.FAKE_SWAT_LOG;
  const lines = existsSync(log) ? readFileSync(log, "utf8").split("\n").slice(0, -1) : [];
  return lines.map((line) => JSON.parse(line));
}

/** Options for the tiny model on the fake SWAT. */
export const SWAT = {
  executable: fakeSwat,
  parameters: { "r__CN2.mgt": [-0.1, 0.1] },
  observations: [
    { variable: "FLOW_OUT", reach: 2, data: [1, 2, 3, 4].map((day) => ({ date: `2002-01-0${day}`, value: day })) },
  ],
};

/** Starts job.mjs. `blocks` limits the size of each file that it and its children write, in units of 512 bytes. */
export function startJob(options, { blocks = undefined, onRun = undefined } = {}) {
  const command = [process.execPath, fileURLToPath(new URL("job.mjs", import.meta.url)), JSON.stringify(options)];
  if (blocks) command.unshift("sh", "-c", `ulimit -f ${blocks}; exec "$@"`, "sh");
  const child = spawn(command[0], command.slice(1), { stdio: ["ignore", "pipe", "inherit"] });
  let printed = "";
  const started = () => printed.match(/^run$/gm)?.length ?? 0;
  child.stdout.setEncoding("utf8").on("data", (text) => {
    printed += text;
    onRun?.(started(), child);
  });
  const ended = once(child, "close").then(([status]) => ({
    started: started(),
    ...(status === 0 ? JSON.parse(printed.trim().split("\n").at(-1)) : { killed: true }),
  }));
  return Object.assign(ended, { child });
}
