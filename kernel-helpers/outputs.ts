import { inspect, types } from "node:util";
import { ColumnTable } from "arquero";
import { DISPLAY, type MimeBundle } from "../src/util/display/bundle.js";
import { tableOfDanfo } from "../src/util/display/frame.js";
import { tableBundle } from "../src/util/display/table.js";
import { SwatlabError } from "../src/util/errors.js";

interface Showable {
  [DISPLAY]?: () => MimeBundle;
  nodeType?: number;
  outerHTML?: unknown;
}

/** The forms in which a notebook can show any value. */
export function bundleOf(value: unknown): MimeBundle {
  if (typeof value === "string") return { "text/plain": value };
  const showable = (value ?? {}) as Showable;
  if (typeof showable[DISPLAY] === "function") {
    const bundle = showable[DISPLAY]();
    return "text/plain" in bundle ? bundle : { ...bundle, "text/plain": inspect(value, { depth: 0 }) };
  }
  if (value instanceof ColumnTable) return tableBundle(value);
  const frame = tableOfDanfo(value);
  if (frame) return tableBundle(frame);
  // Plot gives an HTML figure instead of an SVG element when there is a title or legend; HTML holds either.
  if (showable.nodeType === 1 && typeof showable.outerHTML === "string") {
    return { "text/html": showable.outerHTML, "text/plain": "[Plot]" };
  }
  return { "text/plain": inspect(value) };
}

/** An error as Jupyter takes it. Viewers show the traceback alone. */
export interface Failure {
  readonly ename: string;
  readonly evalue: string;
  readonly traceback: readonly string[];
}

function userFrames(stack: string): string[] {
  return (
    stack
      .split("\n")
      .filter((line) => /^\s+at /.test(line) && !/kernel-helpers|node:|evalmachine/.test(line))
      // Positions in a cell are those of its compiled form, and would mislead.
      .map((line) => line.replace(/(cell \d+):\d+:\d+/, "$1"))
  );
}

export function failureOf(error: unknown): Failure {
  const isError = error instanceof Error || types.isNativeError(error);
  const ename = isError ? error.name : "Error";
  const evalue = isError ? error.message : typeof error === "string" ? error : inspect(error);
  // An error that is written for the user needs no stack trace.
  const frames =
    !isError || error instanceof SwatlabError || ename === "Interrupted" ? [] : userFrames(error.stack ?? "");
  const cause = frames.length > 0 && isError && error.cause instanceof Error ? [`Cause: ${error.cause.message}`] : [];
  return { ename, evalue, traceback: [...`${ename}: ${evalue}`.split("\n"), ...frames, ...cause] };
}
