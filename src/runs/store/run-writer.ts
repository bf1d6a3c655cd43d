import { closeSync, writeSync } from "node:fs";
import { orNothing } from "../../util/errors.js";
import type { RunOutput } from "../engine.js";
import { encodeTemplate, numbersIn, type Contents } from "./record-layout.js";
import { RunFile, sizeOf } from "./run-file.js";
import { digest, newFile } from "./workspace.js";
import { openFile, retryIfHeld, writeFile } from "../../util/files/disk.js";

/** Writers that wait for the next call with the same job, so that a loop of single runs makes one file. */
const idleWriters = new Map<string, RunWriter>();
const MAX_IDLE_WRITERS = 16;

/** Appends runs to a file of this process's own. */
export class RunWriter {
  readonly file: RunFile;
  private readonly record: Buffer;
  private descriptor?: number;
  private rows = 0;
  /** After a write that failed half way, later records would be misaligned. */
  private fault?: Error;

  private constructor(
    private readonly job: string,
    path: string,
    contents: Contents,
  ) {
    const { schema, record, layout } = encodeTemplate(contents);
    this.file = new RunFile(path, contents, layout, schema);
    this.record = record;
    writeFile(path, schema, { flag: "wx" });
  }

  /** The caller has sole use of it until `release`. */
  static take(folder: string, contents: Contents): RunWriter {
    const job = digest([folder, contents]);
    const writer = idleWriters.get(job);
    idleWriters.delete(job);
    return writer && orNothing(() => writer.isUnchanged())
      ? writer
      : new RunWriter(job, newFile(folder, "arrows"), contents);
  }

  /** Returns the run's row. */
  append(key: string, values: readonly number[], { held, series }: RunOutput): number {
    if (this.fault) throw this.fault;
    const { record, file } = this;
    const { layout } = file;
    record.write(key, layout.key, "hex");
    numbersIn(record, layout.values, values.length).set(values);
    numbersIn(record, layout.held, values.length).set(held);
    series.forEach((numbers, i) => {
      numbersIn(record, layout.series[i], file.contents.series[i].axis.length).set(numbers);
    });
    record.writeDoubleLE(file.checksum(record), layout.checksum);
    try {
      const descriptor = (this.descriptor ??= openFile(file.path, "a"));
      for (let done = 0; done < record.length;) done += retryIfHeld(() => writeSync(descriptor, record, done));
    } catch (error) {
      this.fault = error as Error;
      throw error;
    }
    return this.rows++;
  }

  release(): void {
    if (this.descriptor !== undefined) closeSync(this.descriptor);
    this.descriptor = undefined;
    if (!this.fault) idleWriters.set(this.job, this);
    if (idleWriters.size > MAX_IDLE_WRITERS) idleWriters.delete([...idleWriters.keys()][0]);
  }

  /** It may have been pruned, cut or damaged meanwhile. */
  private isUnchanged(): boolean {
    const { file, rows } = this;
    return sizeOf(file.path) === file.start(rows) && RunFile.open(file.path)?.record(rows - 1) !== undefined;
  }
}
