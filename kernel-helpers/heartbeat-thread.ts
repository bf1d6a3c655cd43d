// Sends each of Jupyter's heartbeats back. heartbeat.ts starts it.
import { parentPort, workerData } from "node:worker_threads";
import type * as ZeroMq from "zeromq";
import { whenOrphaned } from "../src/util/processes.js";
import type { HeartbeatData } from "./heartbeat.js";
import { requireFromTslab } from "./packages.js";

const { address, closed } = workerData as HeartbeatData;
const socket = new (requireFromTslab("zeromq") as typeof ZeroMq).Reply({ linger: 0 });

// The launcher ends a kernel whose Jupyter has died, but it gets no turn during a cell's endless loop.
if (process.env.JPY_PARENT_PID) whenOrphaned(() => setTimeout(() => process.kill(process.pid, "SIGKILL"), 4000));

try {
  await socket.bind(address);
  parentPort?.once("message", () => {
    socket.close();
  });
  for await (const frames of socket) await socket.send(frames);
} finally {
  socket.close();
  Atomics.store(closed, 0, 1);
  Atomics.notify(closed, 0);
}
