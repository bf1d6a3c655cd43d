import { closeSync, existsSync, readSync, statSync } from "node:fs";
import { join, resolve } from "node:path";
import type { Finding } from "../../study/checks/finding.js";
import { messageOf, SwatlabError } from "../../util/errors.js";
import { listOf, quote } from "../../util/options.js";
import type { Model } from "../../models/model.js";
import { cureFor, openFile } from "../../util/files/disk.js";

type System = "Linux" | "Windows" | "macOS";

/** The first bytes of a program, in hexadecimal: ELF, PE and Mach-O. */
const SIGNATURES: readonly [System, RegExp][] = [
  ["Linux", /^7f454c46/],
  ["Windows", /^4d5a/],
  ["macOS", /^(c[ef]faedfe|cafebabe)/],
];
const SHEBANG = "2321";

/** Releases are named like `swat2012.exe`, `SWAT_64rel.exe` and `rev670_64rel.exe`. */
const SWAT_NAME = /swat|^rev[\W_]?\d/i;
const HELPER_NAME = /edit|cup|check|extract|sufi|glue|parasol|mcmc|pso|setup|install|\.(dll|dylib|o|so[.\d]*)$/i;

export function isNodeScript(path: string): boolean {
  return /\.[cm]?js$/i.test(path);
}

/** The path of the SWAT program: the option, else the model's environment variable, else the one in its folder. */
export function findExecutable(model: Model, option?: string): string | undefined {
  if (option !== undefined) return checkProgram(model, option, "The option executable");
  const variable = process.env[model.executableVariable];
  if (variable) return checkProgram(model, variable, model.executableVariable);

  const { path } = model.folder;
  const programs = programsIn(model).flatMap(({ file, system }) => (system === thisSystem() ? [file] : []));
  if (programs.length > 1) {
    throw new SwatlabError(
      `${path} holds several SWAT programs: ${listOf(programs)}. Choose one with the option executable.`,
    );
  }
  return programs.length ? join(path, programs[0]) : undefined;
}

/** For a project that fell back on the built-in engine, whose user may think that the folder's program runs. */
export function foreignPrograms(model: Model): Finding[] {
  return programsIn(model)
    .filter(({ system }) => system !== thisSystem())
    .map(({ file, system }) => ({
      severity: "warning",
      subject: "executable",
      finding: `This is a program for ${system}, which cannot run on ${thisSystem()}, so the built-in engine is used.`,
      cure: `Give a ${model.name} program for ${thisSystem()} as \`executable\`, or choose \`engine: "builtin"\`.`,
      file,
    }));
}

function programsIn({ folder }: Model): { file: string; system: System }[] {
  return folder.names.flatMap((file) => {
    const system = SWAT_NAME.test(file) && !HELPER_NAME.test(file) && systemOf(firstBytes(join(folder.path, file)));
    return system ? [{ file, system }] : [];
  });
}

export function checkProgram(
  model: { name: string; folder: { path: string } },
  given: unknown,
  source: string,
): string {
  const refuse = (fault: string): SwatlabError =>
    new SwatlabError(
      `${source} is ${quote(given)}, which ${fault}. Give the path of a ${model.name} program for ${thisSystem()}.`,
    );
  if (typeof given !== "string" || given.trim() === "") throw refuse("is not a path");

  // Windows keeps the quotation marks of `set NAME="path"` and of "Copy as path".
  const bare = given.replace(/^"(.*)"$/, "$1");
  const path = [resolve(bare), resolve(model.folder.path, bare)].find((candidate) => existsSync(candidate));
  if (path === undefined) throw refuse("does not exist");
  const stats = statSync(path);
  if (!stats.isFile()) throw refuse(stats.isDirectory() ? "is a folder" : "is not a file");
  if (isNodeScript(path)) return path;

  const bytes = firstBytes(path);
  const system = systemOf(bytes);
  if (system === thisSystem() || (bytes.startsWith(SHEBANG) && thisSystem() !== "Windows")) return path;
  throw refuse(system ? `is a program for ${system}` : "is not a program");
}

function thisSystem(): System {
  return process.platform === "win32" ? "Windows" : process.platform === "darwin" ? "macOS" : "Linux";
}

function systemOf(bytes: string): System | undefined {
  return SIGNATURES.find(([, signature]) => signature.test(bytes))?.[0];
}

function firstBytes(path: string): string {
  let descriptor: number | undefined;
  try {
    descriptor = openFile(path);
    const bytes = Buffer.alloc(4);
    return bytes.toString("hex", 0, readSync(descriptor, bytes));
  } catch (error) {
    const cure = cureFor(error, "Check its permissions.");
    throw new SwatlabError(`The program cannot be read (${messageOf(error)}). ${cure}`, { file: path });
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}
