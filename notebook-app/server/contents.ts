// The folder's files, as Jupyter's contents API gives them, but with a check of the version at each save.
import { isUtf8 } from "node:buffer";
import { constants, existsSync, mkdirSync, readdirSync, statSync } from "node:fs";
import { posix, sep } from "node:path";
import { orNothing } from "../../src/util/errors.js";
import { mayAccess, realPath, remove, rename, replaceFile, retryIfHeld } from "../../src/util/files/disk.js";
import { decode } from "../../src/util/files/text.js";
import { sha256 } from "../../src/util/hash.js";
import { readWholeFile } from "../../src/util/size-limits.js";
import { editsOf, type SavedNotebook } from "../common.js";
import type { Folder } from "./folder.js";
import { HttpError, textIn, type Body } from "./http.js";
import { checkNotebook, emptyNotebook, isNotebookPath, markTrusted, parseNotebook, savedText } from "./notebooks.js";
import type { Trust } from "./trust.js";

interface Entry {
  readonly name: string;
  readonly path: string;
  readonly type: "directory" | "notebook" | "file";
  readonly created: string;
  readonly last_modified: string;
  readonly size: number | null;
  readonly writable: boolean;
  readonly mimetype: null;
  readonly format: string | null;
  readonly content: unknown;
  /** The version, which a save must name. */
  readonly hash?: string;
}

const isWritable = (file: string): boolean => mayAccess(file, constants.W_OK);

export class Contents {
  /** A notebook keeps its version when only its outputs are written here, so that no other tab is then refused. */
  private readonly keptVersions = new Map<string, { hash: string; version: string }>();

  constructor(
    readonly folder: Folder,
    readonly trust: Trust,
  ) {}

  entry(path: string): Entry {
    const file = this.folder.locate(path);
    const stats = retryIfHeld(() => statSync(file, { throwIfNoEntry: false }));
    if (!stats) throw new HttpError(404, `${path} does not exist.`);
    const type = stats.isDirectory() ? "directory" : isNotebookPath(path) ? "notebook" : "file";
    const times = { created: stats.birthtime.toISOString(), last_modified: stats.mtime.toISOString() };
    const rest = { size: stats.isFile() ? stats.size : null, mimetype: null, format: null, content: null };
    return { name: posix.basename(path), path, type, writable: isWritable(file), ...times, ...rest };
  }

  /** Without what cannot be opened: hidden files, and links that lead outside. */
  list(path: string): Entry[] {
    return readdirSync(this.folder.locate(path)).flatMap((name) => {
      try {
        return this.entry(posix.join(path, name));
      } catch {
        return [];
      }
    });
  }

  read(path: string, query: URLSearchParams): Entry {
    const entry = this.entry(path);
    const hasContent = query.get("content") !== "0";
    if (entry.type === "directory") return hasContent ? { ...entry, format: "json", content: this.list(path) } : entry;
    if (!hasContent && query.get("hash") !== "1") return entry;
    const bytes = this.bytes(path);
    const found = { ...entry, hash: this.version(path, bytes) };
    if (!hasContent) return found;
    if ((query.get("type") ?? entry.type) === "notebook") {
      return { ...found, format: "json", content: markTrusted(parseNotebook(bytes, path), this.trust) };
    }
    const file = { ...found, type: "file" } as const;
    if (query.get("format") === "base64") return { ...file, format: "base64", content: bytes.toString("base64") };
    const text = isUtf8(bytes) ? bytes.toString() : decode(path, bytes);
    if (text.includes("\0")) throw new HttpError(400, `${path} is not text. Open it in its own program.`);
    // Saving would change another encoding.
    return { ...file, format: "text", content: text, writable: file.writable && isUtf8(bytes) };
  }

  bytes(path: string): Buffer {
    return readWholeFile(this.folder.locate(this.entry(path).path));
  }

