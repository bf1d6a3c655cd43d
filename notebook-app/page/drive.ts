// The folder's files. Each save names the version that this page last read, which the server checks.
import { Drive, type Contents } from "@jupyterlab/services";
import { editsOf, type SavedNotebook } from "../common.js";

/** A document that is open in this page. */
export interface OpenDocument {
  readonly path: string;
  readonly hasEdits: boolean;
  /** Never rejects: a failure comes to `onRefused`. */
  save(): Promise<void>;
  /** What to save, taken at the last moment. */
  current(): { content?: unknown; shown?: number };
  onSaved(shown?: number): void;
  onRefused(error: unknown): void;
}

/** JupyterLab compares versions itself before a save, which is not safe. With one for all, it leaves that to us. */
const ANY_VERSION = { hash: "checked by the server" };

export class CheckedDrive extends Drive {
  readonly documents = new Set<OpenDocument>();
  /** The files that are open only to be looked at. */
  readonly viewed = new Set<{ readonly path: string }>();
  /** Each document as it was last read or saved here. */
  private readonly known = new Map<string, { version?: string; edits: string }>();
  private readonly ahead = new Map<string, Contents.IModel>();
  private readonly listed = new Set<string>();
  private saves: Promise<unknown> = Promise.resolve();

  savedEdits(path: string): string | undefined {
    return this.known.get(path)?.edits;
  }

  /** Whether another tab or program has changed the file since. */
  async isOutdated(path: string): Promise<boolean> {
    return this.inTurn(async () => (await this.versionOnDisk(path)) !== this.known.get(path)?.version);
  }

  /** Reads the file, and gives it to the next `get` at once, so that no key can be pressed between the two. */
  async readAhead(path: string, isNotebook: boolean, use: () => Promise<void>): Promise<void> {
    const kind = isNotebook ? ({ type: "notebook" } as const) : ({ type: "file", format: "text" } as const);
    this.ahead.set(path, await super.get(path, { ...kind, content: true, hash: true }));
    await use().finally(() => this.ahead.delete(path));
  }

  override async get(path: string, options?: Contents.IFetchOptions): Promise<Contents.IModel> {
    // JupyterLab asks this before and after a save, and would show its own dialog if it failed.
    if (options?.hash && !options.content) return { path, ...ANY_VERSION } as Contents.IModel;
    const model = this.ahead.get(path) ?? (await super.get(path, options));
    if (model.type === "directory") {
      for (const entry of (model.content ?? []) as Contents.IModel[]) this.listed.add(entry.path);
    } else if (options?.hash) this.note(path, model.hash, model.content);
    return { ...model, ...ANY_VERSION };
  }

  override save(path: string, options: Partial<Contents.IModel> = {}): Promise<Contents.IModel> {
    return this.inTurn(async () => {
      // Only an upload has a name. JupyterLab has asked before it replaces a file that it lists.
      if (options.name !== undefined) {
        const hash = this.listed.has(path) ? await this.versionOnDisk(path).catch(() => undefined) : undefined;
        return super.save(path, { ...options, hash });
      }
      const document = [...this.documents].find((open) => open.path === path);
      // "Save All" would put an old picture or report over the one that a cell has since written.
      if (!document && [...this.viewed].some((view) => view.path === path)) return super.get(path, { content: false });
      if (!document) return super.save(path, options);
      const sent = { ...options, ...document.current(), hash: this.known.get(path)?.version };
      try {
        const model = await super.save(path, sent);
        this.note(path, model.hash, sent.content);
        document.onSaved(sent.shown);
        return model;
      } catch (error) {
        document.onRefused(error);
        // JupyterLab shows no dialog for an error of this name, and leaves the document unsaved.
        throw Object.assign(new Error("The document is not saved.", { cause: error }), { name: "ModalCancelError" });
      }
    });
  }

  override rename(from: string, to: string): Promise<Contents.IModel> {
    return this.inTurn(async () => {
      const model = await super.rename(from, to);
      for (const [path, known] of [...this.known]) {
        if (`${path}/`.startsWith(`${from}/`)) this.known.set(to + path.slice(from.length), known);
      }
      return { ...model, ...ANY_VERSION };
    });
  }

  // No checkpoints are kept.
  override listCheckpoints(): Promise<Contents.ICheckpointModel[]> {
    return Promise.resolve([]);
  }

  override createCheckpoint(): Promise<Contents.ICheckpointModel> {
    return Promise.resolve({ id: "", last_modified: new Date().toISOString() });
  }

  private async versionOnDisk(path: string): Promise<string | undefined> {
    return (await super.get(path, { content: false, hash: true })).hash;
  }

  private note(path: string, version: string | undefined, content: unknown): void {
    this.known.set(path, { version, edits: editsOf(content as string | SavedNotebook) });
  }

  /** One at a time, since each save needs the version that the one before made. */
  private inTurn<T>(work: () => Promise<T>): Promise<T> {
    const result = this.saves.then(work);
    this.saves = result.catch(() => undefined);
    return result;
  }
}
