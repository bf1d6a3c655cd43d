// Which saved outputs may run their scripts: those that this user made here, or chose to trust.
import { createHash } from "node:crypto";
import { existsSync } from "node:fs";
import { homedir } from "node:os";
import { dirname, join } from "node:path";
import { jupyterDataFolder } from "../../kernel-helpers/install.js";
import { messageOf } from "../../src/util/errors.js";
import { makeFolder, readFile, replaceFile, writeFile } from "../../src/util/files/disk.js";

const MOST_KEPT = 100_000;

/** None for plain text and errors, which hold no script. A file may keep a text whole or as its lines. */
function hashesOf(outputs: readonly object[]): string[] {
  return outputs.flatMap((output) =>
    Object.entries((output as { data?: object }).data ?? {})
      .filter(([type]) => type !== "text/plain")
      .map(([type, value]: [string, unknown]) => {
        const isLines = Array.isArray(value) && value.every((line) => typeof line === "string");
        return createHash("sha256")
          .update(JSON.stringify([type, isLines ? value.join("") : value]))
          .digest("base64url");
      }),
  );
}

/** Their hashes are kept among the user's own settings, where the sender of a notebook cannot write. */
export class Trust {
  private readonly file = join(jupyterDataFolder(process.platform, process.env, homedir()), "swatlab-trusted.txt");
  private readonly hashes = new Set<string>();
  private hasWarned = false;

  constructor() {
    this.warnOnFailure(() => {
      const lines = existsSync(this.file) ? readFile(this.file).toString().split("\n") : [];
      const kept = lines.slice(-MOST_KEPT);
      for (const line of kept) this.hashes.add(line);
      if (lines.length > 2 * MOST_KEPT) replaceFile(this.file, kept.join("\n"));
    });
  }

  has(outputs: readonly object[]): boolean {
    return hashesOf(outputs).every((hash) => this.hashes.has(hash));
  }

  add(outputs: readonly object[]): void {
    const added = hashesOf(outputs).filter((hash) => !this.hashes.has(hash));
    if (added.length === 0) return;
    for (const hash of added) this.hashes.add(hash);
    this.warnOnFailure(() => {
      makeFolder(dirname(this.file));
      writeFile(this.file, `${added.join("\n")}\n`, { flag: "a", mode: 0o600 });
    });
  }

  /** A save must not fail for this. */
  private warnOnFailure(action: () => void): void {
    try {
      action();
    } catch (error) {
      if (!this.hasWarned) console.error(`Notebooks stay trusted only until swatlab stops (${messageOf(error)}).`);
      this.hasWarned = true;
    }
  }
}
