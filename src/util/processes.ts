import { codeOf } from "./errors.js";

export function hasEnded(pid: number): boolean {
  try {
    process.kill(pid, 0);
    return false;
  } catch (error) {
    return codeOf(error) === "ESRCH";
  }
}

/**
 * Calls `quit` once the process that started this one has ended. Elsewhere an orphan gets a new parent, but on Windows
 * it keeps the old one's number.
 */
export function whenOrphaned(quit: () => void, parent: number = process.ppid): void {
  const timer = setInterval(() => {
    if (process.ppid === parent && !hasEnded(parent)) return;
    clearInterval(timer);
    quit();
  }, 2000).unref();
}
