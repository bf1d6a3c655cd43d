import { seriesKey, type RunOutput, type SeriesInfo } from "../engine.js";
import { failedRun, runInMemory, type Failure, type Run } from "../run.js";
import { appendFailure } from "./failure-file.js";
import { FORMAT_VERSION, KEY_BYTES, numbersIn, type Contents } from "./record-layout.js";
import type { RunFile } from "./run-file.js";
import { RunIndex, type StoredRow } from "./run-index.js";
import { RunWriter } from "./run-writer.js";
import { contextFolder, digest, newFile, writing, type Context } from "./workspace.js";
import { isHeld } from "../../util/files/disk.js";

/** Series of one iteration beyond this many bytes stay on disk, and are read when needed. */
const MEMORY_BYTES = 128 * 2 ** 20;

interface StoreOptions {
  /** What `swatlab store` shows of the context. */
  readonly labels?: Context;
  readonly memoryBytes?: number;
}

/** The stored runs of one model, engine and step, for one job's parameters and series. */
export class Store {
  private readonly folder: string;
  private readonly contents: Contents;
  private readonly index: RunIndex;
  /** For each series of the job, its column in a file, if it has one. */
  private readonly columns = new Map<RunFile, (number | undefined)[]>();
  private readonly runBytes: number;
  private memoryLeft: number;
  private writer?: RunWriter;
  private failureFile?: string;

  constructor(
    private readonly workspace: string,
    context: Context,
    parameters: readonly string[],
    series: readonly SeriesInfo[],
    { labels, memoryBytes = MEMORY_BYTES }: StoreOptions = {},
  ) {
    this.folder = contextFolder(workspace, context, labels);
    this.memoryLeft = memoryBytes;
    const columns = series.map((info) => ({ column: seriesKey(info), unit: info.unit, axis: info.axis }));
    this.contents = { format: FORMAT_VERSION, parameters, series: columns };
    this.runBytes = series.reduce((sum, { axis }) => sum + axis.length * Float64Array.BYTES_PER_ELEMENT, 0);
    this.index = RunIndex.of(this.folder, parameters);
  }

  /** Reads what other processes have stored meanwhile. Cheap enough to call before each run. */
  catchUp(): void {
    this.index.refreshIfDue();
  }

  /** The order of parameters counts, because the last of two that reach one value wins. */
  keyOf(values: readonly number[]): string {
    return digest([this.contents.parameters, values]);
  }

  /** A run whose every series is stored and undamaged, even if they were stored by different jobs. */
  find(key: string, values: readonly number[]): Run | undefined {
    const wanted = this.contents.series;
    const sources: (StoredRow & { column: number; numbers: Float64Array })[] = [];
    let held: number[] = [];
    let missing = wanted.length;
    for (const { file, row } of this.index.rows.get(key) ?? []) {
      const columns = this.columnsIn(file);
      const useful = columns.some((column, i) => column !== undefined && !(i in sources));
      const record = useful ? file.record(row) : undefined;
      if (record?.toString("hex", file.layout.key, file.layout.key + KEY_BYTES) !== key) continue;
      held = [...numbersIn(record, file.layout.held, values.length)];
      wanted.forEach(({ axis }, i) => {
        const column = columns[i];
        if (column === undefined || i in sources) return;
        sources[i] = { file, row, column, numbers: numbersIn(record, file.layout.series[column], axis.length) };
        missing--;
      });
    }
    if (missing > 0) return undefined;
    if (this.fitsInMemory()) {
      const series = sources.map(({ numbers }) => numbers.slice());
      return runInMemory(values, held, series);
    }
    const places = sources.map(({ file, row, column }) => ({ file, row, column }));
    return runOnDisk(values, held, places);
  }

  findFailure(key: string, values: readonly number[]): Run | undefined {
    const { failures } = this.index;
    const failure = failures.size > 0 ? failures.get(this.failureKey(key)) : undefined;
    return failure && failedRun(values, failure);
  }

  add(key: string, values: readonly number[], output: RunOutput): Run {
    const place = this.write(() => {
      this.writer ??= RunWriter.take(this.folder, this.contents);
      return { file: this.writer.file, row: this.writer.append(key, values, output) };
    });
    if (this.fitsInMemory()) return runInMemory(values, output.held, output.series);
    const places = output.series.map((_, column) => ({ ...place, column }));
    return runOnDisk(values, output.held, places);
  }

  addFailure(key: string, values: readonly number[], failure: Failure): void {
    const named = Object.fromEntries(this.contents.parameters.map((name, i) => [name, values[i]]));
    this.write(() => {
      appendFailure((this.failureFile ??= newFile(this.folder, "jsonl")), this.failureKey(key), named, failure);
    });
  }

  close(): void {
    this.writer?.release();
  }

  /** If this process's file stays held, as while OneDrive uploads it, the runs go on in a new one. */
  private write<T>(append: () => T): T {
    return writing(this.workspace, () => {
      try {
        return append();
      } catch (error) {
        if (!isHeld(error)) throw error;
        this.close();
        this.writer = this.failureFile = undefined;
        return append();
      }
    });
  }

  /** A run may fail for one series alone, so a failure holds only for the same series. */
  private failureKey(key: string): string {
    return digest([key, this.contents.series.map(({ column }) => column).sort()]);
  }

  private fitsInMemory(): boolean {
    return (this.memoryLeft -= this.runBytes) >= 0;
  }

  private columnsIn(file: RunFile): (number | undefined)[] {
    let columns = this.columns.get(file);
    if (!columns) {
      const stored = new Map(file.contents.series.map(({ column, axis }, i) => [`${column} ${axis.length}`, i]));
      columns = this.contents.series.map(({ column, axis }) => stored.get(`${column} ${axis.length}`));
      this.columns.set(file, columns);
    }
    return columns;
  }
}

function runOnDisk(
  values: readonly number[],
  held: readonly number[],
  places: (StoredRow & { column: number })[],
): Run {
  return { values, held, read: (i, from, to) => places[i].file.slice(places[i].row, places[i].column, from, to) };
}
