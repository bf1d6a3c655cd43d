import { homedir } from "node:os";
import { join, posix, resolve, win32 } from "node:path";
import { messageOf, SwatlabError } from "../src/util/errors.js";
import { SWATLAB_FOLDER } from "../src/util/package-info.js";
import { cureFor, replaceFile } from "../src/util/files/disk.js";
import { CLASSIC_SCRIPT } from "./language.js";

export const LAUNCHER: string = join(SWATLAB_FOLDER, "dist", "kernel-helpers", "launcher.js");

/** The folder in which Jupyter looks for one user's kernels and other data. */
export function jupyterDataFolder(platform: NodeJS.Platform, env: NodeJS.ProcessEnv, home: string): string {
  if (env.JUPYTER_DATA_DIR) return env.JUPYTER_DATA_DIR;
  if (platform === "darwin") return posix.join(home, "Library", "Jupyter");
  if (platform !== "win32") return posix.join(env.XDG_DATA_HOME || posix.join(home, ".local", "share"), "jupyter");
  if (env.APPDATA) return win32.join(env.APPDATA, "jupyter");
  return win32.join(env.JUPYTER_CONFIG_DIR || win32.join(home, ".jupyter"), "data");
}

export function kernelSpec(platform: NodeJS.Platform): object {
  return {
    argv: [process.execPath, LAUNCHER, "{connection_file}"],
    display_name: "swatlab",
    language: "typescript",
    // Windows cannot signal a kernel. Elsewhere a signal is better, for it also breaks a busy loop.
    interrupt_mode: platform === "win32" ? "message" : "signal",
  };
}

/** Registers the kernel for this user, or in the Python environment at `prefix`, and returns its folder. */
export function installKernel({ prefix }: { prefix?: string } = {}): string {
  if (prefix?.trim() === "") throw new SwatlabError("--prefix is empty. Give the folder of a Python environment.");
  const data = prefix ? join(prefix, "share", "jupyter") : jupyterDataFolder(process.platform, process.env, homedir());
  const folder = resolve(data, "kernels", "swatlab");
  try {
    replaceFile(join(folder, "kernel.json"), `${JSON.stringify(kernelSpec(process.platform), null, 2)}\n`);
    replaceFile(join(folder, "kernel.js"), CLASSIC_SCRIPT);
  } catch (error) {
    const cure = cureFor(error, "Name a folder that you may write to, with --prefix or JUPYTER_DATA_DIR.");
    throw new SwatlabError(`cannot write the kernel here (${messageOf(error)}). ${cure}`, { file: folder });
  }
  return folder;
}
