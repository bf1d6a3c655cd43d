import { Crash, RunFailure } from "../../runs/engine.js";
import { isMachineFault, OUTSIDE_SIGNALS, wasStopped } from "../../runs/outside-causes.js";
import type { ModelFolder } from "../../models/model-folder.js";
import type { ProcessExit } from "./process.js";

const FULL_MESSAGE = /no space left|quota exceeded|not enough space|file too large/i;

const LAST_LINES = 12;
const ERROR_LINE = /Fortran runtime error|forrtl:|Program received signal|ERROR STOP/;
/** gfortran prints the first after good runs too. */
const NOISE = /floating-point exceptions are signalling|^Error termination|^Backtrace|^#\d/;

/** What a program printed, for a person to read. */
export function detailsOf({ stdout, stderr }: ProcessExit): string {
  return [stdout.trimEnd(), stderr.trimEnd()].filter(Boolean).join("\n");
}

/** Whether a program failed and reported that it could not write. */
export function ranOutOfSpace(exit: ProcessExit): boolean {
  return exit.status !== 0 && (exit.signal === "SIGXFSZ" || FULL_MESSAGE.test(detailsOf(exit)));
}

/** Whether a program that did not exit with status 0 was stopped by another. */
export function wasKilled({ status, signal, stdout, stderr }: ProcessExit, isSwat: boolean): boolean {
  // SWAT+ prints some errors among its progress, so the last of that counts too.
  const said = [...stdout.trimEnd().split("\n").slice(-LAST_LINES), stderr].join("\n");
  return OUTSIDE_SIGNALS.some((name) => name === signal) || wasStopped(status ?? 0, said, isSwat);
}

/** On Windows a killer may choose the status 0 too. Only the missing last words then tell of it. */
export function mayBeCutShort({ stdout }: ProcessExit): boolean {
  return process.platform === "win32" && !/successfully completed/i.test(stdout);
}

/** The failure of a program that did not exit with status 0. */
export function failureOf(exit: ProcessExit, folder: ModelFolder): RunFailure {
  const { status, signal, stderr } = exit;
  const details = detailsOf(exit);
  const code = status ?? 0;
  const how = signal ?? `status ${code > 0xffff ? `0x${code.toString(16).toUpperCase()}` : code}`;
  if (wasKilled(exit, true)) return new RunFailure(`SWAT was stopped from outside (${how})`, details, false);
  const reason = [`SWAT ${signal ? "crashed" : "ended"} with ${how}`, errorLine(exit)].filter(Boolean).join(": ");
  const repeatable = !isMachineFault(code, details) && !ranOutOfSpace(exit);
  const crashed = signal !== null || code > 0xffff || /Program received signal|SIGSEGV/.test(stderr);
  return new (crashed ? Crash : RunFailure)(reason + fileNote(stderr, folder), details, repeatable);
}

function errorLine({ stdout, stderr }: ProcessExit): string | undefined {
  const [errors, printed] = [stderr, stdout].map((text) =>
    text
      .split(/[\r\n]+/)
      .map((line) => line.trim())
      .filter((line) => line && !NOISE.test(line)),
  );
  const line =
    [...errors, ...printed].find((text) => ERROR_LINE.test(text)) ??
    errors.find((text) => /error/i.test(text)) ??
    errors.at(-1) ??
    printed.at(-1);
  return line?.slice(0, 300);
}

/** SWAT creates a missing input, empty, and then reports only an end-of-file error. */
function fileNote(stderr: string, folder: ModelFolder): string {
  const named = /unit = \d+, file = '([^']+)'|unit -?\d+, file (.+)/.exec(stderr);
  const name = (named?.[1] ?? named?.[2])?.trim().split(/[\\/]/).at(-1);
  if (!name) return "";
  const hasEnded = /end.of.file/i.test(stderr);
  if (hasEnded && folder.find(name) === undefined) return ` (${name} is not in the model's folder)`;
  const cure =
    hasEnded && /\.atm$/i.test(name) ? "; if some of its five headings are empty, give `repairInputs: true`" : "";
  return ` (in ${name}${cure})`;
}
