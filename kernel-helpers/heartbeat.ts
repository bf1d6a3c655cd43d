import { Worker } from "node:worker_threads";

export interface HeartbeatData {
  readonly address: string;
  /** The thread sets it to 1 when its socket is closed. */
  readonly closed: Int32Array;
}

const LONGEST_WAIT_MS = 1000;

/**
 * Answers Jupyter's heartbeat from a thread until the process ends, so that a cell that computes does not look like a
 * dead kernel. The promise rejects if the thread fails, and never resolves.
 */
export function runHeartbeat(address: string): Promise<never> {
  const closed = new Int32Array(new SharedArrayBuffer(4));
  const workerData: HeartbeatData = { address, closed };
  const thread = new Worker(new URL("heartbeat-thread.js", import.meta.url), { workerData });
  // ZeroMQ can abort the process if a thread is ended while its socket waits for a message.
  process.on("exit", () => {
    thread.postMessage("close");
    Atomics.wait(closed, 0, 0, LONGEST_WAIT_MS);
  });
  return new Promise((_, reject) => thread.on("error", reject));
}
