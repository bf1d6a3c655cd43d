import { dirname, parse, relative, resolve, sep } from "node:path";
import { notebookText } from "../../kernel-helpers/notebook-file.js";
import { CheckError, isError } from "../study/checks/finding.js";
import { findExecutable } from "../engines/executable/find-executable.js";
import { Simulation } from "../engines/builtin/simulation.js";
import { candidatesFor } from "../models/candidates.js";
import { jobOf, type SeriesRequest } from "../runs/engine.js";
import { ModelFolder } from "../models/model-folder.js";
import type { Model } from "../models/model.js";
import { codeOf, messageOf, orNothing, SwatlabError } from "../util/errors.js";
import { readObservations } from "../study/observations/observation.js";
import type { GaugeRecord } from "../study/observations/record.js";
import { openModel } from "../engines/open-model.js";
import { DrainageNetwork } from "../models/watershed/drainage.js";
import { rainfallOf } from "../models/watershed/rainfall.js";
import { checkPlace, usualFolder } from "./report-path.js";
import { starterNotebook } from "./starter/notebook.js";
import { chooseYears, hasWholeMonths } from "./starter/years.js";
import { makeFolder, writeFile } from "../util/files/disk.js";

export interface InitFlags {
  readonly gauge?: string;
  readonly reach?: number;
  readonly out?: string;
}

/** Of several outlets, the one that drains most land. */
function chooseReach(model: Model, given?: number): number {
  const drainage = new DrainageNetwork(model.geography());
  if (given !== undefined) return drainage.check(given);
  const reach = [...model.outlets()].sort((a, b) => drainage.areaAbove(b) - drainage.areaAbove(a)).at(0);
  if (reach !== undefined) return reach;
  throw new SwatlabError(`${model.folder.path} has no reach that is an outlet. Name the gauge's reach with --reach.`);
}

function readGauge(file: string): { file: string; record: GaugeRecord } {
  try {
    return { file, record: readObservations([{ variable: "FLOW_OUT", data: file }])[0].record };
  } catch (error) {
    if (!(error instanceof SwatlabError)) throw error;
    throw new SwatlabError(
      `${error.message}\nIf the file needs an option, leave out --gauge and name both in the notebook.`,
    );
  }
}

/** It refuses SWAT+, and some options of SWAT2012. */
function builtinCanRun(model: Model, flow: SeriesRequest): boolean {
  const read = (): true => {
    new Simulation(model.folder, jobOf([], [flow], "day"), "standard").readInputs();
    return true;
  };
  return !model.needsProgram && (orNothing(read) ?? false);
}

/** A path near the notebook is relative, so that the study can move to another folder or system. */
export function pathFrom(folder: string, target: string): string {
  const parts = relative(folder, target).split(sep);
  return (parts[1] === ".." ? target.split(sep) : parts).join("/");
}

function create(file: string, content: string): void {
  try {
    makeFolder(dirname(file));
    writeFile(file, content, { flag: "wx" });
  } catch (error) {
    const fault =
      codeOf(error) === "EEXIST" ? "exists, and is left as it is" : `cannot be written (${messageOf(error)})`;
    throw new SwatlabError(`${file} ${fault}. Give another name with --out.`);
  }
}

export function init(folder: string, flags: InitFlags): void {
  const model = openModel(new ModelFolder(folder));
  const { path } = model.folder;
  const out = flags.out ?? usualFolder(path);
  const file = checkPlace(/\.ipynb$/i.test(out) ? resolve(out) : resolve(out, "calibration.ipynb"), path);
  if (model.checkInputs().some(isError)) throw new CheckError(model.checkInputs());
  const gauge = flags.gauge === undefined ? undefined : readGauge(resolve(flags.gauge));
  const reach = chooseReach(model, flags.reach);
  const years = chooseYears(model.periods, gauge);
  const flow = { name: "FLOW_OUT", variable: "FLOW_OUT", place: { kind: "reach", id: reach } } as const;
  const isBuiltin = builtinCanRun(model, flow);
  const notebook = starterNotebook({
    ...{ model, reach, isBuiltin, ...years },
    folder: pathFrom(dirname(file), path),
    results: `${parse(file).name}-results`,
    needsRepair: Boolean(model.repairedFiles?.().size),
    hasRain: orNothing(() => rainfallOf(model)(flow.place)) !== undefined,
    candidates: candidatesFor(model, [flow], {
      kind: isBuiltin ? "builtin" : "executable",
      name: model.name,
      version: "",
      inputsHash: "",
    }),
    gauge: gauge && {
      path: pathFrom(dirname(file), gauge.file),
      isHourly: gauge.record.step === "hour",
      hasMonths: hasWholeMonths(gauge.record, years.calibration),
    },
  });
  const lacksProgram = !isBuiltin && findExecutable(model) === undefined;
  create(file, notebookText(notebook));

  console.log(`Wrote ${file}`);
  if (lacksProgram) console.log(`It needs a ${model.name} program: put its path in ${model.executableVariable}.`);
  if (!gauge) console.log("Without a gauge file it cannot calibrate. Its last section says how to add one.");
  const name = relative(process.cwd(), file);
  console.log(`Open it with swatlab notebook "${name}", or run it: swatlab run "${name}"`);
}
