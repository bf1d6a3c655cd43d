import { closeSync, readSync } from "node:fs";
import { basename } from "node:path";
import { RunFailure } from "../../../runs/engine.js";
import { MOST } from "../../../util/size-limits.js";
import { openFile, retryIfHeld } from "../../../util/files/disk.js";

const CHUNK_BYTES = 1 << 20;
const [LF, CR] = [10, 13];

/** The line is `bytes` from `start` up to `end`, without its ending. The bytes are valid only during the call. */
type LineVisitor = (bytes: Buffer, start: number, end: number) => void;

/** Goes through a file in chunks and makes no strings, since a daily output.hru can take gigabytes. */
export function forEachLine(path: string, visit: LineVisitor, chunkBytes = CHUNK_BYTES): void {
  const descriptor = openFile(path);
  try {
    let buffer = Buffer.allocUnsafe(chunkBytes);
    let kept = 0;
    for (;;) {
      if (kept > MOST.lineBytes) throw new RunFailure(`${basename(path)} has a line of over ${MOST.lineBytes} bytes`);
      if (kept === buffer.length) buffer = Buffer.concat([buffer], 2 * kept);
      const count = retryIfHeld(() => readSync(descriptor, buffer, kept, buffer.length - kept, null));
      if (count === 0) break;
      const bytes = buffer.subarray(0, kept + count);
      let start = 0;
      for (let end = bytes.indexOf(LF); end >= 0; end = bytes.indexOf(LF, start)) {
        visit(bytes, start, bytes[end - 1] === CR ? end - 1 : end);
        start = end + 1;
      }
      kept = bytes.copy(buffer, 0, start);
    }
    if (kept > 0) visit(buffer, 0, kept);
  } finally {
    closeSync(descriptor);
  }
}
