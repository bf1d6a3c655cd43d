// Sends each of Jupyter's heartbeats back. heartbeat.ts starts it.
import { parentPort, workerData } from "node:worker_threads";
import type * as ZeroMq from "zeromq";
import type { HeartbeatData } from "./heartbeat.js";
import { requireFromTslab } from "./packages.js";

const { address, closed } = workerData as HeartbeatData;
const socket = new (requireFromTslab("zeromq") as typeof ZeroMq).Reply({ linger: 0 });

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
