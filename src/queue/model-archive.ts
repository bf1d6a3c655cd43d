// A model's input files are sent as one compressed archive, in chunks, named by the hash of its content.
import { randomUUID } from "node:crypto";
import { mkdir, readdir, readFile, stat, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { promisify } from "node:util";
import { gunzip, gzip } from "node:zlib";
import type { Redis } from "ioredis";
import { SwatlabError } from "../util/errors.js";
import { removeIfPossible, rename } from "../util/files/disk.js";
import { isDeviceName, isPath } from "../util/files/file-names.js";
import { sha256 } from "../util/hash.js";
import { quote } from "../util/options.js";
import { pack, unpack, type JobSpec } from "./messages.js";
import { keyOf, repliesOf } from "./redis.js";

/** Small enough to cross a slow connection well before the idle time-out. */
const CHUNK_BYTES = 2 ** 20;
const REDIS_SECONDS = 3600;
const DISK_MS = 7 * 86_400_000;

type Files = ReadonlyMap<string, Buffer>;

export interface ModelArchive {
  readonly hash: string;
  readonly chunks: readonly Buffer[];
}

export async function packModel(files: Files): Promise<ModelArchive> {
  const sorted = [...files].sort(([a], [b]) => (a < b ? -1 : 1));
  const contents = sorted.map(([name, { length }]) => [name, length]);
  const parts = sorted.map(([, bytes]) => bytes);
  const whole = pack(contents, parts);
  const zipped = await promisify(gzip)(whole, { level: 3 });
  const chunks = Array.from({ length: Math.ceil(zipped.length / CHUNK_BYTES) }, (_, i) =>
    zipped.subarray(i * CHUNK_BYTES, (i + 1) * CHUNK_BYTES),
  );
  return { hash: sha256(whole), chunks };
}

/** Keeps the archive in Redis for another hour, and sends the missing chunks, or all of them with `force`. */
export async function uploadModel(redis: Redis, { hash, chunks }: ModelArchive, force = false): Promise<void> {
  const keys = chunks.map((_, i) => keyOf("models", hash, i));
  const present = repliesOf(await redis.pipeline(keys.map((key) => ["expire", key, REDIS_SECONDS])).exec());
  for (const [i, key] of keys.entries()) {
    if (force || !present[i]) await redis.set(key, chunks[i], "EX", REDIS_SECONDS);
  }
}

/** Undefined unless the content has this hash. */
async function extract(zipped: Buffer, hash: string): Promise<Files | undefined> {
  const whole = await promisify(gunzip)(zipped).catch(() => undefined);
  if (!whole || sha256(whole) !== hash) return undefined;
  const { head, take } = unpack(whole);
  return new Map(
    (head as [string, number][]).map(([name, length]) => {
      if (!isPath(name) && !isDeviceName(name) && !/^\.*$/.test(name)) return [name, take(length)];
      throw new SwatlabError(`The model from the queue holds ${quote(name)}, which is no plain file name.`);
    }),
  );
}

async function removeOld(folder: string): Promise<void> {
  for (const name of await readdir(folder)) {
    if (!/^[\da-f]{64}\.gz/.test(name)) continue;
    const stats = await stat(join(folder, name)).catch(() => undefined);
    if (stats && Date.now() - stats.mtimeMs > DISK_MS) removeIfPossible(join(folder, name), { wait: false });
  }
}

/** Reads the worker's cached copy, or else downloads from Redis. Both are checked against the hash. */
export async function downloadModel(
  redis: Redis,
  { hash, chunks }: JobSpec["model"],
  folder: string,
  log: (line: string) => void,
): Promise<Files> {
  if (!/^[\da-f]{64}$/.test(hash)) throw new SwatlabError(`The queue names the model ${quote(hash)}, not a hash.`);
  const file = join(folder, `${hash}.gz`);
  const cached = await extract(await readFile(file).catch(() => Buffer.alloc(0)), hash);
  if (cached) return cached;
  const parts: Buffer[] = [];
  while (parts.length < chunks) {
    const part = await redis.getBuffer(keyOf("models", hash, parts.length));
    if (!part) throw new SwatlabError("The model is no longer in Redis.");
    parts.push(part);
  }
  const zipped = Buffer.concat(parts);
  const files = await extract(zipped, hash);
  if (!files) throw new SwatlabError("The model was damaged on its way: its content does not have its hash.");
  await mkdir(folder, { recursive: true });
  await removeOld(folder);
  // Workers may share the folder.
  const temporary = `${file}.${randomUUID()}`;
  await writeFile(temporary, zipped, { flag: "wx" });
  rename(temporary, file);
  log(`Received the model ${hash.slice(0, 12)}: ${files.size} files in ${Math.ceil(zipped.length / 1000)} kB.`);
  return files;
}
