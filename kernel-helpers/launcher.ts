// The program that Jupyter starts, with the path of a connection file.
import { whenOrphaned } from "../src/util/processes.js";
import { catchInterrupts } from "./interrupts.js";
import type { Connection } from "./server.js";
import { readFile } from "../src/util/files/disk.js";

// Before the slow imports, so that an interrupt while starting does not end the kernel.
catchInterrupts();
// On Windows JPY_PARENT_PID holds a handle, not the number of a process.
const parent = process.ppid;
const { Server } = await import("./server.js");
const { failureOf } = await import("./outputs.js");

const server = new Server(JSON.parse(readFile(process.argv[2]).toString()) as Connection);

/** Ends by `exit`, whose listeners stop the SWAT runs under way. */
function quit(code = 0): never {
  server.close();
  process.exit(code);
}

function report(error: unknown): void {
  console.error(failureOf(error).traceback.join("\n"));
}

// An error in a cell's background work must not end the kernel, which would lose all variables.
process.on("uncaughtException", report);
process.on("unhandledRejection", report);
process.on("SIGTERM", () => quit());

// A kernel whose Jupyter has died can never be reached again.
if (process.env.JPY_PARENT_PID) whenOrphaned(quit, parent);

try {
  await server.serve();
} catch (error) {
  report(error);
  quit(1);
}
quit();
