import { closeSync, openSync, readSync, statSync } from "node:fs";
import { crc32 } from "node:zlib";
import { SwatlabError } from "../../util/errors.js";
import {
  checksumOf,
  decodeContents,
  encodeTemplate,
  KEY_BYTES,
  layoutOf,
  messageSize,
  newRecord,
  type Contents,
  type RecordLayout,
} from "./record-layout.js";
import { ifReadable } from "./workspace.js";
import { systemError, unreadable } from "../../util/files/disk.js";

/** Descriptors stay open until the next pass of the event loop: one analysis reads thousands of slices, and none is left open. */
const descriptors = new Map<string, number>();
const MOST_DESCRIPTORS = 64;

function closeDescriptors(): void {
  for (const descriptor of descriptors.values()) closeSync(descriptor);
  descriptors.clear();
}

function descriptorOf(path: string): number {
  let descriptor = descriptors.get(path);
  if (descriptor === undefined) {
    if (descriptors.size >= MOST_DESCRIPTORS) closeDescriptors();
    descriptor = openSync(path, "r");
    if (descriptors.size === 0) setImmediate(closeDescriptors).unref();
    descriptors.set(path, descriptor);
  }
  return descriptor;
}

function readInto(path: string, target: Uint8Array, position: number): boolean {
  return ifReadable(path, () => readSync(descriptorOf(path), target, 0, target.length, position)) === target.length;
}

function readBytes(path: string, position: number, length: number): Buffer {
  const bytes = Buffer.alloc(length);
  return readInto(path, bytes, position) ? bytes : Buffer.alloc(0);
}

export function sizeOf(path: string): number {
  return ifReadable(path, () => statSync(path, { throwIfNoEntry: false }))?.size ?? 0;
}

/** The layout that this release gives to the schema last seen. Most files of a folder have the same one. */
let lastSchema: { schema: Buffer; contents: Contents; layout: RecordLayout } | undefined;

function describe(schema: Buffer, fileSize: number): typeof lastSchema {
  if (lastSchema?.schema.equals(schema)) return lastSchema;
  const contents = decodeContents(schema, fileSize);
  try {
    return contents && (lastSchema = { schema, contents, layout: encodeTemplate(contents).layout });
  } catch {
    return undefined;
  }
}

/** One Arrow stream of runs, which only the process that made it appends to. */
export class RunFile {
  private readonly schemaSize: number;
  private readonly schemaChecksum: number;

  constructor(
    readonly path: string,
    readonly contents: Contents,
    readonly layout: RecordLayout,
    schema: Buffer,
  ) {
    this.schemaSize = schema.length;
    this.schemaChecksum = crc32(schema);
  }

  /** Undefined for a file that holds no run yet, or whose start is damaged. */
  static open(path: string, fileSize: number = sizeOf(path)): RunFile | undefined {
    const size = messageSize(readBytes(path, 0, 8));
    if (size === 0 || size > fileSize) return undefined;
    const start = readBytes(path, 0, size + 8);
    const known = describe(start.subarray(0, size), fileSize);
    if (!known) return undefined;
    const { schema, contents, layout } = known;
    const header = messageSize(start.subarray(size));
    // Another release may write batch headers of another size. If that is not why, the first record is damaged.
    if (header !== layout.key && header < fileSize) {
      const other = new RunFile(path, contents, layoutOf(contents, header), schema);
      if (other.record(0)) return other;
    }
    return new RunFile(path, contents, layout, schema);
  }

  /** Whole records. A partly written one at the end is not counted. */
  count(fileSize: number = sizeOf(this.path)): number {
    return Math.max(0, Math.floor((fileSize - this.schemaSize) / this.layout.size));
  }

  key(row: number): string {
    return readBytes(this.path, this.start(row) + this.layout.key, KEY_BYTES).toString("hex");
  }

  /** Undefined if the record is damaged. */
  record(row: number): Buffer | undefined {
    const record = newRecord(this.layout);
    if (!readInto(this.path, record, this.start(row))) return undefined;
    return record.readDoubleLE(this.layout.checksum) === this.checksum(record) ? record : undefined;
  }

  slice(row: number, series: number, from: number, to: number): Float64Array {
    const slice = new Float64Array(to - from);
    const position = this.start(row) + this.layout.series[series] + from * slice.BYTES_PER_ELEMENT;
    if (readInto(this.path, new Uint8Array(slice.buffer), position)) return slice;
    if (sizeOf(this.path) >= position + slice.byteLength) {
      throw unreadable(this.path, systemError("EACCES", "permission denied", this.path));
    }
    throw new SwatlabError("This result's runs were removed from the store. Iterate again.", { file: this.path });
  }

  checksum(record: Buffer): number {
    return checksumOf(record, this.layout, this.schemaChecksum);
  }

  /** Where a record begins. */
  start(row: number): number {
    return this.schemaSize + row * this.layout.size;
  }
}
