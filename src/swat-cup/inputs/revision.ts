import { familyOf, OLDEST_COMPARED } from "../../engines/builtin/hydrology/revisions.js";
import { lastRunIn, type LastRun } from "../../models/swat2012/outputs/revision.js";
import type { EngineIdentity } from "../../runs/engine.js";
import type { CupFolder } from "./folder.js";
import type { CupProjectFolder } from "./project-folder.js";

/** The revision of SWAT that last ran in a project's folder, and the file that says so. */
export const lastRevision = (folder: CupFolder): LastRun | undefined => lastRunIn(folder.path, folder.list());

/** Reports a revision that is not the one now used. */
export function checkRevision(source: CupProjectFolder, { kind, revision }: EngineIdentity): void {
  const last = lastRevision(source.folder);
  if (!last || last.revision === revision) return;
  const used = kind === "builtin" ? "the built-in engine, which follows" : "a program of";
  const isAkin =
    revision !== undefined && last.revision >= OLDEST_COMPARED && familyOf(revision) === familyOf(last.revision);
  source.addNotice(
    `The folder's runs came from SWAT revision ${last.revision}, but swatlab now uses ${used} ` +
      `${revision ? `revision ${revision}` : "unknown revision"}${isAkin ? " of the same family" : ""}, so results may ` +
      "differ. To repeat them, give that SWAT as `executable`.",
    { file: last.file },
  );
}
