import { spawn } from "node:child_process";
import { mkdtempSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, win32 } from "node:path";
import { escapeMarkup } from "../../src/util/display/bundle.js";
import { removeIfPossible } from "../../src/util/files/disk.js";

/** The program that opens a page in the user's browser. None where there is no screen, as on a cluster. */
export function browserProgram(platform: NodeJS.Platform, env: NodeJS.ProcessEnv): string | undefined {
  if (env.BROWSER) return env.BROWSER;
  if (platform === "win32") return win32.join(env.SystemRoot ?? "C:\\Windows", "explorer.exe");
  if (platform === "darwin") return "open";
  return env.DISPLAY || env.WAYLAND_DISPLAY ? "xdg-open" : undefined;
}

/** Other users can read a command line, so the browser gets a private file that leads on to the address. */
export function openInBrowser(address: string): void {
  const program = browserProgram(process.platform, process.env);
  if (program === undefined) return;
  const folder = mkdtempSync(join(tmpdir(), "swatlab-open-"));
  process.on("exit", () => {
    removeIfPossible(folder);
  });
  const [file, link] = [join(folder, "swatlab.html"), escapeMarkup(address)];
  const head = `<meta charset="utf-8"><meta http-equiv="refresh" content="0;url=${link}"><title>swatlab</title>`;
  writeFileSync(file, `<!doctype html>${head}<a href="${link}">Open swatlab</a>\n`, { mode: 0o600 });
  // Explorer would split an unquoted path at its commas.
  const isExplorer = program.endsWith("explorer.exe");
  const options = { detached: true, stdio: "ignore", windowsVerbatimArguments: isExplorer } as const;
  spawn(program, [isExplorer ? `"${file}"` : file], options)
    .on("error", () => {
      console.error("The browser did not start. Copy the address into it yourself.");
    })
    .unref();
}
