// swatlab.json: what SWAT-CUP's layouts cannot hold. docs/swat-cup-files.md describes it.
import { createHash } from "node:crypto";
import { closeSync, readSync } from "node:fs";
import type { Objective } from "../../analysis/objectives/objectives.js";
import type { Origin } from "../../runs/engine.js";
import type { Counts } from "../../runs/evaluator.js";
import type { Failure } from "../../runs/run.js";
import type { EarlierRuns, Study } from "../../study/study.js";
import { openFile } from "../../util/files/disk.js";
import { sha256 } from "../../util/hash.js";
import type { Step } from "../../util/time/calendar.js";

export const EXTRA_FORMAT = 1;
export const EXTRA_FILE = "swatlab.json";
/** Little-endian doubles: for each successful run, each series that no text file holds whole. */
export const EXTRA_SERIES = "swatlab.bin";

/** The kind of result, and what it knows beyond its runs, as JSON. */
export interface SavedKind {
  readonly name: string;
  readonly details?: unknown;
}

export interface Extra {
  readonly kind: SavedKind;
  readonly study: Omit<Study, "objective">;
  readonly objective: Pick<Objective, "name" | "direction" | "power" | "builtIn">;
  readonly origin: Origin;
  readonly counts: Counts;
  readonly threshold?: number;
  readonly chosen?: number;
  readonly withErrors?: boolean;
  /** The calibration's error model, which only `results/` can read. */
  readonly errors?: unknown;
  /** The calibration's step, after `withStep`. */
  readonly ownStep?: Step;
  readonly earlier?: Omit<EarlierRuns, "study">;
  /** In the order of par_val.txt. */
  readonly runs: readonly { readonly goal: number; readonly held?: readonly number[]; readonly failure?: Failure }[];
  /** For each of the study's series, the text file that holds all of it, if one does. */
  readonly sources: readonly (string | null)[];
}

export interface ExtraFile extends Extra {
  readonly format: number;
  /** Of the files that the result is read from, by path, to tell whether they have changed. */
  readonly hashes: Readonly<Record<string, string>>;
}

/** In pieces, since a series file may be larger than a buffer can be. */
export function hashOf(path: string): string {
  const hash = createHash("sha256");
  const piece = Buffer.allocUnsafe(1 << 20);
  const file = openFile(path);
  try {
    for (let count; (count = readSync(file, piece)) > 0;) hash.update(piece.subarray(0, count));
  } finally {
    closeSync(file);
  }
  return hash.digest("hex");
}

/** JSON has no NaN and no infinities, so they stand as `{ "$number": "NaN" }`. */
const encode = (extra: object): string =>
  JSON.stringify(extra, (_, value: unknown) =>
    typeof value === "number" && !Number.isFinite(value) ? { $number: String(value) } : value,
  );

const checksumOf = (extra: object): string => sha256(encode(extra));

/** The file carries a checksum of the rest, so that a reader need not doubt each of its many parts. */
export const encodeExtra = (extra: ExtraFile): string => encode({ ...extra, checksum: checksumOf(extra) });

export const isIntact = ({ checksum, ...rest }: ExtraFile & { checksum?: string }): boolean =>
  checksum === checksumOf(rest);

export const decodeExtra = (text: string): unknown =>
  JSON.parse(text, (_, value: unknown) =>
    typeof value === "object" && value !== null && "$number" in value ? Number(value.$number) : value,
  );
