import type { SourceFile } from "@tslab/typescript-for-tslab";
import { SwatlabError } from "../../src/util/errors.js";

export interface Fault {
  /** Counts from 1. */
  readonly line: number;
  readonly message: string;
  /** A file that the cell imports. */
  readonly file?: string;
  /** The code may be meant as it is, so the cell runs. */
  readonly doubt?: boolean;
}

/** What a rule says of some code: the cure for a certain mistake, the cure for a likely one, or nothing. */
export type Verdict = string | { readonly doubt: string } | undefined;

class CompileError extends SwatlabError {
  override name = "CompileError";
}

/** The compiler sees a cell after one line of its own, so its lines from 0 are the cell's lines from 1. */
export const lineAt = (cell: SourceFile, position: number): number => cell.getLineAndCharacterOfPosition(position).line;

export function faultsAt(cell: SourceFile, position: number, verdict: Verdict): Fault[] {
  if (verdict === undefined) return [];
  const line = lineAt(cell, position);
  return [typeof verdict === "string" ? { line, message: verdict } : { line, message: verdict.doubt, doubt: true }];
}

export function describeFaults(faults: readonly Fault[], code: string): string {
  const lines = code.trimEnd().split(/\r\n?|\n/);
  const places = new Map<string, Set<string>>();
  for (const { file, line, message } of [...faults].sort((a, b) => a.line - b.line)) {
    const shown = Math.max(1, Math.min(line, lines.length));
    const place = file ? `${file}, line ${line}` : `Line ${shown}: ${lines[shown - 1].trim()}`;
    places.set(place, (places.get(place) ?? new Set<string>()).add(message));
  }
  return [...places].map(([place, messages]) => [place, ...messages].join("\n  ")).join("\n");
}

/** Throws if any of the faults is certain. */
export function refuse(faults: readonly Fault[], code: string): void {
  if (faults.some(({ doubt }) => !doubt)) throw new CompileError(describeFaults(faults, code));
}
