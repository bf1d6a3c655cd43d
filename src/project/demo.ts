import { join } from "node:path";
import type { ParameterValues } from "../study/parameters/ranges.js";
import { readJsonFile } from "../util/files/json-file.js";
import { writeDemoSwatCup } from "./demo-swat-cup.js";
import { openProject, type ProjectOptions } from "./open-project.js";
import { DATA_FOLDER, safeWorkspace } from "./own-folders.js";
import { readProjectFile } from "./project-file.js";
import type { SwatProject } from "./swat-project.js";

/** The synthetic watershed that comes with swatlab. Paths are absolute. */
export interface Demo {
  /** Its TxtInOut. */
  readonly folder: string;
  /** The folder of its shapefiles. */
  readonly shapes: string;
  /** For `openProject`: parameters, observations and the calibration period. */
  readonly options: ProjectOptions;
  /** The parameter values that made the observations. */
  readonly truth: ParameterValues;
  /** The records of sediment and of nitrate at the outlet, and the further parameter values that made them. */
  readonly loads: {
    readonly observations: NonNullable<ProjectOptions["observations"]>;
    readonly truth: ParameterValues;
  };
  /** Writes the watershed as a SUFI-2 project of SWAT-CUP, for `openSwatCup`. It replaces no file. Gives the path. */
  writeSwatCup(folder: string): string;
}

interface LoadsFile {
  readonly observations: readonly { variable: string; reach: number; data: string }[];
  readonly truth: ParameterValues;
}

const FOLDER = join(DATA_FOLDER, "demo");

export const DEMO_PROJECT_FILE: string = join(FOLDER, "project.json");

// Read on each use, so that importing swatlab reads nothing and no caller can change another's copy.
export const demo: Demo = {
  folder: join(FOLDER, "TxtInOut"),
  shapes: join(FOLDER, "Shapes"),
  get options() {
    return readProjectFile(DEMO_PROJECT_FILE).options;
  },
  get truth() {
    return readJsonFile(join(FOLDER, "truth.json")) as ParameterValues;
  },
  get loads() {
    const { observations, truth } = readJsonFile(join(FOLDER, "loads.json")) as LoadsFile;
    return { observations: observations.map((one) => ({ ...one, data: join(FOLDER, one.data) })), truth };
  },
  writeSwatCup: (folder) => writeDemoSwatCup(demo.folder, folder),
};

/** The demo runs on the built-in engine, wherever a SWAT program is, unless the caller names one. Revision 670 made its records. */
export function demoEngine({ executable }: ProjectOptions): ProjectOptions {
  return executable === undefined ? { engine: "builtin", revision: 670 } : { engine: "executable" };
}

/** Opens the demo watershed on the built-in engine. Each option replaces the demo's own. */
export async function openDemo(options: ProjectOptions = {}): Promise<SwatProject> {
  return openProject(demo.folder, { ...demo.options, ...demoEngine(options), ...safeWorkspace(), ...options });
}
