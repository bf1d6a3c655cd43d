// What a starter notebook is written from.
import type { Cell } from "../../../kernel-helpers/notebook-file.js";
import type { Model } from "../../models/model.js";
import type { Candidate } from "../../study/parameters/candidate.js";
import type { Years } from "./years.js";

/** Paths are written as they will appear in the notebook. */
export interface Starter extends Years {
  readonly model: Model;
  readonly folder: string;
  /** The folder that the notebook saves into. */
  readonly results: string;
  readonly reach: number;
  /** Whether the built-in engine can run the model. */
  readonly isBuiltin: boolean;
  /** Whether `repairInputs` would change a file. */
  readonly needsRepair: boolean;
  /** Whether its weather files hold rain that a figure can show. */
  readonly hasRain: boolean;
  /** What `auto()` chooses from. */
  readonly candidates: readonly Candidate[];
  readonly gauge?: {
    readonly path: string;
    readonly isHourly: boolean;
    /** Whether its days or hours can be scored by month too. */
    readonly hasMonths: boolean;
  };
}

/** A line that is false is left out, so that it can depend on a condition. */
type Line = string | false | undefined;

export function text(...lines: Line[]): Cell {
  const source = lines.filter((line) => typeof line === "string").join("\n");
  return { cell_type: "markdown", metadata: {}, source: source.split(/(?<=\n)/) };
}

export const code = (...lines: Line[]): Cell => ({
  ...text(...lines),
  cell_type: "code",
  execution_count: null,
  outputs: [],
});
