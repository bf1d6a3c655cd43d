// The demo watershed as a small SUFI-2 project of SWAT-CUP.
import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { readObservations } from "../study/observations/observation.js";
import { codeOf, messageOf, SwatlabError } from "../util/errors.js";
import { cureFor, makeFolder, readFile, writeFile } from "../util/files/disk.js";
import { listFolder, readPath } from "../util/files/paths.js";
import { formatTime, startOf, stepAt, utc } from "../util/time/calendar.js";

/** Written first, so that it tells a folder of ours from a project of the user's. */
const NOTE = "synthetic-demo.txt";

const SERIES = "FLOW_OUT_5";

/** SWAT-CUP numbers the days from the first that the model prints. */
function observedLines(gauge: string): string[] {
  const { steps, values } = readObservations([{ variable: "FLOW_OUT", data: gauge }])[0].record;
  const [first, end] = [2013, 2018].map((year) => stepAt("day", utc(year, 1, 1)));
  const lines = steps.flatMap((day, i) =>
    day < end ? `${day - first + 1} Q_${formatTime(startOf("day", day))} ${values[i]}` : [],
  );
  return [`${lines.length} : number of data points`, ...lines];
}

const projectFiles = (gauge: string): Record<string, string[]> => ({
  [NOTE]: ["swatlab wrote this project from its synthetic demo watershed."],
  "SUFI2.IN/par_inf.txt": [
    ...["5 : number of parameters", "100 : number of simulations"],
    ...[
      "r__CN2.mgt -0.25 0.1",
      "v__GW_DELAY.gw 2 50",
      "v__SURLAG.bsn 0.3 5",
      "v__SMTMP.bsn -1 4",
      "v__SMFMX.bsn 1.5 7",
    ],
  ],
  "SUFI2.IN/observed.txt": [
    ...["1 : number of variables", "5 : objective, NS", "0.8 : behavioural threshold", "1 : power of MNS"],
    ...[SERIES, "1 : weight", "-1", "-1", "1", "1", "0 : measurement error", ...observedLines(gauge)],
  ],
  "SUFI2.IN/var_file_name.txt": [`${SERIES}.txt`],
  "SUFI2.IN/var_file_rch.txt": [`${SERIES}.txt`],
  "SUFI2_extract_rch.def": [
    ...["output.rch", "1 : number of variables", "7 : column", "5 : reaches in all", "1 : reaches to get", "5"],
    ...["2013 : first year", "2020 : last year", "1 : daily"],
  ],
});

/** Files that are there already stay as they are, so the user's edits last. */
export function writeDemoSwatCup(model: string, folder: string): string {
  const path = readPath("The folder", folder);
  if (listFolder(path).length > 0 && !existsSync(join(path, NOTE))) {
    throw new SwatlabError(`${path} is not empty. Give a new or empty folder.`);
  }
  const files = new Map<string, string | Buffer>();
  for (const [name, lines] of Object.entries(projectFiles(join(dirname(model), "flow-outlet.csv")))) {
    files.set(name, `${lines.join("\n")}\n`);
  }
  for (const name of listFolder(model)) files.set(`Backup/${name}`, readFile(join(model, name)));
  try {
    for (const [name, content] of files) {
      makeFolder(dirname(join(path, name)));
      if (!existsSync(join(path, name))) writeFile(join(path, name), content);
    }
  } catch (error) {
    if (codeOf(error) === undefined) throw error;
    const cure = cureFor(error, "Give another folder.");
    throw new SwatlabError(`The project cannot be written to ${path} (${messageOf(error)}). ${cure}`);
  }
  return path;
}
