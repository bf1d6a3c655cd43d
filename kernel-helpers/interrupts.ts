import { runInNewContext } from "node:vm";
import { codeOf, Interrupted } from "../src/util/errors.js";

const MESSAGE = "The cell was interrupted.";

let running: { fail: (error: Error) => void; notified: Set<unknown> } | undefined;

/** The first interrupt lets work with its own listener stop cleanly. The next one fails the cell. */
function onInterrupt(): void {
  if (!running) return;
  const { fail, notified } = running;
  const notNotified = process
    .listeners("SIGINT")
    .filter((listener) => listener !== onInterrupt && !notified.has(listener));
  for (const listener of notNotified) notified.add(listener);
  if (notNotified.length === 0) fail(new Interrupted(MESSAGE));
}

/**
 * Registers the listener again, in first place: after `breakOnSigint`, Node has dropped the signal if a listener was
 * added meanwhile.
 */
export function catchInterrupts(): void {
  const others = process.rawListeners("SIGINT").filter((listener) => listener !== onInterrupt);
  process.removeAllListeners("SIGINT");
  for (const listener of [onInterrupt, ...others]) process.on("SIGINT", listener as () => void);
}

/** Runs code that a signal can break even in a busy loop, up to its first await. */
export function runBreakable<T>(run: () => T): T {
  try {
    return runInNewContext("run()", { run }, { breakOnSigint: true }) as T;
  } catch (error) {
    throw codeOf(error) === "ERR_SCRIPT_EXECUTION_INTERRUPTED" ? new Interrupted(MESSAGE) : error;
  } finally {
    catchInterrupts();
  }
}

/** Gives `work` a promise to race against, which rejects when an interrupt must end the cell. */
export async function interruptible<T>(work: (interrupted: Promise<never>) => Promise<T>): Promise<T> {
  const interrupted = new Promise<never>((_, fail) => (running = { fail, notified: new Set() }));
  interrupted.catch(() => undefined);
  try {
    return await work(interrupted);
  } finally {
    running = undefined;
  }
}
