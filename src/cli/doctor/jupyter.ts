import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { homedir } from "node:os";
import { isAbsolute, join, relative } from "node:path";
import { jupyterDataFolder, LAUNCHER } from "../../../kernel-helpers/install.js";
import { codeOf, messageOf, SwatlabError } from "../../util/errors.js";
import { SWATLAB_FOLDER, VERSION } from "../../util/package-info.js";
import type { Diagnosis } from "./diagnosis.js";
import { realPath } from "../../util/files/disk.js";

const INSTALL = "Run: swatlab kernel install";

/** The folders in which Jupyter looks for kernels, in its order. */
function queryJupyter(): { diagnosis: Diagnosis; folders: readonly string[] } {
  const subject = "Jupyter";
  const { error, stdout, stderr } = spawnSync("jupyter", ["--paths", "--json"], { encoding: "utf8", timeout: 60_000 });
  const folders = [jupyterDataFolder(process.platform, process.env, homedir())];
  if (codeOf(error) === "ENOENT") {
    const cure = "`swatlab notebook` and `swatlab run` do not need it.";
    return { folders, diagnosis: { state: "note", subject, finding: "It is not on the PATH.", cure } };
  }
  try {
    const { data } = JSON.parse(stdout) as { data: string[] };
    return { folders: [...data, ...folders], diagnosis: { state: "ok", subject, finding: "It starts." } };
  } catch {
    const finding = `It does not start (${error?.message ?? stderr.trim().split("\n").at(-1) ?? ""}).`;
    const cure = "Install it again: pip install --force-reinstall notebook";
    return { folders, diagnosis: { state: "fault", subject, finding, cure } };
  }
}

/** Throws if the kernel's file names a program that is missing. */
function launcherOf(file: string): string {
  const [node, launcher] = (JSON.parse(readFileSync(file, "utf8")) as { argv: string[] }).argv;
  const missing = [...(isAbsolute(node) ? [node] : []), launcher].find((program) => !existsSync(program));
  if (missing !== undefined) throw new SwatlabError(`starts ${missing}, which does not exist`);
  return realPath(launcher);
}

/** Of the swatlab that a launcher belongs to. */
function versionAt(launcher: string): string | undefined {
  const file = join(launcher, relative(LAUNCHER, SWATLAB_FOLDER), "package.json");
  return existsSync(file) ? (JSON.parse(readFileSync(file, "utf8")) as { version?: string }).version : undefined;
}

function checkKernel(folders: readonly string[]): Diagnosis {
  const subject = "Kernel";
  const file = folders.map((folder) => join(folder, "kernels", "swatlab", "kernel.json")).find(existsSync);
  if (file === undefined) {
    return { state: "note", subject, finding: "It is not installed. Only Jupyter and VS Code need it.", cure: INSTALL };
  }
  const fault = (what: string): Diagnosis => ({
    state: "fault",
    subject,
    finding: `${file} ${what}.`,
    cure: `Delete that file's folder. ${INSTALL}`,
  });
  try {
    const launcher = launcherOf(file);
    if (launcher === realPath(LAUNCHER)) return { state: "ok", subject, finding: `${file} starts this swatlab.` };
    const version = versionAt(launcher);
    if (version !== VERSION) return fault(`starts another swatlab, ${launcher}, of version ${version ?? "unknown"}`);
    return { state: "ok", subject, finding: `${file} starts another copy of this version, ${launcher}.` };
  } catch (error) {
    return fault(error instanceof SwatlabError ? error.message : `cannot be read (${messageOf(error)})`);
  }
}

/** Every notebook needs this library, with Jupyter or without. */
async function checkSockets(): Promise<Diagnosis[]> {
  try {
    (await import("../../../kernel-helpers/packages.js")).requireFromTslab("zeromq");
    return [];
  } catch (error) {
    const finding = `The library zeromq does not load (${messageOf(error).split("\n")[0]}).`;
    return [{ state: "fault", subject: "Notebooks", finding, cure: "Install swatlab again, on this computer." }];
  }
}

export async function checkJupyter(): Promise<Diagnosis[]> {
  const { diagnosis, folders } = queryJupyter();
  return [diagnosis, checkKernel(folders), ...(await checkSockets())];
}
