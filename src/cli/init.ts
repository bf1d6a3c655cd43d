import { dirname, relative, resolve, sep } from "node:path";
import { notebookText } from "../../kernel-helpers/notebook-file.js";
import { CheckError, isError } from "../study/checks/finding.js";
import { findExecutable } from "../engines/executable/find-executable.js";
import { ModelFolder } from "../models/model-folder.js";
import type { Model } from "../models/model.js";
import { codeOf, messageOf, SwatlabError } from "../util/errors.js";
import { readObservations } from "../study/observations/observation.js";
import type { GaugeRecord } from "../study/observations/record.js";
import { openModel } from "../engines/open-model.js";
import { DrainageNetwork } from "../models/watershed/drainage.js";
import { checkPlace, usualFolder } from "./report-path.js";
import { starterNotebook } from "./starter/notebook.js";
import { chooseYears } from "./starter/years.js";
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
  // Relative and with forward slashes, so that the study can move to another folder or system.
  const relativePath = (target: string): string => relative(dirname(file), target).split(sep).join("/");
  const notebook = starterNotebook({
    model,
    reach,
    folder: relativePath(path),
    gauge: gauge && { path: relativePath(gauge.file), isHourly: gauge.record.step === "hour" },
    ...chooseYears(model.periods, gauge),
  });
  const lacksProgram = model.needsProgram && findExecutable(model) === undefined;
  create(file, notebookText(notebook));

  console.log(`Wrote ${file}`);
  if (lacksProgram) console.log(`It needs a ${model.name} program: put its path in ${model.executableVariable}.`);
  if (!gauge) console.log(`Save the flow measured at reach ${reach} as gauge.csv beside it: the notebook says how.`);
  const name = relative(process.cwd(), file);
  console.log(`Open it with swatlab notebook "${name}", or run it: swatlab run "${name}"`);
}
