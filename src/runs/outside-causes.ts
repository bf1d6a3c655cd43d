// Ends of a program that its parameter set did not cause. Such a failure is not stored, so the set is run again.
import { constants } from "node:os";
import type { Failure } from "./run.js";

export const OUTSIDE_SIGNALS = ["SIGINT", "SIGTERM", "SIGKILL", "SIGHUP", "SIGQUIT"] as const;
const STOP_STATUSES = [
  // A shell reports its child's signal as 128 plus the number.
  ...OUTSIDE_SIGNALS.map((name) => 128 + constants.signals[name]),
  // Windows: Ctrl+C or a closed window, shutting down, and logging off.
  ...[0xc000013a, 0x40010004, 0xc000026b],
];
/** Intel's run-time library catches those signals and exits with one of these errors. */
const STOP_MESSAGE = /forrtl: error \((69|78|79|200)\)/;
/** On Windows the killer chooses the status: 1 from Task Manager and taskkill, 15 from Python, -1 from PowerShell. */
const KILL_STATUSES = [1, 15, 0xffffffff];
/** A program that fails by itself says so. */
const OWN_REPORT = /error|traceback|forrtl: severe|received signal|^\s*STOP\b/im;

const MACHINE_STATUSES = [
  // A shell could not start the program.
  ...[126, 127],
  // Windows: a DLL is missing, is the wrong one, or did not start.
  ...[0xc0000135, 0xc0000139, 0xc000007b, 0xc0000142],
  // Windows: memory, paging file or other resources ran out.
  ...[0xc0000017, 0xc000012d, 0xc000009a],
  // Windows: the program's own file could not be read, or was held.
  ...[0xc0000006, 0xc0000022, 0xc0000043],
];
const MEMORY_MESSAGE =
  /cannot allocate memory|insufficient virtual memory|not enough memory|paging file|loading shared lib/i;
/** Windows words its part in the user's language, so Intel's numbers for a refused open, close or write count too. */
const HELD_MESSAGE = /permission denied|used by another process|resource busy|forrtl: severe \((9|28|30|38)\)/i;

/**
 * @param said What the program printed as an error.
 * @param isSwat A user's own program may fail with status 1 and no word, so only on Windows is that taken as a kill.
 */
export function wasStopped(status: number, said: string, isSwat: boolean): boolean {
  if (STOP_STATUSES.includes(status) || STOP_MESSAGE.test(said)) return true;
  return (isSwat || process.platform === "win32") && KILL_STATUSES.includes(status) && !OWN_REPORT.test(said);
}

export function isMachineFault(status: number, printed: string): boolean {
  return MACHINE_STATUSES.includes(status) || MEMORY_MESSAGE.test(printed) || HELD_MESSAGE.test(printed);
}

/** Release 0.1 stored some such failures as the set's own. */
export function hadOutsideCause({ reason, details }: Failure): boolean {
  const ended = /^(.*?) ended with status (0x[\dA-F]+|\d+)/.exec(reason);
  if (!ended) return false;
  const status = Number(ended[2]);
  return wasStopped(status, details, ended[1] === "SWAT") || isMachineFault(status, details);
}
