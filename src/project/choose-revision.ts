import { basename } from "node:path";
import {
  DEFAULT_REVISION,
  familyOf,
  OLDEST_COMPARED,
  REVISIONS,
  type Revision,
} from "../engines/builtin/hydrology/revisions.js";
import type { ModelFolder } from "../models/model-folder.js";
import { lastRunIn, type LastRun } from "../models/swat2012/outputs/revision.js";
import { notice } from "../util/display/notice.js";
import { SwatlabError } from "../util/errors.js";
import { quote } from "../util/options.js";

const CHOICES = "637 (for revisions up to 663), 670 (664 to 680) or 692 (681 and later)";

const TOO_OLD =
  `The engine was compared with no revision before ${OLDEST_COMPARED}, and older ones can give many times as much ` +
  "sediment. To get their results, give that SWAT as `executable`";

/** Each is said once in a process. */
const said = new Set<string>();

export function checkRevision(given: unknown): Revision | undefined {
  const revision = REVISIONS.find((known) => known === given);
  if (revision !== undefined || given === undefined) return revision;
  const isRevision = Number.isInteger(given) && Number(given) >= 400 && Number(given) < 1000;
  if (isRevision && Number(given) < OLDEST_COMPARED) {
    throw new SwatlabError(`revision is ${quote(given)}. ${TOO_OLD}. The nearest is ${familyOf(Number(given))}.`);
  }
  const cure = isRevision ? `Give ${familyOf(Number(given))}, which stands for its family` : `Give ${CHOICES}`;
  throw new SwatlabError(`revision is ${quote(given)}. ${cure}.`);
}

/** Why the engine follows a revision that the user did not choose. */
function revisionNotice(last: LastRun | undefined): string {
  if (!last) {
    return (
      `The built-in engine follows SWAT2012 revision ${DEFAULT_REVISION}, since no output file of the model names ` +
      `a revision. To follow your SWAT, give \`revision\`: ${CHOICES}.`
    );
  }
  const family = familyOf(last.revision);
  const reason = `The built-in engine follows SWAT2012 revision ${family}, since the model's ${basename(last.file)} names`;
  if (last.revision < OLDEST_COMPARED) return `${reason} the older revision ${last.revision}. ${TOO_OLD}.`;
  const named = family === last.revision ? "it" : `revision ${last.revision}, of that family`;
  return `${reason} ${named}. To follow another, give \`revision\`.`;
}

/** The family of the revision that the model's output files name, else the default. It says which, and why. */
export function revisionOfModel({ path, names }: ModelFolder): Revision {
  const last = lastRunIn(path, names);
  const text = revisionNotice(last);
  const key = `${path} ${text}`;
  if (!said.has(key)) notice(text);
  said.add(key);
  return last ? familyOf(last.revision) : DEFAULT_REVISION;
}
