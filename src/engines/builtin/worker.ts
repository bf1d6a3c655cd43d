import "../../util/same-powers.js";
import { setFlagsFromString } from "node:v8";
import { parentPort } from "node:worker_threads";
import { ModelFolder } from "../../models/model-folder.js";
import { RunFailure, type Job, type RunOutput } from "../../runs/engine.js";
import type { LimitTable } from "../../study/parameters/editor.js";
import type { Conventions } from "../../util/conventions.js";
import { SwatlabError } from "../../util/errors.js";
import type { Revision } from "./hydrology/revisions.js";
import { Simulation } from "./simulation.js";

/** All that a thread needs, so that it never reads the disk and computes from the very bytes that were hashed. */
interface ModelCopy {
  readonly path: string;
  readonly files: ReadonlyMap<string, Uint8Array>;
  readonly conventions: Conventions;
  readonly limits?: LimitTable;
  readonly revision: Revision;
}

export interface Assignment {
  readonly model: ModelCopy;
  readonly job: Job;
}

/** Another model, another job on the same model, a run, or a readiness check. Only the last two are answered. */
export type WorkerRequest = Assignment | { readonly job: Job } | { readonly values: readonly number[] } | "ready";

export type WorkerReply = { readonly output: RunOutput } | { readonly failure: string } | { readonly refusal: string };

// V8 would take a run's objects for long-lived ones, and then keep those of every run until its next full collection.
setFlagsFromString("--no-allocation-site-pretenuring");

let prepare: (job: Job) => Simulation;
let simulation: Simulation;

function run(values: readonly number[]): WorkerReply {
  try {
    return { output: simulation.run(values) };
  } catch (error) {
    if (error instanceof RunFailure) return { failure: error.message };
    if (error instanceof SwatlabError) return { refusal: error.message };
    throw error;
  }
}

function setUp(request: Assignment | { readonly job: Job }): void {
  if ("model" in request) {
    const { path, files, conventions, limits, revision } = request.model;
    const folder = new ModelFolder(path, files);
    prepare = (job) => new Simulation(folder, job, conventions, limits, revision);
  }
  simulation = prepare(request.job);
  try {
    simulation.readInputs();
  } catch (error) {
    // The main thread meets the same refusal, and reports it.
    if (!(error instanceof SwatlabError)) throw error;
  }
}

function reply(message: WorkerReply | "ready"): void {
  if (parentPort) parentPort.postMessage(message);
  // The callback takes the error of a parent that has gone.
  else process.send?.(message, () => undefined);
}

(parentPort ?? process).on("message", (request: WorkerRequest) => {
  if (request === "ready") reply(request);
  else if ("values" in request) reply(run(request.values));
  else setUp(request);
});
