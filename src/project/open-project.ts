import { rainfallOf } from "../models/watershed/rainfall.js";
import { dirname, join } from "node:path";
import { REVISIONS } from "../engines/builtin/hydrology/revisions.js";
import { foreignPrograms } from "../engines/executable/find-executable.js";
import { hashFiles, openModel } from "../engines/open-model.js";
import { allowedValue, candidatesFor } from "../models/candidates.js";
import { expandName } from "../models/expand.js";
import { ModelFolder } from "../models/model-folder.js";
import type { Model } from "../models/model.js";
import { placesGrowing } from "../models/swat2012/outputs/crops.js";
import { reachAreas } from "../models/watershed/drainage.js";
import { QueueAddress } from "../queue/address.js";
import type { QueueSettings } from "../queue/queued-engine.js";
import { rangesOption } from "../results/recipe.js";
import type { ModelSource, RunContext } from "../results/run-context.js";
import { cropOf } from "../runs/engine.js";
import { digest } from "../runs/store/workspace.js";
import { CheckError, faultOf, isError, type Finding } from "../study/checks/finding.js";
import { readOutputs, type Places } from "../study/observations/observation.js";
import { expandParameters } from "../study/parameters/divisions.js";
import type { LimitTable } from "../study/parameters/editor.js";
import { readParameters, type RangesOption } from "../study/parameters/ranges.js";
import type { Conventions } from "../util/conventions.js";
import { SwatlabError } from "../util/errors.js";
import { isInside, readPath } from "../util/files/paths.js";
import { checkBoolean, checkOptions } from "../util/options.js";
import { ProjectChecks } from "./checks/before-runs.js";
import { chooseEngine, programFor, type EngineOptions } from "./choose-engine.js";
import { checkRevision } from "./choose-revision.js";
import { withAllFaults } from "./diagnose.js";
import { readConventions, readSetup, STUDY_OPTIONS, type StudyOptions } from "./options.js";
import { SwatProject } from "./swat-project.js";
import { mapOf } from "./watershed/map.js";
import { networkOf } from "./watershed/network.js";
import { writeInputs } from "./write-inputs.js";

export interface ProjectOptions extends StudyOptions, EngineOptions {
  /** Limits that replace the physical ones: `{ "CN2.mgt": [40, 95] }`. */
  readonly limits?: RangesOption;
  /** Repairs, in swatlab's own copy, the .hru and deposition files that SWAT2012 revision 670 misreads. Default false. */
  readonly repairInputs?: boolean;
  /** A Redis URL. Runs are then made by `swatlab worker` on any number of machines. */
  readonly queue?: string;
}

/** Never in the model's folder, even when that is the working folder. */
function chooseWorkspace({ folder }: Model, { workspace }: ProjectOptions): string {
  const path = readPath("workspace", workspace ?? ".swatlab");
  if (!isInside(path, folder.path)) return path;
  if (workspace === undefined) return join(dirname(folder.path), ".swatlab");
  throw new SwatlabError(
    `workspace is ${path}, in the model's folder, which is never written to. Give another folder.`,
  );
}

function readLimits({ limits }: ProjectOptions): LimitTable | undefined {
  return limits && new Map(readParameters(limits).map(({ name, range }) => [name, range]));
}

function openFolder(folder: string, limits?: LimitTable, repairInputs = false): Model {
  const model = openModel(new ModelFolder(readPath("The model folder", folder)), limits);
  if (checkBoolean("repairInputs", repairInputs) && model.repairedFiles) model.folder.replace(model.repairedFiles());
  return model;
}

/** For a crop's yield, all places are those where it grows. */
function placesOf(model: Model): Places {
  return (kind, variable) => {
    const crop = cropOf(variable);
    return crop && !model.needsProgram ? placesGrowing(model.folder, kind, crop) : model.places(kind);
  };
}

interface Opened {
  readonly model: Model;
  readonly executable?: string;
  readonly conventions: Conventions;
  readonly upstreamOnly?: boolean;
  readonly repairInputs?: boolean;
  readonly queue?: QueueSettings;
}

