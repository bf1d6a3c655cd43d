import { readdirSync } from "node:fs";
import { join } from "node:path";
import { codeOf } from "../../util/errors.js";
import type { Failure } from "../run.js";
import { readFailures } from "./failure-file.js";
import { RunFile, sizeOf } from "./run-file.js";
import { retryIfHeld, unreadable } from "../../util/files/disk.js";

export interface StoredRow {
  readonly file: RunFile;
  readonly row: number;
}

/** Indexes outlive a call, so that the next reads only what is new. */
const recent = new Map<string, RunIndex>();
const MOST_RECENT = 4;
/** The folder is scanned again after `ms`, or `factor` times as long as the last scan took if that is more. */
const PAUSE = { ms: 250, factor: 50 };

/** Where in a context's folder the runs of one list of parameters lie. A record is checked only when it is read. */
export class RunIndex {
  readonly rows = new Map<string, StoredRow[]>();
  readonly failures = new Map<string, Failure>();
  private readonly seen = new Map<string, { size: number; count: number; file?: RunFile }>();
  private due = 0;

  private constructor(
    private readonly folder: string,
    private readonly parameters: string,
  ) {}

  /** Up to date with the disk. */
  static of(folder: string, parameters: readonly string[]): RunIndex {
    const name = JSON.stringify([folder, parameters]);
    const index = recent.get(name) ?? new RunIndex(folder, JSON.stringify(parameters));
    recent.delete(name);
    recent.set(name, index);
    if (recent.size > MOST_RECENT) recent.delete([...recent.keys()][0]);
    index.refresh();
    return index;
  }

  refreshIfDue(): void {
    if (performance.now() >= this.due) this.refresh();
  }

  private refresh(): void {
    const start = performance.now();
    const sizes = this.sizes();
    if ([...this.seen].some(([name, { size }]) => (sizes.get(name) ?? -1) < size)) {
      for (const known of [this.rows, this.failures, this.seen]) known.clear();
    }
    const scanMs = performance.now() - start;
    for (const [name, size] of sizes) if (size !== this.seen.get(name)?.size) this.read(name, size);
    this.due = performance.now() + Math.max(PAUSE.ms, PAUSE.factor * scanMs);
  }

  private sizes(): Map<string, number> {
    try {
      const names = retryIfHeld(() => readdirSync(this.folder)).filter((name) => /\.(arrows|jsonl)$/.test(name));
      return new Map(names.sort().map((name) => [name, sizeOf(join(this.folder, name))]));
    } catch (error) {
      if (codeOf(error) === "ENOENT") return new Map();
      throw codeOf(error) === undefined ? error : unreadable(this.folder, error);
    }
  }

  private read(name: string, size: number): void {
    const path = join(this.folder, name);
    const before = this.seen.get(name);
    const file = name.endsWith(".arrows") ? (before?.file ?? RunFile.open(path, size)) : undefined;
    const count = file && JSON.stringify(file.contents.parameters) === this.parameters ? file.count(size) : 0;
    this.seen.set(name, { size, count, file });
    for (let row = before?.count ?? 0; file && row < count; row++) {
      const key = file.key(row);
      this.rows.set(key, [...(this.rows.get(key) ?? []), { file, row }]);
    }
    for (const [key, failure] of name.endsWith(".jsonl") ? readFailures(path) : []) {
      const known = this.failures.get(key);
      if (!known || (failure.timeout ?? Infinity) > (known.timeout ?? Infinity)) this.failures.set(key, failure);
    }
  }
}
