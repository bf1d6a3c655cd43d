import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { Redis } from "ioredis";
import { tempFolder } from "./folders.js";
import { CLI } from "./jupyter.js";
import { describeIf } from "./outside.js";
import { freePort } from "./ports.js";
import { until } from "./waiting.js";

export const hasRedis = spawnSync("redis-server", ["--version"]).status === 0;
export const describeRedis = (title, body) => describeIf(hasRedis, "needs redis-server", title, body);

const running = new Set();

/** A child process whose output gathers in `said`. */
export function start(command, args, env = {}) {
  const child = spawn(command, args, { cwd: tempFolder(), env: { ...process.env, ...env } });
  const started = {
    pid: child.pid,
    said: "",
    ended: once(child, "close").finally(() => running.delete(started)),
    says: (pattern) => until(() => pattern.test(started.said), pattern),
    stop: (signal = "SIGKILL") => (child.kill(signal), started.ended),
  };
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (text) => (started.said += text));
  running.add(started);
  return started;
}

export const stopAll = () => Promise.all([...running].map(({ stop }) => stop()));

/** A Redis on loopback that keeps nothing on disk. `settings` gets its port. */
export async function startRedis(settings = () => [], port = undefined) {
  port ??= await freePort();
  const server = start("redis-server", ["--bind", "127.0.0.1", "--port", `${port}`, "--save", "", ...settings(port)]);
  await server.says(/Ready to accept/);
  async function ask(question) {
    const client = new Redis(port, "127.0.0.1");
    return question(client).finally(() => client.disconnect());
  }
  return Object.assign(server, { port, url: `redis://127.0.0.1:${port}`, ask });
}

export const startCli = (args, env) => start(process.execPath, [CLI, ...args], env);

export async function startWorker(url, args = [], env = {}) {
  const worker = startCli(["worker", "--workers", "1", ...args], {
    SWATLAB_QUEUE: url,
    SWATLAB_EXECUTABLE: "",
    ...env,
  });
  await worker.says(/serves/);
  return worker;
}
