import { availableParallelism } from "node:os";
import { join, resolve } from "node:path";
import { Scratch } from "../engines/executable/scratch.js";
import { messageOf, SwatlabError } from "../util/errors.js";
import { ADDRESS_VARIABLE, PASSWORD_VARIABLE, QueueAddress } from "../queue/address.js";
import { QueueWorker } from "../queue/worker.js";
import { checkNumber } from "../util/options.js";
import { makeFolder } from "../util/files/disk.js";

export interface WorkerFlags {
  readonly queue?: string;
  readonly executable?: string;
  readonly workers?: number;
  readonly folder?: string;
}

function log(line: string): void {
  console.log(`${new Date().toISOString().slice(0, 19)}Z ${line}`);
}

/** By default a temporary folder, which is removed when the worker ends. */
function ownFolder(given?: string): string {
  if (given === undefined) return new Scratch().path;
  try {
    makeFolder(given);
    return resolve(given);
  } catch (error) {
    throw new SwatlabError(`--folder ${given} cannot be made (${messageOf(error)}). Give another folder.`);
  }
}

export async function work(flags: WorkerFlags): Promise<void> {
  if (!flags.queue) throw new SwatlabError(`No queue is named. Give its URL as --queue or in ${ADDRESS_VARIABLE}.`);
  const address = new QueueAddress(flags.queue);
  // SWAT would inherit them, and what it prints is stored.
  for (const name of [ADDRESS_VARIABLE, PASSWORD_VARIABLE]) Reflect.deleteProperty(process.env, name);
  process.title = "swatlab worker";
  const slots = checkNumber("--workers", flags.workers ?? availableParallelism(), { max: 4096 });
  const named = [flags.executable, process.env.SWATLAB_PLUS_EXECUTABLE].find(Boolean);
  const executable = named === undefined ? undefined : resolve(named);
  const folder = ownFolder(flags.folder);
  process.env.SWATLAB_SCRATCH = join(folder, "scratch");

  const worker = await QueueWorker.start({ address, executable, slots, folder, log });
  await new Promise((signalled) => {
    for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, signalled);
  });
  await worker.leave();
  log("The worker has left the queue.");
  // While Redis is unreachable, the queue's library would keep reconnecting.
  process.exit(0);
}