/** Another model runs on this context's own program or revision, whatever its folder holds, so that only the model differs. */
function reopenable(context: RunContext, own: Opened): RunContext {
  const { settings } = context;
  const { conventions, upstreamOnly, repairInputs, queue } = own;
  const revision = REVISIONS.find((known) => known === context.engine.identity.revision);
  const reopen: RunContext["reopen"] = ({ folder, executable = own.executable }) => {
    const opened = folder === undefined ? own.model : openFolder(folder, own.model.limits, repairInputs);
    chooseWorkspace(opened, { workspace: settings.workspace });
    const engine = chooseEngine(
      opened,
      {
        engine: executable ? "executable" : "builtin",
        executable,
        upstreamOnly,
        revision: executable ? undefined : revision,
      },
      conventions,
      queue,
    );
    const model = opened.forProgram?.(engine.identity.version) ?? opened;
    if (model.checkInputs().some(isError)) throw new CheckError(model.checkInputs());
    return reopenable({ engine, settings, checks: new ProjectChecks(engine, model) }, { ...own, model, executable });
  };
  const { folder, limits } = own.model;
  const source: ModelSource = {
    folder: folder.path,
    model: own.model,
    map: (study, options) => mapOf(own.model, study, options),
    network: (study, options) => networkOf(own.model, study).plot(options),
    hashes: () => hashFiles(folder, own.model.inputFiles().values()),
    options: { upstreamOnly, repairInputs, limits: limits && Object.fromEntries(limits) },
  };
  return {
    ...context,
    reopen,
    source,
    rainfall: rainfallOf(own.model),
    expand: (name) => expandName(own.model, name),
    allowedValue: (identifier, value) => allowedValue(own.model, identifier, value),
    candidates: (observed) => candidatesFor(own.model, observed, context.engine.identity),
    writeInputs: (folder, values, overwrite) => writeInputs(own.model, folder, values, conventions, overwrite),
  };
}

export const PROJECT_OPTIONS = [
  ...STUDY_OPTIONS,
  "executable",
  "engine",
  "revision",
  "upstreamOnly",
  "repairInputs",
  "limits",
  "queue",
];

/** Opens a SWAT model's TxtInOut folder, and checks the options against it. */
export async function openProject(folder: string, options: ProjectOptions = {}): Promise<SwatProject> {
  checkOptions("openProject", options, PROJECT_OPTIONS);
  let model: Model | undefined;
  try {
    model = openFolder(folder, readLimits(options), options.repairInputs);
    return await Promise.resolve(projectOn(model, options));
  } catch (error) {
    throw withAllFaults(
      error,
      options,
      model && { model, places: placesOf(model), faults: engineFaults(model, options) },
    );
  }
}

function engineFaults(model: Model, { engine, executable, revision, queue }: ProjectOptions): Finding[] {
  const program =
    engine === "builtin" ? [] : faultOf("executable", () => programFor(model, executable, queue !== undefined));
  return [
    ...program,
    ...faultOf("revision", () => checkRevision(revision)),
    ...faultOf("input files", () => model.inputFiles()),
  ];
}

function projectOn(opened: Model, options: ProjectOptions): SwatProject {
  const outlets = readOutputs(opened.outlets().map((reach) => ({ variable: "FLOW_OUT", reach })));
  const workspace = chooseWorkspace(opened, options);
  const conventions = readConventions(options);
  const queue =
    options.queue === undefined ? undefined : { address: new QueueAddress(options.queue), most: options.workers };
  const engine = chooseEngine(opened, options, conventions, queue);
  const model = opened.forProgram?.(engine.identity.version) ?? opened;
  const parameters = rangesOption(
    expandParameters(readParameters(options.parameters ?? {}), (name) => expandName(model, name)),
  );
  const setup = readSetup(
    engine,
    { ...options, parameters, workspace },
    outlets,
    undefined,
    placesOf(model),
    reachAreas(model),
  );
  const builtin = engine.identity.kind === "builtin";
  const executable = builtin ? undefined : programFor(model, options.executable, queue !== undefined);
  const editing = model.limits ? `${conventions} ${digest([...model.limits])}` : conventions;
  const checks = new ProjectChecks(
    engine,
    model,
    builtin && options.engine === undefined ? foreignPrograms(model) : [],
  );
  const context = reopenable(
    { ...setup.context, checks, settings: { ...setup.context.settings, editing } },
    { model, executable, conventions, upstreamOnly: options.upstreamOnly, repairInputs: options.repairInputs, queue },
  );
  return new SwatProject({ ...setup, context }, model);
}