  /** `hash` in the body is the version that the page last read. Without it, only a new file is written. */
  save(path: string, body: Body): Entry {
    if (body.chunk) throw new HttpError(400, "This file is too large to upload. Copy it into the folder yourself.");
    if (body.type === "directory") {
      mkdirSync(this.folder.locate(path), { recursive: true });
      return this.entry(path);
    }
    if (body.type !== "notebook") {
      const bytes = Buffer.from(textIn(body, "content"), body.format === "base64" ? "base64" : "utf8");
      return this.write(path, bytes, body.hash);
    }
    const notebook = checkNotebook(body.content, path);
    this.trust.add(notebook.cells.flatMap((cell) => (cell.metadata?.trusted === true && cell.outputs) || []));
    return this.writeNotebook(path, notebook, body.hash);
  }

  /** Changes a notebook as it is on disk now. */
  update(path: string, change: (notebook: SavedNotebook) => void): void {
    const bytes = this.bytes(path);
    const notebook = parseNotebook(bytes, path);
    change(notebook);
    this.writeNotebook(path, notebook, this.version(path, bytes));
  }

  /** Makes a file, a folder or a copy in the folder at `path`, under a name that is free. */
  create(path: string, body: Body): Entry {
    const free = (name: string): string => this.folder.freePath(posix.join(path, name));
    this.folder.locate(path);
    if (body.copy_from !== undefined) {
      const source = textIn(body, "copy_from").replace(/^\//, "");
      return this.write(free(posix.basename(source)), this.bytes(source));
    }
    if (body.type === "directory") return this.save(free("New folder"), body);
    if (body.type === "notebook") return this.writeNotebook(free("Untitled.ipynb"), emptyNotebook());
    return this.write(free(`untitled${textIn(body, "ext", "") || ".txt"}`), "");
  }

  rename(path: string, newPath: string): Entry {
    const [from, to] = [this.entry(path).path, newPath].map((one) => this.folder.locate(one));
    if (path === "") throw new HttpError(403, "The folder that swatlab was started in cannot be renamed here.");
    // On Windows, a name in another case is the same file.
    const isOtherCase = from.toLowerCase() === to.toLowerCase() && realPath(from) === realPath(to);
    if (existsSync(to) && !isOtherCase) throw new HttpError(409, `${newPath} exists. Choose another name.`);
    rename(from, to);
    for (const [file, kept] of [...this.keptVersions]) {
      if ((file + sep).startsWith(from + sep)) this.keptVersions.set(to + file.slice(from.length), kept);
    }
    return this.entry(newPath);
  }

  delete(path: string): void {
    const file = this.folder.locate(path);
    if (this.entry(path).type === "directory" && (path === "" || readdirSync(file).length > 0)) {
      throw new HttpError(400, `The folder ${path} is not empty. Delete it in your system's file manager.`);
    }
    remove(file);
  }

  private version(path: string, bytes: Buffer): string {
    const [hash, kept] = [sha256(bytes), this.keptVersions.get(this.folder.locate(path))];
    return kept?.hash === hash ? kept.version : hash;
  }

  private writeNotebook(path: string, notebook: SavedNotebook, version?: unknown): Entry {
    const [file, text] = [this.folder.locate(path), savedText(notebook)];
    const before = existsSync(file) ? orNothing(() => parseNotebook(this.bytes(path), path)) : undefined;
    const entry = this.write(path, text, version);
    if (typeof version !== "string" || !before || editsOf(before) !== editsOf(notebook)) return entry;
    this.keptVersions.set(file, { hash: sha256(text), version });
    return { ...entry, hash: version };
  }

  private write(path: string, content: string | Buffer, version?: unknown): Entry {
    const file = this.folder.locate(path);
    const check = (): void => {
      if (!existsSync(file)) return;
      if (version === undefined) throw new HttpError(409, `${path} exists, and is left as it is.`);
      if (version !== this.version(path, this.bytes(path))) {
        throw new HttpError(409, `${path} was changed by another tab or program, and is left as it is.`);
      }
      if (!isWritable(file)) throw new HttpError(403, `${path} is read-only.`);
    };
    check();
    replaceFile(file, content, check);
    this.keptVersions.delete(file);
    return { ...this.entry(path), hash: sha256(content) };
  }
}
