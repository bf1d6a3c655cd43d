import { hashInputs, type Model } from "../../models/model.js";
import type { Engine, Simulator } from "../../runs/engine.js";
import type { Conventions } from "../../util/conventions.js";
import { sha256 } from "../../util/hash.js";
import { VERSION } from "../../util/package-info.js";
import { DEFAULT_REVISION, type Revision } from "./hydrology/revisions.js";
import { checkParameters } from "./ignored-parameters.js";
import { Simulation } from "./simulation.js";
import { startRunner, warmUp } from "./thread.js";

/**
 * Stored runs are found by this value and the revision. Give it a new one whenever the engine's numbers change, and only then:
 * test/engines/builtin/identity.test.ts fails until you do.
 */
export const ENGINE_IDENTITY = "6139f7faba4f6b3f4e9876193b69e7a124dc97a5cf6a0f28e0d029283059b62c";

const JOBS_KEPT = 64;

/** Computes a SWAT2012 model's water balance and river flow, in worker threads. */
export function builtinEngine(model: Model, conventions: Conventions, revision: Revision = DEFAULT_REVISION): Engine {
  const { folder } = model;
  const files = new Map([...model.inputFiles().values()].map((name) => [name, folder.bytes(name)]));
  const copy = { path: folder.path, files, conventions, limits: model.limits, revision };
  const prepared = new Map<string, Simulator>();
  return {
    identity: {
      kind: "builtin",
      origin: folder,
      name: "swatlab's built-in engine",
      version: VERSION,
      revision,
      hash: sha256(`${ENGINE_IDENTITY} ${revision}`),
      inputsHash: hashInputs(model),
    },
    prepare(job) {
      const key = JSON.stringify(job);
      let simulator = prepared.get(key);
      if (simulator) return simulator;
      const simulation = new Simulation(folder, job, conventions, model.limits, revision);
      const assignment = { model: copy, job };
      warmUp(assignment);
      simulator = {
        series: simulation.series,
        ...checkParameters(simulation),
        startRunner: () => startRunner(assignment),
      };
      // The same reading of the inputs serves for a run of the model as it is.
      const asItIs = JSON.stringify({ ...job, identifiers: [] });
      if (!prepared.has(asItIs)) prepared.set(asItIs, { ...simulator, warnings: [] });
      prepared.set(key, simulator);
      while (prepared.size > JOBS_KEPT) prepared.delete([...prepared.keys()][0]);
      return simulator;
    },
  };
}
